import { type Column, dtypeInfo, fromData, NdError, shapeSize, type Table, table, zeros } from "ndvec";
import { checkLimit, withPlace } from "ndvec/io";
import { type Content, type Context, rowsAndHeap } from "../hdu/content.ts";
import { unscaled } from "../image/scaling.ts";
import type { TableReadOptions } from "../options.ts";
import { quoted } from "../text.ts";
import { ColumnDecoder, fieldDtype } from "./decode.ts";
import type { Field, TableLayout } from "./layout.ts";
import { locateArrays, readArrays } from "./read-arrays.ts";
import { readRows, type Taker } from "./read-rows.ts";
import { selectFields, selectRows } from "./select.ts";

/** What a string and a row's vec take in memory, roughly. */
const [STRING_BYTES, VEC_BYTES] = [16, 256];

function elementBytes(field: Field): number {
  return field.kind === "text" ? STRING_BYTES + field.width : dtypeInfo(fieldDtype(field)).bytes;
}

/** Reads chosen columns and rows of a table. */
export async function readColumns(
  content: Content,
  layout: TableLayout,
  options: TableReadOptions,
  { where, limits }: Context,
): Promise<Table> {
  const { rowBytes } = layout;
  const { signal } = options;
  signal?.throwIfAborted();
  const [start, end] = selectRows(layout, options.rows, where);
  const count = end - start;
  const fields = selectFields(layout, options.columns, where).map((field) =>
    options.raw ? { ...field, scaling: { ...unscaled(field.scaling.stored), blank: field.scaling.blank } } : field,
  );
  const [rows, heap] = rowsAndHeap(content, layout.rowCount * rowBytes, where);
  rows.check(start * rowBytes, count * rowBytes, where);
  let total = 0;
  const spend = (bytes: number): void => {
    total += bytes;
    checkLimit(limits, "arrayBytes", total, where);
  };
  for (const field of fields)
    spend(count * (field.descriptorBytes ? VEC_BYTES : shapeSize(field.shape) * elementBytes(field)));
  const placeOf = (field: Field): string => `${where}: column ${quoted(field.name)}`;

  const takers = fields.map((field): Taker & { finish(): Promise<Omit<Column, "name">> } => {
    const { bytes, width, shape } = field;
    if (field.descriptorBytes > 0) {
      const descriptors = zeros([count * bytes], "uint8").data;
      return {
        field,
        room: (row, length) => descriptors.subarray(row * bytes, (row + length) * bytes),
        take() {},
        finish() {
          const arrays = locateArrays(layout, field, descriptors, start);
          heap.check(
            0,
            arrays.positions.reduce((last, at, i) => Math.max(last, at + arrays.lengths[i]), 0),
            where,
          );
          spend(Math.max(arrays.bytes, arrays.elements * elementBytes(field)));
          return readArrays(heap, field, arrays, signal);
        },
      };
    }
    const [decoder, size] = [new ColumnDecoder(field, [count, ...shape]), shapeSize(shape)];
    return {
      field,
      takeNumbers: decoder.numberTaker(),
      room: (row, length) => decoder.room(row * size, length * bytes),
      take(cells, row) {
        try {
          decoder.decode(cells, row * size, width);
        } catch (error) {
          throw withPlace(error, placeOf(field));
        }
      },
      async finish() {
        const { values, nulls } = decoder;
        return { values, ...(nulls && { nulls: fromData(nulls, values.shape, "bool") }) };
      },
    };
  });
  await readRows(rows, rowBytes, [start, end], takers, signal);

  const columns: Column[] = [];
  for (const { field, finish } of takers) {
    try {
      columns.push({ name: field.name, ...(field.unit && { unit: field.unit }), ...(await finish()) });
    } catch (error) {
      throw error instanceof NdError && !error.message.startsWith(where) ? withPlace(error, placeOf(field)) : error;
    }
  }
  return table(columns, count);
}
