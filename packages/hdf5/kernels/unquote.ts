const BACKSLASH: u32 = 0x5c;

/**
 * Turns the UTF-8 text of a JavaScript string literal, from `start` to `end`, into one byte for each character, at
 * `out`. That must lie at least 16 bytes before `start`. Gives the end of those bytes, or 0 for a character or an escape
 * that h5wasm's compiler does not write.
 */
export function unquote(start: usize, end: usize, out: usize): usize {
  let from = start;
  let to = out;
  while (from < end) {
    // Most characters are their own bytes, and are moved up to 16 at a time.
    const text = v128.load(from);
    const special = i8x16.bitmask(v128.or(text, i8x16.eq(text, i8x16.splat(<i8>BACKSLASH))));
    const plain = min(<usize>ctz(special | 0x10000), end - from);
    v128.store(to, text);
    from += plain;
    to += plain;
    if (special === 0 || from === end) continue;
    const first = <u32>load<u8>(from);
    const second = <u32>load<u8>(from, 1);
    if ((first & 0xfe) === 0xc2) store<u8>(to, (first << 6) | (second & 0x3f));
    else if (first !== BACKSLASH) return 0;
    else if (second === 0x6e) store<u8>(to, 0x0a);
    else if (second === 0x72) store<u8>(to, 0x0d);
    else if (second === 0x27 || second === BACKSLASH) store<u8>(to, second);
    else return 0;
    from += 2;
    to += 1;
  }
  return to;
}
