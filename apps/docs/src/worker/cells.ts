import type { TableItem } from "@x/formats";
import type { Column } from "ndvec";
import type { Box, Cells, Plane } from "../protocol.ts";
import type { ArrayView } from "./array-view.ts";
import { valueText } from "./value-text.ts";

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function cellText({ values, nulls }: Column, row: number): string | null {
  if (Array.isArray(values)) return valueText(values[row]);
  return nulls?.ndim === 1 && nulls.get(row) ? null : valueText(values.pick(row));
}

export async function tableCells(content: TableItem, box: Box): Promise<Cells> {
  const shown = content.columns.slice(box.column, box.column + box.columns);
  const readable = upTo(shown.length).filter((i) => shown[i].dtype);
  const { columns } = await content.read({
    rows: [box.row, box.row + box.rows],
    columns: readable.map((i) => box.column + i),
  });
  const read = new Map(readable.map((i, at) => [i, columns[at]]));
  return {
    heads: shown.map(({ name, dtype = "unreadable", unit }) => ({ name, note: unit ? `${dtype}, ${unit}` : dtype })),
    rows: upTo(box.rows).map((row) =>
      shown.map((_, i) => {
        const column = read.get(i);
        return column ? cellText(column, row) : "";
      }),
    ),
  };
}

export async function arrayCells(view: ArrayView, plane: Plane, box: Box): Promise<Cells> {
  const values = await view.read(plane, box);
  const hasColumns = view.frame.shape.length > 1;
  return {
    heads: upTo(box.columns).map((i) => ({ name: hasColumns ? String(box.column + i) : "value", note: "" })),
    rows: upTo(box.rows).map((row) => upTo(box.columns).map((column) => valueText(values.pick(row, column)))),
  };
}
