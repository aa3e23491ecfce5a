// The vector loops of kernels/piece.ts. WebAssembly sees only its own memory, so an array passes through it in pieces,
// which are small enough to stay in the cache.
import { ARRAY_TYPES, type DType, type NumericDType, type TypedArray } from "./dtype.ts";
import { startKernel } from "./kernel.ts";
import { BINARY } from "./piece-binary.ts";

/** The most elements that are converted or summed at once. */
export const PIECE_SIZE = 16384;
/** The room for the largest piece. The kernel's input starts at address 0, and its output here. */
export const KERNEL_PIECE_BYTES: number = 8 * PIECE_SIZE;
/** For fewer elements, the calls and copies cost more than the vector loops save. */
const MIN_SIZE = 32;

/** The kernel knows a dtype by its index here. */
const KERNEL_TYPES: readonly DType[] = [
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "float32",
  "float64",
  "uint32",
  "int64",
  "uint64",
];

export interface PieceKernel {
  memory: WebAssembly.Memory;
  convert(from: number, to: number, count: number): void;
  summarize(start: number, count: number, finiteOnly: boolean): number;
  transpose(to: number, from: number, rows: number, columns: number, pitch: number, width: number): void;
  copyCells(to: number, toStep: number, from: number, fromStep: number, size: number, count: number): void;
  unshuffleBytes(from: number, to: number, count: number, width: number): void;
}

let kernel: PieceKernel | null | undefined;

/** The kernel, or null where WebAssembly cannot run. Its memory holds a little over twice `KERNEL_PIECE_BYTES`. */
export function pieceKernel(): PieceKernel | null {
  if (kernel === undefined) kernel = startKernel<PieceKernel>(BINARY);
  return kernel;
}

/** The kernel, unless a plain loop is to do the work on so many elements of these types. */
function kernelFor(size: number, from: DType, to: DType): PieceKernel | null {
  return size >= MIN_SIZE && KERNEL_TYPES.includes(from) && KERNEL_TYPES.includes(to) ? pieceKernel() : null;
}

/** An array of `size` entries in the kernel's memory. */
export function viewIn({ memory }: PieceKernel, dtype: DType, address: number, size: number): TypedArray {
  return new ARRAY_TYPES[dtype as NumericDType](memory.buffer, address, size);
}

/** Converts adjacent elements as `castScalar` would, and says whether it could. */
export function convertWithKernel(to: DType, target: TypedArray, from: DType, source: TypedArray): boolean {
  const kernel = kernelFor(source.length, from, to);
  if (!kernel) return false;
  const most = Math.min(source.length, PIECE_SIZE);
  const input = viewIn(kernel, from, 0, most);
  const output = viewIn(kernel, to, KERNEL_PIECE_BYTES, most);
  for (let at = 0; at < source.length; at += most) {
    const piece = source.subarray(at, at + most);
    input.set(piece as never);
    kernel.convert(KERNEL_TYPES.indexOf(from), KERNEL_TYPES.indexOf(to), piece.length);
    target.set((piece.length < most ? output.subarray(0, piece.length) : output) as never, at);
  }
  return true;
}

/** What the statistics of a piece are made from. `squares` is the sum of the squared deviations from the mean. */
export interface Summary {
  count: number;
  nanCount: number;
  infCount: number;
  min: number;
  max: number;
  sum: number;
  squares: number;
}

/** Gives undefined if the plain loop is to do the work. */
export function summarizeWithKernel(dtype: DType, piece: TypedArray, finiteOnly: boolean): Summary | undefined {
  const kernel = kernelFor(piece.length, dtype === "bool" ? "uint8" : dtype, "float64");
  if (!kernel) return undefined;
  // `set` widens small integers as it copies them in. It has no vector loop for floats, and does not mix with bigints.
  const entered = dtype === "float32" || typeof piece[0] === "bigint" ? dtype : "float64";
  viewIn(kernel, entered, 0, piece.length).set(piece as never);
  if (entered !== "float64")
    kernel.convert(KERNEL_TYPES.indexOf(entered), KERNEL_TYPES.indexOf("float64"), piece.length);
  const address = kernel.summarize(entered === "float64" ? 0 : KERNEL_PIECE_BYTES, piece.length, finiteOnly);
  const results = new Float64Array(kernel.memory.buffer, address, 7);
  const [count, nanCount, infCount, min, max, sum, squares] = results;
  return { count, nanCount, infCount, min, max, sum, squares };
}
