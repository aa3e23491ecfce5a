// Encodes LZW as in TIFF 6.0 (section 13) and GIF. `lowBitFirst` also widens the codes one code later.

const LONGEST_CODE: u32 = 12;
const TABLE_SIZE: u32 = 1 << LONGEST_CODE;
const HASH_BITS = 14;
const HASH_BYTES = 4 << HASH_BITS;
/** TIFF readers widen early, so the table is cleared before they would need a 13th bit. */
const CLEAR_AT = TABLE_SIZE - 2;
const CLEAR = 256;
const END = 257;

let outBit: u64 = 0;

/** Appends a code. It clears the bits after it, and may write 4 bytes past them. */
function put(code: u32, width: i32, lowBitFirst: bool): void {
  const at = usize(outBit >> 3);
  const used = u32(outBit) & 7;
  const placed = lowBitFirst ? code << used : bswap<u32>(code << (32 - width - used));
  store<u32>(at, u32(load<u8>(at)) | placed);
  outBit += width;
}

/** Encodes one or more bytes, with literals of 8 bits, and gives the count of bytes. */
export function lzwEncode(input: usize, inputEnd: usize, out: usize, lowBitFirst: bool): f64 {
  const delay = i32(lowBitFirst);
  let width = 9;
  let free: u32 = END + 1;
  let prefix = u32(load<u8>(input));
  // Open addressing, at the start of the memory. A slot holds a prefix's code, the byte after it, and the code of the two; 0 is empty.
  memory.fill(0, 0, HASH_BYTES);
  store<u8>(out, 0);
  outBit = u64(out) << 3;
  put(CLEAR, width, lowBitFirst);
  for (let at = input + 1; at < inputEnd; at++) {
    const key = (prefix << 8) | u32(load<u8>(at));
    let slot = ((key * 0x9e3779b1) >> (32 - HASH_BITS)) << 2;
    let entry = load<u32>(slot);
    while (entry !== 0 && entry >> LONGEST_CODE !== key) {
      slot = (slot + 4) & (HASH_BYTES - 1);
      entry = load<u32>(slot);
    }
    if (entry !== 0) {
      prefix = entry & (TABLE_SIZE - 1);
      continue;
    }
    store<u32>(slot, (key << LONGEST_CODE) | free);
    put(prefix, width, lowBitFirst);
    prefix = key & 255;
    if (++free === (1 << width) + delay) width++;
    if (free === CLEAR_AT) {
      put(CLEAR, width, lowBitFirst);
      memory.fill(0, 0, HASH_BYTES);
      width = 9;
      free = END + 1;
    }
  }
  put(prefix, width, lowBitFirst);
  if (free + 1 === (1 << width) + delay) width++;
  put(END, width, lowBitFirst);
  return f64(usize((outBit + 7) >> 3) - out);
}
