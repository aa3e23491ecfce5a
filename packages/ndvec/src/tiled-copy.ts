// Copies that change the order of the elements: transposing, flipping, taking every nth, and splitting or joining bands.
// They go through the kernel by tiles, so that main memory sees only long runs. A tile's rows are adjacent elements
// of the source, and its columns are adjacent elements of the target.
import { dtypeInfo, type TypedArray } from "./dtype.ts";
import { type Axis, type VecParts, walkAxes } from "./layout.ts";
import { KERNEL_PIECE_BYTES, pieceKernel } from "./piece-kernel.ts";

/** With fewer elements to a run, copying the runs in and out costs more than the kernel saves. */
const MIN_RUN = 48;
const MIN_TILE = 256;
const MAX_WIDTH = 8;
const CACHE_LINE = 64;
/** The transposed tile follows the room for the largest one. */
const OUTPUT = KERNEL_PIECE_BYTES;

interface Tiling {
  rows: number;
  columns: number;
  /** Whether the rows are so near each other in the source that one run takes them all, with any gaps. */
  entersWhole: boolean;
  /** Whether the columns follow each other in the target. */
  leavesWhole: boolean;
  /** The bytes from one row to the next in the kernel. */
  pitch: number;
}

/** The size of the fewest equal parts, of at most `most`, that cover an extent. */
function evenPart(extent: number, most: number): number {
  return Math.ceil(extent / Math.ceil(extent / Math.floor(most)));
}

/** `down` is the axis along a column, and `across` the axis along a row. */
function planTiles(down: Axis, across: Axis, width: number): Tiling {
  const rowStep = Math.abs(down.stepB);
  if (Math.max(rowStep, across.extent) * width <= CACHE_LINE) {
    const rows = evenPart(down.extent, (KERNEL_PIECE_BYTES - CACHE_LINE) / (Math.max(rowStep, across.extent) * width));
    return { rows, columns: across.extent, entersWhole: true, leavesWhole: false, pitch: down.stepB * width };
  }
  const rows = evenPart(down.extent, Math.sqrt(KERNEL_PIECE_BYTES / width));
  const columns = evenPart(across.extent, (KERNEL_PIECE_BYTES / rows - 2 * CACHE_LINE) / width);
  // Rows lie an odd number of cache lines apart, so that the elements of a column do not evict each other.
  const pitch = (Math.ceil((columns * width) / CACHE_LINE) | 1) * CACHE_LINE;
  return { rows, columns, entersWhole: false, leavesWhole: across.stepA === rows && rows === down.extent, pitch };
}

function repaysKernel({ rows, columns, entersWhole, leavesWhole }: Tiling): boolean {
  return rows * columns >= MIN_TILE && (entersWhole || columns >= MIN_RUN) && (leavesWhole || rows >= MIN_RUN);
}

/** Makes views of so many elements from a position, as bytes. The bytes of a whole array may be too many for one. */
function runsOf(data: TypedArray, width: number): (start: number, count: number) => Uint8Array {
  const { buffer, byteOffset } = data;
  return (start, count) => new Uint8Array(buffer, byteOffset + start * width, count * width);
}

/** Copies between numeric vecs of one shape and dtype along their merged `axes`, if the copy is of this kind. Says whether it did. */
export function copyWithKernel(target: VecParts, source: VecParts, axes: readonly Axis[]): boolean {
  const { bytes: width } = dtypeInfo(target.dtype);
  const down = axes.find(({ stepA }) => stepA === 1);
  if (!down || down.stepB === 1 || width > MAX_WIDTH) return false;
  const across = axes.find(({ stepB }) => stepB === 1) ?? { extent: 1, stepA: 0, stepB: 1 };
  const tiling = planTiles(down, across, width);
  const kernel = repaysKernel(tiling) && pieceKernel();
  if (!kernel) return false;

  const { entersWhole, leavesWhole, pitch } = tiling;
  const memory = new Uint8Array(kernel.memory.buffer);
  const sourceRun = runsOf(source.data as TypedArray, width);
  const targetRun = runsOf(target.data as TypedArray, width);
  const outputRun = runsOf(memory.subarray(OUTPUT), width);

  /** Gives the address of the first row, which is the last in memory if the source runs backwards. */
  const enter = (from: number, rows: number, columns: number): number => {
    if (!entersWhole) {
      for (let row = 0; row < rows; row++) memory.set(sourceRun(from + row * down.stepB, columns), row * pitch);
      return 0;
    }
    const reach = (rows - 1) * down.stepB;
    memory.set(sourceRun(from + Math.min(0, reach), Math.abs(reach) + columns));
    return Math.max(0, -reach) * width;
  };
  const transpose = (start: number, rows: number, columns: number): void => {
    const columnBytes = rows * width;
    if (rows < MIN_RUN) {
      for (let row = 0; row < rows; row++) {
        kernel.copyStrided(OUTPUT + row * width, columnBytes, start + row * pitch, width, columns, width);
      }
    } else {
      for (let column = 0; column < columns; column++) {
        kernel.copyStrided(OUTPUT + column * columnBytes, width, start + column * width, pitch, rows, width);
      }
    }
  };
  const leave = (to: number, rows: number, columns: number): void => {
    const length = leavesWhole ? rows * columns : rows;
    for (let done = 0; done < rows * columns; done += length, to += across.stepA) {
      targetRun(to, length).set(outputRun(done, length));
    }
  };

  const others = axes.filter((axis) => axis !== down && axis !== across);
  walkAxes(others, target.offset, source.offset, (to, from) => {
    for (let left = 0; left < across.extent; left += tiling.columns) {
      for (let top = 0; top < down.extent; top += tiling.rows) {
        const rows = Math.min(tiling.rows, down.extent - top);
        const columns = Math.min(tiling.columns, across.extent - left);
        transpose(enter(from + top * down.stepB + left, rows, columns), rows, columns);
        leave(to + left * across.stepA + top, rows, columns);
      }
    }
  });
  return true;
}
