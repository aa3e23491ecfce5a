// Copies that change the order of the elements: transposing, flipping, taking every nth, splitting or joining bands, and
// putting small chunks side by side. They go through the kernel by tiles, so that main memory sees only long runs.
//
// A tile is a matrix of cells. A cell is one element, or a few that are adjacent on both sides, such as the bands of a
// pixel. The cells of a row are adjacent in the source, and those of a column in the target. Steps count bytes here.
import { dtypeInfo, type TypedArray } from "./dtype.ts";
import { type Axis, type VecParts, walkAxes } from "./layout.ts";
import { KERNEL_PIECE_BYTES, type PieceKernel, pieceKernel, viewIn } from "./piece-kernel.ts";

/** A run must have this many cells or this many bytes. Otherwise copying it in or out costs more than the kernel saves. */
const MIN_RUN = { cells: 48, bytes: 512 };
const MIN_TILE_CELLS = 128;
const MAX_CELL_BYTES = 256;
const CACHE_LINE = 64;
/** The transposed tile follows the room for the largest one. */
const OUTPUT = KERNEL_PIECE_BYTES;

interface Tiling {
  /** The axis along a column, the axis along a row, and the size of a cell. */
  down: Axis;
  across: Axis;
  width: number;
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

function planTiles(down: Axis, across: Axis, width: number): Tiling {
  const rowBytes = Math.max(Math.abs(down.stepB), across.extent * width);
  if (rowBytes <= CACHE_LINE) {
    const rows = evenPart(down.extent, KERNEL_PIECE_BYTES / rowBytes);
    return {
      down,
      across,
      width,
      rows,
      columns: across.extent,
      entersWhole: true,
      leavesWhole: false,
      pitch: down.stepB,
    };
  }
  const rows = evenPart(down.extent, Math.sqrt(KERNEL_PIECE_BYTES / width));
  const columns = evenPart(across.extent, (KERNEL_PIECE_BYTES / rows - 2 * CACHE_LINE) / width);
  // Rows lie an odd number of cache lines apart, so that the cells of a column do not evict each other.
  const pitch = (Math.ceil((columns * width) / CACHE_LINE) | 1) * CACHE_LINE;
  const leavesWhole = rows === down.extent && across.stepA === rows * width;
  return { down, across, width, rows, columns, entersWhole: false, leavesWhole, pitch };
}

function repaysKernel({ width, rows, columns, entersWhole, leavesWhole }: Tiling): boolean {
  const isLong = (cells: number): boolean => cells >= MIN_RUN.cells || cells * width >= MIN_RUN.bytes;
  return rows * columns >= MIN_TILE_CELLS && (entersWhole || isLong(columns)) && (leavesWhole || isLong(rows));
}

/** The copy of tiles between two vecs. Positions count bytes from each vec's first element. */
class TileCopier {
  readonly #target: VecParts;
  readonly #source: VecParts;
  readonly #kernel: PieceKernel;
  readonly #memory: Uint8Array;
  readonly #tiling: Tiling;
  /** Making a view costs as much as copying a column, so those of the output serve every tile of their height. */
  readonly #outputViews = new Map<number, TypedArray[]>();

  constructor(target: VecParts, source: VecParts, kernel: PieceKernel, tiling: Tiling) {
    this.#target = target;
    this.#source = source;
    this.#kernel = kernel;
    this.#memory = new Uint8Array(kernel.memory.buffer);
    this.#tiling = tiling;
  }

  /** Gives the address of the first row, which is the last in memory if the source runs backwards. */
  #enter(from: number, rows: number, columns: number): number {
    const { down, width, pitch, entersWhole } = this.#tiling;
    const { dtype, data, offset } = this.#source;
    // A whole array may be too large for one view of its bytes.
    const { buffer, byteOffset } = data as TypedArray;
    const first = byteOffset + offset * dtypeInfo(dtype).bytes + from;
    if (entersWhole) {
      const reach = (rows - 1) * down.stepB;
      this.#memory.set(new Uint8Array(buffer, first + Math.min(0, reach), Math.abs(reach) + columns * width));
      return Math.max(0, -reach);
    }
    for (let row = 0; row < rows; row++) {
      this.#memory.set(new Uint8Array(buffer, first + row * down.stepB, columns * width), row * pitch);
    }
    return 0;
  }

  #leave(to: number, rows: number, columns: number): void {
    const { across, width, leavesWhole } = this.#tiling;
    const { dtype, offset } = this.#target;
    const data = this.#target.data as TypedArray;
    const unit = data.BYTES_PER_ELEMENT;
    const first = offset * dtypeInfo(dtype).bytes + to;
    const length = (leavesWhole ? columns : 1) * rows * width;
    const views = this.#outputViews.get(length) ?? [];
    this.#outputViews.set(length, views);
    for (let i = 0; i < (leavesWhole ? 1 : columns); i++) {
      views[i] ??= viewIn(this.#kernel, dtype, OUTPUT + i * length, length / unit);
      data.set(views[i] as never, (first + i * across.stepA) / unit);
    }
  }

  /** Copies the matrix of cells that starts at these positions. */
  copyMatrix(to: number, from: number): void {
    const { down, across, width, pitch, rows: height, columns: breadth } = this.#tiling;
    for (let left = 0; left < across.extent; left += breadth) {
      for (let top = 0; top < down.extent; top += height) {
        const rows = Math.min(height, down.extent - top);
        const columns = Math.min(breadth, across.extent - left);
        const start = this.#enter(from + top * down.stepB + left * width, rows, columns);
        this.#kernel.transpose(OUTPUT, start, rows, columns, pitch, width);
        this.#leave(to + left * across.stepA + top * width, rows, columns);
      }
    }
  }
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
  const kernel = repaysKernel(tiling) && pieceKernel();
  if (!kernel) return false;
  const copier = new TileCopier(target, source, kernel, tiling);
  const others = axes.filter((axis) => axis !== down && axis !== across);
  walkAxes(others, 0, 0, (to, from) => copier.copyMatrix(to, from));
  return true;
}
