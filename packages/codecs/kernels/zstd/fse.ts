// Finite State Entropy (RFC 8878, section 4.1): reading a distribution, and making its decoding table.

/** An entry has the base of the next state (2 bytes), the bits to add to it (1), its symbol (1), and 4 bytes free. */
export const ENTRY_BYTES: usize = 8;
export const STATE_BITS: usize = 2;
export const SYMBOL: usize = 3;

/** How many states each symbol has, as 16-bit integers. A symbol that is rarer than one state has -1. */
export const COUNTS: usize = memory.data(2 * 256);
const NEXT_STATES: usize = memory.data(2 * 256);

/** What `readDistribution` has found. */
export let accuracyLog: i32 = 0;
export let symbolCount: i32 = 0;

/** The `count` bits, up to 32, that start `position` bits after the address `start`. */
export function bitsAt(start: usize, position: i32, count: i32): u32 {
  return u32((load<u64>(start + (position >> 3)) >> u64(position & 7)) & ((u64(1) << u64(count)) - 1));
}

/** The bits of a stream that is read from its end, where the highest set bit closes it. It is -1 without that bit. */
export function backwardLength(start: usize, end: usize): i32 {
  const last = end > start ? u32(load<u8>(end - 1)) : 0;
  return last === 0 ? -1 : 8 * i32(end - start - 1) + 31 - clz(last);
}

/** Fills COUNTS from a description, and gives the address after it, or 0 if it is not valid. */
export function readDistribution(at: usize, end: usize, maxSymbols: i32, maxLog: i32): usize {
  accuracyLog = bitsAt(at, 0, 4) + 5;
  if (accuracyLog > maxLog) return 0;
  let position = 4;
  symbolCount = 0;
  for (let statesLeft = 1 << accuracyLog; statesLeft > 0; ) {
    if (symbolCount >= maxSymbols) return 0;
    // The values run from 0 to statesLeft + 1, and the lowest of them take one bit fewer.
    const width = 32 - clz(statesLeft + 1);
    const shortValues = (1 << width) - (statesLeft + 2);
    let value = i32(bitsAt(at, position, width - 1));
    position += width - 1;
    if (value >= shortValues && bitsAt(at, position++, 1) === 1) value += (1 << (width - 1)) - shortValues;
    store<i16>(COUNTS + 2 * symbolCount++, value - 1);
    statesLeft -= abs(value - 1);
    // A count of 0 is followed by the number of further zeros, 2 bits at a time.
    for (let zeros = value === 1 ? 3 : 0; zeros === 3; position += 2) {
      zeros = bitsAt(at, position, 2);
      if (symbolCount + zeros >= maxSymbols) return 0;
      for (let i = 0; i < zeros; i++) store<i16>(COUNTS + 2 * symbolCount++, 0);
    }
  }
  const after = at + ((position + 7) >> 3);
  return after <= end ? after : 0;
}

/** Makes the table of 2 ** `log` states from the counts of so many symbols, which add up to that. */
export function buildTable(table: usize, counts: usize, symbols: i32, log: i32): void {
  const size = 1 << log;
  let firstRare = size;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = load<i16>(counts + 2 * symbol);
    if (count < 0) store<u8>(table + ENTRY_BYTES * --firstRare, symbol, SYMBOL);
    store<u16>(NEXT_STATES + 2 * symbol, abs(count));
  }
  const step = (size >> 1) + (size >> 3) + 3;
  for (let symbol = 0, state = 0; symbol < symbols; symbol++) {
    for (let left = i32(load<i16>(counts + 2 * symbol)); left > 0; left--) {
      store<u8>(table + ENTRY_BYTES * state, symbol, SYMBOL);
      do state = (state + step) & (size - 1);
      while (state >= firstRare);
    }
  }
  for (let entry = table; entry < table + ENTRY_BYTES * size; entry += ENTRY_BYTES) {
    const counter = NEXT_STATES + 2 * usize(load<u8>(entry, SYMBOL));
    const next = i32(load<u16>(counter));
    store<u16>(counter, next + 1);
    const bits = log - (31 - clz(next));
    store<u16>(entry, (next << bits) - size);
    store<u8>(entry, bits, STATE_BITS);
  }
}

export function stateBits(entry: usize): i32 {
  return load<u8>(entry, STATE_BITS);
}

/** The entry that follows `entry`, whose bits are those at `position`. */
export function nextEntry(table: usize, entry: usize, start: usize, position: i32): usize {
  return table + ENTRY_BYTES * (usize(load<u16>(entry)) + bitsAt(start, position, stateBits(entry)));
}
