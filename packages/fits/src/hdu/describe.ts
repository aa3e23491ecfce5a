import type { DType } from "ndvec";
import type { TableFormat } from "../data/structure.ts";
import type { Field } from "../table/layout.ts";
import type { Hdu } from "./hdu.ts";

/** What an HDU holds. `null` is an extension of a type that this package does not know. */
export type HduType = "image" | "table" | "empty" | "null";

/** An image HDU, plain or compressed. */
export interface ImageInfo {
  type: "image";
  /** EXTNAME, or the empty string. */
  name: string;
  shape: number[];
  /** The type of the physical values. */
  dtype: DType;
  /** The type of the values that `raw` gives. */
  storedDtype: DType;
  /** The algorithm, such as `RICE_1`, if the image is tile-compressed. */
  compression?: string;
  tileShape?: number[];
  /** Whether the compressed floats were quantized. */
  quantized?: boolean;
}

/** A column of a table HDU. */
export interface ColumnInfo {
  /** TTYPE, or the empty string. */
  name: string;
  dtype: DType;
  /** The type of the values that `raw` gives. */
  storedDtype: DType;
  /** The shape of one cell: `[]` for a scalar, and for a variable-length column. */
  shape: number[];
  /** Whether each row has its own length. */
  variable: boolean;
  unit?: string;
  /** TFORM. */
  format: string;
}

/** A table HDU. */
export interface TableInfo {
  type: "table";
  /** EXTNAME, or the empty string. */
  name: string;
  format: TableFormat;
  rowCount: number;
  columns: ColumnInfo[];
  /** The algorithms of its columns, such as `GZIP_2, RICE_1`, if the table is tile-compressed. */
  compression?: string;
}

/** An HDU, as its header describes it. */
export type HduInfo = ImageInfo | TableInfo | { type: "empty" | "null"; name: string };

/** Whether an HDU agrees with its CHECKSUM and DATASUM cards. */
export interface ChecksumReport {
  checksum: "ok" | "wrong" | "missing";
  datasum: "ok" | "wrong" | "missing";
}

function describeColumn({ name, scaling, kind, shape, descriptorBytes, unit, format }: Field): ColumnInfo {
  const dtype = kind === "text" ? "string" : scaling.dtype;
  const storedDtype = kind === "text" ? "string" : scaling.stored;
  const variable = descriptorBytes > 0;
  return { name, dtype, storedDtype, shape: variable ? [] : [...shape], variable, ...(unit && { unit }), format };
}

/** The public description of an HDU, which shares no array with its layout. */
export function describeHdu(hdu: Hdu): HduInfo {
  const layout = hdu.layout();
  const { name } = hdu;
  if (layout.type === "table") {
    const { format, rowCount, fields, tiles } = layout;
    const compression = tiles && { compression: [...new Set(tiles.codecs)].sort().join(", ") };
    return { type: "table", name, format, rowCount, columns: fields.map(describeColumn), ...compression };
  }
  if (layout.type !== "image") return { type: layout.type, name };
  const { shape, scaling, tiles } = layout;
  return {
    type: "image",
    name,
    shape: [...shape],
    dtype: scaling.dtype,
    storedDtype: scaling.stored,
    ...(tiles && { compression: tiles.codec, tileShape: [...tiles.shape], quantized: tiles.isQuantized }),
  };
}
