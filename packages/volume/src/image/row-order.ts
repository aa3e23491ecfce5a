// A file that has only a free text keeps the order of its rows in a line of that text.
import { parseRowOrder, ROW_ORDER, type RowOrder } from "ndvec/format";

const LINE = new RegExp(`(?:^|\\n)${ROW_ORDER}=(bottom-up|top-down)$`, "m");

/** A text with the line for a row order at its end. */
export function withRowOrder(text: string | undefined, order: string | undefined): string | undefined {
  return order ? `${text ? `${text}\n` : ""}${ROW_ORDER}=${order}` : text;
}

/** The inverse of {@link withRowOrder}. */
export function splitRowOrder(text: string | undefined): { text?: string; order?: RowOrder } {
  const order = LINE.exec(text ?? "")?.[1] as RowOrder | undefined;
  return { text: text?.replace(LINE, "") || undefined, order };
}

/** The description of an image file, in which only `bottom-up` needs to be said. */
export function describedRows(text: string | undefined, isBottomUp: boolean | undefined): string | undefined {
  return withRowOrder(text, isBottomUp ? "bottom-up" : undefined);
}

/** The inverse of {@link describedRows}. */
export function parseDescription(given: string | undefined): { description?: string; isBottomUp?: boolean } {
  const { text, order } = splitRowOrder(given);
  return { description: text, isBottomUp: parseRowOrder(order) };
}

/** The warning for a row order that only we can read. */
export function upsideDownElsewhere(order: RowOrder): string {
  const where = order === "bottom-up" ? "bottom" : "top";
  return `its first row is at the ${where}; the target records that, but other programs will show it upside down, unless the region option reverses the rows`;
}
