// Sequences (RFC 8878, sections 3.1.1.3.2 to 3.1.1.5). Each copies some literals, and then a match of earlier output.
import { copyLiterals, copyMatch } from "../lz77";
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

enum Mode {
  Predefined,
  Run,
  Compressed,
  Repeat,
}

/** In these tables, each entry's symbol is replaced by the number of its extra bits, and by the value they add to. */
const EXTRA_BITS: usize = SYMBOL;
const BASELINE: usize = 4;
/** After its entries, a table has its accuracy log, which is -1 until a block of the frame has described it. */
const LOG: usize = 8 << 9;
const LITERAL_LENGTHS: usize = memory.data((8 << 9) + 4);
const OFFSETS: usize = memory.data((8 << 9) + 4);
const MATCH_LENGTHS: usize = memory.data((8 << 9) + 4);
const BASELINES: usize = memory.data(4 * 53);
/** The three offsets that were used last, the latest first. */
const RECENT: usize = memory.data(12);

// The extra bits of each code, and the predefined distributions.
const LITERAL_BITS: usize = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
const OFFSET_BITS: usize = memory.data<u8>([
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
]);
const MATCH_BITS: usize = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3,
  3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
const LITERAL_COUNTS: usize = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
const OFFSET_COUNTS: usize = memory.data<i16>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0,
]);
const MATCH_COUNTS: usize = memory.data<i16>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);

/** Forgets what the frame before has left. */
export function resetSequences(): void {
  store<i32>(LITERAL_LENGTHS + LOG, -1);
  store<i32>(OFFSETS + LOG, -1);
  store<i32>(MATCH_LENGTHS + LOG, -1);
  store<u32>(RECENT, 1);
  store<u32>(RECENT, 4, 4);
  store<u32>(RECENT, 8, 8);
}

/** Turns the symbols of a table into values. Each code starts where the one before it ends, and the first at `least`. */
function assignValues(table: usize, codes: i32, extraBits: usize, least: u32): void {
  for (let code = 0; code < codes; code++) {
    store<u32>(BASELINES + 4 * code, least);
    least += 1 << load<u8>(extraBits + code);
  }
  for (let entry = table; entry < table + (ENTRY_BYTES << load<i32>(table + LOG)); entry += ENTRY_BYTES) {
    const code = usize(load<u8>(entry, SYMBOL));
    store<u8>(entry, load<u8>(extraBits + code), EXTRA_BITS);
    store<u32>(entry, load<u32>(BASELINES + 4 * code), BASELINE);
  }
}

/** Sets up one table, and gives the address after its description. That is 0 if it is not valid, or if `at` is 0. */
function readTable(
  at: usize,
  end: usize,
  mode: Mode,
  table: usize,
  codes: i32,
  extraBits: usize,
  least: u32,
  predefined: usize,
): usize {
  if (at === 0 || at >= end) return 0;
  if (mode === Mode.Repeat) return load<i32>(table + LOG) < 0 ? 0 : at;
  // The tables of offsets are half as large as the others.
  const halving = i32(table === OFFSETS);
  let log = 0;
  if (mode === Mode.Run) {
    const code = i32(load<u8>(at++));
    if (code >= codes) return 0;
    store<u32>(table, 0);
    store<u8>(table, code, SYMBOL);
  } else if (mode === Mode.Predefined) {
    log = 6 - halving;
    buildTable(table, predefined, codes, log);
  } else {
    at = readDistribution(at, end, codes, 9 - halving);
    if (at === 0) return 0;
    log = accuracyLog;
    buildTable(table, COUNTS, symbolCount, log);
  }
  store<i32>(table + LOG, log);
  assignValues(table, codes, extraBits, least);
  return at;
}

function extraBitsOf(entry: usize): i32 {
  return load<u8>(entry, EXTRA_BITS);
}

function valueAt(entry: usize, start: usize, position: i32): usize {
  return load<u32>(entry, BASELINE) + bitsAt(start, position, extraBitsOf(entry));
}

/** The values 1 to 3 name a recent offset, and shift by one if no literals come first. The offset becomes the latest. */
function resolveOffset(value: usize, literalLength: usize): usize {
  const latest = load<usize>(RECENT);
  const age = value - usize(literalLength > 0);
  if (age === 0) return latest;
  const offset = value > 3 ? value - 3 : age === 3 ? latest - 1 : load<usize>(RECENT + 4 * age);
  if (age !== 1) store<usize>(RECENT, load<usize>(RECENT, 4), 8);
  store<usize>(RECENT, latest, 4);
  store<usize>(RECENT, offset);
  return offset;
}

/** Copies the literals that no sequence has taken, and gives the end of the output, or 0 if they do not fit. */
function finish(literals: usize, literalsEnd: usize, to: usize, toEnd: usize): usize {
  const length = literalsEnd - literals;
  if (length > toEnd - to) return 0;
  memory.copy(to, literals, length);
  return to + length;
}

/**
 * Decodes the sequences section of a block, and gives the end of the output, or 0 if it is damaged or too long.
 * Matches can reach back to `frameStart`.
 */
export function decodeSequences(
  at: usize,
  end: usize,
  literals: usize,
  literalsEnd: usize,
  frameStart: usize,
  to: usize,
  toEnd: usize,
): usize {
  let count = i32(load<u8>(at++));
  if (count === 255) {
    count = i32(load<u16>(at)) + 0x7f00;
    at += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(at++);
  if (count === 0) return at === end ? finish(literals, literalsEnd, to, toEnd) : 0;

  const modes = i32(load<u8>(at++));
  at = readTable(at, end, modes >> 6, LITERAL_LENGTHS, 36, LITERAL_BITS, 0, LITERAL_COUNTS);
  at = readTable(at, end, (modes >> 4) & 3, OFFSETS, 32, OFFSET_BITS, 1, OFFSET_COUNTS);
  at = readTable(at, end, (modes >> 2) & 3, MATCH_LENGTHS, 53, MATCH_BITS, 3, MATCH_COUNTS);
  if (at === 0 || (modes & 3) !== 0) return 0;

  let position = backwardLength(at, end) - load<i32>(LITERAL_LENGTHS + LOG);
  let literalEntry = LITERAL_LENGTHS + ENTRY_BYTES * bitsAt(at, position, load<i32>(LITERAL_LENGTHS + LOG));
  position -= load<i32>(OFFSETS + LOG);
  let offsetEntry = OFFSETS + ENTRY_BYTES * bitsAt(at, position, load<i32>(OFFSETS + LOG));
  position -= load<i32>(MATCH_LENGTHS + LOG);
  let matchEntry = MATCH_LENGTHS + ENTRY_BYTES * bitsAt(at, position, load<i32>(MATCH_LENGTHS + LOG));
  while (true) {
    position -= extraBitsOf(offsetEntry);
    const offsetValue = valueAt(offsetEntry, at, position);
    position -= extraBitsOf(matchEntry);
    const matchLength = valueAt(matchEntry, at, position);
    position -= extraBitsOf(literalEntry);
    const literalLength = valueAt(literalEntry, at, position);
    const offset = resolveOffset(offsetValue, literalLength);
    if (position < 0 || literalLength > literalsEnd - literals || literalLength + matchLength > toEnd - to) return 0;

    copyLiterals(to, literals, literalLength);
    literals += literalLength;
    to += literalLength;
    if (offset - 1 >= to - frameStart) return 0;
    inline.always(copyMatch(to, offset, matchLength));
    to += matchLength;
    if (--count === 0) return position === 0 ? finish(literals, literalsEnd, to, toEnd) : 0;

    position -= stateBits(literalEntry);
    literalEntry = nextEntry(LITERAL_LENGTHS, literalEntry, at, position);
    position -= stateBits(matchEntry);
    matchEntry = nextEntry(MATCH_LENGTHS, matchEntry, at, position);
    position -= stateBits(offsetEntry);
    offsetEntry = nextEntry(OFFSETS, offsetEntry, at, position);
  }
}
