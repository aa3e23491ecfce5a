import { showShape } from "ndvec";
import { type Axis, type ColumnInfo, type DataFile, type Item, whatItIs } from "ndvec/format";
import { type Choice, chooseAll, chosenItem } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { formatField, isSlices, kindField, placeFields } from "../files/stable-names.ts";
import type { SkyFacts } from "../sky.ts";
import { printable } from "../terminal/escape.ts";
import { toJson } from "../terminal/json.ts";
import { aligner, paint, print } from "../terminal/output.ts";

const HEADING = ["hdu", "name", "path", "kind", "shape", "dtype", "unit", "chunks", "compression", "axes", ""];
const MAX_LABELS = 8;

function detailOf(item: Item): string | undefined {
  return item.kind === "link" || item.kind === "unreadable" ? whatItIs(item) : undefined;
}

function jsonFields(file: DataFile, item: Item): object {
  const { name, chunks, compression } = item;
  const first = { ...placeFields(file, item), name, kind: kindField(file, item) };
  if (item.kind === "array") {
    const { shape, dtype, axes, unit, affine } = item;
    return { ...first, shape, dtype, chunks, compression, axes, unit, affine };
  }
  if (item.kind !== "table") return { ...first, detail: detailOf(item) };
  const columns = item.columns.map((column) => ({ ...column, nullable: undefined, caveat: undefined }));
  return { ...first, rows: item.rowCount, columns, chunks, compression };
}

/** Formats an axis, as in `z 2.5 um` or `c (DAPI, GFP)`. An axis without a name is shown as a dash. */
function axisText({ name = "-", spacing, unit, origin, labels = [] }: Axis): string {
  const short = (value: number | undefined): string =>
    value === undefined ? "" : String(Number(value.toPrecision(7)));
  const shown = [...labels.slice(0, MAX_LABELS), ...(labels.length > MAX_LABELS ? ["…"] : [])].join(", ");
  const words = [name, short(spacing), unit, origin && `from ${short(origin)}`, shown && `(${shown})`];
  return words.filter(Boolean).join(" ");
}

function rowOf(file: DataFile, item: Item): string[] {
  const { hdu, path } = placeFields(file, item);
  const place = [String(hdu ?? ""), path === undefined ? item.name : "", path ?? "", kindField(file, item)];
  const storage = [item.chunks ? showShape(item.chunks) : "", item.compression ?? ""];
  if (item.kind === "array") {
    const axes = item.axes.map(axisText);
    const known = axes.some((text) => text !== "-") ? axes.join(", ") : "";
    return [...place, showShape(item.shape), item.dtype, item.unit ?? "", ...storage, known, ""];
  }
  const size = item.kind === "table" ? `${item.rowCount} rows, ${item.columns.length} columns` : "";
  return [...place, size, "", "", ...storage, "", detailOf(item) ?? ""];
}

/** Lays out a table with a bold heading, and leaves out the columns that are empty in every row. */
function formatTable(heading: string[], rows: string[][]): string[] {
  const isUsed = heading.map((_, i) => rows.some((row) => row[i] !== ""));
  const [first, ...rest] = aligner()([heading, ...rows].map((row) => row.filter((_, i) => isUsed[i])));
  return [paint(first, "bold", process.stdout), ...rest];
}

function columnRow({ name, dtype, shape, variableLength, unit = "" }: ColumnInfo): string[] {
  return [name, dtype ?? "unreadable", variableLength ? "variable" : shape.length > 0 ? showShape(shape) : "", unit];
}

/** The sky position of each item that has one. The code for world coordinates is loaded only if an item needs it. */
async function skyFactsOf(items: readonly Item[]): Promise<Map<Item, SkyFacts>> {
  const skyFactsByItem = new Map<Item, SkyFacts>();
  for (const item of items) {
    const facts = item.kind === "array" && item.sky && (await (await import("../sky.ts")).skyFacts(item));
    if (facts) skyFactsByItem.set(item, facts);
  }
  return skyFactsByItem;
}

async function skyLines(file: DataFile, skyFactsByItem: Map<Item, SkyFacts>): Promise<string[]> {
  if (skyFactsByItem.size === 0) return [];
  const { skyCells } = await import("../sky.ts");
  const rows = [...skyFactsByItem].map(([item, facts]) => {
    const { hdu, path } = placeFields(file, item);
    return [String(hdu ?? ""), path ?? "", ...skyCells(facts)];
  });
  return ["", ...formatTable(["hdu", "path", "centre", "frame", "field", "pixel scale", ""], rows)];
}

export function run([location]: string[], flags: OpenFlags & Choice & { json?: boolean }): Promise<void> {
  return withFile(location, flags, async (file) => {
    const items = await chooseAll(file, flags, { isLookedAt: true });
    const skyFactsByItem = await skyFactsOf(items);
    if (flags.json) {
      const files = isSlices(file) || file.files.length > 1 ? file.files : undefined;
      const described = items.map((item) => ({ ...jsonFields(file, item), sky: skyFactsByItem.get(item) }));
      return print([toJson({ file: file.name, format: formatField(file), files, items: described })]);
    }
    const rows = items.map((item) => rowOf(file, item));
    await print([
      printable(`${file.name}: ${file.title}`),
      ...formatTable(HEADING, rows),
      ...(await skyLines(file, skyFactsByItem)),
    ]);
    const chosen = await chosenItem(file, flags);
    if (chosen?.kind !== "table") return;
    await print(["", ...formatTable(["column", "dtype", "cell", "unit"], chosen.columns.map(columnRow))]);
  });
}
