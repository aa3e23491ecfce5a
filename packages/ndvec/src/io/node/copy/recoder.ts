import { dtypeInfo } from "../../../dtype.ts";
import type { RawPlace } from "../../direct-copy.ts";
import { type Recoder, type Recoding, startRecoder } from "../../recode.ts";

export const PIECE_BYTES: number = 2 ** 21;
/** A piece grows to whole elements at both ends, and the kernel rounds its length up. */
const SLACK_BYTES = 128;

let kernel: Recoder | null | undefined;

/** This thread's own kernel, whose memory files are read into and written from. Null where WebAssembly cannot run. */
export function recoder(): Recoder | null {
  if (kernel === undefined) kernel = startRecoder(PIECE_BYTES + SLACK_BYTES);
  return kernel;
}

/** What turns one stored form into the other, unless they are the same. */
export function recodingOf(from: RawPlace<unknown>, to: RawPlace<unknown>): Recoding | undefined {
  const { bytes, components } = dtypeInfo(from.layout.dtype);
  const width = bytes / components;
  const isSwapped = width > 1 && from.layout.littleEndian !== to.layout.littleEndian;
  if (!from.isSignFlipped === !to.isSignFlipped) return isSwapped ? [width, true, -1] : undefined;
  return [width, isSwapped, to.layout.littleEndian ? width - 1 : 0];
}
