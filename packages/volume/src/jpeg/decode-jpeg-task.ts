import type { Task } from "ndvec/io";
import { decodeFrame } from "./decode.ts";
import type { Frame } from "./frame.ts";

export const decodeTask: Task<{ stream: Uint8Array; frame: Frame }, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-jpeg-task.js",
  name: "decodeTask",
  run: ({ stream, frame }) => decodeFrame(stream, frame),
};
