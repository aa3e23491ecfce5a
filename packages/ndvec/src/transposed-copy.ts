// Copies in which the elements are adjacent along one axis in the source, and along another in the target. Each tile
// enters the kernel's memory by whole rows and leaves it by whole columns, so main memory sees only long runs.
import { dtypeInfo, type TypedArray } from "./dtype.ts";
import { mergeAxes, type VecParts, walkAxes } from "./layout.ts";
import { KERNEL_PIECE_BYTES, pieceKernel } from "./piece-kernel.ts";

/** With a shorter side, copying the rows in and out costs more than the kernel saves. */
const MIN_SIDE = 48;
const MAX_TILE_ROWS = 256;
const MAX_WIDTH = 8;
/** Rows lie an odd number of cache lines apart, so that the elements of a column do not evict each other. */
const CACHE_LINE = 64;

/** The size of the fewest equal parts, of at most `most`, that cover an extent. */
function evenPart(extent: number, most: number): number {
  return Math.ceil(extent / Math.ceil(extent / most));
}

/** Copies between numeric vecs of one shape and dtype, if the copy is of this kind. Says whether it did. */
export function transposeWithKernel(target: VecParts, source: VecParts): boolean {
  if (target.stride.at(-1) === source.stride.at(-1)) return false;
  const { bytes: width } = dtypeInfo(target.dtype);
  const axes = mergeAxes(target, source);
  const down = axes.find(({ stepA }) => stepA === 1);
  const across = axes.find(({ stepB }) => stepB === 1);
  if (!down || !across || down === across || width > MAX_WIDTH) return false;
  const kernel = Math.min(down.extent, across.extent) >= MIN_SIDE && pieceKernel();
  if (!kernel) return false;

  const tileRows = evenPart(down.extent, MAX_TILE_ROWS);
  const tileColumns = evenPart(across.extent, Math.floor((KERNEL_PIECE_BYTES / tileRows - 2 * CACHE_LINE) / width));
  const pitch = (Math.ceil((tileColumns * width) / CACHE_LINE) | 1) * CACHE_LINE;
  const { buffer: kernelBuffer } = kernel.memory;
  const memory = new Uint8Array(kernelBuffer);
  const { buffer: sourceBuffer, byteOffset: sourceStart } = source.data as TypedArray;
  const { buffer: targetBuffer, byteOffset: targetStart } = target.data as TypedArray;

  const copyTile = (to: number, from: number, rows: number, columns: number): void => {
    for (let row = 0; row < rows; row++) {
      const start = sourceStart + (from + row * down.stepB) * width;
      memory.set(new Uint8Array(sourceBuffer, start, columns * width), row * pitch);
    }
    kernel.transpose(KERNEL_PIECE_BYTES, rows, columns, pitch, width);
    for (let column = 0; column < columns; column++) {
      const start = targetStart + (to + column * across.stepA) * width;
      const run = new Uint8Array(kernelBuffer, KERNEL_PIECE_BYTES + column * rows * width, rows * width);
      new Uint8Array(targetBuffer, start, run.length).set(run);
    }
  };
  const others = axes.filter((axis) => axis !== down && axis !== across);
  walkAxes(others, target.offset, source.offset, (to, from) => {
    for (let left = 0; left < across.extent; left += tileColumns) {
      for (let top = 0; top < down.extent; top += tileRows) {
        const rows = Math.min(tileRows, down.extent - top);
        const columns = Math.min(tileColumns, across.extent - left);
        copyTile(to + left * across.stepA + top, from + top * down.stepB + left, rows, columns);
      }
    }
  });
  return true;
}
