// The description of what a file holds, in terms that belong to no format.
import type { DType, Scalar } from "../dtype.ts";
import type { NdError } from "../error.ts";
import type { Shape } from "../shape.ts";
import type { ArrayReader, ProgressOptions } from "../stream/contract.ts";
import type { Table } from "../table.ts";
import type { NdVec } from "../vec.ts";
import type { AxisCut } from "./region.ts";

/** What one axis of an array means. What the file does not state is absent. */
export interface Axis {
  /** `t`, `z`, `y`, `x` or `c` for the axes of an image, and otherwise the file's own name. */
  name?: string;
  /** The step from one index to the next. It is negative if the coordinate falls. */
  spacing?: number;
  /** The coordinate of index 0. */
  origin?: number;
  /** The unit of `spacing` and `origin`, as the file spells it. */
  unit?: string;
  /** A name for each index, such as the names of channels. */
  labels?: string[];
}

/** Where the pixels of an image lie on the sky. Angles are in degrees, and indices count from 0. */
export interface SkyCoordinates {
  /** The frame of positions, such as `ICRS`, `FK5 J2000` or `galactic`. */
  readonly frame: string;
  /** The axes of the array that y and x run along. A negative number means that the array has only index 0 of that axis. */
  readonly skyAxes: readonly [y: number, x: number];
  /** The position of a pixel. It is NaN off the edge of the sky. */
  toSky(y: number, x: number): [longitude: number, latitude: number];
  /** The fractional indices of a position. They are NaN if the projection does not show it. */
  fromSky(longitude: number, latitude: number): [y: number, x: number];
}

/** The named values that go with an item. A scalar is a vec of no axes. */
export type Attributes = Map<string, NdVec | Table>;

/** A header of text, for the formats that have one. */
export interface TextHeader {
  /** The lines as the file has them. */
  lines: string[];
  cards: readonly { key: string; value: Scalar | undefined; comment: string }[];
}

/** What items of all kinds have. */
export interface ItemBase {
  /** What `DataFile.get` takes. It starts with `/`. */
  readonly path: string;
  /** The item's own name, which can be empty, and need not be unique. */
  readonly name: string;
  /** What messages call it. If this is the path, then the path is a name that the file's author chose. */
  readonly label: string;
  /** The path of its copy in a format that finds things by name, if `path` would not serve there. */
  readonly copyPath?: string;
  /** Its place among the items of the file that this one was converted from, counted from 0. */
  readonly order?: number;
  /** The shape of the chunks or tiles that it is stored in. */
  readonly chunks?: Shape;
  /** How it is compressed, in words. */
  readonly compression?: string;
  /** Further facts of its storage, in words, for display. */
  readonly details?: Readonly<Record<string, string>>;
  /** Why it cannot be read whole, if the file is damaged there. */
  readonly damage?: NdError;
  /** What the file says of it and this description cannot, in a sentence each. A conversion names these as losses. */
  readonly caveats?: readonly string[];
  /** The attributes whose meaning is already in its values, axes or unit. A conversion does not pass them on. */
  readonly appliedAttributes?: readonly string[];
  /** The paths of items that say more of it than this description does, such as uneven coordinates of an axis. */
  readonly describedBy?: readonly string[];
  /** Those of `describedBy` that a copy within its own format takes along by itself. */
  readonly copiedAlong?: readonly string[];
  /** All its attributes. One that cannot be read is left out, and told to `onSkip`, or else to `onWarning`. */
  attributes(onSkip?: (message: string) => void): Promise<Attributes>;
  /** Further `caveats`, which take too long to look for whenever a file is opened. */
  findCaveats?(options?: { signal?: AbortSignal }): Promise<string[]>;
  /** Its header, if the format has headers of text. */
  header?(): TextHeader;
  /**
   * Checks the checksums that the file has for it. Gives a sentence if one is wrong, or if a part is missing.
   * `onUnchecked` is called for each checksum that cannot be tested.
   */
  verify?(options?: ProgressOptions & { onUnchecked?(what: string): void }): Promise<string | undefined>;
  /** The same item with the attributes that it inherits from others, for when it leaves its file alone. */
  standalone?(): Item;
}

/** An array of physical values, which is read by blocks. */
export interface ArrayItem extends ItemBase, ArrayReader {
  readonly kind: "array";
  /** One entry for each axis. */
  readonly axes: Axis[];
  /** The unit of the values. */
  readonly unit?: string;
  /** The 4 × 4 matrix from the voxel index (x, y, z) to millimetres in RAS, as NIfTI defines it. */
  readonly affine?: number[][];
  /** The integer that stands for a missing value, a bigint for 64 bits. A read `into` floats gives NaN for it. */
  readonly nullValue?: number | bigint;
  /** Whether `nullValue` is only the format's default. A conversion keeps such a mark only if a value has it. */
  readonly isNullByDefault?: boolean;
  /** If it is a cut of another array: the shape of that one, and the indices that were taken. */
  readonly cutFrom?: { shape: Shape; cuts: readonly AxisCut[] };
  /** Whether it is a lower resolution of another array in the file. */
  readonly isOverview?: boolean;
  /** Whether a picture of it has the first row at the bottom, if the file says so. `rowOrderOf` also tells it otherwise. */
  readonly isBottomUp?: boolean;
  /** Whether a picture of it takes the three planes of its first axis for red, green and blue. */
  readonly hasColorPlanes?: boolean;
  /** Its place on the sky, if the file gives one. A description that is not implemented is the error `unsupported`. */
  sky?(): Promise<SkyCoordinates | undefined>;
  /**
   * The same values in another dtype, where `dtype` would make stored values equal that are not. A conversion writes
   * these. A read `into` float64 never rounds to `dtype` on the way, with or without this.
   */
  readonly exact?: Pick<ArrayItem, "dtype" | "read" | "nullValue">;
}

/** A column of a table. */
export interface ColumnInfo {
  name: string;
  /** Undefined for a type that cannot be read. */
  dtype: DType | undefined;
  /** The shape of one cell. */
  shape: Shape;
  /** Whether each row is a list of its own length. */
  variableLength: boolean;
  unit?: string;
  /** Whether a cell can be null. */
  nullable?: boolean;
  /** What the file says of its values and this description cannot. A conversion names it as a loss. */
  caveat?: string;
}

/** Which part of a table to read. */
export interface RowOptions {
  /** Names, or indices from 0, in the order wanted; by default all. */
  columns?: readonly (string | number)[];
  /** `[start, end]`, without row `end`; by default all. */
  rows?: readonly [start: number, end?: number];
  signal?: AbortSignal;
}

/** Which part of a table to read, and in what batches. */
export interface BatchOptions extends RowOptions {
  /** Rows in a batch; by default as many as take a few MiB. */
  batchRows?: number;
}

/** Named columns with one number of rows. */
export interface TableItem extends ItemBase {
  readonly kind: "table";
  readonly rowCount: number;
  readonly columns: ColumnInfo[];
  /** If it is a part of another table: the rows and the indices of the columns that were taken, where not all were. */
  readonly cutFrom?: { rows?: AxisCut; columns?: readonly number[] };
  read(options?: RowOptions): Promise<Table>;
  /** Reads in bounded memory. No rows give one empty batch. */
  batches(options?: BatchOptions): AsyncIterable<Table>;
  /**
   * What the cells of some rows store and their values do not show, such as bytes after the end of a text. For the
   * index of each column that has any, it gives a text for each row, which is empty if the row has none.
   */
  hiddenBytes?(rows: [start: number, end: number]): Promise<Map<number, string[]>>;
}

/** An item that has only attributes, and perhaps other items in it. */
export interface GroupItem extends ItemBase {
  readonly kind: "group";
  /**
   * Whether it is there only because its format requires it, and says nothing that other items do not. The bare primary
   * HDU before a FITS table is such a group, and so is one of OME-Zarr that only gives the axes of its image.
   */
  readonly isPlaceholder?: boolean;
}

/** A name for an item that is elsewhere. `DataFile.get` follows it. */
export interface LinkItem extends ItemBase {
  readonly kind: "link";
  /** The path that it leads to. */
  readonly target: string;
  /** The other file that the path is in, if it is not in this one. */
  readonly file?: string;
}

/** Something that is neither an array nor a table to us, or that is damaged. */
export interface UnreadableItem extends ItemBase {
  readonly kind: "unreadable";
  /** What it is, in words that can follow "it is". */
  readonly reason: string;
  /** Whether it has no values by its nature, as a named datatype has none, so that nothing of it goes unread. */
  readonly hasNoValues?: boolean;
}

/** One thing in a file: an HDU, an HDF5 object, a volume. */
export type Item = ArrayItem | TableItem | GroupItem | LinkItem | UnreadableItem;
