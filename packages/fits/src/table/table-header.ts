import { type Column, type DType, dtypeInfo, NdError, type NdVec, type NumericDType, shapeSize } from "ndvec";
import { withPlace } from "ndvec/io";
import { kindOf } from "../data/structure.ts";
import type { Entry } from "../header/card.ts";
import { composeHeader, mandatoryCards, type NewCard } from "../header/compose.ts";
import type { FitsHeader } from "../header/header.ts";
import { COLUMN_LABEL, countOf, isStructuralKey, MANDATORY } from "../header/keywords.ts";
import { quoted } from "../text.ts";
import { storageOf } from "../values/bitpix.ts";
import { displaySuitsFormat, renumberColumnsByName } from "./column-keys.ts";
import { chooseNull } from "./null-value.ts";
import { formatTdim, letterOf, TFORM_LETTERS } from "./tform.ts";

const MAX_COLUMNS = 999;
/** Keywords that a table cannot have, or that would misdescribe it. */
const NOT_IN_TABLES = /^(BUNIT|DATAMIN|DATAMAX|BLOCKED|ZTABLE)$/;

/** The non-empty rows of a variable-length column, which decide its type. If all are empty, the first row does. */
export function nonEmptyRows(rows: NdVec[]): NdVec[] {
  const filled = rows.filter((row) => row.size > 0);
  return filled.length > 0 ? filled : rows.slice(0, 1);
}

/** The cards that describe column `n` of a new table, and the bytes that it takes in a row. */
function columnCards(column: Column, n: number): { cards: NewCard[]; bytes: number } {
  const { name, unit, values } = column;
  const samples = Array.isArray(values) ? nonEmptyRows(values) : [values];
  const dtype: DType = samples[0]?.dtype ?? "float64";
  const { stored, zero } = storageOf(dtype) ?? { stored: dtype as NumericDType };
  const letter = dtype === "string" ? "A" : letterOf(stored);
  let tform = `1P${letter}(0)`;
  let dims: number[] | undefined;
  let bytes = 8;
  if (!Array.isArray(values)) {
    // Strings start one character wide, and adding the rows widens them.
    const cell = values.shape.slice(1);
    const size = shapeSize(cell);
    tform = size + letter;
    bytes = size * TFORM_LETTERS[letter][2];
    if (dtype === "string") dims = cell.length > 0 && size > 0 ? [...cell, 1] : undefined;
    else if (cell.length > 1 || cell[0] === 1) dims = cell;
  } else if (dtype !== "string" && samples[0]?.ndim > 1 && samples[0].size > 0) {
    dims = samples.reduce((longest, row) => (row.size > longest.size ? row : longest)).shape;
  }
  const isInteger = dtypeInfo(dtype).kind.endsWith("int");
  const blank = isInteger && column.nulls ? chooseNull(samples, column.nulls, dtype) - (zero ?? 0n) : undefined;
  const cards: NewCard[] = [
    [`TTYPE${n}`, name || undefined],
    [`TFORM${n}`, tform],
    [`TUNIT${n}`, unit || undefined],
    [`TDIM${n}`, dims && formatTdim(dims)],
    [`TZERO${n}`, zero],
    [`TNULL${n}`, blank],
  ];
  return { cards, bytes };
}

/** Builds the header of an empty binary table for these columns, keeping the cards of `base` that still apply. */
export function newTableHeader(base: FitsHeader, columns: Column[], warn: (message: string) => void): Entry[] {
  if (columns.length > MAX_COLUMNS) {
    throw new NdError("unsupported", `a FITS table holds at most ${MAX_COLUMNS} columns, not ${columns.length}`);
  }
  const described = columns.map((column, i) => {
    try {
      return columnCards(column, i + 1);
    } catch (error) {
      throw withPlace(error, `column ${quoted(column.name)}`);
    }
  });
  const rowBytes = described.reduce((sum, { bytes }) => sum + bytes, 0);
  const mandatory: NewCard[] = [...mandatoryCards("BINTABLE", 8, [0, rowBytes]), ["TFIELDS", columns.length]];
  const keep = (key: string): boolean => !isStructuralKey(key) && !COLUMN_LABEL.test(key) && !NOT_IN_TABLES.test(key);
  const entries = renumberColumnsByName(
    base,
    columns.map(({ name }) => name),
    warn,
  );
  const others = described.flatMap(({ cards }) => cards);
  const forms = new Map(others.map(([key, value]) => [key, String(value)]));
  const applies = ({ card: { key, value } }: Entry): boolean =>
    !key.startsWith("TDISP") || displaySuitsFormat(String(value), forms.get(`TFORM${key.slice(5)}`) ?? "");
  return composeHeader(entries.filter(applies), mandatory, others, keep);
}

/** Builds the header of an empty table that has the same kind and the same column formats as `base`. */
export function sameFormatHeader(base: FitsHeader): Entry[] {
  const kind = kindOf(base);
  if (kind === "image" || kind === "unknown") {
    throw new NdError("invalid-argument", "to keep a table's format, give the header of a table");
  }
  const keep = (key: string): boolean =>
    !MANDATORY.test(key) && key !== "ZIMAGE" && (kind === "groups" || key !== "EXTEND");
  if (kind === "groups") {
    const shape = Array.from({ length: Math.min(999, countOf(base, "NAXIS")) }, (_, i) =>
      countOf(base, `NAXIS${i + 1}`),
    );
    const others: NewCard[] = [
      ["GROUPS", true],
      ["PCOUNT", countOf(base, "PCOUNT", 0)],
      ["GCOUNT", 0],
    ];
    return composeHeader(
      base.entries(),
      mandatoryCards(undefined, base.get("BITPIX") as number, shape.reverse()),
      others,
      keep,
    );
  }
  const rowBytes = countOf(base, "NAXIS1");
  const heapStart = countOf(base, "THEAP", 0) - rowBytes * countOf(base, "NAXIS2", 0);
  const gap = Math.max(0, Math.min(heapStart, countOf(base, "PCOUNT", 0)));
  const mandatory = mandatoryCards(kind === "ascii" ? "TABLE" : "BINTABLE", 8, [0, rowBytes], gap);
  mandatory.push(["TFIELDS", countOf(base, "TFIELDS")]);
  return composeHeader(base.entries(), mandatory, base.has("THEAP") ? [["THEAP", gap]] : [], keep);
}
