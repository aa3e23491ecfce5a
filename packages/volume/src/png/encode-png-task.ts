import { dtypeInfo } from "ndvec";
import { convertByteOrder, deflateSync, type Task } from "ndvec/io";
import { joinBytes } from "../image/bytes.ts";
import type { Codec, Meaning, SliceType } from "../image/contract.ts";
import { type EncodeJob, taskWriter } from "../image/task-writer.ts";
import { BOTTOM_UP_TEXT, encodeChunk, SIGNATURE } from "./chunks.ts";
import { filter } from "./filters.ts";
import { encodeHeader } from "./header.ts";

export const IDAT_BYTES: number = 2 ** 20;

/** All that comes before the image data. */
export function encodeStart(image: SliceType & Meaning): Uint8Array {
  const text = image.isBottomUp ? [encodeChunk("tEXt", BOTTOM_UP_TEXT)] : [];
  return joinBytes([SIGNATURE, encodeChunk("IHDR", encodeHeader(image)), ...text]);
}

function encode({ spec, samples }: EncodeJob): Uint8Array {
  const { bytes } = dtypeInfo(spec.dtype);
  convertByteOrder(samples, bytes, false);
  const data = deflateSync(filter(samples, spec.width * spec.bands * bytes, spec.bands * bytes));
  const parts = [encodeStart(spec)];
  for (let at = 0; at < data.length; at += IDAT_BYTES)
    parts.push(encodeChunk("IDAT", data.subarray(at, at + IDAT_BYTES)));
  return joinBytes([...parts, encodeChunk("IEND", new Uint8Array(0))]);
}

export const encodeTask: Task<EncodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./encode-png-task.js",
  name: "encodeTask",
  run: encode,
};

export const create: Codec["create"] = taskWriter(encodeTask, 60);

export const kept: Codec["kept"] = ({ isBottomUp }) => ({ isBottomUp });
