import { type ArrayWriter, NdError, shapeSize, showShape } from "ndvec";
import type { Target } from "ndvec/io";
import { axesOf } from "../image/axes.ts";
import type { FileType } from "../image/contract.ts";
import { located } from "../image/faults.ts";
import { slicePattern } from "../series/pattern.ts";
import { type Destination, destinationOf } from "./destination.ts";
import { mappingOnto } from "./mapping.ts";
import type { ExportOptions, ExportPlan, VolumeType } from "./options.ts";
import { checkOptions, type Job, planExport } from "./plan.ts";
import { inFiveAxes, SliceWriter } from "./slice-writer.ts";

/**
 * Where and how a volume is written: as a numbered series, as one file, or as raw data with an info file.
 *
 * @example
 * ```ts
 * new VolumeExportInfo("out/slice_", ".png");
 * new VolumeExportInfo("stack.tif", { compression: "deflate" });
 * new VolumeExportInfo("scan.info");
 * ```
 */
export class VolumeExportInfo {
  readonly fileType: FileType;
  readonly options: Readonly<ExportOptions>;
  readonly #destination: Destination;

  /** One file: a multi-page TIFF, an image of one slice, or, for `.info` or `.raw`, that pair of files. */
  constructor(target: Target, options?: ExportOptions);
  /** A series: `nameBase`, the slice's number from 0, and `nameExt`. */
  constructor(nameBase: string, nameExt: string, options?: ExportOptions);
  constructor(target: Target, second?: string | ExportOptions, third?: ExportOptions) {
    const nameExt = typeof second === "string" ? second : undefined;
    this.options = Object.freeze({ ...(typeof second === "string" ? third : second) });
    this.#destination = destinationOf(
      target,
      (base) => (nameExt ? slicePattern(base, nameExt) : undefined),
      this.options,
    );
    this.fileType = this.#destination.fileType;
    this.#naming(() => checkOptions(this.fileType, this.options));
  }

  #naming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw located(error, this.#destination.name);
    }
  }

  /** @internal */
  job({ shape, dtype }: VolumeType): Job {
    return this.#naming(() => {
      if (shapeSize(shape) === 0 || shape.length < 2 || shape.length > 4) {
        const need = "it needs 2 to 4 axes, none of them empty";
        throw new NdError("invalid-argument", `shape ${showShape(shape)} is no volume: ${need}`);
      }
      const { resolution, name, description, bigTiff } = this.options;
      const meaning = { axes: axesOf(resolution), ...(this.fileType === "raw" && { name, description }) };
      const options = { ...this.options, bigTiff: bigTiff || undefined };
      return planExport(this.#destination, { shape: inFiveAxes(shape, 1), dtype }, meaning, options);
    });
  }

  /** What exporting a volume would write and lose. It touches no file, and throws if the format cannot take the volume. */
  plan(volume: VolumeType): ExportPlan {
    return this.job(volume).plan;
  }

  /**
   * A writer of blocks of whole slices, in any order. The files appear at `close`. It cannot know the range of values to
   * come, so a mapping needs `mapping.from`; `exportVolume` finds that by itself.
   */
  async writer(volume: VolumeType): Promise<ArrayWriter> {
    const job = this.job(volume);
    const { dtype, mapped } = job.plan;
    const { from, to } = this.options.mapping || {};
    if (mapped && !from) {
      const need = `mapping ${volume.dtype} onto ${dtype} needs mapping.from, or use exportVolume`;
      throw new NdError("invalid-argument", `${this.#destination.name}: ${need}`);
    }
    const writer = await SliceWriter.start(job, volume);
    writer.mapping = from && mappingOnto(dtype, from, to);
    return writer;
  }
}
