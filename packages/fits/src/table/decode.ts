import { type Data, type DType, dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { decodeText, latin1Bytes, latin1Text, trimBlanks } from "../text.ts";
import { decoding } from "../values/coding.ts";
import { swapBigEndian, viewAs } from "../values/typed-view.ts";
import { parseAsciiNumber, quickAsciiNumber } from "./ascii-numbers.ts";
import type { Field } from "./layout.ts";

const LETTER_T = 84;
const LOWER_CASE_T = 116;
const SPACE = 32;
/**
 * About this many bytes are decoded at once and then sliced into strings, which is far faster than decoding each one.
 */
const TEXT_BYTES = 2 ** 16;

/** The dtype of a column's physical values. */
export function fieldDtype({ kind, scaling }: Field): DType {
  return kind === "text" ? "string" : scaling.dtype;
}

/** The text of one cell, up to any NUL and without blanks around it. */
function cellText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length && bytes[at] !== 0; at++) text += String.fromCharCode(bytes[at]);
  return decodeText(text).trim();
}

/** Decodes the packed cells of one column into its values. Runs of cells can be decoded in any order. */
export class ColumnDecoder {
  readonly values: NdVec;
  /**
   * A flag for each element. The array is created at the first null, or at once if the column declares a null value.
   */
  nulls: Uint8Array | undefined;
  readonly #field: Field;

  constructor(field: Field, shape: number[]) {
    this.#field = field;
    this.values = zeros(shape, fieldDtype(field));
    if (field.scaling.blank !== undefined || field.nullText !== undefined) this.#nullFlags();
  }

  /**
   * Returns a function that decodes numbers which are already in this machine's byte order. It is undefined unless each
   * cell is one real number of 2, 4 or 8 bytes.
   */
  numberWriter(): ((numbers: Uint8Array, at: number) => void) | undefined {
    const { kind, bytes, scaling } = this.#field;
    const stored = dtypeInfo(scaling.stored);
    if (kind !== "number" || bytes === 1 || bytes !== stored.bytes || stored.components > 1) return undefined;
    const data = this.values.data as TypedArray;
    // The last condition is for Node 20, which cannot make a byte view of 4 GiB or more.
    if (scaling.kind !== "none" || scaling.blank !== undefined || data.byteLength >= 2 ** 32)
      return (numbers, at) => this.#decodeNumbers(viewAs(scaling.stored, numbers), at);
    const target = bytesOf(data);
    return (numbers, at) => target.set(numbers, at * bytes);
  }

  /** Returns a buffer for the bytes of the elements from `at` on. If they decode in place, it is part of the result. */
  buffer(at: number, length: number): Uint8Array {
    const { kind, scaling } = this.#field;
    const { bytes } = dtypeInfo(scaling.dtype);
    if (kind !== "number" || bytes !== dtypeInfo(scaling.stored).bytes) return zeros([length], "uint8").data;
    return bytesOf(this.#elements(at, length / bytes));
  }

  /** Decodes bytes into the elements from `at` on. `width` is the length of each string, or the bits in each cell. */
  decode(bytes: Uint8Array, at: number, width: number): void {
    const { kind } = this.#field;
    if (bytes.length === 0) return;
    if (kind === "number") this.#decodeNumbers(swapBigEndian(viewAs(this.#field.scaling.stored, bytes)), at);
    else if (kind === "logical") this.#decodeLogicals(bytes, at);
    else if (kind === "bits") this.#decodeBits(bytes, at, width);
    else if (kind === "text") this.#decodeStrings(bytes, at, width);
    else this.#decodeAsciiNumbers(bytes, at, width);
  }

  #nullFlags(): Uint8Array {
    this.nulls ??= zeros([this.values.size], "bool").data;
    return this.nulls;
  }

  #elements(at: number, count: number): TypedArray {
    const { components } = dtypeInfo(this.values.dtype);
    return (this.values.data as TypedArray).subarray(at * components, (at + count) * components);
  }

  #decodeNumbers(stored: TypedArray, at: number): void {
    const { scaling } = this.#field;
    if (scaling.blank !== undefined) {
      const nulls = this.#nullFlags();
      const { blank } = scaling;
      for (let i = stored.indexOf(blank as never); i >= 0; i = stored.indexOf(blank as never, i + 1)) nulls[at + i] = 1;
    }
    this.#scale(stored, at);
  }

  #scale(stored: TypedArray, at: number): void {
    const { scaling } = this.#field;
    const out = this.#elements(at, stored.length / dtypeInfo(scaling.stored).components);
    const coding = decoding({ ...scaling, blank: undefined });
    if (coding) coding.run(stored, out);
    else if (out.buffer !== stored.buffer) bytesOf(out).set(bytesOf(stored));
  }

  #decodeLogicals(bytes: Uint8Array, at: number): void {
    const out = this.values.data as Uint8Array;
    for (let i = 0; i < bytes.length; i++) {
      // Some programs write 1 for true.
      out[at + i] = bytes[i] === LETTER_T || bytes[i] === LOWER_CASE_T || bytes[i] === 1 ? 1 : 0;
      if (bytes[i] === 0) this.#nullFlags()[at + i] = 1;
    }
  }

  #decodeBits(bytes: Uint8Array, at: number, width: number): void {
    const out = this.values.data as Uint8Array;
    let to = at;
    for (let start = 0; start < bytes.length; start += Math.ceil(width / 8)) {
      for (let bit = 0; bit < width; bit++) out[to++] = (bytes[start + (bit >>> 3)] >> (7 - (bit & 7))) & 1;
    }
  }

  #decodeStrings(bytes: Uint8Array, at: number, width: number): void {
    const { nullText } = this.#field;
    const out = this.values.data as string[];
    const step = Math.ceil(TEXT_BYTES / width) * width;
    let to = at;
    for (let from = 0; from < bytes.length; from += step) {
      const piece = bytes.subarray(from, from + step);
      const text = latin1Text(piece);
      for (let start = 0; start < piece.length; start += width, to++) {
        let end = start;
        let seen = 0;
        while (end < start + width && piece[end] !== 0) seen |= piece[end++];
        while (end > start && piece[end - 1] === SPACE) end--;
        out[to] = seen < 128 ? text.slice(start, end) : trimBlanks(decodeText(text.slice(start, end)));
        if (nullText !== undefined && out[to].trim() === nullText) this.#nullFlags()[to] = 1;
      }
    }
  }

  /**
   * Decodes the numbers of an ASCII table. The standard reads a blank field as 0, whereas most catalogues mean a
   * missing value by it. So it gets the value 0 and is also flagged as null.
   */
  #decodeAsciiNumbers(bytes: Uint8Array, at: number, width: number): void {
    const field = this.#field;
    const stored: Data = zeros([bytes.length / width], field.scaling.stored).data;
    const isInt64 = stored instanceof BigInt64Array;
    // TNULL must be compared as text, so a field with the same numeric value does not take the fast path.
    const { nullText = "" } = field;
    const nullNumber = quickAsciiNumber(latin1Bytes(nullText), 0, { ...field, width: nullText.length });
    for (let i = 0; i < stored.length; i++) {
      const quick = quickAsciiNumber(bytes, i * width, field);
      if (!Number.isNaN(quick) && quick !== nullNumber) {
        stored[i] = isInt64 ? BigInt(quick) : quick;
        continue;
      }
      const text = cellText(bytes.subarray(i * width, (i + 1) * width));
      // Fortran fills a field with asterisks when the number is too wide for it.
      const isNull = text === "" || text === nullText || /^\*+$/.test(text);
      if (!isNull) stored[i] = parseAsciiNumber(text, field);
      else {
        this.#nullFlags()[at + i] = 1;
        if (text !== "" && stored instanceof Float64Array) stored[i] = NaN;
      }
    }
    this.#scale(stored, at);
  }
}
