import { dtypeInfo, NdError, shapeSize } from "ndvec";
import { checkLimit } from "ndvec/io";
import type { Context } from "../data/content.ts";
import type { Structure, TableFormat } from "../data/structure.ts";
import type { FitsHeader } from "../header/header.ts";
import { countOf, textOf } from "../header/keywords.ts";
import { quoted } from "../text.ts";
import { parseScaling, type Scaling, unscaled } from "../values/scaling.ts";
import { type FieldKind, letterOf, parseTdim, parseTform, TFORM_LETTERS } from "./tform.ts";

/** Where a column lies in a row, and how it is stored. */
export interface Field {
  /** The column's index, from 0. */
  index: number;
  name: string;
  unit: string;
  format: string;
  kind: FieldKind;
  offset: number;
  /** The bytes of a cell that hold its values, or its descriptor. */
  bytes: number;
  /** The bytes that a cell takes in the row. This is more than `bytes` if TDIM leaves some unused. */
  stride: number;
  /** The shape of a cell. For a variable-length column it is the TDIM, or `[]` if there is none. */
  shape: number[];
  /** The number of characters in a string or an ASCII number, or the number of bits in a cell. */
  width: number;
  /** The size of a variable-length column's array descriptor, or 0 for a column of fixed size. */
  descriptorBytes: number;
  scaling: Scaling;
  /** In an ASCII table, the number of digits after an implied decimal point. */
  decimals?: number;
  /** In an ASCII table, the text that marks a null. */
  nullText?: string;
}

/** How the rows of a table are compressed. */
export interface TableTiles {
  /** The number of rows in each tile but the last. */
  rowCount: number;
  /** The compression algorithm of each column, ZCTYPn. */
  codecs: string[];
  /** The table that holds the tiles: a row for each tile, and a column of bytes for each column. */
  container: TableLayout;
}

/** The size of a table, and how its columns are stored. */
export interface TableLayout {
  type: "table";
  format: TableFormat;
  rowCount: number;
  rowBytes: number;
  /** The number of bytes after the rows, PCOUNT. This includes the gap. */
  heapBytes: number;
  /** The number of unused bytes between the rows and the heap. */
  heapGap: number;
  fields: Field[];
  tiles?: TableTiles;
}

/** ASCII integers of up to this many characters fit int32. */
const INT32_DIGITS = 9;

function columnLabels(header: FitsHeader, n: number): Pick<Field, "name" | "unit" | "format"> {
  const format = textOf(header, `TFORM${n}`).trim();
  return { name: textOf(header, `TTYPE${n}`), unit: textOf(header, `TUNIT${n}`), format };
}

function binaryField(header: FitsHeader, n: number, offset: number, context: Context): Field {
  const { name, unit, format } = columnLabels(header, n);
  const { repeat, letter, extra, descriptorBytes: descriptorSize } = parseTform(format, `TFORM${n}`);
  if (descriptorSize && repeat > 1)
    throw new NdError("malformed", `TFORM${n} is ${quoted(format)}: a cell has one array`);
  const descriptorBytes = descriptorSize * repeat;
  const [kind, stored, elementBytes] = TFORM_LETTERS[letter];
  const tdim = textOf(header, `TDIM${n}`);
  let dims = tdim ? parseTdim(tdim) : undefined;
  const size = dims && dims.length <= context.limits.rank ? shapeSize(dims) : NaN;
  // TDIM may describe less than the whole cell. It is not allowed to shorten a single string, though, since other
  // readers return that string whole.
  const isSingleString = kind === "text" && dims?.length === 1;
  const fits = descriptorBytes ? size > 0 : size === repeat || (size > 0 && size < repeat && !isSingleString);
  if (tdim && !fits) context.warn(`TDIM${n} = ${quoted(tdim)} does not fit TFORM${n}, and is not used`);
  if (!fits || (kind === "text" && (size === 0 || descriptorBytes))) dims = undefined;

  let shape = dims ?? (repeat === 1 ? [] : [repeat]);
  let width = dims ? size : repeat;
  const bytes = descriptorBytes || Math.ceil(width * elementBytes);
  if (kind === "text" && repeat > 0 && !descriptorBytes) {
    const hasSubstrings = extra !== undefined && extra < repeat && repeat % extra === 0;
    shape = dims ? dims.slice(0, -1) : hasSubstrings ? [repeat / extra] : [];
    width /= shapeSize(shape);
  }
  const scaling =
    kind === "number" ? parseScaling(header, stored, [`TSCAL${n}`, `TZERO${n}`, `TNULL${n}`]) : unscaled(stored);
  const stride = descriptorBytes || Math.ceil(repeat * elementBytes);
  return { index: n - 1, name, unit, format, kind, offset, bytes, stride, shape, width, descriptorBytes, scaling };
}

function asciiField(header: FitsHeader, n: number): Field {
  const label = columnLabels(header, n);
  const match = /^1?([AIFEDG])(\d+)(?:\.(\d+))?/.exec(label.format.replaceAll(" ", "").toUpperCase());
  const width = Number(match?.[2]);
  const offset = countOf(header, `TBCOL${n}`) - 1;
  if (!match || width === 0 || offset < 0) {
    throw new NdError("malformed", `TFORM${n} = ${quoted(label.format)} at TBCOL${n} is no field of an ASCII table`);
  }
  const stored = match[1] !== "I" ? "float64" : width <= INT32_DIGITS ? "int32" : "int64";
  const isText = match[1] === "A";
  return {
    ...label,
    index: n - 1,
    kind: isText ? "text" : "digits",
    offset,
    bytes: width,
    stride: width,
    shape: [],
    width,
    descriptorBytes: 0,
    scaling: isText ? unscaled("uint8") : parseScaling(header, stored, [`TSCAL${n}`, `TZERO${n}`]),
    decimals: Math.min(Number(match[3] ?? 0), 999),
    nullText: header.has(`TNULL${n}`) ? textOf(header, `TNULL${n}`).trim() : undefined,
  };
}

/** Describes random groups (section 6) as a table. Each group is a row, with its parameters and then its array. */
function groupsLayout(header: FitsHeader, { stored, shape, pcount, gcount }: Structure): TableLayout {
  const { bytes } = dtypeInfo(stored);
  const fieldAt = (index: number, name: string, unit: string, cell: number[], scaling: Scaling): Field => {
    const width = shapeSize(cell);
    const format = width + letterOf(stored);
    const place = { index, offset: index * bytes, bytes: width * bytes, stride: width * bytes };
    return { name, unit, format, kind: "number", ...place, shape: cell, width, descriptorBytes: 0, scaling };
  };
  const fields = Array.from({ length: pcount }, (_, i) => {
    const scaling = parseScaling(header, stored, [`PSCAL${i + 1}`, `PZERO${i + 1}`]);
    return fieldAt(i, textOf(header, `PTYPE${i + 1}`), "", [], scaling);
  });
  const cell = shape.length > 1 ? shape.slice(0, -1) : [0];
  const scaling = parseScaling(header, stored, ["BSCALE", "BZERO", "BLANK"]);
  fields.push(fieldAt(pcount, "DATA", textOf(header, "BUNIT"), cell, scaling));
  const rowBytes = (pcount + shapeSize(cell)) * bytes;
  return { type: "table", format: "groups", rowCount: gcount, rowBytes, heapBytes: 0, heapGap: 0, fields };
}

/** Parses the columns of a table, and checks that they fit its rows. */
export function tableLayout(
  header: FitsHeader,
  structure: Structure & { kind: TableFormat },
  context: Context,
): TableLayout {
  const { kind: format, shape, stored, pcount } = structure;
  const count = format === "groups" ? pcount : countOf(header, "TFIELDS");
  checkLimit(context.limits, "columns", count, context.where);
  if (format === "groups") return groupsLayout(header, structure);
  if (shape.length !== 2 || stored !== "uint8")
    throw new NdError("malformed", "a table needs BITPIX = 8 and NAXIS = 2");
  const [rowCount, rowBytes] = shape;
  const fields: Field[] = [];
  let used = 0;
  for (let n = 1; n <= count; n++) {
    const field = format === "ascii" ? asciiField(header, n) : binaryField(header, n, used, context);
    fields.push(field);
    used = Math.max(used, field.offset + field.stride);
  }
  if (used > rowBytes) throw new NdError("malformed", `the columns take ${used} bytes, and NAXIS1 is ${rowBytes}`);
  if (format === "binary" && used < rowBytes) context.warn(`the columns take ${used} of a row's ${rowBytes} bytes`);
  const hasHeap = pcount > 0 && fields.some((field) => field.descriptorBytes > 0);
  const heapStart = hasHeap ? countOf(header, "THEAP", 0) : 0;
  const heapGap = heapStart === 0 ? 0 : heapStart - rowCount * rowBytes;
  if (heapGap < 0 || heapGap > pcount) throw new NdError("malformed", `THEAP is ${heapStart}, outside the heap`);
  return { type: "table", format, rowCount, rowBytes, heapBytes: pcount, heapGap, fields };
}
