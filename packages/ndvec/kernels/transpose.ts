function copyElements<T>(to: usize, toStep: usize, from: usize, fromStep: usize, count: usize): void {
  for (; count >= 4; count -= 4, to += toStep * 4, from += fromStep * 4) {
    store<T>(to, load<T>(from));
    store<T>(to + toStep, load<T>(from + fromStep));
    store<T>(to + toStep * 2, load<T>(from + fromStep * 2));
    store<T>(to + toStep * 3, load<T>(from + fromStep * 3));
  }
  for (; count > 0; count--, to += toStep, from += fromStep) store<T>(to, load<T>(from));
}

/** Copies elements of 1, 2, 4 or 8 bytes. The steps count bytes, and a negative one wraps around to the same effect. */
export function copyStrided(to: usize, toStep: usize, from: usize, fromStep: usize, count: usize, width: usize): void {
  if (width === 1) copyElements<u8>(to, toStep, from, fromStep, count);
  else if (width === 2) copyElements<u16>(to, toStep, from, fromStep, count);
  else if (width === 4) copyElements<u32>(to, toStep, from, fromStep, count);
  else copyElements<u64>(to, toStep, from, fromStep, count);
}
