// The codecs `vlen-utf8` and `vlen-bytes`: the number of strings, and then each after its length.
import { fromByteString } from "@x/codecs/numpy";
import { fromData, NdError, type NdVec, type Shape, shapeSize } from "ndvec";
import { wordAt } from "./byte-codecs.ts";

const LENGTH_BYTES = 4;

export function decodeStrings(bytes: Uint8Array, shape: Shape): NdVec {
  const count = wordAt(bytes, 0);
  if (count !== shapeSize(shape)) throw new NdError("malformed", `it holds ${count} strings, not ${shapeSize(shape)}`);
  const strings: string[] = [];
  for (let at = LENGTH_BYTES; strings.length < count; ) {
    const end = at + LENGTH_BYTES + wordAt(bytes, at);
    if (end > bytes.length) throw new NdError("truncated", "it is cut short");
    strings.push(fromByteString(bytes.subarray(at + LENGTH_BYTES, end)));
    at = end;
  }
  return fromData(strings, shape, "string");
}

export function encodeStrings(strings: readonly string[]): Uint8Array {
  // UTF-8 has at most three bytes for each unit of UTF-16.
  const bytes = new Uint8Array(strings.reduce((sum, text) => sum + LENGTH_BYTES + 3 * text.length, LENGTH_BYTES));
  const view = new DataView(bytes.buffer);
  const encoder = new TextEncoder();
  view.setUint32(0, strings.length, true);
  let at = LENGTH_BYTES;
  for (const text of strings) {
    const { written } = encoder.encodeInto(text, bytes.subarray(at + LENGTH_BYTES));
    view.setUint32(at, written, true);
    at += LENGTH_BYTES + written;
  }
  return bytes.subarray(0, at);
}
