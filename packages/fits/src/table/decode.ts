import { type Data, type DType, dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { decodeText, latin1Bytes, latin1Text, trimBlanks } from "../text.ts";
import { decoding } from "../values/coding.ts";
import { swapped, viewAs } from "../values/typed-view.ts";
import { parseDigits, usualNumber } from "./digits.ts";
import type { Field } from "./layout.ts";

const TRUE = 84;
const LOWER_TRUE = 116;
const BLANK = 32;
/** Strings are cut from a text of about this size, which is far quicker than decoding each. */
const TEXT_BYTES = 2 ** 16;

export function fieldDtype({ kind, scaling }: Field): DType {
  return kind === "text" ? "string" : scaling.dtype;
}

/** The text of one cell, up to any NUL and without blanks around it. */
function cellText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length && bytes[at] !== 0; at++) text += String.fromCharCode(bytes[at]);
  return decodeText(text).trim();
}

/** Turns the packed bytes of a column into its values, a run at a time and in any order. */
export class ColumnDecoder {
  readonly values: NdVec;
  /** One for each element. It is made when a null is found, or at once if the column declares a null value. */
  nulls: Uint8Array | undefined;
  readonly #field: Field;

  constructor(field: Field, shape: number[]) {
    this.#field = field;
    this.values = zeros(shape, fieldDtype(field));
    if (field.scaling.blank !== undefined || field.nullText !== undefined) this.#flags();
  }

  /** For a column of one number of 2, 4 or 8 bytes: a way to decode numbers that are in this machine's order. */
  numberWriter(): ((numbers: Uint8Array, at: number) => void) | undefined {
    const { kind, bytes, scaling } = this.#field;
    const stored = dtypeInfo(scaling.stored);
    if (kind !== "number" || bytes === 1 || bytes !== stored.bytes || stored.components > 1) return undefined;
    const data = this.values.data as TypedArray;
    // Node 20 has no byte view of 4 GiB.
    if (scaling.kind !== "none" || scaling.blank !== undefined || data.byteLength >= 2 ** 32)
      return (numbers, at) => this.#numbers(viewAs(scaling.stored, numbers), at);
    const target = bytesOf(data);
    return (numbers, at) => target.set(numbers, at * bytes);
  }

  /** Where to put the bytes for the elements from `at` on: in the result itself, if they are decoded in place. */
  buffer(at: number, length: number): Uint8Array {
    const { kind, scaling } = this.#field;
    const { bytes } = dtypeInfo(scaling.dtype);
    if (kind !== "number" || bytes !== dtypeInfo(scaling.stored).bytes) return zeros([length], "uint8").data;
    return bytesOf(this.#part(at, length / bytes));
  }

  /** Decodes bytes into the elements from `at` on. `width` is the characters of a string, or the bits of a cell. */
  decode(bytes: Uint8Array, at: number, width: number): void {
    const { kind } = this.#field;
    if (bytes.length === 0) return;
    if (kind === "number") this.#numbers(swapped(viewAs(this.#field.scaling.stored, bytes)), at);
    else if (kind === "logical") this.#logicals(bytes, at);
    else if (kind === "bits") this.#bits(bytes, at, width);
    else if (kind === "text") this.#strings(bytes, at, width);
    else this.#digits(bytes, at, width);
  }

  #flags(): Uint8Array {
    this.nulls ??= zeros([this.values.size], "bool").data;
    return this.nulls;
  }

  #part(at: number, count: number): TypedArray {
    const { components } = dtypeInfo(this.values.dtype);
    return (this.values.data as TypedArray).subarray(at * components, (at + count) * components);
  }

  #numbers(stored: TypedArray, at: number): void {
    const { scaling } = this.#field;
    if (scaling.blank !== undefined) {
      const nulls = this.#flags();
      const { blank } = scaling;
      for (let i = stored.indexOf(blank as never); i >= 0; i = stored.indexOf(blank as never, i + 1)) nulls[at + i] = 1;
    }
    this.#scale(stored, at);
  }

  #scale(stored: TypedArray, at: number): void {
    const { scaling } = this.#field;
    const out = this.#part(at, stored.length / dtypeInfo(scaling.stored).components);
    const coding = decoding({ ...scaling, blank: undefined });
    if (coding) coding.run(stored, out);
    else if (out.buffer !== stored.buffer) bytesOf(out).set(bytesOf(stored));
  }

  #logicals(bytes: Uint8Array, at: number): void {
    const out = this.values.data as Uint8Array;
    for (let i = 0; i < bytes.length; i++) {
      // Some programs write 1 for true.
      out[at + i] = bytes[i] === TRUE || bytes[i] === LOWER_TRUE || bytes[i] === 1 ? 1 : 0;
      if (bytes[i] === 0) this.#flags()[at + i] = 1;
    }
  }

  #bits(bytes: Uint8Array, at: number, width: number): void {
    const out = this.values.data as Uint8Array;
    let to = at;
    for (let start = 0; start < bytes.length; start += Math.ceil(width / 8)) {
      for (let bit = 0; bit < width; bit++) out[to++] = (bytes[start + (bit >>> 3)] >> (7 - (bit & 7))) & 1;
    }
  }

  #strings(bytes: Uint8Array, at: number, width: number): void {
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
        while (end > start && piece[end - 1] === BLANK) end--;
        out[to] = seen < 128 ? text.slice(start, end) : trimBlanks(decodeText(text.slice(start, end)));
        if (nullText !== undefined && out[to].trim() === nullText) this.#flags()[to] = 1;
      }
    }
  }

  /** A blank field is 0 by the standard, and missing in most catalogues: so it is 0, and marked. */
  #digits(bytes: Uint8Array, at: number, width: number): void {
    const field = this.#field;
    const stored: Data = zeros([bytes.length / width], field.scaling.stored).data;
    const isInt64 = stored instanceof BigInt64Array;
    // TNULL is compared as text, so a field that has its number is read the long way.
    const { nullText = "" } = field;
    const nullNumber = usualNumber(latin1Bytes(nullText), 0, { ...field, width: nullText.length });
    for (let i = 0; i < stored.length; i++) {
      const usual = usualNumber(bytes, i * width, field);
      if (!Number.isNaN(usual) && usual !== nullNumber) {
        stored[i] = isInt64 ? BigInt(usual) : usual;
        continue;
      }
      const text = cellText(bytes.subarray(i * width, (i + 1) * width));
      // Fortran fills a field with asterisks when the number is too wide for it.
      const isNull = text === "" || text === nullText || /^\*+$/.test(text);
      if (!isNull) stored[i] = parseDigits(text, field);
      else {
        this.#flags()[at + i] = 1;
        if (text !== "" && stored instanceof Float64Array) stored[i] = NaN;
      }
    }
    this.#scale(stored, at);
  }
}
