// CCITT coding of bilevel rows: TIFF's run lengths (section 10), Group 3 (ITU-T T.4) and Group 4 (T.6).
import { malformed } from "../image/faults.ts";
import { LONGEST_CODE, MODE, MODE_TABLE, RUN_TABLES } from "./fax-codes.ts";

/** `bytes` and `words` are one-dimensional run lengths, with each row aligned to 8 or to 16 bits. */
export type FaxCoding = "bytes" | "words" | "group3" | "group3-2d" | "group4";

/** An end-of-line code is at least this many zeros, followed by a one. */
const END_OF_LINE_ZEROS = 11;

class CodeReader {
  readonly #bytes: Uint8Array;
  /** The position of the next code, counted in bits. */
  position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Returns the next `count` bits without consuming them. Bits past the end read as 0, which is no valid code. */
  peek(count: number): number {
    const at = Math.floor(this.position / 8);
    const next = (this.#bytes[at] << 16) | (this.#bytes[at + 1] << 8) | this.#bytes[at + 2];
    return (next >> (24 - count - (this.position % 8))) & ((1 << count) - 1);
  }

  code(table: Uint16Array): number {
    const entry = table[this.peek(LONGEST_CODE)];
    this.position += entry & 15;
    if (entry > 0 && this.position <= 8 * this.#bytes.length) return entry >> 4;
    throw malformed(`the fax data is damaged or ends at byte ${Math.floor(this.position / 8)}`);
  }

  /** Reads the length of a run, which is any number of make-up codes (multiples of 64) and one terminating code. */
  run(colour: number): number {
    for (let length = 0; ; ) {
      const number = this.code(RUN_TABLES[colour]);
      if (number < 64) return length + number;
      length += 64 * (number - 63);
    }
  }

  /** Skips an end-of-line code with its fill bits, and returns whether there was one. */
  skipEndOfLine(): boolean {
    if (this.peek(END_OF_LINE_ZEROS) !== 0) return false;
    while (this.peek(1) === 0 && this.position < 8 * this.#bytes.length) this.position++;
    this.position++;
    return this.position <= 8 * this.#bytes.length;
  }
}

/**
 * Reads a one-dimensionally coded row. It is returned as the columns at which the colour changes, starting from white;
 * the last of them is the width.
 */
function readRow1D(reader: CodeReader, width: number): number[] {
  const changes: number[] = [];
  for (let column = 0; column < width; ) {
    column += reader.run(changes.length % 2);
    changes.push(column);
  }
  return changes;
}

/** Reads a two-dimensionally coded row, which is stated by how it differs from the row above. */
function readRow2D(reader: CodeReader, width: number, above: readonly number[]): number[] {
  const changes: number[] = [];
  let next = 0;
  for (let column = -1; column < width; ) {
    const colour = changes.length % 2;
    // Find what T.4 calls b1: the first change in the row above that lies to the right and turns to the other colour.
    while (next > 0 && !(above[next - 1] <= column)) next--;
    while (next % 2 !== colour || above[next] <= column) next++;
    const mode = reader.code(MODE_TABLE);
    if (mode === MODE.pass) column = above[next + 1] ?? width;
    else if (mode === MODE.horizontal) {
      const middle = Math.max(0, column) + reader.run(colour);
      column = middle + reader.run(1 - colour);
      changes.push(middle, column);
    } else {
      const change = (above[next] ?? width) + mode - MODE.sameColumn;
      if (change < Math.max(0, column)) throw malformed("the fax data is damaged: a run has a negative length");
      column = change;
      changes.push(column);
    }
  }
  return changes;
}

function fillBlackRuns(changes: readonly number[], width: number, row: Uint8Array): void {
  for (let i = 0; i < changes.length; i += 2) {
    const end = changes[i + 1] ?? width;
    for (let column = changes[i]; column < end; column++) row[column >> 3] |= 128 >> (column & 7);
  }
}

/** Decodes rows of packed bits into `out`, which must start as zeros. Black runs become ones. */
export function decodeFax(stored: Uint8Array, out: Uint8Array, width: number, coding: FaxCoding): void {
  const reader = new CodeReader(stored);
  const rowBytes = Math.ceil(width / 8);
  const alignment = { bytes: 8, words: 16 }[coding as string] ?? 1;
  let changes: number[] = [];
  for (let start = 0; start < out.length; start += rowBytes) {
    let isTwoDimensional = coding === "group4";
    reader.position = Math.ceil(reader.position / alignment) * alignment;
    if (coding === "group3") while (reader.skipEndOfLine());
    else if (coding === "group3-2d") {
      reader.skipEndOfLine();
      isTwoDimensional = reader.peek(1) === 0;
      reader.position++;
    }
    changes = isTwoDimensional ? readRow2D(reader, width, changes) : readRow1D(reader, width);
    if ((changes.at(-1) ?? 0) > width) throw malformed(`the fax data is damaged: row ${start / rowBytes} is too long`);
    fillBlackRuns(changes, width, out.subarray(start));
  }
}
