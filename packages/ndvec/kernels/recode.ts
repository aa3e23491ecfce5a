/**
 * Changes the values of `width` bytes in the first `length` bytes of the memory, rounded up to 64, from one stored form
 * to another: it reverses each if `isSwapped`, and then inverts the highest bit of its byte `signAt`, unless that is
 * -1.
 */
export function recode(length: usize, width: i32, isSwapped: bool, signAt: i32): void {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const lastInValue = i8x16.splat(<i8>(width - 1));
  const order = isSwapped ? v128.xor(places, lastInValue) : places;
  const signs = v128.and(i8x16.eq(v128.and(places, lastInValue), i8x16.splat(<i8>signAt)), i8x16.splat(-128));
  for (let at: usize = 0; at < length; at += 64) {
    v128.store(at, v128.xor(v128.swizzle(v128.load(at), order), signs));
    v128.store(at, v128.xor(v128.swizzle(v128.load(at, 16), order), signs), 16);
    v128.store(at, v128.xor(v128.swizzle(v128.load(at, 32), order), signs), 32);
    v128.store(at, v128.xor(v128.swizzle(v128.load(at, 48), order), signs), 48);
  }
}
