import { NdError, type NumericDType } from "ndvec";
import { quoted } from "../text.ts";

/** How the bytes of a field are read. `digits` means a number that is written as text in an ASCII table. */
export type FieldKind = "number" | "logical" | "bits" | "text" | "digits";

/** For each TFORM letter, the kind of field, the stored type, and the bytes of one element (table 18). */
export const TFORM_LETTERS: Record<string, [FieldKind, NumericDType, number]> = {
  L: ["logical", "bool", 1],
  X: ["bits", "bool", 1 / 8],
  B: ["number", "uint8", 1],
  I: ["number", "int16", 2],
  J: ["number", "int32", 4],
  K: ["number", "int64", 8],
  A: ["text", "uint8", 1],
  E: ["number", "float32", 4],
  D: ["number", "float64", 8],
  C: ["number", "complex64", 8],
  M: ["number", "complex128", 16],
};

/** The TFORM letter that stores a type. */
export function letterOf(stored: NumericDType): string {
  return Object.keys(TFORM_LETTERS).find((letter) => TFORM_LETTERS[letter][1] === stored) as string;
}

/** The parts of a binary table's TFORM. */
interface Tform {
  repeat: number;
  letter: string;
  /** The size of the array descriptor: 8 for P, 16 for Q, and 0 for a column of fixed size. */
  descriptorBytes: number;
  /** The number after the letter: the longest array of a P or Q column, or the width of the strings in `rAw`. */
  extra?: number;
}

export function parseTform(text: string, key: string): Tform {
  const match = /^(\d*)([PQ]?)([LXBIJKAEDCM])\(?(\d+)?/.exec(text.replaceAll(" ", "").toUpperCase());
  const repeat = Number(match?.[1] || 1);
  if (!match || !Number.isSafeInteger(repeat)) {
    throw new NdError("malformed", `${key} ${text ? `is ${quoted(text)}, which is no column format` : "is missing"}`);
  }
  const descriptorBytes = { P: 8, Q: 16 }[match[2]] ?? 0;
  return { repeat, letter: match[3], descriptorBytes, extra: match[4] ? Number(match[4]) : undefined };
}

/** Parses TDIM into a shape in C order. Returns undefined if it is malformed. */
export function parseTdim(text: string): number[] | undefined {
  const list = /^\((\d{1,15}(?:,\d{1,15})*),?\)$/.exec(text.replaceAll(" ", ""));
  return list?.[1].split(",").map(Number).reverse();
}

export function formatTdim(shape: readonly number[]): string {
  return `(${shape.toReversed().join(",")})`;
}
