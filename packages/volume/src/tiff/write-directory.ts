import { viewOf } from "ndvec/io";
import { BIG, FIELD, TAG, type TagName, type TiffVariant } from "./tags.ts";

/** The fields of a directory, each with its type and its values. A rational takes two values. */
export type Fields = Partial<Record<TagName, [type: keyof typeof FIELD, values: ArrayLike<number>]>>;

const VALUE_BYTES = { byte: 1, ascii: 1, short: 2, long: 4, rational: 4, long8: 8 } as const;

function writeUnsigned(bytes: Uint8Array, at: number, width: number, value: number): void {
  for (let i = 0, rest = value; i < width; i++, rest = Math.floor(rest / 256)) bytes[at + i] = rest % 256;
}

/** Encodes the header of a little-endian file. */
export function encodeHeader(variant: TiffVariant, firstDirectory: number): Uint8Array {
  const bytes = new Uint8Array(2 * variant.word).fill("I".charCodeAt(0), 0, 2);
  viewOf(bytes).setUint16(2, variant.magic, true);
  if (variant === BIG) viewOf(bytes).setUint16(4, variant.word, true);
  writeUnsigned(bytes, variant.word, variant.word, firstDirectory);
  return bytes;
}

/**
 * Encodes a directory that will lie at the even offset `position`, followed by the values that do not fit in their
 * fields. Unless `isLast` is set, it points to a next directory directly after those.
 */
export function encodeDirectory(fields: Fields, variant: TiffVariant, position: number, isLast: boolean): Uint8Array {
  const { word, countBytes, fieldBytes } = variant;
  const entries = Object.entries(fields)
    .map(([name, [type, values]]) => ({
      tag: TAG[name as TagName],
      type,
      values,
      size: values.length * VALUE_BYTES[type],
    }))
    .sort((a, b) => a.tag - b.tag);
  const bytesOutside = (size: number): number => (size > word ? size + (size % 2) : 0);
  const end = countBytes + entries.length * fieldBytes;
  const bytes = new Uint8Array(entries.reduce((sum, { size }) => sum + bytesOutside(size), end + word));
  writeUnsigned(bytes, 0, countBytes, entries.length);
  writeUnsigned(bytes, end, word, isLast ? 0 : position + bytes.length);
  let nextFree = end + word;
  entries.forEach(({ tag, type, values, size }, index) => {
    const at = countBytes + index * fieldBytes;
    writeUnsigned(bytes, at, 2, tag);
    writeUnsigned(bytes, at + 2, 2, FIELD[type]);
    writeUnsigned(bytes, at + 4, word, type === "rational" ? values.length / 2 : values.length);
    if (size > word) writeUnsigned(bytes, at + 4 + word, word, position + nextFree);
    const start = size > word ? nextFree : at + 4 + word;
    for (let i = 0; i < values.length; i++)
      writeUnsigned(bytes, start + i * VALUE_BYTES[type], VALUE_BYTES[type], values[i]);
    nextFree += bytesOutside(size);
  });
  return bytes;
}

/** Approximates a number by the last convergent of its continued fraction whose terms fit in 32 bits. */
export function toRational(value: number): [number, number] {
  let before: [number, number] = [0, 1];
  let best: [number, number] = [1, 0];
  for (let rest = value; best[0] / best[1] !== value; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    const next: [number, number] = [whole * best[0] + before[0], whole * best[1] + before[1]];
    if (!(Math.max(...next) < 2 ** 32)) break;
    before = best;
    best = next;
  }
  return best;
}
