// The Huffman coding of literals (RFC 8878, section 4.2).
import {
  accuracyLog,
  backwardLength,
  bitsAt,
  buildTable,
  COUNTS,
  ENTRY_BYTES,
  nextEntry,
  readDistribution,
  SYMBOL,
  stateBits,
  symbolCount,
} from "./fse";

const MAX_BITS = 11;
const MAX_WEIGHT_LOG = 6;
/** For each value of the next 11 bits: the length of the code that they start with, and its symbol. */
const LENGTHS: usize = memory.data(1 << MAX_BITS);
const SYMBOLS: usize = memory.data(1 << MAX_BITS);
const WEIGHTS: usize = memory.data(256);
const WEIGHT_TABLE: usize = memory.data(8 << MAX_WEIGHT_LOG);
/** For each weight, where its next code goes in those tables. */
const RANKS: usize = memory.data(4 * 16);

/** Fills WEIGHTS from two interleaved FSE states, and gives how many there are, or 0 if they are not valid. */
function decodeWeights(at: usize, end: usize): i32 {
  const start = readDistribution(at, end, MAX_BITS + 1, MAX_WEIGHT_LOG);
  let position = start === 0 ? -1 : backwardLength(start, end) - 2 * accuracyLog;
  if (position < 0) return 0;
  buildTable(WEIGHT_TABLE, COUNTS, symbolCount, accuracyLog);
  let entry = WEIGHT_TABLE + ENTRY_BYTES * bitsAt(start, position + accuracyLog, accuracyLog);
  let other = WEIGHT_TABLE + ENTRY_BYTES * bitsAt(start, position, accuracyLog);
  for (let count = 0; count < 255; count++) {
    store<u8>(WEIGHTS + count, load<u8>(entry, SYMBOL));
    // Once one state has run out of bits, the other gives the last weight.
    if (position < 0) return count + 1;
    position -= stateBits(entry);
    const next = nextEntry(WEIGHT_TABLE, entry, start, position);
    entry = other;
    other = next;
  }
  return 0;
}

/** Fills the tables of codes from the weights of all symbols but the last, whose weight completes a power of two. */
function buildCodes(count: i32): bool {
  let total = 0;
  for (let i = 0; i < count; i++) total += (1 << load<u8>(WEIGHTS + i)) >> 1;
  const longest = 32 - clz(total);
  const rest = (1 << longest) - total;
  if (total === 0 || longest > MAX_BITS || popcnt(rest) !== 1) return false;
  store<u8>(WEIGHTS + count, 32 - clz(rest));

  // Codes are in the order of their weights. One of weight w takes 2 ** (w - 1) entries, scaled up to 11 bits.
  memory.fill(RANKS, 0, 4 * 16);
  for (let i = 0; i <= count; i++) {
    const rank = RANKS + 4 * usize(load<u8>(WEIGHTS + i));
    store<i32>(rank, load<i32>(rank) + 1);
  }
  for (let weight = 1, start = 0; weight <= longest; weight++) {
    const entries = load<i32>(RANKS + 4 * weight) << (weight - 1 + MAX_BITS - longest);
    store<i32>(RANKS + 4 * weight, start);
    start += entries;
  }
  for (let symbol = 0; symbol <= count; symbol++) {
    const weight = i32(load<u8>(WEIGHTS + symbol));
    if (weight === 0) continue;
    const start = load<i32>(RANKS + 4 * weight);
    const end = start + (1 << (weight - 1 + MAX_BITS - longest));
    for (let entry = start; entry < end; entry++) {
      store<u8>(LENGTHS + entry, longest + 1 - weight);
      store<u8>(SYMBOLS + entry, symbol);
    }
    store<i32>(RANKS + 4 * weight, end);
  }
  return true;
}

/** Reads the description of a tree, and gives the address after it, or 0 if it is not valid. */
export function readTree(at: usize, end: usize): usize {
  const header = i32(load<u8>(at++));
  const isDirect = header >= 128;
  let count = header - 127;
  const after = at + (isDirect ? (count + 1) >> 1 : header);
  if (after > end) return 0;
  if (!isDirect) count = decodeWeights(at, after);
  else for (let i = 0; i < count; i++) store<u8>(WEIGHTS + i, bitsAt(at, 4 * (i ^ 1), 4));
  return buildCodes(count) ? after : 0;
}

// A stream is read backwards through a window: the 8 bytes at an address, with the next code in the top bits. Its
// lowest set bit is a marker that moves up with the others, and so counts the bits that have been used.

function firstWindow(end: usize): u64 {
  return u64(1) << u64(clz(u32(load<u8>(end - 1))) - 23);
}

function usedBytes(window: u64): usize {
  return usize(ctz(window) >> 3);
}

/** The window at `at`, which has just been moved down by `usedBytes`. It has room for five codes. */
function refill(at: usize, window: u64): u64 {
  return (load<u64>(at) | 1) << (ctz(window) & 7);
}

function symbolIn(window: u64): u8 {
  return load<u8>(usize(window >> (64 - MAX_BITS)), SYMBOLS);
}

function afterCode(window: u64): u64 {
  return window << u64(load<u8>(usize(window >> (64 - MAX_BITS)), LENGTHS));
}

function decodeFive(to: usize, first: u64): u64 {
  const second = afterCode(first);
  store<u8>(to, symbolIn(first));
  const third = afterCode(second);
  store<u8>(to, symbolIn(second), 1);
  const fourth = afterCode(third);
  store<u8>(to, symbolIn(third), 2);
  const fifth = afterCode(fourth);
  store<u8>(to, symbolIn(fourth), 3);
  store<u8>(to, symbolIn(fifth), 4);
  return afterCode(fifth);
}

/** Decodes the rest of a stream, and says whether that has used exactly its bits. */
function finishStream(start: usize, at: usize, window: u64, to: usize, toEnd: usize): bool {
  for (; to < toEnd; to++) {
    at -= usedBytes(window);
    window = refill(at, window);
    store<u8>(to, symbolIn(window));
    window = afterCode(window);
  }
  return (ctz(window) & 7) === 0 && at + 8 - usedBytes(window) === start;
}

export function decodeOneStream(start: usize, end: usize, to: usize, count: usize): bool {
  return backwardLength(start, end) >= 0 && finishStream(start, end - 8, firstWindow(end), to, to + count);
}

/** Four streams each give a quarter of the literals. They are decoded in step, so that none waits for its own table. */
export function decodeFourStreams(sizes: usize, end: usize, out: usize, count: usize): bool {
  const startA = sizes + 6;
  const startB = startA + load<u16>(sizes);
  const startC = startB + load<u16>(sizes, 2);
  const startD = startC + load<u16>(sizes, 4);
  const quarter = (count + 3) >> 2;
  if (startD >= end || quarter * 3 > count) return false;
  const shortestHalf = min(backwardLength(startA, startB), backwardLength(startB, startC));
  if (min(shortestHalf, min(backwardLength(startC, startD), backwardLength(startD, end))) < 0) return false;

  let atA = startB - 8;
  let atB = startC - 8;
  let atC = startD - 8;
  let atD = end - 8;
  let a = firstWindow(startB);
  let b = firstWindow(startC);
  let c = firstWindow(startD);
  let d = firstWindow(end);
  let to = out;
  for (const last = out + count - quarter * 3 - 5; to <= last; to += 5) {
    atA -= usedBytes(a);
    atB -= usedBytes(b);
    atC -= usedBytes(c);
    atD -= usedBytes(d);
    a = inline.always(decodeFive(to, refill(atA, a)));
    b = inline.always(decodeFive(to + quarter, refill(atB, b)));
    c = inline.always(decodeFive(to + 2 * quarter, refill(atC, c)));
    d = inline.always(decodeFive(to + 3 * quarter, refill(atD, d)));
  }
  return (
    finishStream(startA, atA, a, to, out + quarter) &&
    finishStream(startB, atB, b, to + quarter, out + 2 * quarter) &&
    finishStream(startC, atC, c, to + 2 * quarter, out + 3 * quarter) &&
    finishStream(startD, atD, d, to + 3 * quarter, out + count)
  );
}
