import { dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { encoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { swapBigEndian } from "../values/typed-view.ts";
import type { FieldKind } from "./tform.ts";

const LETTER_T = 84;
const LETTER_F = 70;

function encodeNumbers(values: NdVec, flags: Uint8Array | undefined, scaling: Scaling): Uint8Array {
  const data = values.astype(scaling.dtype).data as TypedArray;
  encoding(scaling)?.run(data, data);
  const { components } = dtypeInfo(scaling.stored);
  for (let i = flags?.indexOf(1) ?? -1; flags && i >= 0; i = flags.indexOf(1, i + 1)) {
    // The blank is a stored value. If `data` has the opposite signedness, it wraps around to the same bits.
    data.fill((scaling.blank ?? NaN) as never, i * components, (i + 1) * components);
  }
  return bytesOf(swapBigEndian(data));
}

function encodeBits(data: Uint8Array, width: number): Uint8Array {
  const cellBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array((data.length / width) * cellBytes);
  for (let at = 0, start = 0; at < data.length; start += cellBytes) {
    for (let bit = 0; bit < width; bit++) if (data[at++]) bytes[start + (bit >>> 3)] |= 128 >> (bit & 7);
  }
  return bytes;
}

function encodeStrings(texts: string[], width: number, filler: number): Uint8Array {
  const bytes = zeros([texts.length * width], "uint8").data.fill(filler);
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    for (let k = 0; k < text.length; k++) bytes[i * width + k] = text.charCodeAt(k);
  }
  return bytes;
}

/**
 * Encodes prepared values as packed cells. `width` is the length of each string, or the bits in each cell. Shorter
 * strings are padded with the byte `filler`.
 */
export function encodeValues(
  kind: FieldKind,
  { values, nulls, scaling }: { values: NdVec; nulls?: NdVec<"bool">; scaling: Scaling },
  width: number,
  filler: number,
): Uint8Array {
  if (values.size === 0 || (width === 0 && kind !== "number")) return new Uint8Array(0);
  const flags = nulls?.elements();
  if (kind === "number") return encodeNumbers(values, flags, scaling);
  if (kind === "bits") return encodeBits(values.elements() as Uint8Array, width);
  if (kind !== "logical") return encodeStrings(values.elements() as string[], width, filler);
  return (values.elements() as Uint8Array).map((value, i) => (flags?.[i] ? 0 : value ? LETTER_T : LETTER_F));
}
