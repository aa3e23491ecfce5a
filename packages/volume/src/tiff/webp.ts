// Decodes a strip or tile that is a WebP picture, using libwebp.
import type { WebPModule } from "@jsquash/webp/codec/dec/webp_dec.js";
import { viewOf } from "ndvec/io";
import { emscriptenLibrary, firstBands } from "../image/emscripten.ts";
import { malformed } from "../image/faults.ts";
import type { Page } from "./page.ts";

const HEADER_BYTES = 30;

const withDecoder = emscriptenLibrary<WebPModule>("WebP", () =>
  Promise.all([import("@jsquash/webp/codec/dec/webp_dec.js"), import("./webp-binary.gen.ts")]),
);

/** Reads the width and height from the first chunk, which is of the lossy, lossless or extended kind (RFC 9649). */
function sizeOf(stored: Uint8Array): number[] {
  // Each field is taken from a word of four bytes, which for the last one reaches past the header.
  const head = new Uint8Array(HEADER_BYTES + 2);
  head.set(stored.subarray(0, HEADER_BYTES));
  const field = (bit: number, bits: number): number =>
    (viewOf(head).getUint32(bit >> 3, true) >>> (bit & 7)) & (2 ** bits - 1);
  const kind = String.fromCharCode(...head.subarray(12, 16));
  if (kind === "VP8 ") return [field(8 * 26, 14), field(8 * 28, 14)];
  if (kind === "VP8L") return [field(8 * 21, 14) + 1, field(8 * 21 + 14, 14) + 1];
  return [field(8 * 24, 24) + 1, field(8 * 27, 24) + 1];
}

export async function decodeWebp(stored: Uint8Array, page: Page): Promise<Uint8Array> {
  const { segmentWidth, segmentHeight, segmentBands, dtype } = page;
  if (dtype !== "uint8" || segmentBands < 3 || segmentBands > 4) {
    throw malformed(`WebP has 3 or 4 bands of uint8, not ${segmentBands} of ${dtype}`);
  }
  // The size is checked first, because the decoder allocates whatever the picture declares.
  const [width, height] = sizeOf(stored);
  if (width !== segmentWidth || height > segmentHeight)
    throw malformed(`a WebP segment has ${width} × ${height} pixels`);
  const { result } = await withDecoder((module) => module.decode(stored as BufferSource));
  if (!result) throw malformed("the WebP data is damaged");
  return firstBands(result.data, segmentBands);
}
