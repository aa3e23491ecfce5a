import { format } from "@x/strconv";
import { type DType, NdError, type Stats, vec } from "ndvec";
import { type DataFile, type Item, readablePart } from "ndvec/format";
import { chooseAll, chooseArray, type Selection } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { formatField, placeFields } from "../files/stable-names.ts";
import { vecText } from "../rows/cells.ts";
import { arrayStats, columnStats } from "../summarize.ts";
import { toJson } from "../terminal/json.ts";
import { aligner, paint, print, progressBar } from "../terminal/output.ts";

const DIGITS = 8;

interface Summary {
  item: Item;
  column?: string;
  dtype: DType;
  stats: Stats;
}

/** Chooses every numeric array. Tables are chosen only if one is named, or if the file has no numeric array. */
async function chooseItems(file: DataFile, flags: Selection & OpenFlags): Promise<Item[]> {
  if (flags.region) return [await chooseArray(file, flags)];
  const items = await chooseAll(file, flags);
  for (const item of items) {
    if (item.kind === "unreadable") readablePart(item, (what) => flags.onWarning(`${item.label}: ${what}`));
  }
  const arrays = items.filter((item) => item.kind === "array" && item.dtype !== "string");
  return arrays.length > 0 ? arrays : items.filter(({ kind }) => kind === "table");
}

async function summarize(item: Item): Promise<Summary[]> {
  const onProgress = progressBar(item.label);
  if (item.kind === "array" && item.dtype !== "string")
    return [{ item, dtype: item.dtype, stats: await arrayStats(item, onProgress) }];
  if (item.kind !== "table") return [];
  const numeric = item.columns.flatMap(({ name, dtype }, index) =>
    dtype && dtype !== "string" ? [{ column: name, dtype, index }] : [],
  );
  const indices = numeric.map(({ index }) => index);
  const totals = await columnStats(item, indices, onProgress);
  return numeric.map(({ column, dtype }, i) => ({ item, column, dtype, stats: totals[i] }));
}

function rowOf({ item, column, dtype, stats }: Summary): string[] {
  const extreme = (value: Stats["min"]): string =>
    value === undefined ? "" : dtype === "float32" ? vecText(vec(value, dtype), false) : String(value);
  const rounded = (value: number): string => (stats.count > 0 ? `${format.precision(value, DIGITS)}` : "");
  const label = [item.label, column, dtype.startsWith("complex") ? "(magnitude)" : undefined]
    .filter((part) => part !== undefined)
    .join(" ");
  return [
    label,
    dtype,
    String(stats.count),
    String(stats.nanCount),
    extreme(stats.min),
    extreme(stats.max),
    rounded(stats.mean),
    rounded(stats.std),
  ];
}

export function run([location]: string[], flags: OpenFlags & Selection & { json?: boolean }): Promise<void> {
  return withFile(location, flags, async (file) => {
    const summaries: Summary[] = [];
    for (const item of await chooseItems(file, flags))
      for (const summary of await summarize(item)) summaries.push(summary);
    if (summaries.length === 0) throw new NdError("not-found", `${file.name}: there are no numbers to sum up`);
    if (flags.json) {
      const items = summaries.map(({ item, column, dtype, stats }) => ({
        ...placeFields(file, item),
        column,
        dtype,
        ...stats,
        min: stats.min ?? null,
        max: stats.max ?? null,
      }));
      await print([toJson({ file: file.name, format: formatField(file), items })]);
      return;
    }
    const heading = ["", "dtype", "count", "NaN", "min", "max", "mean", "std"];
    const [first, ...rest] = aligner(heading.map((_, i) => i > 1))([heading, ...summaries.map(rowOf)]);
    await print([paint(first, "bold", process.stdout), ...rest]);
  });
}
