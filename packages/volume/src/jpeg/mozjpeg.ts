import type { MozJPEGModule as Decoder } from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import type { MozJPEGModule as Encoder } from "@jsquash/jpeg/codec/enc/mozjpeg_enc.js";
import { NdError } from "ndvec";
import type { SliceType } from "../image/contract.ts";
import { cutShort, malformed } from "../image/faults.ts";

const [GRAYSCALE, Y_CB_CR] = [1, 3];
/** Warnings about markers alone, after which the pixels are right. */
const HARMLESS =
  /extraneous bytes before marker 0x(?!d[0-79])|unknown JFIF revision|Unknown Adobe color transform|Invalid SOS parameters/;

/** An instance of MozJPEG's WebAssembly, with what it would have printed. */
interface Instance<M> {
  module: M;
  messages: string[];
}

function bytesOfBase64(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/** Gives a function that runs work on an instance, made on first use. One that failed may have leaked, and is dropped. */
function lazily<M>(load: () => Promise<[{ default: (options: object) => Promise<M> }, { BINARY: string }]>) {
  let instance: Promise<Instance<M>> | undefined;
  const start = async (): Promise<Instance<M>> => {
    const messages: string[] = [];
    const print = (text: string): void => void messages.push(text);
    try {
      const [{ default: create }, { BINARY }] = await load();
      const wasmBinary = bytesOfBase64(BINARY);
      // With `locateFile`, the script makes no URL of its own place, which it does not know in a bundle.
      const options = { noInitialRun: true, print, printErr: print, wasmBinary, locateFile: String };
      return { module: await create(options), messages };
    } catch (cause) {
      instance = undefined;
      throw new NdError("io", `the JPEG codec could not be loaded (${String(cause)})`, { cause });
    }
  };
  return async <T>(work: (module: M) => T): Promise<{ result?: T; complaint?: string }> => {
    instance ??= start();
    const { module, messages } = await instance;
    messages.length = 0;
    try {
      const result = work(module);
      return { result, complaint: messages.find((text) => !HARMLESS.test(text)) };
    } catch (cause) {
      instance = undefined;
      return { complaint: messages.find((text) => !HARMLESS.test(text)) ?? String((cause as Error)?.message) };
    }
  };
}

const withDecoder = lazily<Decoder>(() =>
  Promise.all([import("@jsquash/jpeg/codec/dec/mozjpeg_dec.js"), import("./decoder-binary.gen.ts")]),
);
const withEncoder = lazily<Encoder>(() =>
  Promise.all([import("@jsquash/jpeg/codec/enc/mozjpeg_enc.js"), import("./encoder-binary.gen.ts")]),
);

/** The gray or RGB samples of a stream. The decoder makes up what is damaged or missing, so its warnings are errors. */
export async function decodeJpeg(stream: Uint8Array, { width, height, bands }: SliceType): Promise<Uint8Array> {
  const { result, complaint } = await withDecoder((module) => module.decode(stream as BufferSource, false));
  if (/Premature end of JPEG/.test(complaint ?? "")) throw cutShort("the JPEG stream has no end");
  if (complaint || result?.width !== width || result.height !== height) {
    throw malformed(`the JPEG data is damaged (${complaint ?? "its size is not that of its header"})`);
  }
  const [rgba, out] = [result.data, new Uint8Array(width * height * bands)];
  for (let i = 0; i < width * height; i++)
    for (let band = 0; band < bands; band++) out[i * bands + band] = rgba[4 * i + band];
  return out;
}

/** A baseline stream with the standard's tables and no subsampling, so that `quality` means what it does in libjpeg. */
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
  const { result, complaint } = await withEncoder((module) => module.encode(rgba, width, height, options).slice());
  if (result) return result;
  throw new NdError("limit", `${width} × ${height} pixels could not be encoded as JPEG (${complaint})`);
}
