// A table, which a conversion stores as a group with an array for each column.
import { type ArrayReader, type Column, NdError, type NdVec, table } from "ndvec";
import { type ColumnInfo, type ItemBase, type TableItem, tableItem } from "ndvec/format";
import { forEachParallel } from "ndvec/io";
import { chunkedReader } from "../chunks/reader.ts";
import { type Json, listOf, numberOf, objectOf, textOf } from "../json.ts";
import type { Hierarchy, ZarrNode } from "../metadata/hierarchy.ts";
import { TABLE, UNIT } from "../metadata/layout.ts";
import { joinKey, keyOf } from "../stores/store.ts";
import { storedArrayOf } from "./array-item.ts";

/** A column of variable length has the elements of all rows in `values`, and the end of each row in `ends`. */
interface StoredColumn {
  info: ColumnInfo;
  values: ArrayReader;
  nulls?: ArrayReader;
  ends?: ArrayReader;
}

function damaged(cause: string): NdError {
  return new NdError("malformed", `it stands for a table, and ${cause}`);
}

function rowsOf(reader: ArrayReader, start: number, end: number, signal?: AbortSignal): Promise<NdVec> {
  const cell = reader.shape.slice(1);
  return reader.read({ offset: [start, ...cell.map(() => 0)], shape: [end - start, ...cell], signal });
}

async function storedColumn(
  hierarchy: Hierarchy,
  group: ZarrNode,
  given: Json,
  rowCount: number,
): Promise<StoredColumn> {
  const entry = objectOf(given);
  const [values, nulls, ends] = await Promise.all(
    [entry.values, entry.nulls, entry.ends].map(async (path) => {
      if (typeof path !== "string") return undefined;
      const node = await hierarchy.node(joinKey(group.key, keyOf(path, hierarchy.store.name)));
      if (!node?.isArray) throw damaged(`its array ${path} is missing`);
      const array = storedArrayOf(hierarchy, node);
      if (array.metadata.type.record) throw damaged(`its array ${path} is structured`);
      return { ...chunkedReader(array), unit: textOf(node.attributes[UNIT]) };
    }),
  );
  const name = textOf(entry.name) ?? "";
  const fitsEnds = !ends || (ends.dtype === "int64" && ends.shape.length === 1 && values?.shape.length === 1);
  const fitsNulls = !nulls || (nulls.dtype === "bool" && String(nulls.shape) === String(values?.shape));
  if (!values || (ends ?? values).shape[0] !== rowCount || !fitsEnds || !fitsNulls) {
    throw damaged(`the arrays of its column ${name} do not fit its ${rowCount} rows`);
  }
  const { dtype, shape, unit } = values;
  const info = { name, dtype, shape: shape.slice(1), variableLength: Boolean(ends), unit, nullable: Boolean(nulls) };
  return { info, values, nulls, ends };
}

async function readColumn(
  column: StoredColumn,
  [start, end]: number[],
  where: string,
  signal?: AbortSignal,
): Promise<Column> {
  const { info, ends } = column;
  const stored = ends && (await rowsOf(ends, Math.max(0, start - 1), end, signal));
  const bounds = stored ? [...(start === 0 ? [0] : []), ...stored.astype("float64")] : [start, end];
  const first = bounds[0];
  const last = bounds[bounds.length - 1];
  if (first < 0 || last > column.values.shape[0] || bounds.some((bound, i) => bound < bounds[i - 1])) {
    throw new NdError("malformed", `${where}: the rows of its column ${info.name} overlap, or lie outside its values`);
  }
  const values = await rowsOf(column.values, first, last, signal);
  const nulls = column.nulls && ((await rowsOf(column.nulls, first, last, signal)) as NdVec<"bool">);
  const rows = ends && bounds.slice(1).map((bound, i) => values.slice([bounds[i] - first, bound - first]));
  return { name: info.name, unit: info.unit, values: rows ?? values, nulls };
}

export async function itemOfTable(hierarchy: Hierarchy, group: ZarrNode, base: ItemBase): Promise<TableItem> {
  const { rows, columns: given } = objectOf(group.attributes[TABLE]);
  const rowCount = numberOf(rows) ?? NaN;
  if (!Number.isSafeInteger(rowCount) || rowCount < 0) throw damaged("has no number of rows");
  const stored: StoredColumn[] = [];
  await forEachParallel(listOf(given).entries(), async ([i, entry]) => {
    stored[i] = await storedColumn(hierarchy, group, entry, rowCount);
  });
  const where = `${hierarchy.store.name}: ${base.label}`;
  return tableItem({ ...base, rowCount, columns: stored.map(({ info }) => info) }, async (part) => {
    const columns: Column[] = [];
    await forEachParallel(part.columns.entries(), async ([i, index]) => {
      columns[i] = await readColumn(stored[index], part.rows, where, part.signal);
    });
    return table(columns, part.rows[1] - part.rows[0]);
  });
}
