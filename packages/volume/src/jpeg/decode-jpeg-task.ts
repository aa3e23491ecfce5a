import type { Task } from "ndvec/io";
import type { SliceType } from "../image/contract.ts";
import { decodeJpeg } from "./mozjpeg.ts";

export const decodeTask: Task<{ stream: Uint8Array; frame: SliceType }, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-jpeg-task.js",
  name: "decodeTask",
  run: ({ stream, frame }) => decodeJpeg(stream, frame),
};
