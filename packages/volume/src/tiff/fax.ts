// CCITT coding of bilevel rows: TIFF's run lengths (section 10), Group 3 (ITU-T T.4) and Group 4 (T.6).
import { malformed } from "../image/faults.ts";
import { LONGEST_CODE, MODE, MODE_TABLE, RUN_TABLES } from "./fax-codes.ts";

/** `bytes` and `words` are plain run lengths, with each row starting at a new byte or a new pair of bytes. */
export type FaxCoding = "bytes" | "words" | "group3" | "group3-2d" | "group4";

/** An end of line is at least so many zeros, and a one. */
const END_OF_LINE_ZEROS = 11;

class CodeReader {
  readonly #bytes: Uint8Array;
  /** In bits. */
  position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** The next bits. Past the end they are 0, which starts no code. */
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

  /** The length of a run: codes for multiples of 64, and then one for the rest. */
  run(colour: number): number {
    for (let length = 0; ; ) {
      const number = this.code(RUN_TABLES[colour]);
      if (number < 64) return length + number;
      length += 64 * (number - 63);
    }
  }

  /** Goes past an end of line with its fill, and gives whether there is one. */
  skipEndOfLine(): boolean {
    if (this.peek(END_OF_LINE_ZEROS) !== 0) return false;
    while (this.peek(1) === 0 && this.position < 8 * this.#bytes.length) this.position++;
    this.position++;
    return this.position <= 8 * this.#bytes.length;
  }
}

/** A row is the columns at which its colour changes, from white. The last is its width. */
function readRuns(reader: CodeReader, width: number): number[] {
  const changes: number[] = [];
  for (let column = 0; column < width; ) {
    column += reader.run(changes.length % 2);
    changes.push(column);
  }
  return changes;
}

/** Reads a row that is coded by how it differs from the one above. */
function readDifferences(reader: CodeReader, width: number, above: readonly number[]): number[] {
  const changes: number[] = [];
  let next = 0;
  for (let column = -1; column < width; ) {
    const colour = changes.length % 2;
    // The first change above that is to the right, and to the other colour.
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

function paint(changes: readonly number[], width: number, row: Uint8Array): void {
  for (let i = 0; i < changes.length; i += 2) {
    const end = changes[i + 1] ?? width;
    for (let column = changes[i]; column < end; column++) row[column >> 3] |= 128 >> (column & 7);
  }
}

/** Fills `out`, which has only zeros, with rows of packed bits. A black run gives ones. */
export function decodeFax(stored: Uint8Array, out: Uint8Array, width: number, coding: FaxCoding): void {
  const reader = new CodeReader(stored);
  const rowBytes = Math.ceil(width / 8);
  const alignment = { bytes: 8, words: 16 }[coding as string] ?? 1;
  let changes: number[] = [];
  for (let start = 0; start < out.length; start += rowBytes) {
    let isRelative = coding === "group4";
    reader.position = Math.ceil(reader.position / alignment) * alignment;
    if (coding === "group3") while (reader.skipEndOfLine());
    else if (coding === "group3-2d") {
      reader.skipEndOfLine();
      isRelative = reader.peek(1) === 0;
      reader.position++;
    }
    changes = isRelative ? readDifferences(reader, width, changes) : readRuns(reader, width);
    if ((changes.at(-1) ?? 0) > width) throw malformed(`the fax data is damaged: row ${start / rowBytes} is too long`);
    paint(changes, width, out.subarray(start));
  }
}
