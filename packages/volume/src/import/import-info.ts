import type { NumericDType } from "ndvec";
import { type Resolution, resolutionOf } from "../image/axes.ts";
import type { FileType } from "../image/contract.ts";
import { locate, locateSeries } from "./locate.ts";
import type { VolumeOpenOptions, VolumeSource, VolumeViewOptions } from "./options.ts";
import { createReader, shapeOf, type VolumeReader } from "./reader.ts";
import { extentsOf, shownType, type View, viewOf } from "./view.ts";
import { namesOf, Settings } from "./volume.ts";

/**
 * What a volume's headers say, found without reading a pixel. It holds no file open. Of a series, one slice is looked
 * at; the others are compared with it as they are read.
 *
 * @example
 * ```ts
 * const info = await VolumeImportInfo.open("scan/slice_0000.tif");
 * const middle = await importVolume(info, { offset: [info.shape[0] >> 1, 0, 0], shape: [1, ...info.shape.slice(1)] });
 * ```
 */
export class VolumeImportInfo {
  /** `[depth, height, width]`, or `[depth, height, width, bands]` if there are several bands. */
  readonly shape: readonly number[];
  readonly dtype: NumericDType;
  readonly bands: number;
  readonly fileType: FileType;
  /** The slices in order, the one file, or the info file and its raw data. */
  readonly files: readonly string[];
  /** From an info file or an OME description. */
  readonly name: string | undefined;
  /** From an info file, or a TIFF's ImageDescription. */
  readonly description: string | undefined;
  /** The size of a voxel, from a TIFF or an info file. */
  readonly resolution: Resolution | undefined;
  /** The name of the compression in lower case, such as `none`, `deflate`, `lzw`, `zstd`, `jpeg` or `ccitt`. */
  readonly compression: string;
  /** The pages of one file, thumbnails aside: 1 for most slices and for raw data. */
  readonly pages: number;
  /** The time points that an ImageJ or OME description gives, else 1. */
  readonly timePoints: number;
  readonly #view: View;

  /** Opens one slice of a series, a multi-page file, an info file, a folder, or a list of files. */
  static open(source: VolumeSource, options?: VolumeOpenOptions): Promise<VolumeImportInfo>;
  /** Opens the series of all files named `nameBase`, digits and `nameExt`. */
  static open(nameBase: string, nameExt: string, options?: VolumeOpenOptions): Promise<VolumeImportInfo>;
  static async open(
    source: VolumeSource,
    second?: string | VolumeOpenOptions,
    third?: VolumeOpenOptions,
  ): Promise<VolumeImportInfo> {
    const settings = new Settings((typeof second === "string" ? third : second) ?? {});
    settings.options.signal?.throwIfAborted();
    const volume = await (typeof second === "string"
      ? locateSeries(source, second, settings)
      : locate(source, settings));
    const { calibration } = volume.image;
    if (calibration && !calibration.isAlwaysApplied && !settings.options.raw) {
      settings.options.onWarning?.(`${volume.label}: its calibration is not applied; the values are the stored ones`);
    }
    const { ownTime, depth, times } = volume.image;
    if (ownTime !== undefined && depth > 1 && times > 1 && settings.options.time === undefined) {
      settings.options.time = ownTime;
      settings.options.onWarning?.(
        `${volume.label}: its time point is read, ${ownTime} of ${times}; the time option chooses another`,
      );
    }
    return new VolumeImportInfo(viewOf(volume, settings));
  }

  private constructor(view: View) {
    const { image, fileType } = view.volume;
    const { dtype } = shownType(image, view.values);
    const [times, , , , bands] = extentsOf(view);
    this.shape = Object.freeze(shapeOf(view));
    this.dtype = dtype;
    this.bands = bands;
    this.fileType = fileType;
    this.files = Object.freeze(namesOf(view.volume));
    this.name = image.name;
    this.description = image.description;
    this.resolution = resolutionOf(image.axes);
    this.compression = image.compression;
    this.pages = image.pages;
    this.timePoints = times;
    this.#view = view;
  }

  /** A reader, for volumes that do not fit in memory. The options default to those of `open`. */
  reader(options?: VolumeViewOptions): VolumeReader {
    return createReader(viewOf(this.#view.volume, this.#view.settings, options));
  }
}
