import { type NdVec, zeros } from "ndvec";
import { type ArrayItem, asFloat64, inAxisOrder } from "ndvec/format";
import { planeAxes, regionOf, wholePlane } from "../frame.ts";
import type { Box, Frame, Plane } from "../protocol.ts";

/** The largest plane that is read whole. Every browser can draw a bitmap of this size. */
const WHOLE = { pixels: 2 ** 24, edge: 2 ** 14 };
/** The longer edge of the overview of a larger plane. */
const OVERVIEW_EDGE = 1024;
/** The most pixels that are read at once on the way to a subsample. */
const STRIP_PIXELS = 2 ** 25;

const MOST_BANDS = 4;

/** Without names, a short last axis after two longer ones is taken for bands: it would make a useless x. */
function endsInBands({ axes, shape, isBottomUp }: ArrayItem): boolean {
  const [y, x, last] = shape.slice(-3);
  const { name } = axes.at(-1) ?? {};
  if (name !== undefined || isBottomUp) return name === "c" && shape.length > 2;
  return last <= MOST_BANDS && Math.min(y, x) > MOST_BANDS;
}

/** An array as planes. It keeps the overview of the last one, so a new stretch or a pointer move reads nothing. */
export class ArrayView {
  /** The array as its file has it. */
  readonly item: ArrayItem;
  /** The same with the picture's axes last, and NaN for missing values. */
  readonly reader: ArrayItem;
  readonly frame: Frame;
  /** The rows and columns to each pixel of an overview. */
  readonly step: number;
  #kept: { key: string; values: NdVec } | undefined;

  constructor(given: ArrayItem) {
    const item = inAxisOrder(given, ["t", "z", "y", "x", "c"]);
    this.item = given;
    this.reader = item.nullValue === undefined ? item : asFloat64(item);
    this.frame = { shape: [...item.shape], hasBands: endsInBands(item), flip: item.isBottomUp ?? false };
    const { rows, columns } = wholePlane(this.frame);
    const edge = Math.max(rows, columns);
    this.step = rows * columns <= WHOLE.pixels && edge <= WHOLE.edge ? 1 : Math.ceil(edge / OVERVIEW_EDGE);
  }

  /** `[rows, columns]`, or `[rows, columns, 3]` in colour. */
  async read(plane: Plane, box: Box): Promise<NdVec> {
    if (this.step === 1 && this.#kept?.key === JSON.stringify(plane)) {
      return this.#kept.values.slice([box.row, box.row + box.rows], [box.column, box.column + box.columns]);
    }
    const values = await this.reader.read(regionOf(this.frame, plane, box));
    return values.reshape([box.rows, box.columns, ...(plane.color ? [3] : [])]);
  }

  /** Every `step`-th row and column of a box. Rows that share a chunk are read together, and the others skipped. */
  async subsample(plane: Plane, box: Box, step: number): Promise<NdVec> {
    if (step === 1) return this.read(plane, box);
    const [rows, columns] = [box.rows, box.columns].map((extent) => Math.ceil(extent / step));
    const result = zeros([rows, columns, ...(plane.color ? [3] : [])], this.reader.dtype);
    const chunkRows = this.reader.chunkShape?.[planeAxes(this.frame)[0]] ?? 1;
    for (let done = 0; done < rows; ) {
      const row = box.row + done * step;
      const reach = Math.min(chunkRows - (row % chunkRows), STRIP_PIXELS / box.columns);
      const count = Math.min(Math.ceil(reach / step), rows - done);
      const strip = await this.read(plane, { ...box, row, rows: (count - 1) * step + 1 });
      result.slice([done, done + count]).assign(strip.slice([null, null, step], [null, null, step]));
      done += count;
    }
    return result;
  }

  async overview(plane: Plane): Promise<NdVec> {
    const key = JSON.stringify(plane);
    if (this.#kept?.key === key) return this.#kept.values;
    const values = await this.subsample(plane, wholePlane(this.frame), this.step);
    this.#kept = { key, values };
    return values;
  }
}
