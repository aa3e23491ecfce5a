import { type ArrayWriter, type DType, NdError, type NdVec, type NumericDType, resolveRegion, type Shape } from "ndvec";
import { CallQueue, forEachParallel } from "ndvec/io";
import { sliceAt, sliceBytes, sliceLanes, slicePlaces } from "../image/samples.ts";
import { applyMapping } from "./mapping.ts";
import type { RangeMapping, VolumeType } from "./options.ts";
import { createOutput, type Output } from "./outputs.ts";
import type { Job } from "./plan.ts";

/** Slices are written in runs of about this size, between which progress is reported. */
const RUN_BYTES = 2 ** 23;

/** A shape or an offset of `[y, x]`, `[z, y, x]` or `[z, y, x, c]`, with `filler` for the axes that it lacks. */
export function inFiveAxes(list: Shape, filler: number): number[] {
  if (list.length === 5) return [...list];
  const [z, y, x, c = filler] = list.length === 2 ? [filler, ...list] : list;
  return [filler, z, y, x, c];
}

/** Takes blocks of whole slices, in any order, and puts the files in place once it has them all. */
export class SliceWriter implements ArrayWriter {
  readonly shape: Shape;
  readonly dtype: DType;
  readonly chunkShape: Shape;
  readonly sliceCount: number;
  /** Whether it is quickest with blocks whose bands are planes in memory. */
  readonly isPlanar: boolean;
  /** Set before the first block, if values are mapped. */
  mapping: RangeMapping | undefined;
  readonly #name: string;
  readonly #output: Output;
  readonly #storedType: NumericDType;
  readonly #queue = new CallQueue();
  readonly #written = new Set<number>();
  #state: "open" | "closed" | "aborted" = "open";

  static async start(job: Job, volume: VolumeType): Promise<SliceWriter> {
    return new SliceWriter(job, volume, await createOutput(job));
  }

  private constructor({ destination, spec }: Job, { shape, dtype }: VolumeType, output: Output) {
    const [times, depth] = inFiveAxes(shape, 1);
    const axesOfSlice = shape.length > 3 ? 3 : 2;
    this.shape = [...shape];
    this.dtype = dtype;
    this.chunkShape = shape.map((extent, axis) => (axis < shape.length - axesOfSlice ? 1 : extent));
    this.sliceCount = times * depth;
    this.isPlanar = Boolean(output.isPlanar) && dtype === spec.dtype;
    this.#name = destination.name;
    this.#output = output;
    this.#storedType = spec.dtype;
  }

  #checkOpen(): void {
    if (this.#state !== "open") throw new NdError("closed", `${this.#name}: the export was ${this.#state}`);
  }

  #stored(slice: NdVec): NdVec<NumericDType> {
    const given = slice.dtype === this.dtype ? slice : slice.astype(this.dtype);
    const dtype = this.#storedType;
    if (this.mapping) return applyMapping(given, dtype, this.mapping);
    return given.is(dtype) ? given.contiguous() : given.astype(dtype);
  }

  write(
    offset: Shape,
    block: NdVec,
    { signal, onSlice }: { signal?: AbortSignal; onSlice?: () => void } = {},
  ): Promise<void> {
    const start = [...offset];
    return this.#queue.exclusive(async () => {
      this.#checkOpen();
      resolveRegion(this.shape, { offset: start, shape: block.shape }, this.#name);
      const [, depth, height, width, bands] = inFiveAxes(this.shape, 1);
      const [firstTime, firstZ] = inFiveAxes(start, 0);
      const slices = block.reshape(inFiveAxes(block.shape, 1));
      const places = slicePlaces(slices.shape);
      const numberOf = ([t, z]: number[]): number => (firstTime + t) * depth + firstZ + z;
      const isWhole = slices.size === places.length * height * width * bands;
      if (!isWhole || places.some((place) => this.#written.has(numberOf(place)))) {
        throw new NdError("invalid-argument", `${this.#name}: a block must be whole slices that have not been written`);
      }
      const bytes = sliceBytes({ width, height, bands, dtype: this.#storedType });
      const { writeRun } = this.#output;
      const isUnchanged = !this.mapping && block.dtype === this.dtype && block.dtype === this.#storedType;
      const runLength = writeRun && isUnchanged ? Math.ceil(RUN_BYTES / bytes) : 1;
      const writeFrom = async ([t, z]: number[]): Promise<void> => {
        this.#checkOpen();
        const end = Math.min(z + runLength, slices.shape[1]);
        if (writeRun && isUnchanged) await writeRun(numberOf([t, z]), slices.pick(t).slice([z, end]));
        else await this.#output.write(firstTime + t, firstZ + z, this.#stored(sliceAt(slices, t, z)));
        for (let done = z; done < end; done++) {
          signal?.throwIfAborted();
          this.#written.add(numberOf([t, done]));
          onSlice?.();
        }
      };
      const starts = places.filter(([, z]) => z % runLength === 0);
      // The system takes writes to one file in turn, so runs side by side would only contend for its lock.
      const lanes = writeRun && isUnchanged ? 1 : sliceLanes(bytes);
      await this.#abortOnFailure(() => forEachParallel(starts, writeFrom, { lanes, signal }));
    });
  }

  async #abortOnFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#state = "aborted";
      await this.#output.abort();
      throw error;
    }
  }

  close(): Promise<void> {
    return this.#queue.exclusive(async () => {
      if (this.#state === "closed") return;
      this.#checkOpen();
      await this.#abortOnFailure(async () => {
        const count = this.#written.size;
        const depth = this.sliceCount;
        if (count < depth)
          throw new NdError("invalid-argument", `${this.#name}: only ${count} of ${depth} slices were written`);
        await this.#output.commit();
        this.#state = "closed";
      });
    });
  }

  abort(): Promise<void> {
    if (this.#state === "open") this.#state = "aborted";
    return this.#queue.exclusive(() => this.#output.abort());
  }
}
