import type { Task } from "ndvec/io";
import type { Codec } from "../image/contract.ts";
import { type EncodeJob, taskWriter } from "../image/task-writer.ts";
import { encodeJpeg } from "./mozjpeg.ts";

export const encodeTask: Task<EncodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./encode-jpeg-task.js",
  name: "encodeTask",
  run: ({ samples, spec }) => encodeJpeg(samples, spec, spec.quality),
};

export const create: Codec["create"] = taskWriter(encodeTask, 200);
