import { format, toStringVector } from "@x/strconv";
import { type Column, type NdVec, shapeSize, type Table, table, vec } from "ndvec";
import { jsonString } from "../terminal/escape.ts";

/** JSON has no NaN or infinity, and many parsers read `-0` as the integer 0. */
const JSON_WORDS: Record<string, string | undefined> = {
  nan: '"NaN"',
  "-nan": '"NaN"',
  inf: '"Infinity"',
  "-inf": '"-Infinity"',
  "-0": "-0.0",
};

/** The texts of so many cells are garbage before the collector has to move them, which would double their cost. */
const CELLS_AT_ONCE = 2 ** 13;

/** Cuts a batch of rows into parts that are formatted one by one. An empty batch is one part. */
export function* smallParts({ columns, rowCount }: Table): Generator<Table, void> {
  const step = Math.max(64, Math.ceil(CELLS_AT_ONCE / Math.max(1, columns.length)));
  // The null flags of a variable-length column run over the elements of all its rows.
  const flagsUsed = columns.map(() => 0);
  for (let start = 0; start === 0 || start < rowCount; start += step) {
    const end = Math.min(rowCount, start + step);
    const parts = columns.map(({ name, values, nulls }, i): Column => {
      if (!Array.isArray(values))
        return { name, values: values.slice([start, end]), nulls: nulls?.slice([start, end]) };
      const rows = values.slice(start, end);
      const first = flagsUsed[i];
      flagsUsed[i] += rows.reduce((sum, row) => sum + row.size, 0);
      return { name, values: rows, nulls: nulls?.slice([first, flagsUsed[i]]) };
    });
    yield table(parts, end - start);
  }
}

/** Formats each element as the shortest text that reads back as the same value of its dtype. */
function elementTexts(values: NdVec, asJson: boolean): string[] {
  if (values.is("string")) return asJson ? values.elements().map(jsonString) : values.elements();
  if (values.is("bool")) return Array.from(values.elements(), (flag) => (flag ? "true" : "false"));
  if (values.is("complex64") || values.is("complex128")) {
    const parts = elementTexts(vec(values.elements(), values.dtype === "complex64" ? "float32" : "float64"), asJson);
    const join = (re: string, im: string): string =>
      asJson ? `{"re":${re},"im":${im}}` : `(${re}${im[0] === "-" ? "" : "+"}${im}j)`;
    return Array.from({ length: values.size }, (_, i) => join(parts[2 * i], parts[2 * i + 1]));
  }
  const texts = toStringVector(format.shortest(values)).elements();
  return asJson ? texts.map((text) => JSON_WORDS[text] ?? text) : texts;
}

/** Joins the texts from `start` on into nested lists of this shape. */
function nest(texts: string[], start: number, shape: readonly number[]): string {
  if (shape.length === 0) return texts[start];
  const inner = shape.slice(1);
  const step = shapeSize(inner);
  return `[${Array.from({ length: shape[0] }, (_, i) => nest(texts, start + i * step, inner)).join(",")}]`;
}

/** Whether each cell of a column is one string, and not a number or a list. */
export function isText({ values }: Column): boolean {
  return Array.isArray(values)
    ? values.every((row) => row.dtype === "string" && row.size <= 1)
    : values.dtype === "string" && values.ndim === 1;
}

/** Formats each cell of a column. A list is always JSON. A null is `null` in JSON, and otherwise empty. */
export function cellTexts(column: Column, asJson: boolean): string[] {
  const { values, nulls } = column;
  const flags = nulls?.elements();
  let seen = 0;
  const textsOf = (part: NdVec, isJson: boolean): string[] => {
    const texts = elementTexts(part, isJson);
    return flags ? texts.map((text) => (flags[seen++] ? (isJson ? "null" : "") : text)) : texts;
  };
  if (Array.isArray(values)) {
    if (isText(column)) return values.map((row) => textsOf(row, asJson)[0] ?? (asJson ? '""' : ""));
    return values.map((row) => nest(textsOf(row, true), 0, row.shape));
  }
  const [rows, ...cell] = values.shape;
  const texts = textsOf(values, asJson || cell.length > 0);
  const step = shapeSize(cell);
  return cell.length === 0 ? texts : Array.from({ length: rows }, (_, row) => nest(texts, row * step, cell));
}

/** Formats a vec of any rank as one text. */
export function vecText(values: NdVec, asJson: boolean): string {
  return nest(elementTexts(values, asJson || values.ndim > 0), 0, values.shape);
}
