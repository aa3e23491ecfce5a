// What a file format provides: a way to know its files, to open them, and perhaps to write them.
/// <reference lib="esnext.disposable" preserve="true" />

import type { DType } from "../dtype.ts";
import type { ByteSource, OpenOptions, Source, Target } from "../io/contract.ts";
import type { Shape } from "../shape.ts";
import type { ProgressOptions } from "../stream/contract.ts";
import type { NdVec } from "../vec.ts";
import type { ArrayItem, Attributes, Item } from "./item.ts";
import type { AxisCut } from "./region.ts";

/** One file, a folder, a name with fields such as `z{}.tif`, or a list of files that belong together. */
export type FileSource = Source | readonly Source[];

/** Options of opening a file of any format. A format ignores those that mean nothing to it. */
export interface DataFileOptions extends OpenOptions {
  /** Gives the stored values: without scaling or calibration, and a palette's indices in place of its colours. */
  raw?: boolean;
  /** With `false`, a slice is read without its numbered siblings. */
  series?: boolean;
  /** Reads only this time point of a stack, counted from 0. */
  time?: number;
  /** Reads only this one of several unlike images in a TIFF, counted from 0. */
  image?: number;
  /** Takes each page of a TIFF for a slice, whatever its description says. */
  flat?: boolean;
  /** Gives the whole planes of a recording that was cut off, with a warning. */
  salvage?: boolean;
  /** Lets a file name data outside its own folder. */
  allowOutsideFolder?: boolean;
}

/** An open file of any format. Its items can be read until it is closed. */
export interface DataFile {
  /** The name of its {@link Format}, such as `fits`, `hdf5` or `tiff`. */
  readonly format: string;
  /** What it is, in words. */
  readonly title: string;
  /** What messages call it: a path, a file name, or a URL without its credentials and query. */
  readonly name: string;
  /** The files that it is read from. */
  readonly files: readonly string[];
  /** Whether a conversion wrote it, so that its items may carry the attributes of another format. */
  readonly isConverted?: boolean;
  /** The path of the item whose attributes describe the file as a whole; by default the root group. */
  readonly headerPath?: string;
  /** Looks for damage that belongs to no item, and gives a sentence for each fault. */
  verify?(options?: ProgressOptions): Promise<string[]>;
  /**
   * The item at a path, which is taken with or without its leading `/`. A link is followed. Without a path, it is the
   * array that the file marks as its default, or its only array, or else its only table; several are `ambiguous`.
   */
  get(path?: string): Promise<Item>;
  /** The items in a group; by default in the root. */
  list(group?: string): Promise<Item[]>;
  /** Every item, a group before its members; or the item at a path, and all in it. Links are not followed. */
  walk(path?: string): AsyncIterable<Item>;
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** Something that the source had and the target has not. */
export interface Loss {
  /** The path of the item in the source, or `/` for the file as a whole. */
  item: string;
  /** A sentence that says what was lost, and of which item. */
  what: string;
}

/** How the caller wants a new file to be stored. A writer throws an {@link OptionError} for what it cannot follow. */
export interface StorageChoices {
  /** The dtype of the arrays. The items have it already, unless the format has `mapsRange`. */
  dtype?: DType;
  /** One edge length, or a shape for the arrays of its rank. */
  chunks?: number | Shape;
  /** A name in lower case, such as `none` or `gzip`. Each format has its own list. */
  compression?: string;
  /** Lets floats lose precision, as fpack's `-q`: the steps in one sigma of the noise, or if negative the step itself. */
  quantize?: number;
  /** The version of Zarr to write; by default 3. */
  zarrVersion?: 2 | 3;
  /** Writes only share `index` of `count`, from 1, of a target that so many tasks write together. */
  share?: readonly [index: number, count: number];
  /** With `false`, values are rounded and clamped where a format would map their range. */
  rescale?: boolean;
  /** Replaces what is there. Without it, that is the error `exists`. */
  overwrite?: boolean;
}

/** Options of `Format.create`. */
export interface WriterOptions extends StorageChoices {
  /** The file that the items come from, if there is one. */
  source?: DataFile;
  /** The path that the caller has chosen for the one item, which is its `copyPath`. */
  name?: string;
  /** Whether the items stand for all of `source`, none of them being chosen, cut or left out. */
  isWholeFile: boolean;
  signal: AbortSignal;
  /** Names something that the target will not have. With an item, its label goes before `what`. This may throw. */
  onLoss(item: Item | undefined, what: string): void;
  /** Tells of something that is kept, but may surprise the user. */
  onWarning?(item: Item, what: string): void;
  /** What to give `copyArray` for an item, so that the caller hears of the progress. Without one, it is for all. */
  progressOf(item?: Item): Required<ProgressOptions>;
  /** Throws if one of these paths is an input. The target itself has been checked; call it for any further files. */
  checkOutputs(paths: readonly string[]): void;
}

/** A new file, or set of files, that appears whole or not at all. */
export interface FileWriter {
  /** Writes the items, and has named every loss when it resolves. It is called once. The target is not touched yet. */
  write(items: Item[]): Promise<void>;
  /** The paths of the further items that `write` took along from a source of its own format, such as coordinates. */
  companions?(): readonly string[];
  /** Puts the files in place, and gives their names. */
  close(): Promise<string[]>;
  /** Removes what was written. After `close` it does nothing. */
  abort(): Promise<void>;
}

/** Changes to the attributes of one item. The deletions come first. */
export interface AttributeEdits {
  /** The `path` of the item. */
  path: string;
  /** The names to remove. One that is not there is told to `onWarning`. */
  delete: readonly string[];
  /** The values to add or replace, in order. Only a format with headers of text is given comments. */
  set: readonly { name: string; value: NdVec; comment?: string }[];
}

/** How a format looks after the attributes named `NAME_…`, which other formats carry without knowing them. */
export interface OwnAttributes {
  /** Whether `cut` keeps the coordinates of the axes that it drops. */
  readonly keepsDroppedAxes?: boolean;
  /** An item of a converted file, with what its attributes say of it. It gives the item itself if they say nothing. */
  restore(item: Item, attributes: Attributes): Item;
  /** The attributes of an item that leaves its file alone, if it inherits any from the item whose `order` is 0. */
  inherit?(attributes: Attributes, first: Attributes): Attributes | undefined;
  /** The new values of its own attributes, where they would bring back others of these names that are being deleted. */
  forget?(attributes: Attributes, names: readonly string[]): Map<string, NdVec>;
  /**
   * The attributes for a cut of an array, or with no `cuts` for a part of a table. `isVerified` tells whether the item
   * was checked against its checksums, and `onLoss` hears of what cannot follow the cut.
   */
  cut(
    attributes: Attributes,
    cuts: readonly AxisCut[],
    options: {
      isVerified: boolean;
      /** The array before the cut, if it is one. */
      array?: ArrayItem;
      /** The columns that are kept of a table, if not all: where each was, from 0, and its name. */
      columns?: readonly { index: number; name: string }[];
      onLoss(what: string): void;
    },
  ): Attributes | Promise<Attributes>;
}

/** A file format. The object is small: its methods load the format's code when they are first called. */
export interface Format {
  /** In lower case. It is what the option `format` takes, and what `DataFile.format` gives. */
  readonly name: string;
  /** The endings of the names that ask for this format, in lower case and with their dots. The longest match wins. */
  readonly extensions: readonly string[];
  /** Whether a file is of this format. `head` is its first 1024 bytes, with gzip undone. `source` stays open. */
  detect(head: Uint8Array, source: ByteSource): boolean | Promise<boolean>;
  /**
   * For a format whose data can lie in several files: whether it takes a source that is no file of any format, such as
   * a folder. A format that has this method gets each source as the caller gave it, and can look beside it.
   */
  detectSet?(source: FileSource, options: DataFileOptions): boolean | Promise<boolean>;
  /** Opens a file. Without `detectSet`, the source is the open one that `detect` saw, and closes with the result. */
  open(source: FileSource, options: DataFileOptions): Promise<DataFile>;
  /**
   * With this method, a format that has `detectSet` is given the open file that was detected, so that a packed one is not
   * inflated twice. `bytes` closes with the result, and `source` is what the caller gave.
   */
  openDetected?(bytes: ByteSource, source: Source, options: DataFileOptions): Promise<DataFile>;
  /**
   * Opens a path that ends in one of the format's extensions with `.gz`, before it has been inflated. With a
   * result of undefined, it is inflated and detected as any other file is.
   */
  openGzipped?(source: string, options: DataFileOptions): Promise<DataFile | undefined>;
  /**
   * The size that the header of a file declares for all of it, from the file's first MiB. A gzipped file of that size
   * may be packed more tightly than the limit `inflateRatio` allows, as a nearly empty mask is.
   */
  declaredBytes?(start: ByteSource, options: DataFileOptions): Promise<number | undefined>;
  /** Starts a new file. Without this method, the format is only read. */
  create?(target: Target, options: WriterOptions): Promise<FileWriter>;
  /**
   * Changes attributes in an existing file: all of them, or none if it throws. A name that the format needs for its own
   * structure is the error `invalid-argument`.
   */
  edit?(target: Target, edits: AttributeEdits, options: OpenOptions): Promise<void>;
  /** The options for only some formats that its writer follows. With any other of them, nothing is converted. */
  readonly takes?: readonly ("quantize" | "zarrVersion" | "share")[];
  /** The name of the format that its files open as, if that is another. */
  readonly readAs?: string;
  /** Whether a file holds just one array. Its writer then gets one, and the other items are named as losses. */
  readonly holdsOneArray?: boolean;
  /** With `holdsOneArray`: whether it takes a table instead, where there is no array to choose. */
  readonly holdsOneTable?: boolean;
  /** Whether a target's name can have fields such as `{}`, to stand for a series of files. */
  readonly writesSeries?: boolean;
  /** Whether it is always written as several files, so that its target has to be a path. */
  readonly needsPath?: boolean;
  /** The order of axes that it prescribes. An array whose axes all have these names is transposed to it. */
  readonly axisOrder?: readonly string[];
  /** For a format of pictures: whether they have the first row at the bottom, unless a file says otherwise. */
  readonly isBottomUp?: boolean;
  /** Whether its writer changes the dtype itself, by mapping the range of the values. */
  readonly mapsRange?: boolean;
  /**
   * Whether its writer copies items of its own format as they are stored. If so, each item that no option changes comes
   * to it as the very object that `source` gave, links and unreadable items too. It passes those that it cannot copy
   * through `portable`. Without this, a writer gets only arrays, tables and groups, which have been through that.
   */
  readonly copiesOwnItems?: boolean;
  /** For a format that gives its items attributes named for it. */
  ownAttributes?(): Promise<OwnAttributes>;
}
