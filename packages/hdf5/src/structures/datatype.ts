// Section IV.A.2.d: the datatype message.
import { type NumericDType, shapeSize, showShape } from "ndvec";
import { widthOf } from "./builder.ts";
import type { Cursor } from "./cursor.ts";
import { malformed } from "./image.ts";

/** The positions and widths, in bits, of the parts of a floating-point number. */
export interface FloatFields {
  signAt: number;
  exponentAt: number;
  exponentBits: number;
  mantissaAt: number;
  mantissaBits: number;
  bias: number;
  /** Whether the mantissa's leading 1 is left out. */
  isImplied: boolean;
}

export interface Member {
  name: string;
  offset: number;
  type: Datatype;
  /** The stored bytes of the name and the type. They are missing if the member has the array form of HDF5 1.2. */
  stored?: { name: Uint8Array; type: Uint8Array };
}

/** How one element of `size` bytes is stored. */
export type Datatype = { size: number; isEnum?: boolean } & (
  | { kind: "plain"; dtype: NumericDType; littleEndian: boolean }
  | { kind: "bits"; signed: boolean; littleEndian: boolean; bitOffset: number; precision: number }
  | { kind: "float"; littleEndian: boolean; fields: FloatFields }
  | { kind: "fixed-string"; padding: "terminated" | "nul" | "space" }
  | { kind: "string" }
  | { kind: "reference"; target: "object" | "region" }
  | { kind: "sequence"; base: Datatype }
  | { kind: "array"; shape: number[]; base: Datatype }
  | { kind: "compound"; members: Member[] }
  | { kind: "other"; name: string }
);

export const CLASS = {
  integer: 0,
  float: 1,
  time: 2,
  string: 3,
  bitfield: 4,
  opaque: 5,
  compound: 6,
  reference: 7,
  enum: 8,
  variable: 9,
  array: 10,
  complex: 11,
} as const;

const PADDINGS = ["terminated", "nul", "space"] as const;
const MAX_DEPTH = 32;

function ieee(exponentBits: number, mantissaBits: number): FloatFields {
  const signAt = exponentBits + mantissaBits;
  const bias = 2 ** (exponentBits - 1) - 1;
  return { signAt, exponentAt: mantissaBits, exponentBits, mantissaAt: 0, mantissaBits, bias, isImplied: true };
}

/** The IEEE 754 formats, by their sizes in bytes. */
export const IEEE: Record<number, FloatFields> = { 2: ieee(5, 10), 4: ieee(8, 23), 8: ieee(11, 52) };

const FLOAT_FIELDS = Object.keys(IEEE[2]) as (keyof FloatFields)[];

export function isIeee(size: number, fields: FloatFields): boolean {
  return size in IEEE && FLOAT_FIELDS.every((key) => fields[key] === IEEE[size][key]);
}

export function integerType(
  size: number,
  signed: boolean,
  littleEndian: boolean,
  [bitOffset, precision]: number[] = [0, 8 * size],
): Datatype {
  if (precision === 0 || bitOffset + precision > 8 * size) throw malformed("an integer has bits outside its bytes");
  if (size > 16) return { kind: "other", size, name: `integer of ${size} bytes` };
  if (precision !== 8 * size || ![1, 2, 4, 8].includes(size)) {
    return { kind: "bits", size, signed, littleEndian, bitOffset, precision };
  }
  return { kind: "plain", size, dtype: `${signed ? "" : "u"}int${precision}` as NumericDType, littleEndian };
}

function floatType(size: number, littleEndian: boolean, fields: FloatFields): Datatype {
  const { signAt, exponentAt, exponentBits, mantissaAt, mantissaBits } = fields;
  const end = Math.max(signAt + 1, exponentAt + exponentBits, mantissaAt + mantissaBits);
  if (end > 8 * size || exponentBits === 0 || mantissaBits === 0) throw malformed("a float has bits outside its bytes");
  if (size > 16 || exponentBits > 15) return { kind: "other", size, name: `float of ${size} bytes` };
  if (size === 2 || !isIeee(size, fields)) return { kind: "float", size, littleEndian, fields };
  return { kind: "plain", size, dtype: size === 4 ? "float32" : "float64", littleEndian };
}

export function arrayType(shape: number[], base: Datatype): Datatype {
  const size = shapeSize(shape) * base.size;
  if (size === 0 || size >= 2 ** 32) throw malformed(`an array type has the shape ${showShape(shape)}`);
  return { kind: "array", size, shape, base };
}

export function opaqueType(size: number): Datatype {
  return arrayType([size], integerType(1, false, true));
}

/** h5py's bool is an enum of FALSE and TRUE. Any other enum is its integer. */
function enumType(base: Datatype, members: Map<string, number>): Datatype {
  const isBool = base.size === 1 && members.size === 2 && members.get("FALSE") === 0 && members.get("TRUE") === 1;
  return isBool ? { kind: "plain", size: 1, dtype: "bool", littleEndian: true } : { ...base, isEnum: true };
}

/** h5py's complex is a compound of two floats, r and i. */
function compoundType(size: number, members: Member[]): Datatype {
  const sorted = members.toSorted((a, b) => a.offset - b.offset);
  if (sorted.some(({ offset, type }, i) => offset + type.size > (sorted[i + 1]?.offset ?? size))) {
    throw malformed("the members of a compound overlap, or lie outside it");
  }
  const [re, im] = sorted.map(({ type }) => type);
  if (sorted.length === 2 && sorted[0].name === "r" && sorted[1].name === "i" && size === 2 * re.size) {
    const isPair = re.kind === "plain" && im.kind === "plain" && re.dtype === im.dtype;
    if (isPair && re.littleEndian === im.littleEndian && re.dtype.startsWith("float")) {
      return { ...re, size, dtype: size === 8 ? "complex64" : "complex128" };
    }
  }
  return { kind: "compound", size, members };
}

interface TypeHeader {
  version: number;
  bits: number;
  size: number;
  /** Reads a type that lies inside this one. */
  inner(): Datatype;
}

function parseFloatType(cursor: Cursor, { bits, size }: TypeHeader): Datatype {
  const [exponentAt, exponentBits, mantissaAt, mantissaBits] = cursor.skip(4).list(4, 1);
  const signAt = (bits >> 8) & 0xff;
  const bias = cursor.uint(4);
  const isImplied = ((bits >> 4) & 3) === 2;
  if (bits & 0x40) return { kind: "other", size, name: "VAX float" };
  return floatType(size, !(bits & 1), { signAt, exponentAt, exponentBits, mantissaAt, mantissaBits, bias, isImplied });
}

function parseMember(cursor: Cursor, { version, size, inner }: TypeHeader): Member {
  const { bytes, at: nameAt } = cursor;
  const name = cursor.name(version < 3);
  const offset = cursor.uint(version < 3 ? 4 : widthOf(size));
  const rank = version > 1 ? 0 : cursor.uint(1);
  const shape = version > 1 ? [] : cursor.skip(11).list(4, 4).slice(0, rank);
  const typeAt = cursor.at;
  const type = inner();
  if (rank > 0) return { name, offset, type: arrayType(shape, type) };
  const stored = { name: bytes.subarray(nameAt, bytes.indexOf(0, nameAt)), type: bytes.subarray(typeAt, cursor.at) };
  return { name, offset, type, stored };
}

function parseEnum(cursor: Cursor, { version, bits, inner }: TypeHeader): Datatype {
  const base = inner();
  const names = Array.from({ length: bits & 0xffff }, () => cursor.name(version < 3));
  return enumType(base, new Map(names.map((name) => [name, cursor.take(base.size)[0]])));
}

const PARSERS: Record<number, ((cursor: Cursor, head: TypeHeader) => Datatype) | undefined> = {
  [CLASS.integer]: (cursor, { bits, size }) => integerType(size, (bits & 8) !== 0, !(bits & 1), cursor.list(2, 2)),
  [CLASS.float]: parseFloatType,
  [CLASS.time](cursor, { size }) {
    cursor.skip(2);
    return { kind: "other", size, name: "time" };
  },
  [CLASS.string]: (_, { bits, size }) => ({ kind: "fixed-string", size, padding: PADDINGS[bits & 0xf] ?? "nul" }),
  [CLASS.bitfield]: (cursor, { bits, size }) => integerType(size, false, !(bits & 1), cursor.list(2, 2)),
  [CLASS.opaque](cursor, { bits, size }) {
    cursor.skip(bits & 0xff);
    return opaqueType(size);
  },
  [CLASS.compound](cursor, head) {
    const members = Array.from({ length: head.bits & 0xffff }, () => parseMember(cursor, head));
    return compoundType(head.size, members);
  },
  [CLASS.reference]({ sizes: { offsetSize } }, { bits, size }) {
    // An object reference is an address. A region reference is the address and index of a global heap object.
    const target = (["object", "region"] as const)[bits & 0xf];
    if (!target) return { kind: "other", size, name: "reference in the form of HDF5 1.12" };
    if (size < offsetSize + (target === "region" ? 4 : 0)) throw malformed(`a reference has only ${size} bytes`);
    return { kind: "reference", size, target };
  },
  [CLASS.enum]: parseEnum,
  [CLASS.variable](cursor, { bits, inner }) {
    const base = inner();
    const size = 8 + cursor.sizes.offsetSize;
    return (bits & 0xf) === 1 ? { kind: "string", size } : { kind: "sequence", size, base };
  },
  [CLASS.array](cursor, { version, inner }) {
    const rank = cursor.uint(1);
    const shape = cursor.skip(version < 3 ? 3 : 0).list(rank, 4);
    cursor.skip(version < 3 ? 4 * rank : 0);
    return arrayType(shape, inner());
  },
  [CLASS.complex](_, { size, inner }) {
    const type = inner();
    const parts = ["r", "i"].map((name, i) => ({ name, offset: i * type.size, type }));
    return compoundType(size, parts);
  },
};

export function parseDatatype(cursor: Cursor, depth = 0): Datatype {
  if (depth > MAX_DEPTH) throw malformed(`a datatype is nested more than ${MAX_DEPTH} deep`);
  const first = cursor.uint(1);
  const bits = cursor.uint(3);
  const size = cursor.uint(4);
  const version = first >> 4;
  const parse = PARSERS[first & 0xf];
  if (!parse || version < 1 || version > 5 || size === 0) throw malformed("a datatype has no valid class or size");
  const type = parse(cursor, { version, bits, size, inner: () => parseDatatype(cursor, depth + 1) });
  if (type.size !== size) throw malformed(`a datatype of ${type.size} bytes claims ${size}`);
  return type;
}
