import { type Column, dtypeInfo, fromData, NdError, type NdVec, shapeSize, type Table, table, zeros } from "ndvec";
import { checkLimit, withPlace } from "ndvec/io";
import type { Content, Context } from "../data/content.ts";
import { lazy } from "../lazy.ts";
import type { TableReadOptions } from "../options.ts";
import { quoted } from "../text.ts";
import { unscaled } from "../values/scaling.ts";
import { ColumnDecoder, fieldDtype } from "./decode.ts";
import type { Field, TableLayout } from "./layout.ts";
import { locateArrays, readArrays } from "./read-arrays.ts";
import { type ColumnSink, plainRows } from "./read-rows.ts";
import { selectFields, selectRows } from "./select.ts";

const loadTiles = lazy(() => import("./compressed-rows.ts"));

/** The rough memory overhead of a string, and of the vec for one row. They count towards the `arrayBytes` limit. */
const STRING_BYTES = 16;
const VEC_BYTES = 256;

function elementBytes(field: Field): number {
  return field.kind === "text" ? STRING_BYTES + field.width : dtypeInfo(fieldDtype(field)).bytes;
}

/** Reads some fields as a table, with one column for each. */
async function readFields(
  content: Content,
  layout: TableLayout,
  chosen: Field[],
  options: TableReadOptions,
  context: Context,
): Promise<Table> {
  const { where, limits } = context;
  const { tiles } = layout;
  const { signal } = options;
  signal?.throwIfAborted();
  const [start, end] = selectRows(layout, options.rows, where);
  const count = end - start;
  const fields = chosen.map((field) =>
    options.raw ? { ...field, scaling: { ...unscaled(field.scaling.stored), blank: field.scaling.blank } } : field,
  );
  const source = tiles
    ? await (await loadTiles()).compressedRows(content, { ...layout, tiles }, fields, [start, end], context, signal)
    : plainRows(content, layout, [start, end], where, signal);
  let total = 0;
  const countBytes = (bytes: number): void => {
    total += bytes;
    checkLimit(limits, "arrayBytes", total, where);
  };
  for (const field of fields)
    countBytes(count * (field.descriptorBytes ? VEC_BYTES : shapeSize(field.shape) * elementBytes(field)));
  const placeOf = (field: Field): string => `${where}: column ${quoted(field.name)}`;

  const sinks = fields.map((field): ColumnSink & { finish(): Promise<Omit<Column, "name">> } => {
    const { bytes, width, shape } = field;
    if (field.descriptorBytes > 0) {
      const descriptors = zeros([count * bytes], "uint8").data;
      return {
        field,
        buffer: (row, length) => descriptors.subarray(row * bytes, (row + length) * bytes),
        write() {},
        finish() {
          const arrays = locateArrays(layout, field, descriptors, start);
          const fetchArrays = source.arrayReader(field, arrays);
          countBytes(Math.max(arrays.bytes, arrays.elements * elementBytes(field)));
          return readArrays(fetchArrays, field, arrays);
        },
      };
    }
    const decoder = new ColumnDecoder(field, [count, ...shape]);
    const size = shapeSize(shape);
    return {
      field,
      writeNumbers: decoder.numberWriter(),
      buffer: (row, length) => decoder.buffer(row * size, length * bytes),
      write(cells, row) {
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
  await source.readCells(sinks);

  const columns: Column[] = [];
  for (const { field, finish } of sinks) {
    try {
      columns.push({ name: field.name, ...(field.unit && { unit: field.unit }), ...(await finish()) });
    } catch (error) {
      throw error instanceof NdError && !error.message.startsWith(where) ? withPlace(error, placeOf(field)) : error;
    }
  }
  return table(columns, count);
}

/** Adds up the parameters of random groups that have the same name (section 6.1.2). */
function sumColumns(parts: Column[]): Column {
  const sum = zeros((parts[0].values as NdVec).shape);
  for (const { values } of parts) {
    const { data } = (values as NdVec).astype("float64");
    for (let i = 0; i < data.length; i++) sum.data[i] += data[i];
  }
  return { name: parts[0].name, values: sum };
}

/** Reads chosen columns and rows of a table. */
export async function readColumns(
  content: Content,
  layout: TableLayout,
  options: TableReadOptions,
  context: Context,
): Promise<Table> {
  const chosen = selectFields(layout, options, context.where);
  const read = await readFields(content, layout, chosen.flat(), options, context);
  if (read.columns.length === chosen.length) return read;
  const left = [...read.columns];
  const columns = chosen.map(({ length }) => left.splice(0, length));
  return table(
    columns.map((parts) => (parts.length > 1 ? sumColumns(parts) : parts[0])),
    read.rowCount,
  );
}
