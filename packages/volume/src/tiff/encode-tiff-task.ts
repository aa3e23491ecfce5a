import { deflateSync, type Task } from "ndvec/io";
import { lzwEncode } from "../wasm/lzw.ts";

/** Rows to be compressed as strips of `stripBytes` each. */
export interface EncodeJob {
  rows: Uint8Array;
  stripBytes: number;
  compression: "deflate" | "lzw";
}

function encode({ rows, stripBytes, compression }: EncodeJob): Uint8Array[] {
  const strips: Uint8Array[] = [];
  for (let at = 0; at < rows.length; at += stripBytes) {
    const strip = rows.subarray(at, at + stripBytes);
    strips.push(compression === "lzw" ? lzwEncode(strip, { lowBitFirst: false }) : deflateSync(strip));
  }
  return strips;
}

export const encodeTask: Task<EncodeJob, Uint8Array[]> = {
  base: import.meta.url,
  module: "./encode-tiff-task.js",
  name: "encodeTask",
  run: encode,
};
