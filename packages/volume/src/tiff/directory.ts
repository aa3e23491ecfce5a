import { type ByteSource, checkLimit, type Limits, readBytes } from "ndvec/io";
import { decodeText, viewOf } from "../image/bytes.ts";
import { malformed } from "../image/faults.ts";
import { BIG, CLASSIC, FIELD, FIELD_TYPES, TAG, type TagName, type TiffVariant } from "./tags.ts";

const MOST_FIELDS = 65535;
const UNSIGNED_TYPES: number[] = [FIELD.short, FIELD.long, FIELD.long8];
const KNOWN_TAGS = new Set<number>(Object.values(TAG));

/** A file, with what its header says. */
export interface Tiff {
  source: ByteSource;
  limits: Readonly<Limits>;
  littleEndian: boolean;
  variant: TiffVariant;
  firstDirectory: number;
  /** Zeiss LSM files depart from TIFF in a few fields. */
  isLsm?: boolean;
}

/** Looks at the directory at `start` of some bytes, and gives the places of the next one and of its strip, if it has just one. */
export type RepeatReader = (
  bytes: Uint8Array,
  view: DataView,
  start: number,
) => { next: number; onlyStrip?: number } | undefined;

interface Field {
  type: number;
  count: number;
  /** Where in the directory's bytes its value, or the value's offset, is. */
  at: number;
}

function unsigned(bytes: Uint8Array, at: number, width: number, littleEndian: boolean): number {
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 256 + bytes[at + (littleEndian ? width - 1 - i : i)];
  return value;
}

export async function readHeader(source: ByteSource, limits: Readonly<Limits>): Promise<Tiff> {
  const start = await readBytes(source, 0, 8);
  const littleEndian = start[0] === "I".charCodeAt(0);
  const variant = unsigned(start, 2, 2, littleEndian) === BIG.magic ? BIG : CLASSIC;
  const pointer = variant === BIG ? await readBytes(source, 8, 8) : start.subarray(4);
  const firstDirectory = unsigned(pointer, 0, variant.word, littleEndian);
  if (firstDirectory < 2 * variant.word) throw malformed("the TIFF has no directory; was its writing interrupted?");
  return { source, limits, littleEndian, variant, firstDirectory };
}

/** One image file directory. Values that lie outside it are read when they are asked for. */
export class Directory {
  readonly position: number;
  readonly byteLength: number;
  /** Of the next directory, or 0. */
  readonly next: number;
  readonly #tiff: Tiff;
  readonly #bytes: Uint8Array;
  readonly #fields = new Map<number, Field>();

  static async read(tiff: Tiff, position: number): Promise<Directory> {
    const { source, variant, littleEndian } = tiff;
    const count = unsigned(await readBytes(source, position, variant.countBytes), 0, variant.countBytes, littleEndian);
    if (count === 0 || count > MOST_FIELDS) throw malformed(`the directory at byte ${position} has ${count} fields`);
    const bytes = await readBytes(source, position + variant.countBytes, count * variant.fieldBytes + variant.word);
    return new Directory(tiff, position, bytes);
  }

  private constructor(tiff: Tiff, position: number, bytes: Uint8Array) {
    const { variant, littleEndian } = tiff;
    const end = bytes.length - variant.word;
    for (let at = 0; at < end; at += variant.fieldBytes) {
      const tag = unsigned(bytes, at, 2, littleEndian);
      if (!KNOWN_TAGS.has(tag) || this.#fields.has(tag)) continue;
      const type = unsigned(bytes, at + 2, 2, littleEndian);
      const count = unsigned(bytes, at + 4, variant.word, littleEndian);
      if (count > 0) this.#fields.set(tag, { type, count, at: at + 4 + variant.word });
    }
    this.position = position;
    this.byteLength = variant.countBytes + bytes.length;
    this.next = unsigned(bytes, end, variant.word, littleEndian);
    this.#tiff = tiff;
    this.#bytes = bytes;
  }

  /** The tags of all its fields, known or not. */
  tags(): number[] {
    const { variant, littleEndian } = this.#tiff;
    const length = (this.#bytes.length - variant.word) / variant.fieldBytes;
    return Array.from({ length }, (_, i) => unsigned(this.#bytes, i * variant.fieldBytes, 2, littleEndian));
  }

  /** How many values a field has; 0 if it is absent. */
  count(name: TagName): number {
    return this.#fields.get(TAG[name])?.count ?? 0;
  }

  /**
   * Makes a quick reader for the directories that repeat this one: they have the same fields, and the same values in
   * those of `tags`. The reader gives nothing for any other directory.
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
      if (unsigned(bytes, start, countBytes, littleEndian) * fieldBytes !== end) return undefined;
      for (let i = 0; i < compared.length; i++)
        if (view.getInt32(fields + compared[i]) !== expected[i]) return undefined;
      const next = unsigned(bytes, fields + end, word, littleEndian);
      return { next, onlyStrip: strip && unsigned(bytes, fields + strip.at, stripBytes, littleEndian) };
    };
  }

  /** The value of a field that is one unsigned integer in the directory itself, as most are. */
  inlineInteger(name: TagName): number | undefined {
    const field = this.#fields.get(TAG[name]);
    if (field?.count !== 1 || !UNSIGNED_TYPES.includes(field.type)) return undefined;
    const { variant, littleEndian } = this.#tiff;
    const width = FIELD_TYPES[field.type]?.bytes ?? Infinity;
    const value = width <= variant.word ? unsigned(this.#bytes, field.at, width, littleEndian) : NaN;
    return Number.isSafeInteger(value) ? value : undefined;
  }

  /** The stored bytes of a field's first `most` values. */
  async bytes(name: TagName, most = Infinity): Promise<Uint8Array> {
    const field = this.#fields.get(TAG[name]);
    if (!field) return new Uint8Array(0);
    const { source, limits, variant, littleEndian } = this.#tiff;
    const width = FIELD_TYPES[field.type]?.bytes;
    if (!width) throw malformed(`${name} has the unknown type ${field.type}`);
    const length = Math.min(field.count, most) * width;
    if (field.count * width <= variant.word) return this.#bytes.subarray(field.at, field.at + length);
    if (length <= source.size) checkLimit(limits, "headerBytes", length, name);
    return readBytes(source, unsigned(this.#bytes, field.at, variant.word, littleEndian), length);
  }

  /** The two shorts at the offset that a field holds in place of them, as old LSM files have it. */
  async displacedPair(name: TagName): Promise<number[]> {
    const { source, littleEndian } = this.#tiff;
    const bytes = await readBytes(source, unsigned(await this.bytes(name, 2), 0, 4, littleEndian), 4);
    return [0, 2].map((at) => unsigned(bytes, at, 2, littleEndian));
  }

  async numbers(name: TagName, most = Infinity): Promise<number[]> {
    const type = FIELD_TYPES[this.#fields.get(TAG[name])?.type ?? 0];
    const view = viewOf(await this.bytes(name, most));
    const values: number[] = [];
    for (let at = 0; type && at < view.byteLength; at += type.bytes) {
      values.push(type.get(view, at, this.#tiff.littleEndian));
    }
    return values;
  }

  /** The first `most` values of a field that counts something. */
  async counts(name: TagName, most: number): Promise<number[]> {
    const only = this.inlineInteger(name);
    if (only !== undefined && most > 0) return [only];
    const values = await this.numbers(name, most);
    const wrong = values.find((value) => !Number.isSafeInteger(value) || value < 0);
    if (wrong !== undefined) throw malformed(`${name} is ${wrong}`);
    return values;
  }

  /** A field's one whole number. Without a default, the field is required. */
  async integer(name: TagName, byDefault?: number): Promise<number> {
    if (this.count(name) > 0) return (await this.counts(name, 1))[0];
    if (byDefault === undefined) throw malformed(`the directory at byte ${this.position} has no ${name}`);
    return byDefault;
  }

  /** A field's first string, or the empty one. */
  async text(name: TagName): Promise<string> {
    const bytes = await this.bytes(name);
    return bytes.length === 0 ? "" : decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }
}
