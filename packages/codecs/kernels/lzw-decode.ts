// Decodes LZW as in TIFF 6.0 (section 13) and GIF. `lowBitFirst` also widens the codes one code later.
//
// Each string that is decoded opens an entry, one byte longer than itself, which says where in the output it stands.
// Codes and entries are counted times 4, as offsets into the tables at the start of the memory.

const LONGEST_CODE: u32 = 12;
const TABLE_END: u32 = 4 << LONGEST_CODE;
/** Codes that are unpacked at once. The tables have as many entries to spare, for when all codes are defined. */
const BATCH: u32 = 1024;
const TABLE_BYTES: usize = TABLE_END + 4 * BATCH + 32;

const LITERALS: usize = 0;
const SHUFFLES: usize = 256;
const FACTORS: usize = SHUFFLES + 32;
/** The code that opens each entry. */
const CODES: usize = FACTORS + 32;
const PLACES: usize = CODES + TABLE_BYTES;
const LENGTHS: usize = PLACES + TABLE_BYTES;
/** The length that marks the clear and end codes. */
const NO_STRING: u32 = u32.MAX_VALUE;

/** Where the next string goes. */
let outAt: usize = 0;

/** Eight codes fill `width` bytes. Each gets its four bytes in a lane, and a product moves it to the lane's top. */
export function unpackCodes(bit: u64, width: u32, first: u32, last: u32, lowBitFirst: bool): void {
  for (let lane: u32 = 0; lane < 8; lane++) {
    const start = (u32(bit) & 7) + lane * width;
    store<u32>(lane << 2, (start >> 3) * 0x01010101 + (lowBitFirst ? 0x03020100 : 0x00010203), SHUFFLES);
    store<u32>(lane << 2, 1 << (lowBitFirst ? 32 - width - (start & 7) : start & 7), FACTORS);
  }
  const lowShuffle = v128.load(SHUFFLES);
  const highShuffle = v128.load(SHUFFLES + 16);
  const lowFactors = v128.load(FACTORS);
  const highFactors = v128.load(FACTORS + 16);
  for (let entry = first, at = usize(bit >> 3); entry < last; entry += 32, at += width) {
    const bytes = v128.load(at);
    const low = i32x4.shr_u(i32x4.mul(v128.swizzle(bytes, lowShuffle), lowFactors), 32 - width);
    const high = i32x4.shr_u(i32x4.mul(v128.swizzle(bytes, highShuffle), highFactors), 32 - width);
    v128.store(entry, i32x4.shl(low, 2), CODES);
    v128.store(entry, i32x4.shl(high, 2), CODES + 16);
  }
}

/** Writes the strings of unpacked codes. Gives the entry at which it stops: `last`, or one whose code is no string. */
export function writeStrings(entry: u32, last: u32, outEnd: usize): u32 {
  let at = outAt;
  for (; entry < last; entry += 4) {
    const code = load<u32>(entry, CODES);
    const length = load<u32>(code, LENGTHS);
    const from = load<usize>(code, PLACES);
    // One vector copy serves almost every code.
    if (length <= 16 && code + 4 < entry) v128.store(at, v128.load(from));
    else {
      if (code >= entry || length === NO_STRING || at >= outEnd) break;
      for (let i: usize = 0; i < length; i += 16) v128.store(at + i, v128.load(from + i));
      // The newest entry ends in the first byte of this string, which was not there to copy.
      store<u8>(at + length - 1, load<u8>(from + length - 1));
    }
    store<usize>(entry, at, PLACES);
    store<u32>(entry, length + 1, LENGTHS);
    at += length;
  }
  outAt = at;
  return entry;
}

/**
 * Decodes until `outEnd` or the end of the codes. Gives the count of bytes, or -1 for a code that is not defined.
 * It may read 16 bytes past the input, and write 32 KiB past the output.
 */
export function lzwDecode(
  input: usize,
  inputEnd: usize,
  out: usize,
  outEnd: usize,
  rootBits: u32,
  lowBitFirst: bool,
): f64 {
  const clear: u32 = 4 << rootBits;
  for (let code: u32 = 0; code < clear + 8; code += 4) {
    store<u8>((code >> 2) & 255, code >> 2, LITERALS);
    store<usize>(code, LITERALS + (code >> 2), PLACES);
    store<u32>(code, code < clear ? 1 : NO_STRING, LENGTHS);
  }
  let bit = u64(input) << 3;
  let width = rootBits + 1;
  let free = clear + 8;
  outAt = out;
  while (outAt < outEnd) {
    const count = u32(min<u64>(BATCH, ((u64(inputEnd) << 3) - bit) / width));
    if (count === 0) break;
    const widenAt: u32 = width < LONGEST_CODE ? (4 << width) + (lowBitFirst ? 4 : 0) : u32.MAX_VALUE;
    const last = min(widenAt, free + 4 * count);
    unpackCodes(bit, width, free, last, lowBitFirst);
    const next = writeStrings(free, last, outEnd);
    bit += ((next - free) >> 2) * width;
    free = min(next, TABLE_END);
    if (next === widenAt) width++;
    if (next === last || outAt >= outEnd) continue;
    const code = load<u32>(next, CODES);
    if (code === clear + 4) break;
    if (code !== clear) return -1;
    bit += width;
    width = rootBits + 1;
    free = clear + 8;
  }
  return f64(min(outAt, outEnd) - out);
}
