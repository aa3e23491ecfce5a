// The members of a compound dataset for a table whose columns can have nulls, no elements, or the same name.
import { type Column, type NdVec, shapeSize, type Table, table, vec, zeros } from "ndvec";
import { type ColumnInfo, columnNames, type TableItem, tableItem } from "ndvec/format";
import type { AttributeView } from "../groups/attribute-view.ts";
import { COLUMN_NAMES, EMPTY_COLUMNS, NULL_SUFFIX } from "./layout.ts";

/** The members for a table, and how a batch of its rows becomes them. */
export interface Members {
  fields: ColumnInfo[];
  /** The attributes from which a reader restores the columns. */
  attributes: Map<string, NdVec>;
  toRows(batch: Table): Table;
}

/** The indices of the columns that have a null anywhere. */
async function findNulls(item: TableItem, signal: AbortSignal): Promise<number[]> {
  const columns = item.columns.flatMap(({ nullable }, i) => (nullable ? [i] : []));
  const found = new Set<number>();
  for await (const batch of columns.length > 0 ? item.batches({ columns, signal }) : []) {
    for (const [i, { nulls }] of batch.columns.entries()) if (nulls?.elements().includes(1)) found.add(columns[i]);
  }
  return columns.filter((i) => found.has(i));
}

function maskOf({ values, nulls }: Column): Column["values"] {
  if (!Array.isArray(values)) return nulls ?? zeros(values.shape, "bool");
  let end = 0;
  return values.map(({ size }) => {
    end += size;
    return nulls?.slice([end - size, end]) ?? zeros([size], "bool");
  });
}

function flat(values: Column["values"]): Column["values"] {
  return Array.isArray(values) ? values.map((row) => row.reshape([-1])) : values;
}

export async function planMembers(item: TableItem, signal: AbortSignal): Promise<Members> {
  const given = item.columns.map(({ name }) => name);
  const names = columnNames(given.map((name) => ({ name: name.endsWith(NULL_SUFFIX) ? `${name}_` : name })));
  const isEmpty = item.columns.map(({ shape, variableLength }) => !variableLength && shapeSize(shape) === 0);
  const masked = await findNulls(item, signal);
  const fields = item.columns.map((column, i) => ({
    ...column,
    name: names[i],
    ...(isEmpty[i] && { shape: [], variableLength: true }),
  }));
  const masks = masked.map(
    (i): ColumnInfo => ({ ...fields[i], name: names[i] + NULL_SUFFIX, dtype: "bool", unit: undefined }),
  );
  const attributes = new Map<string, NdVec>();
  if (isEmpty.includes(true)) attributes.set(EMPTY_COLUMNS, vec(names.filter((_, i) => isEmpty[i])));
  if (names.some((name, i) => name !== given[i])) attributes.set(COLUMN_NAMES, vec(given));
  return {
    fields: [...fields, ...masks],
    attributes,
    toRows: ({ columns }) =>
      table([
        ...columns.map(({ values }, i) => ({ name: names[i], values: flat(values) })),
        ...masked.map((i, k) => ({ name: masks[k].name, values: maskOf(columns[i]) })),
      ]),
  };
}

function joinMask(mask: Column["values"]): NdVec<"bool"> {
  if (!Array.isArray(mask)) return mask.astype("bool");
  const joined = zeros([mask.reduce((sum, row) => sum + row.size, 0)], "bool");
  let end = 0;
  for (const row of mask) {
    end += row.size;
    joined.slice([end - row.size, end]).assign(row);
  }
  return joined;
}

/** Undoes {@link planMembers}. */
export function restoreColumns(item: TableItem, view: AttributeView): TableItem {
  const all = item.columns.map(({ name }) => name);
  const isMask = (name: string): boolean =>
    name.endsWith(NULL_SUFFIX) && all.includes(name.slice(0, -NULL_SUFFIX.length));
  const members = all.flatMap((name, index) =>
    isMask(name) ? [] : [{ index, mask: all.indexOf(name + NULL_SUFFIX) }],
  );
  const empty = view.texts(EMPTY_COLUMNS) ?? [];
  const names = view.texts(COLUMN_NAMES, members.length);
  const columns = members.map(({ index, mask }, i) => ({
    ...item.columns[index],
    name: names?.[i] ?? all[index],
    nullable: mask >= 0,
    ...(empty.includes(all[index]) && { shape: [0], variableLength: false }),
  }));
  return tableItem({ ...item, columns }, async (part) => {
    const chosen = part.columns.map((i) => members[i]);
    const needed = [...new Set(chosen.flatMap(({ index, mask }) => (mask < 0 ? [index] : [index, mask])))];
    const rows = await item.read({ ...part, columns: needed });
    const valuesAt = (index: number): Column["values"] => rows.columns[needed.indexOf(index)].values;
    const restored = chosen.map(({ index, mask }, i): Column => {
      const { name, unit, dtype } = columns[part.columns[i]];
      const values = empty.includes(all[index]) ? zeros([rows.rowCount, 0], dtype) : valuesAt(index);
      return { name, unit, values, nulls: mask < 0 ? undefined : joinMask(valuesAt(mask)) };
    });
    return table(restored, rows.rowCount);
  });
}
