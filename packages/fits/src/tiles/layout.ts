import { NdError } from "ndvec";
import type { FitsHeader } from "../header/header.ts";
import { countOf, numberOf, textOf } from "../header/keywords.ts";
import type { Field, TableLayout } from "../table/layout.ts";
import type { StoredDType } from "../values/bitpix.ts";

/** What the table of a compressed image says of its tiles (section 10.1). */
export interface TileLayout {
  /** ZCMPTYPE. */
  codec: string;
  shape: number[];
  table: TableLayout;
  /** The table's columns, by their names in upper case. */
  columns: Map<string, Field>;
  /** ZNAMEn and ZVALn, and the keywords that stand in for the ZSCALE, ZZERO and ZBLANK columns. */
  values: Map<string, number>;
  isQuantized: boolean;
  /** Whether each tile gives its own null value. */
  hasBlankColumn: boolean;
  /** ZQUANTIZ. */
  method: string;
  seed: number;
}

export function tileLayout(header: FitsHeader, table: TableLayout, image: number[], stored: StoredDType): TileLayout {
  const shape = image.map((extent, axis) => {
    const n = image.length - axis;
    const edge = countOf(header, `ZTILE${n}`, n === 1 ? extent : 1);
    if (edge === 0 && extent > 0) throw new NdError("malformed", `ZTILE${n} is 0`);
    return Math.max(1, Math.min(edge, extent));
  });
  const count = image.reduce((product, extent, axis) => product * Math.ceil(extent / shape[axis]), 1);
  if (count !== table.rowCount)
    throw new NdError("malformed", `the image has ${count} tiles, and its table ${table.rowCount} rows`);

  const values = new Map<string, number>();
  for (let n = 1; header.has(`ZNAME${n}`); n++) {
    const value = header.get(`ZVAL${n}`);
    if (typeof value !== "object") values.set(textOf(header, `ZNAME${n}`).trim().toUpperCase(), Number(value));
  }
  for (const key of ["ZSCALE", "ZZERO", "ZBLANK"]) {
    const value = numberOf(header, key);
    if (value !== undefined) values.set(key, Number(value));
  }
  const columns = new Map(table.fields.map((field) => [field.name.trim().toUpperCase(), field]));
  const [name, method] = ["ZCMPTYPE", "ZQUANTIZ"].map((key) => textOf(header, key).trim().toUpperCase());
  const isQuantized =
    stored.startsWith("float") && method !== "NONE" && (columns.has("ZSCALE") || values.has("ZSCALE"));
  // CFITSIO writes RICE_ONE with the second dither, to stop versions that do not know it.
  const codec = name === "RICE_ONE" ? "RICE_1" : name;
  const seed = countOf(header, "ZDITHER0", 1);
  return { codec, shape, table, columns, values, isQuantized, hasBlankColumn: columns.has("ZBLANK"), method, seed };
}
