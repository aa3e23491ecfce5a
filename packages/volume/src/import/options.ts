import type { DType, NdVec, ProgressOptions, Shape } from "ndvec";
import type { OpenOptions, Source } from "ndvec/io";

/** A browser's `FileList`, by its members, so that this compiles without the DOM's types. */
interface PickedFiles extends ArrayLike<Blob> {
  item(index: number): Blob | null;
}

/** One file, a folder, or a list of files such as the `FileList` of a file picker. */
export type VolumeSource = Source | readonly Source[] | PickedFiles;

/** Which values of a file make the volume. */
export interface VolumeViewOptions {
  /** Gives the stored samples: a palette's indices in place of its colours, and ImageJ's signed data without its sign. */
  raw?: boolean;
  /** The time point, from 0. A file with both depth and time needs one. */
  time?: number;
}

/** Options of `VolumeImportInfo.open`. */
export interface VolumeOpenOptions extends OpenOptions, VolumeViewOptions {
  /** With `false`, a file is read without its numbered siblings, and a list is read as it is, in its order. */
  series?: boolean;
  /** Which to read, from 0, of several OME images or of several sizes of pages in one TIFF. */
  image?: number;
  /** Takes every page of a TIFF as one slice, whatever its description says of channels, time or their count. */
  flat?: boolean;
  /** Gives the whole planes of a recording that was cut off, with a warning. */
  salvage?: boolean;
  /** Lets a file name data outside its own folder. */
  allowOutsideFolder?: boolean;
}

/** Options of `importVolume`. Progress counts slices. With an info, those that find and open files are the info's. */
export interface ImportOptions<D extends DType = DType> extends VolumeOpenOptions, ProgressOptions {
  /** The dtype of the result; by default the stored one. Values are rounded and clamped, never rescaled. */
  dtype?: D;
  /** A vec or view of the result's shape, which is filled and returned. */
  into?: NdVec<D>;
  /** The first element of a block to read; by default the origin. */
  offset?: Shape;
  /** The extents of that block; by default the rest of the volume. */
  shape?: Shape;
}
