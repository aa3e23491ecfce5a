import { dtypeInfo } from "../../../dtype.ts";
import { startKernel } from "../../../kernel.ts";
import type { RawPlace } from "../../direct-copy.ts";
import { BINARY } from "./recode-binary.ts";

/** The kernel's memory holds this and one page more. */
export const PIECE_BYTES: number = 2 ** 21;

export type Recoding = [width: number, isSwapped: boolean, signAt: number];

/** Changes values from one stored form to another, in a memory that files are read into and written from. */
export interface Recoder {
  memory: WebAssembly.Memory;
  recode(length: number, ...recoding: Recoding): void;
}

let kernel: Recoder | null | undefined;

/** This thread's own. Null where WebAssembly cannot run. */
export function recoder(): Recoder | null {
  if (kernel === undefined) kernel = startKernel<Recoder>(BINARY);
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
