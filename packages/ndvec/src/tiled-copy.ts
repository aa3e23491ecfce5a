// Copies that change the order of the elements: transposing, flipping, taking every nth, splitting or joining bands, and
// putting small chunks side by side. They go through the kernel by tiles, so that main memory sees only long runs.
//
// A tile is a matrix of cells. A cell is one element, or a few that are adjacent on both sides, such as the bands of a
// pixel. The cells of a row are adjacent in the source, and those of a column in the target. Steps count bytes here.
import { ARRAY_TYPES, dtypeInfo, type NumericDType, type TypedArray } from "./dtype.ts";
import { type Axis, type VecParts, walkAxes } from "./layout.ts";
import { KERNEL_PIECE_BYTES, pieceKernel } from "./piece-kernel.ts";

/** A run must have this many cells or this many bytes. Otherwise copying it in or out costs more than the kernel saves. */
const MIN_RUN = { cells: 48, bytes: 512 };
const MIN_TILE_CELLS = 128;
const MAX_CELL_BYTES = 256;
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
  /** The step from one row to the next in the kernel. */
  pitch: number;
}

/** The size of the fewest equal parts, of at most `most`, that cover an extent. */
function evenPart(extent: number, most: number): number {
  return Math.ceil(extent / Math.ceil(extent / Math.floor(most)));
}

/** `down` is the axis along a column, `across` the axis along a row, and `width` the size of a cell. */
function planTiles(down: Axis, across: Axis, width: number): Tiling {
  const rowBytes = Math.max(Math.abs(down.stepB), across.extent * width);
  if (rowBytes <= CACHE_LINE) {
    const rows = evenPart(down.extent, KERNEL_PIECE_BYTES / rowBytes);
    return { rows, columns: across.extent, entersWhole: true, leavesWhole: false, pitch: down.stepB };
  }
  const rows = evenPart(down.extent, Math.sqrt(KERNEL_PIECE_BYTES / width));
  const columns = evenPart(across.extent, (KERNEL_PIECE_BYTES / rows - 2 * CACHE_LINE) / width);
  // Rows lie an odd number of cache lines apart, so that the cells of a column do not evict each other.
  const pitch = (Math.ceil((columns * width) / CACHE_LINE) | 1) * CACHE_LINE;
  const leavesWhole = rows === down.extent && across.stepA === rows * width;
  return { rows, columns, entersWhole: false, leavesWhole, pitch };
}

function repaysKernel({ rows, columns, entersWhole, leavesWhole }: Tiling, width: number): boolean {
  const isLong = (cells: number): boolean => cells >= MIN_RUN.cells || cells * width >= MIN_RUN.bytes;
  return rows * columns >= MIN_TILE_CELLS && (entersWhole || isLong(columns)) && (leavesWhole || isLong(rows));
}

/** Makes views of runs of a vec's bytes, counted from its first element. A whole array may be too large for one view. */
function runsOf({ dtype, data, offset }: VecParts): (start: number, length: number) => Uint8Array {
  const { buffer, byteOffset } = data as TypedArray;
  const first = byteOffset + offset * dtypeInfo(dtype).bytes;
  return (start, length) => new Uint8Array(buffer, first + start, length);
}

/** Copies between numeric vecs of one shape and dtype along their merged axes, if the copy is of this kind. */
export function copyWithKernel(target: VecParts, source: VecParts, elementAxes: readonly Axis[]): boolean {
  const { bytes } = dtypeInfo(target.dtype);
  const axes = elementAxes.map(({ extent, stepA, stepB }) => ({ extent, stepA: stepA * bytes, stepB: stepB * bytes }));
  const isAdjacent = axes.at(-1)?.stepA === bytes && axes.at(-1)?.stepB === bytes;
  const width = isAdjacent ? bytes * (axes.pop() as Axis).extent : bytes;
  const down = axes.find(({ stepA }) => stepA === width);
  if (!down || down.stepB === width || width > MAX_CELL_BYTES) return false;
  const across = axes.find(({ stepB }) => stepB === width) ?? { extent: 1, stepA: 0, stepB: width };
  const tiling = planTiles(down, across, width);
  const kernel = repaysKernel(tiling, width) && pieceKernel();
  if (!kernel) return false;

  const { entersWhole, leavesWhole, pitch } = tiling;
  const { buffer } = kernel.memory;
  const memory = new Uint8Array(buffer);
  const sourceRun = runsOf(source);
  const stored = target.data as TypedArray;
  const { BYTES_PER_ELEMENT: unit } = stored;

  /** Gives the address of the first row, which is the last in memory if the source runs backwards. */
  const enter = (from: number, rows: number, columns: number): number => {
    if (!entersWhole) {
      for (let row = 0; row < rows; row++) memory.set(sourceRun(from + row * down.stepB, columns * width), row * pitch);
      return 0;
    }
    const reach = (rows - 1) * down.stepB;
    memory.set(sourceRun(from + Math.min(0, reach), Math.abs(reach) + columns * width));
    return Math.max(0, -reach);
  };
  // Making a view costs as much as copying a column, so those of the output serve every tile of their height.
  const outputViews = new Map<number, TypedArray[]>();
  const leave = (to: number, rows: number, columns: number): void => {
    const length = (leavesWhole ? columns : 1) * rows * width;
    const views = outputViews.get(length) ?? [];
    outputViews.set(length, views);
    for (let i = 0; i * length < columns * rows * width; i++) {
      views[i] ??= new ARRAY_TYPES[target.dtype as NumericDType](buffer, OUTPUT + i * length, length / unit);
      stored.set(views[i] as never, (target.offset * bytes + to + i * across.stepA) / unit);
    }
  };

  const others = axes.filter((axis) => axis !== down && axis !== across);
  walkAxes(others, 0, 0, (to, from) => {
    for (let left = 0; left < across.extent; left += tiling.columns) {
      for (let top = 0; top < down.extent; top += tiling.rows) {
        const rows = Math.min(tiling.rows, down.extent - top);
        const columns = Math.min(tiling.columns, across.extent - left);
        const start = enter(from + top * down.stepB + left * width, rows, columns);
        kernel.transpose(OUTPUT, start, rows, columns, pitch, width);
        leave(to + left * across.stepA + top * width, rows, columns);
      }
    }
  });
  return true;
}
