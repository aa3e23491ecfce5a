import { dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { encoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { swapped } from "../values/typed-view.ts";
import type { FieldKind } from "./tform.ts";

const TRUE = 84;
const FALSE = 70;

function numbers(values: NdVec, flags: Uint8Array | undefined, scaling: Scaling): Uint8Array {
  const data = values.astype(scaling.dtype).data as TypedArray;
  encoding(scaling)?.run(data, data);
  const { components } = dtypeInfo(scaling.stored);
  for (let i = flags?.indexOf(1) ?? -1; flags && i >= 0; i = flags.indexOf(1, i + 1)) {
    // An array of the other signedness wraps the stored value to the same bits.
    data.fill((scaling.blank ?? NaN) as never, i * components, (i + 1) * components);
  }
  return bytesOf(swapped(data));
}

function bits(data: Uint8Array, width: number): Uint8Array {
  const cellBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array((data.length / width) * cellBytes);
  for (let at = 0, start = 0; at < data.length; start += cellBytes) {
    for (let bit = 0; bit < width; bit++) if (data[at++]) bytes[start + (bit >>> 3)] |= 128 >> (bit & 7);
  }
  return bytes;
}

function strings(texts: string[], width: number, filler: number): Uint8Array {
  const bytes = zeros([texts.length * width], "uint8").data.fill(filler);
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    for (let k = 0; k < text.length; k++) bytes[i * width + k] = text.charCodeAt(k);
  }
  return bytes;
}

/** The packed bytes of prepared values. `width` is the characters of a string, or the bits of a cell. */
export function encodeValues(
  kind: FieldKind,
  { values, nulls, scaling }: { values: NdVec; nulls?: NdVec<"bool">; scaling: Scaling },
  width: number,
  filler: number,
): Uint8Array {
  if (values.size === 0 || (width === 0 && kind !== "number")) return new Uint8Array(0);
  const flags = nulls?.elements();
  if (kind === "number") return numbers(values, flags, scaling);
  if (kind === "bits") return bits(values.elements() as Uint8Array, width);
  if (kind !== "logical") return strings(values.elements() as string[], width, filler);
  return (values.elements() as Uint8Array).map((value, i) => (flags?.[i] ? 0 : value ? TRUE : FALSE));
}
