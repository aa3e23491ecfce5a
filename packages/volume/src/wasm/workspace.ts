import { NdError } from "ndvec";
import { startKernel } from "ndvec/io";
import { BINARY } from "./binary.ts";

const PAGE_BYTES = 2 ** 16;
/** A memory never shrinks, so a larger one than this serves one call only. */
const LARGEST_KEPT = 2 ** 24;
/** Addresses have 32 bits, and a kernel may count some way past the end of its output. */
const LARGEST = 2 ** 32 - 2 ** 26;

type RowKernel = (type: number, filtered: number, above: number, row: number, length: number, step: number) => number;

/** The functions of kernels/, where they are documented. */
interface Kernels {
  memory: WebAssembly.Memory;
  lzwDecode(
    input: number,
    inputEnd: number,
    out: number,
    outEnd: number,
    rootBits: number,
    lowBitFirst: boolean,
  ): number;
  lzwEncode(input: number, inputEnd: number, out: number, lowBitFirst: boolean): number;
  unfilterRow: RowKernel;
  filterRow: RowKernel;
}

/** The kernels, with the memory that they work in. It holds whatever the last call left. */
export interface Workspace {
  kernels: Kernels;
  memory: Uint8Array;
}

let kept: Workspace | undefined;

/** A workspace of at least `bytes`, to be used before anything is awaited. */
export function workspace(bytes: number): Workspace {
  if (kept && kept.memory.length >= bytes) return kept;
  if (bytes > LARGEST) throw new NdError("limit", `a strip or row that needs ${bytes} bytes is too large`);
  const kernels = startKernel<Kernels>(BINARY);
  if (!kernels) throw new NdError("unsupported", "PNG and LZW need WebAssembly with SIMD, which cannot run here");
  try {
    kernels.memory.grow(Math.ceil((bytes < LARGEST_KEPT / 2 ? 2 * bytes : bytes) / PAGE_BYTES));
    const made = { kernels, memory: new Uint8Array(kernels.memory.buffer) };
    if (bytes <= LARGEST_KEPT) kept = made;
    return made;
  } catch (cause) {
    throw new NdError("limit", `cannot allocate ${bytes} bytes for one strip or row`, { cause });
  }
}
