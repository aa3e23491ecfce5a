import type { Complex, DType, NdVec, Shape, Table } from "ndvec";
import type { CreateOptions, OpenOptions } from "ndvec/io";

/** Options of {@link Hdf5File.open}. `overwrite` applies to mode "new". */
export interface Hdf5OpenOptions extends OpenOptions, CreateOptions {
  /** "read" (the default); "new" replaces the file at the first flush or close; "open" changes it, or creates it. */
  mode?: "read" | "new" | "open";
  /** Lets external links, external storage and virtual datasets name files outside the file's folder. */
  allowOutsideFolder?: boolean;
  /** How many bytes of decoded chunks are cached for reading, and as many again for writing; by default 64 MiB. */
  cacheBytes?: number;
  /** With `false`, a file is changed even if another program has locked it, such as a `flock` around your own. */
  locking?: boolean;
}

/** Options of {@link Hdf5File.close}. */
export interface CloseOptions {
  /** Lets a file of mode "new" replace the old one although a write has failed or a writer was aborted. */
  force?: boolean;
}

/** The value of a scalar attribute or dataset. */
export type Value = string | number | bigint | boolean | Complex;

/** How a new dataset is stored. */
export interface StorageOptions {
  /**
   * One edge length for a hypercube, or a shape. It is clamped to the dataset, or to `maxShape`. 0 is like leaving it
   * out.
   */
  chunks?: number | Shape;
  /** The shape that `resize` and `append` can take it to, with `Infinity` for an axis without a limit. */
  maxShape?: Shape;
  /** The gzip level, from 0 (none, the default) to 9. Without `chunks`, they are chosen. */
  compression?: number;
  /** Groups the bytes of the elements by significance, which helps compression. */
  shuffle?: boolean;
}

/** Options of `createDataset` and `writer`. */
export interface DatasetOptions extends StorageOptions {
  /** What every reader sees where nothing was written; by default zero, `false` or the empty string. */
  init?: Value;
}

/** Options of a read. */
export interface DatasetReadOptions {
  /** A vec or view of the right shape, which is filled and returned. Values convert to its dtype. */
  into?: NdVec;
  signal?: AbortSignal;
}

/** Options of `readTable`. */
export interface TableReadOptions {
  /** Names or indices from 0, in the order wanted; by default all. */
  columns?: readonly (string | number)[];
  /** `[start, end]`, without row `end`; by default all. */
  rows?: readonly [start: number, end?: number];
  signal?: AbortSignal;
}

/** A column of a compound dataset. */
export interface FieldDescription {
  name: string;
  /** The dtype of the values. It is undefined for a type that cannot be read, such as a list of lists. */
  dtype: DType | undefined;
  /** The shape of one cell; by default `[]`. */
  shape?: Shape;
  /** Whether each row is a list of its own length. */
  variableLength?: boolean;
  unit?: string;
}

/** A table of a known length that is written by batches of rows, in any order. */
export interface TableWriter {
  readonly rowCount: number;
  /** Stores a batch from `firstRow` on. It has every column, by name; values convert to the column's dtype. */
  write(firstRow: number, rows: Table): Promise<void>;
  /** Completes the table. */
  close(): Promise<void>;
  /** Removes the table, and puts back a dataset that it replaced. */
  abort(): Promise<void>;
}

/** What {@link Hdf5File.describe} says of a dataset. */
export interface DatasetDescription {
  kind: "dataset";
  id: string;
  /** The shape, with the axes of an array type after the dataset's own. A null dataspace is `[0]`. */
  shape: number[];
  /** The shape that it can grow to, if that is larger, with `Infinity` for an axis without a limit. */
  maxShape: number[] | undefined;
  /** The dtype that `read` returns. It is undefined for a table, and for a type that cannot be read. */
  dtype: DType | undefined;
  /**
   * The columns that `readTable` returns: the members of a compound, or the one column of a variable-length dataset.
   */
  fields: FieldDescription[] | undefined;
  /** The type in the file, in words, for display. */
  storedType: string;
  layout: "contiguous" | "chunked" | "compact" | "external" | "virtual";
  chunks: number[] | undefined;
  /** The filters, in the order in which they were applied. The first value of "gzip" is its level. */
  filters: { id: number; name: string; values: number[] }[];
}

/** What a name stands for. `id` is the same for every name of one object, so a walk can tell where it has been. */
export type Description =
  | DatasetDescription
  | { kind: "group"; id: string }
  | { kind: "datatype"; id: string }
  | { kind: "soft-link"; target: string }
  | { kind: "external-link"; file: string; target: string };
