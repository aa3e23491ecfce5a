import type { ReadOptions, Shape } from "ndvec";
import type { CreateOptions, OpenOptions } from "ndvec/io";
import type { FitsHeader } from "./header/header.ts";

/** Options of `FitsFile.open`. */
export interface FitsOpenOptions extends OpenOptions, CreateOptions {
  /** `read` (the default), `write` for a new file, or `update` to change one that exists. */
  mode?: "read" | "write" | "update";
  /** Gives CHECKSUM and DATASUM to every HDU that is added or changed. */
  checksum?: boolean;
  /** Whether a new file is gzipped; by default, if its name ends in `.gz`. An updated file stays as it is. */
  gzip?: boolean;
}

/** Which part of an image to read, and how. */
export interface ImageReadOptions extends ReadOptions {
  /** Gives the stored values, without BSCALE, BZERO and BLANK. */
  raw?: boolean;
}

/** Which part of a table to read, and how. */
export interface TableReadOptions {
  /** Names or indices from 0, in the order wanted; by default all. */
  columns?: readonly (string | number)[];
  /** The rows from `start` up to but not including `end`; by default all. */
  rows?: readonly [start: number, end?: number];
  /** Gives the stored values, without TSCAL and TZERO. */
  raw?: boolean;
  signal?: AbortSignal;
}

/** Options of `readBatches`. */
export interface BatchOptions extends TableReadOptions {
  /** The number of rows in a batch; by default as many as take about 8 MiB in the file. */
  batchRows?: number;
}

/** Options for writing an image or a table. */
export interface WriteOptions {
  /** The cards to write, in place of those that the HDU has. Its structural keywords are not used. */
  header?: FitsHeader;
  /**
   * Stores the values as the header says, not as their dtype suggests. An image follows BITPIX, BSCALE, BZERO and
   * BLANK. A table keeps its kind, and the TFORM, TSCAL, TZERO, TNULL and TDIM of each column.
   */
  keepFormat?: boolean;
  /** Says that the values are already scaled for storage, as reading with `raw` gives them. Implies `keepFormat`. */
  raw?: boolean;
  /** Adds CHECKSUM and DATASUM. */
  checksum?: boolean;
  signal?: AbortSignal;
}

/** The tile compressions that can be written. */
export type Compression = "RICE_1" | "GZIP_1" | "GZIP_2";

/** Lossy storage of floats as scaled integers. Give one of `level` and `step`. */
export interface Quantization {
  /** The number of quantization steps in one standard deviation of each tile's noise. fpack's default is 4. */
  level?: number;
  /** A fixed quantization step. No value changes by more than half of it. */
  step?: number;
  /** The dithering method: 0 for none, 1 (the default) for subtractive dithering, or 2 to also keep zeros exact. */
  dither?: 0 | 1 | 2;
  /** The dither's seed, ZDITHER0, from 1 (the default) to 10000. Images that will be averaged need different seeds. */
  seed?: number;
}

/** Options of writing an image. */
export interface ImageWriteOptions extends WriteOptions {
  /** Rice codes only integers, so floats that are not quantized get GZIP_2 in its place. */
  compression?: Compression;
  /** The shape of a tile, in C order. It is clamped to the image. By default each row is a tile. */
  tileShape?: Shape;
  /** Quantizes floats before they are compressed, which loses precision. A number stands for `{ level }`. */
  quantize?: number | Quantization;
}
