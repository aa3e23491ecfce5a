import type { Column } from "ndvec";
import { type ColumnInfo, columnNames } from "ndvec/format";
import { jsonString, printable } from "../terminal/escape.ts";
import { aligner } from "../terminal/output.ts";
import { cellTexts, isText } from "./cells.ts";

type RowTest = (row: number) => boolean;

/** Given a table's columns, returns a function that formats each batch as lines. The first batch gets the heading. */
type Style = (columns: readonly ColumnInfo[]) => (batch: Column[], isFirst: boolean, isShown: RowTest) => string[];

function rowsOf(cells: string[][], isShown: RowTest): string[][] {
  return (cells[0] ?? []).map((_, row) => cells.map((column) => column[row])).filter((_, row) => isShown(row));
}

/** Makes a line of each shown row, in which each cell follows the label of its column. */
function linesOf(cells: string[][], labels: string[], isShown: RowTest): string[] {
  const lines: string[] = [];
  for (let row = 0; row < (cells[0]?.length ?? 0); row++) {
    if (!isShown(row)) continue;
    let line = "";
    for (let i = 0; i < cells.length; i++) line += labels[i] + cells[i][row];
    lines.push(line);
  }
  return lines;
}

/**
 * Prefixes a quote to text that a spreadsheet would run as a formula. Leading blanks or CSV quotes do not stop that.
 */
function escapeFormula(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}

/** Most text needs neither quotes nor escapes. */
const PLAIN_CELL = /^\w(?:[\w .+:/-]*\w)?$/;

/** Formats a CSV cell by RFC 4180. Some spreadsheets split at semicolons, so a formula after one is escaped too. */
function csvCell(text: string, isFromFile: boolean): string {
  if (PLAIN_CELL.test(text)) return text;
  const safe = isFromFile ? escapeFormula(printable(text)) : text;
  const guarded = safe.replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

const aligned: Style = (columns) => {
  const align = aligner(
    columns.map(({ dtype, shape, variableLength }) => dtype !== "string" && shape.length === 0 && !variableLength),
  );
  const units = columns.some(({ unit }) => unit) ? [columns.map(({ unit }) => unit ?? "")] : [];
  return (batch, isFirst, isShown) => {
    const cells = batch.map((column) => cellTexts(column, false));
    const rows = rowsOf(cells, isShown);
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
  const names = isFirst ? columnNames(columns).map((name) => csvCell(name, true)) : undefined;
  const heading = names ? [names.join(",")] : [];
  const commas = cells.map((_, i) => (i > 0 ? "," : ""));
  // Readers skip an empty line, so a lone empty cell is quoted.
  return heading.concat(linesOf(cells, commas, isShown)).map((line) => line || '""');
};

const jsonl: Style = (columns) => {
  const keys = columnNames(columns).map((name, i) => `${i > 0 ? "," : ""}${jsonString(name)}:`);
  return (batch, _, isShown) => {
    const cells = batch.map((column) => cellTexts(column, true));
    return linesOf(cells, keys, isShown).map((members) => `{${members}}`);
  };
};

export const STYLES = { aligned, csv, jsonl };
