// NumPy's type strings, such as `<f4` and `|S8`, and the bytes that they describe. `.npy` and Zarr both use them.
import {
  type DType,
  dtypeInfo,
  fromData,
  NdError,
  type NdVec,
  type Shape,
  shapeSize,
  type TypedArray,
  zeros,
} from "ndvec";
import { bytesOf, convertByteOrder, HOST_IS_LITTLE_ENDIAN, widenFloat16 } from "ndvec/io";

/** How one element is stored. */
export interface ElementType {
  /** NumPy's type string. */
  text: string;
  /** NumPy's letter for the kind, such as `f` or `U`. */
  kind: string;
  bytes: number;
  littleEndian: boolean;
  /** The dtype that it is read as. */
  dtype: DType;
  /** Whether the stored bytes are those of `dtype`, but for their order. */
  isPlain: boolean;
  /** For a date or a duration: what it counts, in the words of the CF conventions, and the count that is NaT. */
  unit?: string;
  nullValue?: bigint;
}

const PLAIN: Record<string, DType | undefined> = {
  b1: "bool",
  i1: "int8",
  u1: "uint8",
  i2: "int16",
  u2: "uint16",
  i4: "int32",
  u4: "uint32",
  i8: "int64",
  u8: "uint64",
  f4: "float32",
  f8: "float64",
  c8: "complex64",
  c16: "complex128",
};

const TIME_UNITS: Record<string, string | undefined> = {
  Y: "years",
  M: "months",
  W: "weeks",
  D: "days",
  h: "hours",
  m: "minutes",
  s: "seconds",
  ms: "milliseconds",
  us: "microseconds",
  ns: "nanoseconds",
  ps: "picoseconds",
  fs: "femtoseconds",
  as: "attoseconds",
};

const TYPE_STRING = /^([<>|=]?)([a-zA-Z])(\d{1,10})(?:\[(\d*)([a-zA-Z]{1,2})\])?$/;
const NOT_A_TIME = -(2n ** 63n);
const UTF32_BYTES = 4;
/** Characters that are given to `String.fromCodePoint` at once, since the number of arguments is limited. */
const CHARACTERS_AT_ONCE = 4096;

/** The type that a string stands for. It throws `unsupported` for objects, long doubles and opaque bytes. */
export function parseElementType(text: string): ElementType {
  const [, order, kind = "", count, multiple, step] = TYPE_STRING.exec(text) ?? [];
  const littleEndian = order === "<" || (order !== ">" && HOST_IS_LITTLE_ENDIAN);
  const type = { text, kind, bytes: Number(count), littleEndian, isPlain: false };
  const plain = step === undefined ? PLAIN[kind + count] : undefined;
  if (plain) return { ...type, dtype: plain, isPlain: true };
  if (kind + count === "f2") return { ...type, dtype: "float32" };
  if (kind === "S") return { ...type, dtype: "string" };
  if (kind === "U") return { ...type, dtype: "string", bytes: type.bytes * UTF32_BYTES };
  if (/^[Mm]8$/.test(kind + count) && (step === undefined || TIME_UNITS[step])) {
    const tick = step && `${Number(multiple) > 1 ? `${multiple} ` : ""}${TIME_UNITS[step]}`;
    const unit = tick && kind === "M" ? `${tick} since 1970-01-01` : tick;
    return { ...type, dtype: "int64", isPlain: true, unit, nullValue: NOT_A_TIME };
  }
  if (/^.?O/.test(text)) {
    throw new NdError("unsupported", "an array of Python objects, which only running its pickle would give");
  }
  const what = /^(f1[26]|c24|c32)$/.test(kind + count) ? ", a long double, whose bits differ between machines" : "";
  throw new NdError("unsupported", `an array of the type ${JSON.stringify(text.slice(0, 40))}${what}`);
}

/** The little-endian type that holds a dtype. Strings get room for so many characters. */
export function elementTypeFor(dtype: DType, characters = 1): ElementType {
  const code = Object.keys(PLAIN).find((each) => PLAIN[each] === dtype) ?? `U${characters}`;
  return parseElementType((dtypeInfo(dtype).bytes === 1 ? "|" : "<") + code);
}

/** Numbers in the memory of `bytes`, or in a copy of them if they do not start at a multiple of their width. */
function numbersIn(bytes: Uint8Array, dtype: DType, littleEndian: boolean): TypedArray {
  const { bytes: size, components } = dtypeInfo(dtype);
  const width = size / components;
  const own = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  convertByteOrder(own, width, littleEndian);
  const ArrayType = zeros([0], dtype).data.constructor as new (
    ...view: [ArrayBufferLike, number, number]
  ) => TypedArray;
  return new ArrayType(own.buffer, own.byteOffset, own.length / width);
}

function fromCodePoints(codes: Uint8Array | Uint32Array): string {
  let text = "";
  try {
    for (let at = 0; at < codes.length; at += CHARACTERS_AT_ONCE) {
      text += String.fromCodePoint(...codes.subarray(at, at + CHARACTERS_AT_ONCE));
    }
  } catch (cause) {
    throw new NdError("malformed", "a string holds a number that is no Unicode character", { cause });
  }
  return text;
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Byte strings have no stated encoding. Those that are not UTF-8 are read as Latin-1, which loses no byte. */
export function fromByteString(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return fromCodePoints(bytes);
  }
}

function decodeStrings(bytes: Uint8Array, type: ElementType, shape: Shape): NdVec {
  const codes = type.kind === "U" ? (numbersIn(bytes, "uint32", type.littleEndian) as Uint32Array) : bytes;
  const width = type.bytes / codes.BYTES_PER_ELEMENT;
  const strings = zeros(shape, "string");
  for (let i = 0; i < strings.size; i++) {
    let end = (i + 1) * width;
    while (end > i * width && codes[end - 1] === 0) end--;
    const text = codes.subarray(i * width, end);
    strings.data[i] = text instanceof Uint32Array ? fromCodePoints(text) : fromByteString(text);
  }
  return strings;
}

/** The elements that `bytes` hold in C order. The bytes may be changed, and may become the result's own. */
export function decodeElements(bytes: Uint8Array, type: ElementType, shape: Shape): NdVec {
  const needed = shapeSize(shape) * type.bytes;
  if (bytes.length !== needed) {
    const code = bytes.length < needed ? "truncated" : "malformed";
    throw new NdError(code, `it has ${bytes.length} bytes, and its elements take ${needed}`);
  }
  if (type.dtype === "string") return decodeStrings(bytes, type, shape);
  if (type.dtype === "bool") for (let i = 0; i < bytes.length; i++) if (bytes[i] > 1) bytes[i] = 1;
  if (type.isPlain) return fromData(numbersIn(bytes, type.dtype, type.littleEndian), shape, type.dtype);
  const widened = zeros(shape, "float32");
  widenFloat16(numbersIn(bytes, "uint16", type.littleEndian) as Uint16Array, widened.data);
  return widened;
}

/** The bytes of values in a type that {@link elementTypeFor} gave. They may be the memory of `values` itself. */
export function encodeElements(values: NdVec, type: ElementType): Uint8Array {
  let numbers: TypedArray;
  if (values.is("string")) {
    const width = type.bytes / UTF32_BYTES;
    const codes = zeros([values.size, width], "uint32").data;
    for (const [i, text] of values.elements().entries()) {
      let at = i * width;
      for (const character of text) codes[at++] = character.codePointAt(0) as number;
    }
    numbers = codes;
  } else {
    const isUsable = values.dtype === type.dtype && HOST_IS_LITTLE_ENDIAN;
    numbers = (isUsable ? values : values.astype(type.dtype)).elements() as TypedArray;
  }
  convertByteOrder(numbers, numbers.BYTES_PER_ELEMENT, true);
  return bytesOf(numbers);
}
