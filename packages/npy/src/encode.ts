// The bytes of a `.npy` file for an array or a table. Their number is known before any is written.
import { type ElementType, elementTypeFor, encodeElements } from "@x/codecs/numpy";
import {
  type ArrayReader,
  type ArrayWriter,
  copyArray,
  fromData,
  NdError,
  type NdVec,
  type NumericDType,
  type ProgressOptions,
  readSlabs,
  shapeSize,
  type Table,
  zeros,
} from "ndvec";
import { type ColumnInfo, columnNames } from "ndvec/format";
import { type ByteSink, offerRawWrite, writeRaw } from "ndvec/io";
import { encodeHeader } from "./header.ts";
import { quote, tuple } from "./literal.ts";

/** A file that `write` puts into a sink, from a position on. */
export interface Encoded {
  size: number;
  write(sink: ByteSink, position: number): Promise<void>;
}

export interface EncodeOptions extends ProgressOptions {
  onLoss(what: string): void;
}

/** A table that can be read more than once. */
export interface Rows {
  rowCount: number;
  columns: readonly ColumnInfo[];
  batches(options: { columns: number[]; signal?: AbortSignal }): AsyncIterable<Table> | Iterable<Table>;
}

/** The characters of the longest string. NumPy pads strings with NULs, so one at the end of a string is lost. */
function widthOf(strings: NdVec, { onLoss }: EncodeOptions): number {
  let width = 1;
  for (const text of strings.elements() as string[]) {
    if (text.length > width) width = Math.max(width, [...text].length);
    if (text.endsWith("\0")) onLoss("NumPy drops the NUL characters at the end of a string");
  }
  return width;
}

function arrayWriter({ shape, dtype }: ArrayReader, type: ElementType, sink: ByteSink, position: number): ArrayWriter {
  const writer = { shape, dtype, close: async () => {}, abort: async () => {} };
  if (dtype !== "string") {
    const layout = { position, shape, dtype: dtype as NumericDType, littleEndian: true };
    const write: ArrayWriter["write"] = (offset, block) => writeRaw(sink, layout, offset, block);
    return offerRawWrite({ ...writer, write }, (store) => store({ file: sink, layout }));
  }
  const layout = { position, shape: [...shape, type.bytes], dtype: "uint8", littleEndian: true } as const;
  const write: ArrayWriter["write"] = (offset, block) =>
    writeRaw(sink, layout, [...offset, 0], fromData(encodeElements(block, type), [...block.shape, type.bytes]));
  return { ...writer, write };
}

/** Strings are read twice, since all get the room of the longest. */
export async function encodeArray(reader: ArrayReader, options: EncodeOptions): Promise<Encoded> {
  const { signal, onProgress } = options;
  let width = 1;
  for await (const { block } of reader.dtype === "string" ? readSlabs(reader, { signal }) : []) {
    width = Math.max(width, widthOf(block, options));
  }
  const type = elementTypeFor(reader.dtype, width);
  const header = encodeHeader(quote(type.text), reader.shape);
  return {
    size: header.length + shapeSize(reader.shape) * type.bytes,
    async write(sink, position) {
      await sink.write(position, header);
      await copyArray(reader, arrayWriter(reader, type, sink, position + header.length), { signal, onProgress });
    },
  };
}

/** The indices of the columns that a structured array can hold. It names what else is lost of them all. */
function heldColumns({ columns }: Rows, { onLoss }: EncodeOptions): number[] {
  const names = columnNames(columns);
  const lose = (what: string, applies: (column: ColumnInfo, name: string) => unknown): void => {
    const which = names.filter((name, i) => applies(columns[i], name));
    if (which.length > 0) onLoss(`${what}: ${which.join(", ")}`);
  };
  lose("columns of variable length are left out, since NumPy would pickle them", (column) => column.variableLength);
  lose("the units of these columns are not stored", (column) => column.unit && !column.variableLength);
  lose("columns without a name of their own get these", (column, name) => column.name !== name);
  return columns.flatMap(({ variableLength }, index) => (variableLength ? [] : [index]));
}

/** A table as a structured array without padding. */
export async function encodeTable(rows: Rows, options: EncodeOptions): Promise<Encoded> {
  const { signal, onProgress, onLoss } = options;
  const held = heldColumns(rows, options);
  const names = columnNames(rows.columns);
  const texts = held.filter((index) => rows.columns[index].dtype === "string");
  const widths = new Map<number, number>();
  for await (const batch of texts.length > 0 ? rows.batches({ columns: texts, signal }) : []) {
    for (const [i, index] of texts.entries()) {
      widths.set(index, Math.max(widths.get(index) ?? 1, widthOf(batch.columns[i].values as NdVec, options)));
    }
  }
  let rowBytes = 0;
  const fields = held.map((index) => {
    const { dtype, shape } = rows.columns[index];
    if (!dtype) throw new NdError("unsupported", `the column ${names[index]} is of a type that cannot be read`);
    const type = elementTypeFor(dtype, widths.get(index));
    const descr = `(${quote(names[index])}, ${quote(type.text)}${shape.length > 0 ? `, ${tuple(shape)}` : ""})`;
    const field = { name: names[index], type, descr, offset: rowBytes, bytes: type.bytes * shapeSize(shape) };
    rowBytes += field.bytes;
    return field;
  });
  const header = encodeHeader(`[${fields.map(({ descr }) => descr).join(", ")}]`, [rows.rowCount]);
  const write: Encoded["write"] = async (sink, position) => {
    await sink.write(position, header);
    let done = 0;
    for await (const { rowCount, columns } of rows.batches({ columns: held, signal })) {
      const records = zeros([rowCount, rowBytes], "uint8");
      for (const [i, { name, type, offset, bytes }] of fields.entries()) {
        const cells = fromData(encodeElements(columns[i].values as NdVec, type), [rowCount, bytes]);
        records.block([0, offset], cells.shape).assign(cells);
        if (columns[i].nulls?.elements().includes(1)) onLoss(`the null cells of ${name} are no longer marked`);
      }
      await sink.write(position + header.length + done * rowBytes, records.data);
      done += rowCount;
      onProgress?.({ done, total: rows.rowCount });
    }
  };
  return { size: header.length + rows.rowCount * rowBytes, write };
}
