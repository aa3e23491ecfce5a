// Four codings that alternate literal bytes with copies of earlier output. Each decoder gives the count of bytes that
// it made, or one of the two faults below. It may read 32 bytes past the input and write 32 past the output.

const CUT: f64 = -1;
const DAMAGED: f64 = -2;
/** No length can be this long, and sums of lengths below it do not wrap. */
const LONGEST: usize = 1 << 31;

export function copyLiterals(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let i: usize = 16; i < length; i += 16) v128.store(to + i, v128.load(from + i));
}

/** Takes `step` from each lane that is at least as large. In the others, the difference wraps and is not the least. */
function reduceBy(lanes: v128, step: v128): v128 {
  return i8x16.min_u(lanes, i8x16.sub(lanes, step));
}

/**
 * A match that overlaps its source repeats it, so byte i comes from i modulo the distance. That is worked out for the
 * first 16 bytes without a branch, which would often be mispredicted. The rest can then come from 16 or more bytes back.
 */
export function copyMatch(to: usize, distance: usize, length: usize): void {
  const once = i8x16.splat(i8(min<usize>(distance, 16)));
  const twice = i8x16.add(once, once);
  const fourTimes = i8x16.add(twice, twice);
  let places = reduceBy(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.add(fourTimes, fourTimes));
  places = reduceBy(reduceBy(reduceBy(places, fourTimes), twice), once);
  v128.store(to, v128.swizzle(v128.load(to - distance), places));
  if (length <= 16) return;
  if (distance < 16) distance *= 15 / distance + 1;
  for (let i: usize = 16; i < length; i += 16) v128.store(to + i, v128.load(to + i - distance));
}

/** One block of LZ4 (lz4_Block_format.md). It ends with literals. */
export function lz4Decode(at: usize, end: usize, out: usize, outEnd: usize): f64 {
  let to = out;
  while (at < end) {
    const token = u32(load<u8>(at++));
    let length: usize = token >> 4;
    if (length === 15) {
      for (let more: u32 = 255; more === 255 && at < end && length < LONGEST; length += more) more = load<u8>(at++);
    }
    if (length > end - at) return CUT;
    if (length > outEnd - to) return DAMAGED;
    copyLiterals(to, at, length);
    at += length;
    to += length;
    if (end - at < 2) return at === end ? f64(to - out) : CUT;
    const distance = usize(load<u16>(at));
    at += 2;
    length = (token & 15) + 4;
    if (length === 19) {
      for (let more: u32 = 255; more === 255 && at < end && length < LONGEST; length += more) more = load<u8>(at++);
    }
    if (distance - 1 >= to - out || length > outEnd - to) return DAMAGED;
    inline.always(copyMatch(to, distance, length));
    to += length;
  }
  return CUT;
}

/** LZF, as liblzf and h5py write it. */
export function lzfDecode(at: usize, end: usize, out: usize, outEnd: usize): f64 {
  let to = out;
  while (at < end) {
    const control = u32(load<u8>(at++));
    let length: usize = control + 1;
    if (control < 32) {
      if (length > end - at) return CUT;
      if (length > outEnd - to) return DAMAGED;
      v128.store(to, v128.load(at));
      v128.store(to, v128.load(at, 16), 16);
      at += length;
    } else {
      length = (control >> 5) + 2;
      if (length === 9) length += load<u8>(at++);
      const distance = usize(((control & 31) << 8) | load<u8>(at++));
      if (at > end) return CUT;
      if (distance >= to - out || length > outEnd - to) return DAMAGED;
      inline.always(copyMatch(to, distance + 1, length));
    }
    to += length;
  }
  return f64(to - out);
}

/** BloscLZ, which is the second level of FastLZ. */
export function blosclzDecode(at: usize, end: usize, out: usize, outEnd: usize): f64 {
  const NEAR: usize = 8191;
  let to = out;
  while (at < end) {
    // The first byte always starts literals, and its top bits mark the level.
    const control = u32(load<u8>(at++)) & (to === out ? 31 : 255);
    let length: usize = control + 1;
    if (control < 32) {
      if (length > end - at) return CUT;
      if (length > outEnd - to) return DAMAGED;
      copyLiterals(to, at, length);
      at += length;
    } else {
      length = (control >> 5) + 2;
      if (length === 9) {
        for (let more: u32 = 255; more === 255 && at < end && length < LONGEST; length += more) more = load<u8>(at++);
      }
      let distance = usize(((control & 31) << 8) | load<u8>(at++));
      if (distance === NEAR) {
        distance += bswap<u16>(load<u16>(at));
        at += 2;
      }
      if (at > end) return CUT;
      if (distance >= to - out || length > outEnd - to) return DAMAGED;
      inline.always(copyMatch(to, distance + 1, length));
    }
    to += length;
  }
  return f64(to - out);
}

/** One raw block of Snappy (format_description.txt). It starts with its decoded length. */
export function snappyDecode(at: usize, end: usize, out: usize, outEnd: usize): f64 {
  let declared: u64 = 0;
  for (let shift: u64 = 0, byte: u64 = 128; byte >= 128; shift += 7) {
    if (at === end) return CUT;
    if (shift > 28) return DAMAGED;
    byte = load<u8>(at++);
    declared |= (byte & 127) << shift;
  }
  if (declared > u64(outEnd - out)) return DAMAGED;
  outEnd = out + usize(declared);
  let to = out;
  while (at < end) {
    const tag = u32(load<u8>(at++));
    const kind = tag & 3;
    const next = load<u32>(at);
    let length: usize = tag >> 2;
    if (kind === 0) {
      if (length >= 60) {
        const width = u32(length) - 59;
        length = next & (u32.MAX_VALUE >> (32 - 8 * width));
        at += width;
      }
      if (at > end || length >= end - at) return CUT;
      if (length++ >= outEnd - to) return DAMAGED;
      copyLiterals(to, at, length);
      at += length;
    } else {
      const distance: usize = kind === 1 ? ((tag >> 5) << 8) | (next & 255) : kind === 2 ? next & 0xffff : next;
      length = kind === 1 ? (length & 7) + 4 : length + 1;
      at += kind === 3 ? 4 : kind;
      if (at > end) return CUT;
      if (distance - 1 >= to - out || length > outEnd - to) return DAMAGED;
      inline.always(copyMatch(to, distance, length));
    }
    to += length;
  }
  return to === outEnd ? f64(declared) : CUT;
}
