import type { MozJPEGModule as Decoder } from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import type { MozJPEGModule as Encoder } from "@jsquash/jpeg/codec/enc/mozjpeg_enc.js";
import { NdError } from "ndvec";
import type { SliceType } from "../image/contract.ts";
import { emscriptenLibrary, firstBands } from "../image/emscripten.ts";
import { cutShort, malformed } from "../image/faults.ts";

const GRAYSCALE = 1;
const Y_CB_CR = 3;
/** These warnings concern only markers, and the pixels are still right after them. */
const HARMLESS =
  /extraneous bytes before marker 0x(?!d[0-79])|unknown JFIF revision|Unknown Adobe color transform|Invalid SOS parameters/;

function firstProblem(messages: readonly string[]): string | undefined {
  return messages.find((text) => !HARMLESS.test(text));
}

const withDecoder = emscriptenLibrary<Decoder>("JPEG", () =>
  Promise.all([import("@jsquash/jpeg/codec/dec/mozjpeg_dec.js"), import("./decoder-binary.gen.ts")]),
);
const withEncoder = emscriptenLibrary<Encoder>("JPEG", () =>
  Promise.all([import("@jsquash/jpeg/codec/enc/mozjpeg_enc.js"), import("./encoder-binary.gen.ts")]),
);

/**
 * Decodes a stream to gray or RGB samples. The decoder invents whatever is damaged or missing, so its warnings are
 * errors.
 */
export async function decodeJpeg(stream: Uint8Array, { width, height, bands }: SliceType): Promise<Uint8Array> {
  const { result, messages } = await withDecoder((module) => module.decode(stream as BufferSource, false));
  const problem = firstProblem(messages);
  if (/Premature end of JPEG/.test(problem ?? "")) throw cutShort("the JPEG stream has no end");
  if (problem || result?.width !== width || result.height !== height) {
    throw malformed(`the JPEG data is damaged (${problem ?? "its size is not that of its header"})`);
  }
  return firstBands(result.data, bands);
}

/**
 * Encodes a baseline stream with the standard's tables and no subsampling, so that `quality` means what it does in
 * libjpeg.
 */
export async function encodeJpeg(
  samples: Uint8Array,
  { width, height, bands }: SliceType,
  quality: number,
): Promise<Uint8Array> {
  const rgba = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++)
    for (let band = 0; band < 3; band++) rgba[4 * i + band] = samples[i * bands + (band % bands)];
  const options = {
    quality,
    baseline: true,
    arithmetic: false,
    progressive: false,
    optimize_coding: true,
    smoothing: 0,
    color_space: bands === 1 ? GRAYSCALE : Y_CB_CR,
    quant_table: 0,
    trellis_multipass: false,
    trellis_opt_zero: false,
    trellis_opt_table: false,
    trellis_loops: 1,
    auto_subsample: false,
    chroma_subsample: 1,
    separate_chroma_quality: false,
    chroma_quality: quality,
  };
  const { result, messages } = await withEncoder((module) => module.encode(rgba, width, height, options).slice());
  if (result) return result;
  throw new NdError("limit", `${width} × ${height} pixels could not be encoded as JPEG (${firstProblem(messages)})`);
}
