// The filters of numcodecs, which see a chunk as a flat list of numbers. Each computes as NumPy does.
import { decodeElements, type ElementType, encodeElements, parseElementType } from "@x/codecs/numpy";
import { NdError, type NdVec, type TypedArray, zeros } from "ndvec";
import { convertByteOrder } from "ndvec/io";
import { type JsonObject, numberOf, textOf } from "../json.ts";
import type { ByteCodec } from "./byte-codecs.ts";

/** `own` is the type string of the array, for a filter that names none. */
type Filter = (settings: JsonObject, own: string) => ByteCodec;

/** Fills `to`, which has the decoded dtype, from the stored values. */
type Restore = (stored: NdVec, to: TypedArray) => void;

const UNCHANGED: ByteCodec = { encodedSize: (size) => size, decode: (bytes) => bytes };
/** NumPy's names for types, which version 3 may have in place of type strings. */
const TYPE_NAME = /^(?:(u)int|(i)nt|(f)loat)(\d+)$/;

function typeOf(text: string): ElementType {
  const [, unsigned, signed, float, bits] = TYPE_NAME.exec(text) ?? [];
  return parseElementType(bits ? `<${unsigned ?? signed ?? float}${Number(bits) / 8}` : text);
}

/** Stores numbers as a typed array does, and as NumPy casts: floats are cut towards zero, and integers wrap. */
function cast(from: ArrayLike<number | bigint>, to: TypedArray): void {
  const isWide = to instanceof BigInt64Array || to instanceof BigUint64Array;
  for (let i = 0; i < from.length; i++) {
    const value = from[i];
    to[i] = !isWide
      ? Number(value)
      : typeof value === "bigint"
        ? value
        : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  }
}

function numeric(decodedText: string, storedText: string | undefined, restore: Restore): ByteCodec {
  const [decoded, stored] = [decodedText, storedText ?? decodedText].map(typeOf);
  if (!decoded.isPlain || !/^[iufMm]{2}$/.test(decoded.kind + stored.kind)) {
    throw new NdError("unsupported", `an array with a filter from ${decoded.text} to ${stored.text}`);
  }
  return {
    encodedSize: (size) => Math.ceil(size / decoded.bytes) * stored.bytes,
    decode(bytes) {
      const values = decodeElements(bytes, stored, [Math.ceil(bytes.length / stored.bytes)]);
      const result = zeros(values.shape, decoded.dtype);
      restore(values, result.data as TypedArray);
      const encoded = encodeElements(result, decoded);
      if (!decoded.littleEndian) convertByteOrder(encoded, decoded.bytes, false);
      return encoded;
    },
  };
}

const copy: Restore = (stored, to) => cast(stored.data as TypedArray, to);

const accumulate: Restore = (stored, to) => {
  copy(stored, to);
  const sums = to as Float64Array;
  for (let i = 1; i < sums.length; i++) sums[i] += sums[i - 1];
};

function unscale({ scale, offset }: JsonObject): Restore {
  const divisor = numberOf(scale);
  const shift = numberOf(offset);
  if (divisor === undefined || shift === undefined)
    throw new NdError("malformed", "its filter has no scale and offset");
  return (stored, to) => {
    const round = stored.dtype === "float32" ? Math.fround : Number;
    cast(
      stored.astype("float64").data.map((value) => round(round(value / round(divisor)) + round(shift))),
      to,
    );
  };
}

/** The first byte counts the bits that pad the last. */
const PACKED_BITS: ByteCodec = {
  encodedSize: (size) => 1 + Math.ceil(size / 8),
  decode: (bytes) =>
    new Uint8Array(Math.max(0, 8 * (bytes.length - 1) - (bytes[0] ?? 0))).map(
      (_, i) => (bytes[1 + (i >> 3)] >> (7 - (i & 7))) & 1,
    ),
};

export const FILTERS = new Map<string, Filter>([
  ["delta", ({ dtype, astype }, own) => numeric(textOf(dtype) ?? own, textOf(astype), accumulate)],
  ["fixedscaleoffset", (each, own) => numeric(textOf(each.dtype) ?? own, textOf(each.astype), unscale(each))],
  ["astype", (each, own) => numeric(textOf(each.decode_dtype) ?? own, textOf(each.encode_dtype), copy)],
  ["quantize", ({ dtype, astype }, own) => numeric(textOf(dtype) ?? own, textOf(astype), copy)],
  ["bitround", () => UNCHANGED],
  ["packbits", () => PACKED_BITS],
]);
