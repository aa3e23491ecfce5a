// A table as a group with an array for each column, written in one pass over its rows.
import { type Column, type DType, type NdVec, type ProgressOptions, type Shape, shapeSize, vec, zeros } from "ndvec";
import { type ColumnInfo, columnNames, type TableItem, uniqueNames } from "ndvec/format";
import type { JsonObject } from "../json.ts";
import { MEMBERS, TABLE, UNIT } from "../metadata/layout.ts";
import { joinKey, type NewStore } from "../stores/store.ts";
import { ChunkWriter, elementBytes } from "./chunks.ts";
import { type ArrayLayout, arrayNode, writeNode, xarrayAttributes } from "./documents.ts";
import { usableName } from "./keys.ts";

const CHUNK_BYTES = 2 ** 20;
/** A chunk of every column is in memory at once. */
const ALL_CHUNKS_BYTES = 2 ** 25;
/** The elements that a column of variable length is taken to have at least, since their number is not known yet. */
const USUAL_ELEMENTS = 2 ** 14;
/** What follows a column's name in those of its arrays. */
const SUFFIXES = ["", "__ends", "__null"];

/** What all the arrays of one table share. */
export type TableLayout = Pick<ArrayLayout, "key" | "version" | "compression">;

/** An array that grows along its first axis, and gets its metadata once its length is known. */
class GrowingArray {
  readonly name: string;
  length = 0;
  readonly #store: NewStore;
  readonly #layout: ArrayLayout;
  readonly #writer: ChunkWriter;
  readonly #chunk: NdVec;

  constructor(store: NewStore, table: TableLayout, name: string, chunk: NdVec) {
    const { shape, dtype } = chunk;
    this.name = name;
    this.#store = store;
    this.#layout = { ...table, key: joinKey(table.key, name), shape, dtype, chunkShape: shape.map((n) => n || 1) };
    this.#writer = new ChunkWriter(store, this.#layout);
    this.#chunk = chunk;
  }

  /** Adds rows. Given a number, it adds so many of zeros. */
  async append(rows: NdVec | number): Promise<void> {
    const [chunkRows] = this.#chunk.shape;
    const total = typeof rows === "number" ? rows : rows.shape[0];
    for (let done = 0; done < total; ) {
      const filled = this.length % chunkRows;
      const count = Math.min(total - done, chunkRows - filled);
      const target = this.#chunk.slice([filled, filled + count]);
      if (typeof rows === "number") target.fill(0);
      else target.assign(rows.slice([done, done + count]));
      done += count;
      this.length += count;
      if (filled + count === chunkRows) await this.#flush(chunkRows);
    }
  }

  /** `axis` names the first axis. */
  async finish(axis: string, unit?: string): Promise<void> {
    const [chunkRows, ...cell] = this.#chunk.shape;
    await this.#flush(this.length % chunkRows);
    const layout = { ...this.#layout, shape: [this.length, ...cell] };
    const names = [axis, ...cell.map((_, i) => `${this.name}_${i + 1}`)];
    await writeNode(this.#store, arrayNode(layout, names, { ...xarrayAttributes(layout, names), [UNIT]: unit }));
  }

  #flush(count: number): Promise<void> {
    const offset = this.#chunk.shape.map((_, axis) => (axis === 0 ? this.length - count : 0));
    return this.#writer.write(offset, this.#chunk.slice([0, count]));
  }
}

/** Starts an array of rows with this cell, or else one of the elements of a column of variable length. */
type StartArray = (name: string, dtype: DType, cell: Shape | undefined) => GrowingArray;

/** The arrays of one column. That of its nulls exists only if it has any. */
class ColumnArrays {
  readonly #info: ColumnInfo;
  readonly #values: GrowingArray;
  readonly #ends: GrowingArray | undefined;
  readonly #startNulls: () => GrowingArray;
  #nulls: GrowingArray | undefined;

  constructor(info: ColumnInfo, [values, ends, nulls]: string[], start: StartArray) {
    const cell = info.variableLength ? undefined : info.shape;
    this.#info = info;
    this.#values = start(values, info.dtype as DType, cell);
    this.#ends = info.variableLength ? start(ends, "int64", []) : undefined;
    this.#startNulls = () => start(nulls, "bool", cell);
  }

  async append({ values, nulls }: Column): Promise<void> {
    const before = this.#values.length;
    const ends: number[] = [];
    for (const rows of Array.isArray(values) ? values.map((row) => row.contiguous().reshape([row.size])) : [values]) {
      await this.#values.append(rows);
      ends.push(this.#values.length);
    }
    await this.#ends?.append(vec(ends, "int64"));
    if (!this.#nulls && nulls?.elements().includes(1)) {
      this.#nulls = this.#startNulls();
      await this.#nulls.append(before);
    }
    await this.#nulls?.append(nulls ?? this.#values.length - before);
  }

  /** Gives the column's entry in the attribute of the table. */
  async finish(): Promise<JsonObject> {
    const axis = this.#ends ? `${this.#values.name}_element` : "row";
    await this.#values.finish(axis, this.#info.unit);
    await this.#nulls?.finish(axis);
    await this.#ends?.finish("row");
    return { name: this.#info.name, values: this.#values.name, ends: this.#ends?.name, nulls: this.#nulls?.name };
  }
}

/** Writes the arrays of a table, and gives the attributes that its group needs. */
export async function writeColumns(
  store: NewStore,
  table: TableLayout,
  item: TableItem,
  { signal, onProgress }: ProgressOptions,
): Promise<JsonObject> {
  const { rowCount, columns } = item;
  const own = columnNames(columns).map(usableName);
  const names = uniqueNames(SUFFIXES.flatMap((suffix) => own.map((name) => name + suffix)));
  const chunkBytes = Math.min(CHUNK_BYTES, ALL_CHUNKS_BYTES / columns.length);
  const start: StartArray = (name, dtype, cell) => {
    const room = Math.floor(chunkBytes / elementBytes({ dtype }) / Math.max(1, shapeSize(cell ?? [])));
    const chunkRows = Math.max(1, Math.min(room, cell ? rowCount : Math.max(USUAL_ELEMENTS, rowCount)));
    return new GrowingArray(store, table, name, zeros([chunkRows, ...(cell ?? [])], dtype));
  };
  const namesOf = (column: number): string[] => SUFFIXES.map((_, i) => names[i * columns.length + column]);
  const arrays = columns.map((info, i) => new ColumnArrays(info, namesOf(i), start));
  let done = 0;
  for await (const batch of columns.length > 0 ? item.batches({ signal }) : []) {
    for (const [i, column] of batch.columns.entries()) await arrays[i].append(column);
    done += batch.rowCount;
    onProgress?.({ done, total: rowCount });
  }
  const entries: JsonObject[] = [];
  for (const column of arrays) entries.push(await column.finish());
  const members = entries.flatMap(({ values, ends, nulls }) =>
    [values, ends, nulls].filter((name) => name !== undefined),
  );
  return { [TABLE]: { rows: BigInt(rowCount), columns: entries }, [MEMBERS]: members };
}
