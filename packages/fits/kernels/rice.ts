// Rice decoding in AssemblyScript; src/codecs/rice.ts describes the format.
//
// WebAssembly loads are little-endian and the stream is big-endian. So the stream is first reversed, to end at `top`:
// the 64-bit word at `top - 8 - n` then has byte n of the stream in its highest place.

/** A 64-bit word that is shifted to start at any bit of its first byte has at least this many valid bits. */
const SURE_BITS: u32 = 57;

/** Copies the bytes at `top`, rounded up to 16, to just below it, last byte first. */
function reverse(top: usize, length: usize): void {
  for (let done: usize = 0; done < length; done += 16) {
    const bytes = v128.load(top + done);
    v128.store(top - done - 16, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  }
}

function wordAt(first: usize, bit: u32): u64 {
  return load<u64>(first - (bit >> 3)) << (bit & 7);
}

/**
 * Decodes the zigzag-encoded difference in the first `length` bits of a word. The 1 bit that ends the unary part is
 * read together with the low bits, and subtracting 1 from the count of zeros makes up for it.
 */
function folded(word: u64, length: u64, code: u64): u32 {
  return u32(((length - code - 1) << (code - 1)) + (word >> (64 - length)));
}

/** Decodes a block whose values have unary parts. Gives the bit after it, or one past `end` if it does not fit. */
export function splitBlock(first: usize, bit: u32, end: u32, out: usize, stop: usize, code: u64): u32 {
  while (out < stop && bit <= end) {
    // One word usually holds four values. So four are decoded, and then only those that did fit are counted.
    const a = wordAt(first, bit);
    const lengthA = clz(a) + code;
    store<u32>(out, folded(a, lengthA, code));
    const b = a << lengthA;
    const lengthB = clz(b) + code;
    store<u32>(out, folded(b, lengthB, code), 4);
    const c = b << lengthB;
    const lengthC = clz(c) + code;
    store<u32>(out, folded(c, lengthC, code), 8);
    const d = c << lengthC;
    const lengthD = clz(d) + code;
    store<u32>(out, folded(d, lengthD, code), 12);
    const two = u32(lengthA + lengthB);
    const four = two + u32(lengthC + lengthD);
    if (four <= SURE_BITS && out + 16 <= stop) {
      bit += four;
      out += 16;
    } else if (two <= SURE_BITS && out + 8 <= stop) {
      bit += two;
      out += 8;
    } else {
      let zeros: u32 = 0;
      while (bit + zeros <= end && clz(wordAt(first, bit + zeros)) >= 32) zeros += 32;
      zeros += u32(clz(wordAt(first, bit + zeros)));
      if (bit + zeros > end) return end + 1;
      store<u32>(out, ((zeros - 1) << u32(code - 1)) + u32(wordAt(first, bit + zeros) >> (64 - code)));
      bit += zeros + u32(code);
      out += 4;
    }
  }
  return bit;
}

/** Undoes the zigzag encoding from `start` to `end`, and replaces the differences by their sums, `width` bytes each. */
function sumUp(start: usize, end: usize, firstValue: u32, width: u32): void {
  const zero = i32x4.splat(0);
  let sums = i32x4.splat(firstValue);
  for (let from = start, to = start; from < end; from += 16, to += 4 * width) {
    const given = v128.load(from);
    let steps = v128.xor(i32x4.shr_u(given, 1), i32x4.shr_s(i32x4.shl(given, 31), 31));
    steps = i32x4.add(steps, i32x4.shuffle(zero, steps, 3, 4, 5, 6));
    steps = i32x4.add(steps, i32x4.shuffle(zero, steps, 2, 3, 4, 5));
    sums = i32x4.add(steps, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
    if (width === 4) v128.store(to, sums);
    else if (width === 2) v128.store64_lane(to, i16x8.shuffle(sums, sums, 0, 2, 4, 6, 0, 2, 4, 6), 0);
    else v128.store32_lane(to, i8x16.shuffle(sums, sums, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0);
  }
}

/** Replaces the `length` bytes at `top` by `count` values of `width` bytes. Gives false if they are damaged. */
export function decode(
  top: usize,
  length: u32,
  count: u32,
  width: u32,
  blockSize: u32,
  codeBits: u32,
  rawCode: u32,
): bool {
  reverse(top, length);
  const first = top - 8;
  const end = 8 * length;
  const last = top + 4 * count;
  let bit = 8 * width;
  for (let out = top; out < last; ) {
    if (bit >= end) return false;
    const code = u32(wordAt(first, bit) >> (64 - codeBits));
    const stop = min(out + 4 * blockSize, last);
    bit += codeBits;
    if (code > rawCode) return false;
    if (code === 0) memory.fill(out, 0, stop - out);
    else if (code < rawCode) bit = splitBlock(first, bit, end, out, stop, code);
    else
      for (; out < stop && bit <= end; out += 4, bit += 8 * width)
        store<u32>(out, u32(wordAt(first, bit) >> (64 - 8 * width)));
    out = stop;
  }
  sumUp(top, last, u32(wordAt(first, 0) >> (64 - 8 * width)), width);
  return bit <= end;
}
