/**
 * `T` is as wide as a group. For each one this is compiled anew, and a constant order makes the swizzle one
 * instruction.
 */
function swapGroups<T>(length: usize): void {
  const order =
    sizeof<T>() === 2
      ? i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)
      : sizeof<T>() === 4
        ? i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12)
        : i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
  for (let at: usize = 0; at < length; at += 128) {
    v128.store(at, v128.swizzle(v128.load(at), order));
    v128.store(at, v128.swizzle(v128.load(at, 16), order), 16);
    v128.store(at, v128.swizzle(v128.load(at, 32), order), 32);
    v128.store(at, v128.swizzle(v128.load(at, 48), order), 48);
    v128.store(at, v128.swizzle(v128.load(at, 64), order), 64);
    v128.store(at, v128.swizzle(v128.load(at, 80), order), 80);
    v128.store(at, v128.swizzle(v128.load(at, 96), order), 96);
    v128.store(at, v128.swizzle(v128.load(at, 112), order), 112);
  }
}

/** Reverses each group of `width` bytes in the first `length` bytes of the memory, rounded up to 128. */
export function swap(length: usize, width: i32): void {
  if (width === 2) swapGroups<u16>(length);
  else if (width === 4) swapGroups<u32>(length);
  else swapGroups<u64>(length);
}
