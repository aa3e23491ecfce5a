// The names that a NRRD header has for types, encodings, spaces and kinds of axes.
import type { NumericDType } from "ndvec";
import type { Description, Encoding } from "../scan/contract.ts";
import type { Space } from "../scan/geometry.ts";

export const PREFIX = "nrrd_";

/** The spellings of each type. The first is the one that is written. */
export const TYPES: Partial<Record<NumericDType, string[]>> = {
  int8: ["int8", "signed char", "int8_t"],
  uint8: ["uint8", "uchar", "unsigned char", "uint8_t"],
  int16: ["int16", "short", "short int", "signed short", "signed short int", "int16_t"],
  uint16: ["uint16", "ushort", "unsigned short", "unsigned short int", "uint16_t"],
  int32: ["int32", "int", "signed int", "int32_t"],
  uint32: ["uint32", "uint", "unsigned int", "uint32_t"],
  int64: ["int64", "longlong", "long long", "long long int", "signed long long", "signed long long int", "int64_t"],
  uint64: ["uint64", "ulonglong", "unsigned long long", "unsigned long long int", "uint64_t"],
  float32: ["float"],
  float64: ["double"],
};

export const ENCODINGS: ReadonlyMap<string, Encoding> = new Map(
  Object.entries({
    raw: "raw",
    txt: "text",
    text: "text",
    ascii: "text",
    hex: "hex",
    gz: "gzip",
    gzip: "gzip",
    bz2: "bzip2",
    bzip2: "bzip2",
  } as const),
);

/** The full names of a patient's spaces. */
export const PATIENT_SPACES: Record<Space, string> = {
  RAS: "right-anterior-superior",
  LAS: "left-anterior-superior",
  LPS: "left-posterior-superior",
};

/** The patient's space that a name stands for, with or without time. `scanner-xyz` and others are of no patient. */
export function patientSpace(name = ""): Space | undefined {
  const plain = name.toLowerCase().replace(/[\s_-]/g, "");
  return (Object.keys(PATIENT_SPACES) as Space[]).find((space) =>
    new RegExp(`^(${space}t?|${PATIENT_SPACES[space].replaceAll("-", "")}(time)?)$`, "i").test(plain),
  );
}

export function spaceDimension(name: string): number {
  return /(time|st)$/i.test(name) ? 4 : 3;
}

/** The fields that we do not interpret. Each travels as an attribute, with `_` for the space in its name. */
export const PLAIN_FIELDS = ["min", "max", "old min", "old max", "measurement frame"];

/** The words for a kind or a centering that is not known. */
export const UNKNOWN = "???";

export function isDomain(kind: string): boolean {
  return /^(domain|space)$/i.test(kind);
}

/** Whether an axis of this kind holds the components of one value. */
export function isComponents(kind: string): boolean {
  return !/^(domain|space|time|list|stub|scalar|\?\?\?)$/i.test(kind);
}

/** The names that the axes have without labels, fastest first. Those of the domain are x, y, z and t in turn. */
export function impliedNames(kinds: readonly string[], hasDirection: readonly boolean[]): (string | undefined)[] {
  const free = ["x", "y", "z", "t"];
  const hasSpace = hasDirection.includes(true);
  const names = kinds.map((kind, i) => {
    if (/^time$/i.test(kind)) return "t";
    if (hasSpace ? hasDirection[i] : isDomain(kind)) return free.shift();
    return isComponents(kind) ? "c" : undefined;
  });
  return names.map((name, i) => (names.indexOf(name) === i ? name : undefined));
}

/**
 * The kinds that are written for an array whose source states none, fastest first. ITK takes time for a part of the
 * domain, and refuses a domain of more axes than the space has, so beside an affine time is a list.
 */
export function usualKinds({ shape, axes, dtype, affine }: Description): string[] {
  const kinds = axes.map(({ name }, i) => {
    if (name === "x" || name === "y" || name === "z") return "domain";
    if (name === "c") return (dtype === "uint8" && { 3: "RGB-color", 4: "RGBA-color" }[shape[i]]) || "vector";
    return affine ? "list" : name === "t" ? "time" : UNKNOWN;
  });
  return kinds.reverse();
}
