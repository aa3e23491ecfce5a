import { encode } from "@x/codecs";
import type { Task } from "ndvec/io";

/** Rows to be compressed as strips of `stripBytes` each. */
export interface EncodeJob {
  rows: Uint8Array;
  stripBytes: number;
  compression: "deflate" | "lzw";
}

async function encodeStrips({ rows, stripBytes, compression }: EncodeJob): Promise<Uint8Array[]> {
  const strips: Uint8Array[] = [];
  for (let at = 0; at < rows.length; at += stripBytes) {
    strips.push(await encode(compression, rows.subarray(at, at + stripBytes)));
  }
  return strips;
}

export const encodeTask: Task<EncodeJob, Uint8Array[]> = {
  base: import.meta.url,
  module: "./encode-tiff-task.js",
  name: "encodeTask",
  run: encodeStrips,
};
