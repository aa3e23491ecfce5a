import type { Column } from "ndvec";
import { type ColumnInfo, columnNames } from "ndvec/format";
import { aligner } from "../terminal/align.ts";
import { jsonString, printable } from "../terminal/escape.ts";
import { cellTexts, isText } from "./cells.ts";

type RowTest = (row: number) => boolean;

/** Turns each batch of a table into lines. The first batch brings the heading. */
export type Style = (
  columns: readonly ColumnInfo[],
) => (batch: Column[], isFirst: boolean, isShown: RowTest) => string[];

function rowsOf(cells: string[][], isShown: RowTest): string[][] {
  return (cells[0] ?? []).map((_, row) => cells.map((column) => column[row])).filter((_, row) => isShown(row));
}

/** A spreadsheet takes text that starts with one of these for a formula, also after blanks and inside quotes. */
function defuse(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}

/** Most text needs neither quotes nor escapes. */
const PLAIN_CELL = /^\w(?:[\w .+:/-]*\w)?$/;

/** RFC 4180. Where a semicolon is the separator, a formula could also start after one. */
function csvCell(text: string, isFromFile: boolean): string {
  if (PLAIN_CELL.test(text)) return text;
  const safe = isFromFile ? defuse(printable(text)) : text;
  const guarded = safe.replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

const aligned: Style = (columns) => {
  const align = aligner(
    columns.map(({ dtype, shape, variableLength }) => dtype !== "string" && shape.length === 0 && !variableLength),
  );
  const units = columns.some(({ unit }) => unit) ? [columns.map(({ unit }) => unit ?? "")] : [];
  return (batch, isFirst, isShown) => {
    const rows = rowsOf(
      batch.map((column) => cellTexts(column, false)),
      isShown,
    );
    return align(isFirst ? [columnNames(columns), ...units].concat(rows) : rows);
  };
};

const csv: Style = (columns) => (batch, isFirst, isShown) => {
  const cells = batch.map((column) => {
    const isFromFile = isText(column);
    const isNumber = !isFromFile && !Array.isArray(column.values) && column.values.ndim === 1;
    const texts = cellTexts(column, false);
    return isNumber ? texts : texts.map((text) => csvCell(text, isFromFile));
  });
  const heading = isFirst ? [columnNames(columns).map((name) => csvCell(name, true))] : [];
  // Readers skip an empty line, so a lone empty cell is quoted.
  return heading.concat(rowsOf(cells, isShown)).map((row) => row.join(",") || '""');
};

const jsonl: Style = (columns) => {
  const keys = columnNames(columns).map(jsonString);
  return (batch, _, isShown) =>
    rowsOf(
      batch.map((column) => cellTexts(column, true)),
      isShown,
    ).map((row) => `{${row.map((cell, i) => `${keys[i]}:${cell}`).join(",")}}`);
};

export const STYLES = { aligned, csv, jsonl };
