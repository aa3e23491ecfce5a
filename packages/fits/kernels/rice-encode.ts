// The Rice coder of src/codecs/rice-encode.ts, with vector loops. Both give the same bytes.

const BLOCK: usize = 32;
/** The memory starts with the differences of one block. The values follow, as int32, after room for one more. */
const VALUES: usize = 4 * BLOCK + 16;
/** Besides the up to 7 bits that wait for their byte, a 64-bit word takes this many. */
const MAX_BITS: u32 = 56;

/** Fills the start of the memory with the zigzag codes of a block's differences, and gives their sum. */
function takeDifferences(at: usize, unusedBits: i32): u64 {
  let sums = i64x2.splat(0);
  for (let i: usize = 0; i < 4 * BLOCK; i += 16) {
    const wide = i32x4.sub(v128.load(at + i), v128.load(at + i - 4));
    const differences = i32x4.shr_s(i32x4.shl(wide, unusedBits), unusedBits);
    const codes = v128.xor(i32x4.shl(differences, 1), i32x4.shr_s(differences, 31));
    v128.store(i, codes);
    sums = i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_u(codes), i64x2.extend_high_i32x4_u(codes)));
  }
  return i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
}

/** Stores the low `count` bits of `bits` so that they end at the bit `end`. The bits before them must be in `bits` too. */
function storeBits(out: usize, end: u32, count: u32, bits: u64): void {
  const start = end - count;
  store<u64>(out + (start >> 3), bswap<u64>(bits << u64(64 - (start & 7) - count)));
}

/** Codes the `count` values, which need room for a block after them, and gives the number of bytes at `out`. */
export function encode(count: usize, valueBits: u32, codeBits: u32, rawCode: u32, out: usize): u32 {
  const end = VALUES + count * 4;
  store<i32>(VALUES - 4, load<i32>(VALUES));
  for (let i: usize = 0; i < 4 * BLOCK; i += 4) store<i32>(end + i, load<i32>(end - 4));
  // `bits` ends with the last bits that were written, of `position` in all.
  let bits = u64(load<u32>(VALUES));
  let position = valueBits;
  storeBits(out, position, valueBits, bits);

  for (let at = VALUES; at < end; at += 4 * BLOCK) {
    const bytes = min<usize>(4 * BLOCK, end - at);
    const size = f64(bytes >> 2);
    const sum = f64(takeDifferences(at, 32 - valueBits));
    const split: u32 = 32 - clz(u32(max(0, (sum - size / 2 - 1) / size) / 2));
    const isRaw = split + 1 >= rawCode || size * f64(split + 1) + sum / f64(1 << split) > size * f64(valueBits);
    bits = (bits << codeBits) | u64(sum === 0 ? 0 : isRaw ? rawCode : split + 1);
    position += codeBits;
    storeBits(out, position, codeBits, bits);
    if (sum === 0) continue;

    // A raw value is like a code with all of its bits in the low part, and no 1 bit before them.
    const lowBits = u64(isRaw ? valueBits : split);
    const mask = (u64(1) << lowBits) - 1;
    const marker = isRaw ? 0 : mask + 1;
    const shortest = u32(lowBits) + u32(!isRaw);
    let i: usize = 0;
    // Two codes go into one store, for as long as they fit.
    for (; i + 8 <= bytes; i += 8) {
      const first = u64(load<u32>(i));
      const second = u64(load<u32>(i, 4));
      const secondLength = u32(second >> lowBits) + shortest;
      const length = u32(first >> lowBits) + shortest + secondLength;
      if (length > MAX_BITS) break;
      bits = (bits << length) | (((first & mask) | marker) << secondLength) | (second & mask) | marker;
      position += length;
      storeBits(out, position, length, bits);
    }
    for (; i < bytes; i += 4) {
      const code = u64(load<u32>(i));
      let length = u32(code >> lowBits) + shortest;
      for (; length > MAX_BITS; length -= 16) {
        bits <<= 16;
        position += 16;
        storeBits(out, position, 16, bits);
      }
      bits = (bits << length) | (code & mask) | marker;
      position += length;
      storeBits(out, position, length, bits);
    }
  }
  return (position + 7) >> 3;
}
