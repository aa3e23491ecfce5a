/**
 * Decodes `count` integers of `width` bytes from StreamVByte: a length code of 2 bits for each, then the values. A code
 * stands for 1 to 4 bytes, or with `byHalves` for 0, 1, 2 or 4 half-bytes. With `isDelta` the values are zigzag-coded
 * differences. Gives whether the input is exactly used up. It may read 8 bytes past the input and write 4 past the output.
 */
export function streamVByteDecode(
  codes: usize,
  end: usize,
  out: usize,
  count: usize,
  width: usize,
  isDelta: bool,
  byHalves: bool,
): bool {
  // Places and lengths count half-bytes. The four lengths are packed into one number.
  const lengths: u32 = byHalves ? 0x04020100 : 0x08060402;
  const last = u64(end) << 1;
  let at = u64(codes + ((count + 3) >> 2)) << 1;
  let previous: u32 = 0;
  for (let i: usize = 0; i < count && at <= last; i++) {
    const code = (u32(load<u8>(codes + (i >> 2))) >> ((u32(i) & 3) << 1)) & 3;
    const length = u64((lengths >> (code << 3)) & 15);
    const value = u32((load<u64>(usize(at >> 1)) >> ((at & 1) << 2)) & ((u64(1) << (length << 2)) - 1));
    previous = isDelta ? previous + ((value >> 1) ^ (0 - (value & 1))) : value;
    store<u32>(out + i * width, previous);
    at += length;
  }
  return (at + 1) >> 1 === u64(end);
}
