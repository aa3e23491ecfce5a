// Which items of a file a conversion takes.
import { NdError } from "ndvec";
import { AmbiguousItemError, type DataFile, type Format, type Item, type WriterOptions } from "ndvec/format";
import { cannotRead, chooseAll, chooseArray } from "../open/choose.ts";
import { type ConvertOptions, cutsArray, cutsTable } from "./options.ts";

const MAX_LISTED = 10;

export interface Selection {
  items: Item[];
  /** Whether they are all that the file has. */
  isWholeFile: boolean;
  /** The items that are left behind, though the caller did not say so. */
  leftOut: Pick<Item, "path" | "label">[];
}

async function onlyData(file: DataFile, { item }: ConvertOptions): Promise<Item> {
  const items = await chooseAll(file, item);
  const data = items.length === 1 ? items : items.filter(({ kind }) => kind === "array" || kind === "table");
  if (data.length > 1) throw new AmbiguousItemError(file.name, data);
  if (data.length === 1) return data[0];
  throw new NdError("not-found", `${file.name}: it holds no array or table`);
}

function onlyTable(file: DataFile, items: readonly Item[]): Item {
  const tables = items.filter(({ kind }) => kind === "table");
  if (tables.length > 1) throw new AmbiguousItemError(file.name, tables);
  const damage = (tables.length > 0 ? tables : items).find((each) => each.damage)?.damage;
  if (damage) throw damage;
  if (tables.length === 1) return tables[0];
  throw new NdError("not-found", `${file.name}: ${items.length === 1 ? items[0].label : "the file"} holds no table`);
}

/** The one item that the options need, if they need one. `items` are those that the option `item` stands for. */
async function singleItem(
  file: DataFile,
  items: readonly Item[],
  format: Format,
  options: ConvertOptions,
): Promise<Item | undefined> {
  if (cutsTable(options)) return onlyTable(file, items);
  const arrays = items.filter((item) => item.kind === "array");
  if (options.around !== undefined && arrays.length > 1) {
    return (await import("./sky-cutout.ts")).findImageAt(file, arrays, options);
  }
  const hasOnlyTables = arrays.length === 0 && items.some(({ kind }) => kind === "table");
  if (format.holdsOneTable && hasOnlyTables && !cutsArray(options)) return onlyTable(file, items);
  if (cutsArray(options) || format.holdsOneArray) return chooseArray(file, options.item);
  return options.name === undefined ? undefined : onlyData(file, options);
}

async function hasContent(item: Item): Promise<boolean> {
  if (item.kind !== "group") return true;
  const names = item.isPlaceholder ? [] : [...(await item.attributes(() => {})).keys()];
  return names.some((name) => !item.appliedAttributes?.includes(name));
}

async function itemsLeftOut(kept: Item, items: readonly Item[]): Promise<Selection["leftOut"]> {
  const others: Selection["leftOut"] = [];
  for (const item of items) {
    const { path, label, kind } = item;
    if (path === kept.path || !(await hasContent(item))) continue;
    others.push({ path, label: kind === "group" && label === path ? `the attributes of ${label}` : label });
  }
  return others;
}

function shortList(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return names.slice(0, MAX_LISTED).join(", ") + more;
}

/** Names what a selection leaves behind, but for the `companions` that the writer has taken along. */
export function nameLeftOut(
  { items, leftOut }: Selection,
  companions: readonly string[],
  onLoss: WriterOptions["onLoss"],
): void {
  const written = new Set([...items.map(({ path }) => path), ...companions]);
  const others = leftOut.filter(({ path }) => !written.has(path));
  if (others.length > 0) {
    onLoss(undefined, `only ${items[0].label} is converted, not ${shortList(others.map(({ label }) => label))}`);
  }
  const named = new Set(others.map(({ path }) => path));
  for (const item of items) {
    const missing = [...new Set(item.describedBy)].filter((path) => !written.has(path) && !named.has(path));
    if (missing.length > 0) onLoss(item, `its coordinates or other facts in ${shortList(missing)} are left out`);
  }
}

/** What the options select. A cut, and a format that holds one array, need one item. */
export async function selectItems(file: DataFile, format: Format, options: ConvertOptions): Promise<Selection> {
  const { item } = options;
  const items = await chooseAll(file, item);
  const one = await singleItem(file, items, format, options);
  if (one) {
    const isWholeFile = item === undefined && items.length === 1 && !cutsArray(options) && !cutsTable(options);
    return { items: [one], isWholeFile, leftOut: await itemsLeftOut(one, items) };
  }
  const isCopied = format.copiesOwnItems && format.name === file.format;
  if (item !== undefined && items[0].kind === "unreadable" && !isCopied) throw cannotRead(file, items[0]);
  const damage = items.find((each) => each.damage)?.damage;
  if (damage) throw damage;
  return { items, isWholeFile: item === undefined, leftOut: [] };
}
