// The values of arrays and tables as text.
import type { ArrayItem, TableItem } from "@x/formats";
import type { Column, NdVec } from "ndvec";
import type { Box, Cells, Place, Plane } from "../protocol.ts";
import type { PlaneReader } from "./plane-reader.ts";

const MAX_ELEMENTS = 20;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** A string as it is, and anything else as a vec prints it: exact, and shortened if there are many elements. */
export function valueText(values: NdVec): string {
  if (values.ndim === 0 && values.is("string")) return values.get();
  return String(values)
    .replace(/^NdVec<\w+> \[.*?\]\s/, "")
    .replace(/\n */g, " ");
}

/** The text of each row of a column. A null cell is `null`, and a null element of a list is the word. */
function columnTexts({ values, nulls }: Column, rowCount: number): (string | null)[] {
  const flags = nulls?.elements();
  let start = 0;
  return upTo(rowCount).map((row) => {
    const cell = Array.isArray(values) ? values[row] : values.pick(row);
    const isNull = flags?.subarray(start, start + cell.size);
    start += cell.size;
    if (!isNull?.includes(1)) return valueText(cell);
    if (cell.ndim === 0) return null;
    const elements = cell.contiguous().reshape([cell.size]);
    const texts = upTo(Math.min(cell.size, MAX_ELEMENTS)).map((i) =>
      isNull[i] ? "null" : valueText(elements.pick(i)),
    );
    return `[${texts.join(", ")}${cell.size > MAX_ELEMENTS ? ", ..." : ""}]`;
  });
}

export async function tableCells(table: TableItem, box: Box): Promise<Cells> {
  const shown = table.columns.slice(box.column, box.column + box.columns);
  const readable = upTo(shown.length).filter((i) => shown[i].dtype);
  const { columns } = await table.read({
    rows: [box.row, box.row + box.rows],
    columns: readable.map((i) => box.column + i),
  });
  const read = new Map(readable.map((i, at) => [i, columnTexts(columns[at], box.rows)]));
  return {
    heads: shown.map(({ name, dtype = "unreadable", unit }) => ({ name, note: unit ? `${dtype}, ${unit}` : dtype })),
    rows: upTo(box.rows).map((row) =>
      shown.map((_, i) => {
        const column = read.get(i);
        return column ? column[row] : "";
      }),
    ),
  };
}

function elementText(values: NdVec, { row, column }: Place, { nullValue }: ArrayItem): string | null {
  return values.get(row, column) === nullValue ? null : valueText(values.pick(row, column));
}

export async function arrayCells(reader: PlaneReader, plane: Plane, box: Box): Promise<Cells> {
  const [values] = await reader.read(plane, box);
  const headOf = (i: number): Cells["heads"][number] =>
    plane.axes.length > 1
      ? { name: String(box.column + i), note: "" }
      : { name: "value", note: reader.item.unit ?? "" };
  return {
    heads: upTo(box.columns).map(headOf),
    rows: upTo(box.rows).map((row) =>
      upTo(box.columns).map((column) => elementText(values, { row, column }, reader.item)),
    ),
  };
}

/** The value of one pixel in each channel. */
export async function pixelTexts(reader: PlaneReader, plane: Plane, place: Place): Promise<string[]> {
  const channels = await reader.read(plane, { ...place, rows: 1, columns: 1 });
  return channels.map((values) => elementText(values, { row: 0, column: 0 }, reader.item) ?? "null");
}
