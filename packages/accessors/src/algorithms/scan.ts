// A pass over images of one shape in C order, a row at a time where their accessors allow it, and else a pixel at a time.
import { blocks, castScalar, type DType, growBlock, type Region, type ScalarInput, shapeSize } from "ndvec";
import type { Accessor } from "../contract.ts";
import { type Opened, sharesStorage } from "./image.ts";
import { type RowTransfer, rowReader, rowWriter } from "./rows.ts";

/** The most pixels in a row. A few rows of doubles then fit the processor's second cache. */
const ROW_PIXELS = 2 ** 15;

/** An image during a pass. Its pixels are taken or put in C order, between the start and the end of each row. */
export class Scan {
  /** The values of the present row, if the image is read or written by rows. */
  values = new Float64Array(0);
  readonly #at: Opened["at"];
  readonly #accessor: Accessor;
  readonly #transfer: RowTransfer | undefined;

  constructor({ at, accessor }: Opened, transfer: RowTransfer | undefined) {
    this.#at = at;
    this.#accessor = accessor as Accessor;
    this.#transfer = transfer;
  }

  get hasRows(): boolean {
    return this.#transfer !== undefined;
  }

  /** Makes room for the values of a row. */
  reserve(length: number): void {
    if (this.hasRows && this.values.length !== length) this.values = new Float64Array(length);
  }

  /** Reads the values of a source's row, or writes those of a target's. */
  transfer(row: Region): void {
    this.#transfer?.(row, this.values);
  }

  /** The value of the next pixel, which has this index in its row. */
  take(index: number): unknown {
    if (this.#transfer) return this.values[index];
    const value = this.#accessor.get(this.#at);
    this.#at.move();
    return value;
  }

  /** Sets the next pixel, which has this index in its row. */
  put(index: number, value: unknown): void {
    if (!this.#transfer) {
      this.#accessor.set(value, this.#at);
      this.#at.move();
    } else this.values[index] = typeof value === "number" ? value : this.asNumber(value);
  }

  /** A callback's result that is no number, such as a bigint, as it stands in a row of this image. */
  asNumber(value: unknown): number {
    return Number(castScalar(value as ScalarInput, this.#accessor.valueType as DType));
  }
}

/** Calls `visit` with the length of each row. It is to take that many values from each source, and put as many. */
export function scanImages(
  sources: Opened[],
  target: Opened<Accessor> | undefined,
  visit: (length: number, ...scans: Scan[]) => void,
): void {
  const images = target ? [...sources, target] : sources;
  const transfers = [...sources.map(rowReader), ...(target ? [rowWriter(target)] : [])];
  // In place, a user's accessor can reach a pixel's neighbours, and must find each as the last step left it.
  const isInPlace = target && sources.some(({ at }) => sharesStorage(at.vec, target.at.vec));
  const isStepwise = isInPlace && transfers.includes(undefined);
  const scans = images.map((image, i) => new Scan(image, isStepwise ? undefined : transfers[i]));
  const { shape } = images[0].at;
  // Where the last axis is short, a row runs on over its end.
  for (const row of blocks(shape, growBlock(shape, ROW_PIXELS))) {
    const length = shapeSize(row.shape);
    for (const scan of scans) scan.reserve(length);
    for (const scan of scans.slice(0, sources.length)) scan.transfer(row);
    visit(length, ...scans);
    scans[sources.length]?.transfer(row);
  }
}
