// Reads the header of a TIFF, and its image file directories (TIFF 6.0, section 2).
import { type ByteSource, checkLimit, type Limits, readBytes, viewOf } from "ndvec/io";
import { decodeText } from "../image/bytes.ts";
import { malformed } from "../image/faults.ts";
import { BIG, CLASSIC, FIELD, FIELD_TYPES, TAG, type TagName, type TiffVariant } from "./tags.ts";

const MAX_FIELDS = 65535;
const UNSIGNED_TYPES: number[] = [FIELD.short, FIELD.long, FIELD.long8];
const KNOWN_TAGS = new Set<number>(Object.values(TAG));

/** An open TIFF file, with the values of its header. */
export interface Tiff {
  source: ByteSource;
  limits: Readonly<Limits>;
  littleEndian: boolean;
  variant: TiffVariant;
  firstDirectory: number;
  /** Zeiss LSM files depart from TIFF in a few fields. */
  isLsm?: boolean;
}

/**
 * Checks whether the directory at `start` of `bytes` repeats a known one. If it does, the function returns the offset
 * of the next directory, and that of the page's strip if there is only one.
 */
export type RepeatReader = (
  bytes: Uint8Array,
  view: DataView,
  start: number,
) => { next: number; singleStripOffset?: number } | undefined;

interface Field {
  type: number;
  count: number;
  /** The index, in the directory's bytes, of the field's value or of the offset of its values. */
  at: number;
}

function readUnsigned(bytes: Uint8Array, at: number, width: number, littleEndian: boolean): number {
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 256 + bytes[at + (littleEndian ? width - 1 - i : i)];
  return value;
}

export async function readHeader(source: ByteSource, limits: Readonly<Limits>): Promise<Tiff> {
  const start = await readBytes(source, 0, 8);
  const littleEndian = start[0] === "I".charCodeAt(0);
  const variant = readUnsigned(start, 2, 2, littleEndian) === BIG.magic ? BIG : CLASSIC;
  const pointer = variant === BIG ? await readBytes(source, 8, 8) : start.subarray(4);
  const firstDirectory = readUnsigned(pointer, 0, variant.word, littleEndian);
  if (firstDirectory < 2 * variant.word) throw malformed("the TIFF has no directory; was its writing interrupted?");
  return { source, limits, littleEndian, variant, firstDirectory };
}

/** One image file directory. Values that lie outside it are read when they are asked for. */
export class Directory {
  readonly position: number;
  readonly byteLength: number;
  /** The file offset of the next directory, or 0 if this is the last. */
  readonly next: number;
  readonly #tiff: Tiff;
  readonly #bytes: Uint8Array;
  readonly #fields = new Map<number, Field>();

  static async read(tiff: Tiff, position: number): Promise<Directory> {
    const { source, variant, littleEndian } = tiff;
    const count = readUnsigned(
      await readBytes(source, position, variant.countBytes),
      0,
      variant.countBytes,
      littleEndian,
    );
    if (count === 0 || count > MAX_FIELDS) throw malformed(`the directory at byte ${position} has ${count} fields`);
    const bytes = await readBytes(source, position + variant.countBytes, count * variant.fieldBytes + variant.word);
    return new Directory(tiff, position, bytes);
  }

  private constructor(tiff: Tiff, position: number, bytes: Uint8Array) {
    const { variant, littleEndian } = tiff;
    const end = bytes.length - variant.word;
    for (let at = 0; at < end; at += variant.fieldBytes) {
      const tag = readUnsigned(bytes, at, 2, littleEndian);
      if (!KNOWN_TAGS.has(tag) || this.#fields.has(tag)) continue;
      const type = readUnsigned(bytes, at + 2, 2, littleEndian);
      const count = readUnsigned(bytes, at + 4, variant.word, littleEndian);
      if (count > 0) this.#fields.set(tag, { type, count, at: at + 4 + variant.word });
    }
    this.position = position;
    this.byteLength = variant.countBytes + bytes.length;
    this.next = readUnsigned(bytes, end, variant.word, littleEndian);
    this.#tiff = tiff;
    this.#bytes = bytes;
  }

  /** Returns the tags of all fields, including the unknown ones. */
  tags(): number[] {
    const { variant, littleEndian } = this.#tiff;
    const length = (this.#bytes.length - variant.word) / variant.fieldBytes;
    return Array.from({ length }, (_, i) => readUnsigned(this.#bytes, i * variant.fieldBytes, 2, littleEndian));
  }

  /** Returns the number of values in a field, which is 0 if the field is absent. */
  count(name: TagName): number {
    return this.#fields.get(TAG[name])?.count ?? 0;
  }

  /**
   * Makes a quick reader for directories that repeat this one, meaning that they have the same fields, and the same
   * values in the fields listed in `tags`. For any other directory, the reader returns `undefined`.
   */
  repeatReader(tags: readonly number[]): RepeatReader {
    const { variant, littleEndian } = this.#tiff;
    const { countBytes, fieldBytes, word } = variant;
    const own = this.#bytes;
    const end = own.length - word;
    // Each field starts with its tag, type and count, and ends with a word for its value.
    const compared = this.tags().flatMap((tag, index) => {
      const length = tags.includes(tag) ? fieldBytes : fieldBytes - word;
      return Array.from({ length: length / 4 }, (_, i) => index * fieldBytes + 4 * i);
    });
    const expected = compared.map((at) => viewOf(own).getInt32(at));
    const strip = this.inlineInteger("StripOffsets") === undefined ? undefined : this.#fields.get(TAG.StripOffsets);
    const stripBytes = FIELD_TYPES[strip?.type ?? 0]?.bytes ?? 0;
    return (bytes, view, start) => {
      const fields = start + countBytes;
      if (readUnsigned(bytes, start, countBytes, littleEndian) * fieldBytes !== end) return undefined;
      for (let i = 0; i < compared.length; i++)
        if (view.getInt32(fields + compared[i]) !== expected[i]) return undefined;
      const next = readUnsigned(bytes, fields + end, word, littleEndian);
      return { next, singleStripOffset: strip && readUnsigned(bytes, fields + strip.at, stripBytes, littleEndian) };
    };
  }

  /** Returns the value of a field if it is a single unsigned integer stored in the directory itself, as most are. */
  inlineInteger(name: TagName): number | undefined {
    const field = this.#fields.get(TAG[name]);
    if (field?.count !== 1 || !UNSIGNED_TYPES.includes(field.type)) return undefined;
    const { variant, littleEndian } = this.#tiff;
    const width = FIELD_TYPES[field.type]?.bytes ?? Infinity;
    const value = width <= variant.word ? readUnsigned(this.#bytes, field.at, width, littleEndian) : NaN;
    return Number.isSafeInteger(value) ? value : undefined;
  }

  /** Reads the stored bytes of a field's first `maxCount` values. */
  async bytes(name: TagName, maxCount = Infinity): Promise<Uint8Array> {
    const field = this.#fields.get(TAG[name]);
    if (!field) return new Uint8Array(0);
    const { source, limits, variant, littleEndian } = this.#tiff;
    const width = FIELD_TYPES[field.type]?.bytes;
    if (!width) throw malformed(`${name} has the unknown type ${field.type}`);
    const length = Math.min(field.count, maxCount) * width;
    if (field.count * width <= variant.word) return this.#bytes.subarray(field.at, field.at + length);
    if (length <= source.size) checkLimit(limits, "headerBytes", length, name);
    return readBytes(source, readUnsigned(this.#bytes, field.at, variant.word, littleEndian), length);
  }

  /** Old LSM files store an offset where a field's two SHORT values should be. This reads the values at that offset. */
  async shortsAtOffset(name: TagName): Promise<number[]> {
    const { source, littleEndian } = this.#tiff;
    const bytes = await readBytes(source, readUnsigned(await this.bytes(name, 2), 0, 4, littleEndian), 4);
    return [0, 2].map((at) => readUnsigned(bytes, at, 2, littleEndian));
  }

  async numbers(name: TagName, maxCount = Infinity): Promise<number[]> {
    const type = FIELD_TYPES[this.#fields.get(TAG[name])?.type ?? 0];
    const view = viewOf(await this.bytes(name, maxCount));
    const values: number[] = [];
    for (let at = 0; type && at < view.byteLength; at += type.bytes) {
      values.push(type.get(view, at, this.#tiff.littleEndian));
    }
    return values;
  }

  /** Reads the first `maxCount` values of a field, which must be non-negative integers. */
  async counts(name: TagName, maxCount: number): Promise<number[]> {
    const only = this.inlineInteger(name);
    if (only !== undefined && maxCount > 0) return [only];
    const values = await this.numbers(name, maxCount);
    const wrong = values.find((value) => !Number.isSafeInteger(value) || value < 0);
    if (wrong !== undefined) throw malformed(`${name} is ${wrong}`);
    return values;
  }

  /** Reads a field that is one non-negative integer. If no default is given, a missing field is an error. */
  async integer(name: TagName, defaultValue?: number): Promise<number> {
    if (this.count(name) > 0) return (await this.counts(name, 1))[0];
    if (defaultValue === undefined) throw malformed(`the directory at byte ${this.position} has no ${name}`);
    return defaultValue;
  }

  /** Reads a field's first string, which is empty if the field is absent. */
  async text(name: TagName): Promise<string> {
    const bytes = await this.bytes(name);
    return bytes.length === 0 ? "" : decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }
}
