import { NdError } from "ndvec";
import type { Bits } from "./bits.ts";
import { damaged } from "./codec.ts";

const NAME = "bzip2";
const LONGEST_CODE = 20;
/** Codes up to this length are looked up in one step. */
const QUICK_BITS = 10;
const SYMBOLS_A_SELECTOR = 50;
/** The first two symbols spell the length of a run, in bijective base 2. */
const RUN_B = 1;

/** A canonical Huffman code. */
class Code {
  /** Indexed by the next {@link QUICK_BITS} bits: the symbol times 32 plus its length, or 0 if the code is longer. */
  readonly #quick = new Uint16Array(1 << QUICK_BITS);
  /** For each length, the first code past those of that length, and what turns a code into an index of `#symbols`. */
  readonly #ends = new Int32Array(LONGEST_CODE + 1);
  readonly #offsets = new Int32Array(LONGEST_CODE + 1);
  readonly #symbols: number[] = [];

  /** Reads the lengths of the symbols, each as steps from the one before. */
  constructor(bits: Bits, symbolCount: number) {
    const byLength: number[][] = Array.from({ length: LONGEST_CODE + 1 }, () => []);
    for (let symbol = 0, length = bits.read(5); symbol < symbolCount; ) {
      if (length < 1 || length > LONGEST_CODE) throw damaged(NAME, "a code's length is out of range");
      if (bits.read(1)) length += bits.read(1) ? -1 : 1;
      else byLength[length].push(symbol++);
    }
    for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code *= 2) {
      this.#offsets[length] = this.#symbols.length - code;
      const spare = QUICK_BITS - length;
      for (const symbol of byLength[length]) {
        if (spare >= 0) this.#quick.fill(symbol * 32 + length, code << spare, (code + 1) << spare);
        this.#symbols.push(symbol);
        code++;
      }
      this.#ends[length] = code;
    }
  }

  read(bits: Bits): number {
    const next = bits.peek(LONGEST_CODE);
    const entry = this.#quick[next >> (LONGEST_CODE - QUICK_BITS)];
    if (entry !== 0) {
      bits.skip(entry & 31);
      return entry >> 5;
    }
    for (let length = QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
      const code = next >> (LONGEST_CODE - length);
      if (code >= this.#ends[length]) continue;
      bits.skip(length);
      return this.#symbols[code + this.#offsets[length]];
    }
    throw damaged(NAME, "a code stands for nothing");
  }
}

/** Moves an entry of a list to its front, and gives it. */
function moveToFront(list: Uint8Array, index: number): number {
  const entry = list[index];
  if (index > 24) list.copyWithin(1, 0, index);
  else for (let i = index; i > 0; i--) list[i] = list[i - 1];
  list[0] = entry;
  return entry;
}

/** The byte values that the block holds, from a map of two levels. */
function readUsedBytes(bits: Bits): Uint8Array {
  const used: number[] = [];
  const rows = bits.read(16);
  for (let row = 0; row < 16; row++) {
    const columns = rows & (0x8000 >> row) ? bits.read(16) : 0;
    for (let column = 0; column < 16; column++) if (columns & (0x8000 >> column)) used.push(16 * row + column);
  }
  if (used.length === 0) throw damaged(NAME, "a block holds no bytes");
  return Uint8Array.from(used);
}

/** The code of each group of 50 symbols. */
function readCodes(bits: Bits, symbolCount: number): Code[] {
  const codeCount = bits.read(3);
  if (codeCount < 2 || codeCount > 6) throw damaged(NAME, `a block has ${codeCount} codes`);
  const order = Uint8Array.of(0, 1, 2, 3, 4, 5);
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let index = 0;
    while (bits.read(1)) if (++index === codeCount) throw damaged(NAME, "a selector names no code");
    return moveToFront(order, index);
  });
  const codes = Array.from({ length: codeCount }, () => new Code(bits, symbolCount));
  return selectors.map((selector) => codes[selector]);
}

/** Puts the last column of the sorted rotations into `column`, and gives its length. */
function readLastColumn(bits: Bits, column: Int32Array): number {
  const recent = readUsedBytes(bits);
  const endOfBlock = recent.length + 1;
  let length = 0;
  let weight = 1;
  for (const code of readCodes(bits, endOfBlock + 1)) {
    for (let i = 0; i < SYMBOLS_A_SELECTOR; i++) {
      const symbol = code.read(bits);
      if (symbol === endOfBlock) return length;
      const end = length + (symbol > RUN_B ? 1 : weight << symbol);
      if (end > column.length) throw damaged(NAME, "a block is larger than its stream allows");
      const byte = symbol > RUN_B ? moveToFront(recent, symbol - 1) : recent[0];
      weight = symbol > RUN_B ? 1 : 2 * weight;
      while (length < end) column[length++] = byte;
    }
  }
  throw damaged(NAME, "a block has no end");
}

/** Undoes the Burrows-Wheeler transform. Each entry of `column` gains, above its byte, the row that follows it. */
function undoBurrowsWheeler(column: Int32Array, length: number, firstRow: number): Uint8Array {
  const starts = new Int32Array(257);
  for (let i = 0; i < length; i++) starts[column[i] + 1]++;
  for (let byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
  for (let i = 0; i < length; i++) column[starts[column[i] & 255]++] |= i << 8;
  const text = new Uint8Array(length);
  for (let i = 0, entry = column[firstRow]; i < length; i++) {
    entry = column[entry >> 8];
    text[i] = entry;
  }
  return text;
}

/** Reads a block from after its checksum, and gives its bytes with their runs still coded. `column` is scratch. */
export function readBlock(bits: Bits, column: Int32Array): Uint8Array {
  if (bits.read(1)) throw new NdError("unsupported", "the randomised blocks of bzip2 0.9.0 are not supported");
  const firstRow = bits.read(24);
  const length = readLastColumn(bits, column);
  if (firstRow >= length) throw damaged(NAME, "a block starts past its end");
  return undoBurrowsWheeler(column, length, firstRow);
}
