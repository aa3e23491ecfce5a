// The Huffman-coded data of a JPEG scan (ITU T.81, annexes C and F).
import type { NdError } from "ndvec";
import { cutShort, malformed } from "../image/faults.ts";
import { isRestart } from "./markers.ts";

const LONGEST_CODE = 16;

/** For each code length, the largest code and the offset from a code to its index among the symbols (F.2.2.3). */
export interface HuffmanTable {
  maxCodes: number[];
  offsets: number[];
  symbols: Uint8Array;
}

export function damaged(reason: string): NdError {
  return malformed(`the JPEG data is damaged (${reason})`);
}

/** Adds the tables of a segment. A key is the table's class times 16, plus its number. */
export function readHuffmanTables(body: Uint8Array, tables: Map<number, HuffmanTable>): void {
  for (let at = 0; at + LONGEST_CODE < body.length; ) {
    const maxCodes = [-1];
    const offsets = [0];
    let code = 0;
    let count = 0;
    for (const ofLength of body.subarray(at + 1, at + 1 + LONGEST_CODE)) {
      offsets.push(count - code);
      maxCodes.push(code + ofLength - 1);
      code = (code + ofLength) * 2;
      count += ofLength;
    }
    const start = at + 1 + LONGEST_CODE;
    if (start + count > body.length) throw damaged("a Huffman table is too short");
    tables.set(body[at], { maxCodes, offsets, symbols: body.subarray(start, start + count) });
    at = start + count;
  }
}

export class ScanReader {
  readonly #stream: Uint8Array;
  #at: number;
  #byte = 0;
  #bitsLeft = 0;

  constructor(stream: Uint8Array, start: number) {
    this.#stream = stream;
    this.#at = start;
  }

  bit(): number {
    if (this.#bitsLeft === 0) {
      if (this.#at >= this.#stream.length) throw cutShort("the JPEG stream has no end");
      this.#byte = this.#stream[this.#at++];
      // In coded data a zero is stuffed after each 0xff, so any other byte there means a marker.
      if (this.#byte === 0xff && this.#stream[this.#at++] > 0) throw damaged("a scan ends too early");
      this.#bitsLeft = 8;
    }
    return (this.#byte >> --this.#bitsLeft) & 1;
  }

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | this.bit();
    return value;
  }

  symbol(table: HuffmanTable | undefined): number {
    if (!table) throw damaged("a Huffman table is missing");
    for (let length = 1, code = 0; length <= LONGEST_CODE; length++) {
      code = (code << 1) | this.bit();
      if (code <= table.maxCodes[length]) return table.symbols[code + table.offsets[length]];
    }
    throw damaged("a Huffman code is not in its table");
  }

  /** Reads a signed number of `size` bits. Those that start with 0 are the negative ones (F.2.2.1). */
  signed(size: number): number {
    if (size > LONGEST_CODE) throw damaged(`a difference has ${size} bits`);
    const value = this.bits(size);
    return size > 0 && value < 1 << (size - 1) ? value - (1 << size) + 1 : value;
  }

  /** Skips the marker between two restart intervals. */
  restart(): void {
    this.#bitsLeft = 0;
    const first = this.#at;
    while (this.#stream[this.#at] === 0xff) this.#at++;
    if (this.#at >= this.#stream.length) throw cutShort("the JPEG stream has no end");
    if (this.#at === first || !isRestart(this.#stream[this.#at++])) throw damaged("a restart marker is missing");
  }
}
