// The vector loops of kernels/piece.ts. WebAssembly sees only its own memory, so an array passes through it in pieces,
// which are small enough to stay in the cache.
import { ARRAY_TYPES, type DType, type NumericDType, type TypedArray } from "./dtype.ts";
import { startKernel } from "./kernel.ts";
import { BINARY } from "./piece-binary.ts";

/** The most elements that are converted or summed at once. */
export const PIECE_SIZE = 16384;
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

interface Kernel {
  memory: WebAssembly.Memory;
  convert(from: number, to: number, count: number): number;
  summarize(start: number, count: number, finiteOnly: boolean): number;
  transpose(to: number, from: number, rows: number, columns: number, pitch: number, width: number): void;
  unshuffleBytes(from: number, to: number, count: number, width: number): void;
}

let kernel: Kernel | null | undefined;

/** The kernel, or null where WebAssembly cannot run. Its memory holds a little over twice `KERNEL_PIECE_BYTES`. */
export function pieceKernel(): Kernel | null {
  if (kernel === undefined) kernel = startKernel<Kernel>(BINARY);
  return kernel;
}

/** Copies a piece into the kernel's memory and converts it there. Gives undefined if a plain loop is to do the work. */
function convertInKernel(piece: TypedArray, from: DType, to: DType): TypedArray | undefined {
  if (piece.length < MIN_SIZE || !KERNEL_TYPES.includes(from) || !KERNEL_TYPES.includes(to)) return undefined;
  const kernel = pieceKernel();
  if (!kernel) return undefined;
  const { buffer } = kernel.memory;
  // Numbers become doubles as they are copied in.
  const entered = to === "float64" && typeof piece[0] === "number" ? to : from;
  new ARRAY_TYPES[entered as NumericDType](buffer, 0, piece.length).set(piece as never);
  const start = kernel.convert(KERNEL_TYPES.indexOf(entered), KERNEL_TYPES.indexOf(to), piece.length);
  return new ARRAY_TYPES[to as NumericDType](buffer, start, piece.length);
}

/** Converts a piece as `castScalar` would, and says whether it could. */
export function convertWithKernel(to: DType, target: TypedArray, from: DType, source: TypedArray): boolean {
  const converted = convertInKernel(source, from, to);
  if (converted) target.set(converted as never);
  return converted !== undefined;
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
  const doubles = convertInKernel(piece, dtype === "bool" ? "uint8" : dtype, "float64");
  if (!doubles || !kernel) return undefined;
  const results = new Float64Array(
    kernel.memory.buffer,
    kernel.summarize(doubles.byteOffset, piece.length, finiteOnly),
    7,
  );
  const [count, nanCount, infCount, min, max, sum, squares] = results;
  return { count, nanCount, infCount, min, max, sum, squares };
}
