import { NdError } from "ndvec";
import type { Task } from "ndvec/io";
import { type Codec, checkFits, type DecodeOptions, damaged } from "./codec.ts";
import { hasCodec, loadCodec } from "./table.ts";

export interface DecodeJob {
  name: string;
  /** Where a worker finds a codec that the user added on another thread. */
  module?: string;
  bytes: Uint8Array;
  options: DecodeOptions;
}

async function run({ name, module, bytes, options }: DecodeJob): Promise<Uint8Array> {
  const codec: Codec = await (module === undefined || hasCodec(name)
    ? loadCodec(name)
    : import(/* webpackIgnore: true */ /* @vite-ignore */ module).then((found) => found.default));
  try {
    const decoded = await codec.decode(bytes, options);
    checkFits(name, decoded.length, options.maxBytes);
    return decoded;
  } catch (cause) {
    // A user's codec may throw anything.
    throw cause instanceof NdError
      ? cause
      : damaged(name, cause instanceof Error ? cause.message : String(cause), cause);
  }
}

export const decodeTask: Task<DecodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-task.js",
  name: "decodeTask",
  run,
};
