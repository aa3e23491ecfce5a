import {
  type ArrayWriter,
  type DType,
  dtypeInfo,
  full,
  isVec,
  NdError,
  NdVec,
  type Region,
  resolveRegion,
  type Shape,
  shapeSize,
  showShape,
} from "ndvec";
import { offerRawWrite, type RawTurn, writeRaw } from "ndvec/io";
import type { Content, PixelSink } from "../data/content.ts";
import { type Allocate, Extent } from "../data/extent.ts";
import { encoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { pixelPlace } from "./read-image.ts";

/** Allocates an uncompressed image in the file, and returns the sink that stores its blocks. */
export function plainSink(allocate: Allocate, shape: Shape, scaling: Scaling, where: string): PixelSink {
  const span = allocate(shapeSize(shape) * dtypeInfo(scaling.stored).bytes);
  const place = pixelPlace(span, shape, scaling, where);
  const encode = encoding(scaling);
  return {
    place,
    write: (offset, block, signal) => writeRaw(place.file, place.layout, offset, block, { encode, signal }),
    async finish(content) {
      content.parts = [new Extent(span.source.name, [span])];
    },
  };
}

/** Returns boxes that cover the part of `box` that lies outside `cut`. */
function subtract(box: Region, cut: Region): Region[] {
  const end = (region: Region, axis: number): number => region.offset[axis] + region.shape[axis];
  if (box.offset.some((at, axis) => at >= end(cut, axis) || cut.offset[axis] >= end(box, axis))) return [box];
  const parts: Region[] = [];
  let rest = box;
  const along = (axis: number, from: number, to: number): Region => ({
    offset: rest.offset.with(axis, from),
    shape: rest.shape.with(axis, to - from),
  });
  for (let axis = 0; axis < box.shape.length; axis++) {
    const low = Math.max(box.offset[axis], cut.offset[axis]);
    const high = Math.min(end(box, axis), end(cut, axis));
    if (box.offset[axis] < low) parts.push(along(axis, box.offset[axis], low));
    if (high < end(box, axis)) parts.push(along(axis, high, end(box, axis)));
    rest = along(axis, low, high);
  }
  return parts;
}

/** Tracks the parts of an image that have not been written yet. The list stays short if blocks come in order. */
class Coverage {
  missing: Region[];

  constructor(shape: Shape) {
    this.missing = shapeSize(shape) > 0 ? [{ offset: shape.map(() => 0), shape: [...shape] }] : [];
  }

  add(block: Region): void {
    if (shapeSize(block.shape) > 0) this.missing = this.missing.flatMap((box) => subtract(box, block));
  }
}

/** The file that an image writer writes to. */
interface WriterHost {
  readonly where: string;
  readonly content: Content;
  readonly signal?: AbortSignal;
  openSink(): PixelSink | Promise<PixelSink>;
  /** Queues a job after the earlier calls. If it fails, the file's later calls fail too. */
  run(job: () => Promise<void>): Promise<void>;
  /** Called when the writer ends. If the image is not kept, the HDU gets its earlier content back. */
  ended(isKept: boolean): void;
}

/** Writes an image by blocks. */
export class ImageWriter implements ArrayWriter {
  readonly shape: Shape;
  readonly dtype: DType;
  readonly chunkShape: Shape | undefined;
  /** @internal Resolves when space for the image has been allocated. */
  readonly ready: Promise<void>;
  readonly #host: WriterHost;
  readonly #scaling: Scaling;
  readonly #coverage: Coverage;
  #sink!: PixelSink;
  #isOpen = true;

  constructor(shape: Shape, dtype: DType, chunkShape: Shape | undefined, scaling: Scaling, host: WriterHost) {
    this.shape = Object.freeze([...shape]);
    this.dtype = dtype;
    this.chunkShape = chunkShape && Object.freeze([...chunkShape]);
    this.#scaling = scaling;
    this.#host = host;
    this.#coverage = new Coverage(shape);
    this.ready = host.run(async () => {
      this.#sink = await host.openSink();
    });
    // Bytes can be copied straight from another file only if they need neither compression nor scaling.
    if (chunkShape || scaling.kind === "linear" || scaling.dtype !== dtype) return;
    const onFilled = (): void => this.#coverage.add({ offset: shape.map(() => 0), shape: this.shape as number[] });
    offerRawWrite(this, (store) => this.#copyDirectly(store), onFilled);
  }

  async #copyDirectly(store: Parameters<RawTurn>[0]): Promise<void> {
    this.#checkOpen();
    await this.#host.run(async () => {
      this.#host.signal?.throwIfAborted();
      if (this.#sink.place) await store(this.#sink.place);
    });
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw new NdError("closed", `${this.#host.where}: the image writer is closed`);
  }

  /** Whether every pixel has been written. */
  get isComplete(): boolean {
    return this.#coverage.missing.length === 0;
  }

  async write(given: Shape, block: NdVec): Promise<void> {
    const { where, signal } = this.#host;
    this.#checkOpen();
    if (!isVec(block) || block.dtype === "string" || dtypeInfo(block.dtype).components > 1) {
      throw new NdError("invalid-argument", `${where}: a block of an image is a vec of real numbers`);
    }
    const region = resolveRegion(this.shape, { offset: given, shape: block.shape }, where);
    const { offset, shape } = region;
    const cutsTile = (edge: number, axis: number): boolean =>
      [offset[axis], offset[axis] + shape[axis]].some((at) => at % edge !== 0 && at !== this.shape[axis]);
    if (block.size > 0 && this.chunkShape?.some(cutsTile)) {
      throw new NdError(
        "invalid-argument",
        `${where}: a block must be made of whole tiles of ${showShape(this.chunkShape)}`,
      );
    }
    this.#coverage.add(region);
    const sinkConverts = this.#scaling.kind !== "linear" && this.#scaling.dtype === this.dtype;
    const converted = (): NdVec => (sinkConverts || block.dtype === this.dtype ? block : block.astype(this.dtype));
    return this.#host.run(() => this.#sink.write(offset, converted(), signal));
  }

  async close(): Promise<void> {
    if (!this.#end(true)) return;
    return this.#host.run(async () => {
      const { kind, dtype, zero, blank } = this.#scaling;
      // Unwritten pixels must read as 0. An uncompressed image is allocated as zeros, so it needs filling only if it is
      // stored with the offset of an unsigned type. Every tile of a compressed image has to be written.
      const missing = this.chunkShape || kind === "shift" ? this.#coverage.missing : [];
      const { data } = kind === "linear" ? full([1], Number(blank) === 0 ? NaN : zero) : full([1], 0, dtype);
      for (const { offset, shape } of missing) {
        const parts = { data, shape, stride: shape.map(() => 0), offset: 0 };
        await this.#sink.write(offset, new NdVec({ ...parts, dtype: kind === "linear" ? "float64" : dtype }));
      }
      await this.#sink.finish(this.#host.content);
    });
  }

  async abort(): Promise<void> {
    this.#end(false);
  }

  #end(isKept: boolean): boolean {
    if (!this.#isOpen) return false;
    this.#isOpen = false;
    this.#host.ended(isKept);
    return true;
  }
}
