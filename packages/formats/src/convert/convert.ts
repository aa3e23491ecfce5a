import { NdError } from "ndvec";
import {
  changedItem,
  type DataFile,
  type FileSource,
  type Format,
  flatFile,
  type Item,
  type Loss,
  normalPath,
  portable,
  resolveCuts,
  type WriterOptions,
} from "ndvec/format";
import { nameOf, type Target } from "ndvec/io";
import { disk } from "#disk";
import { asStored, withInheritedAttributes } from "../open/carried.ts";
import { inOriginalOrder } from "../open/choose.ts";
import { withFile } from "../open/open.ts";
import { FORMATS, formatFor } from "../table.ts";
import { withCoordinates } from "./coordinates.ts";
import { type ConvertOptions, checkCombination, checkOptions, cutsTable, storageChoices } from "./options.ts";
import { Losses, sharedProgress } from "./report.ts";
import { cutItem, cutTable, inOrderOf } from "./reshape.ts";
import { dropUnusedNull, type Retyped, retype } from "./retype.ts";
import { nameLeftOut, type Selection, selectItems } from "./select.ts";

/** What {@link convert} did. */
export interface ConvertResult {
  /** The files that were written. */
  files: string[];
  /** What the source had and the target has not. */
  losses: Loss[];
}

/** What the steps of one conversion share. */
interface Conversion {
  file: DataFile;
  format: Format;
  options: ConvertOptions;
  selection: Selection;
  /** Whether the target has the source's format, and so takes items as they are stored. */
  isCopy: boolean;
  losses: Losses;
  retyped: Retyped[];
  /** The paths of the coordinates that go along in the attributes of an array. */
  carried: string[];
}

/** An item as the options change it. If they do not, it is the very object that was given. */
async function applyOptions(given: Item, conversion: Conversion): Promise<Item> {
  const { file, format, options, selection, isCopy, losses, retyped, carried } = conversion;
  const { region, around, dtype, name, formats = FORMATS } = options;
  let item = name === undefined ? given : changedItem(given, { copyPath: normalPath(name) });
  const context = { file, format, formats, onLoss: (what: string): void => losses.add(given, what) };
  if (item.kind === "table" && cutsTable(options)) return cutTable(item, options, context);
  if (item.kind !== "array") return item;
  const where = `${file.name}: ${item.label}`;
  let cuts = region === undefined ? undefined : resolveCuts(region, item.shape, where);
  if (around !== undefined) cuts = await (await import("./sky-cutout.ts")).cutsAround(item, options, where);
  if (selection.items.length === 1) {
    const carrier = await withCoordinates(item, { file, cuts, isCopy, onLoss: context.onLoss });
    item = carrier.item;
    carried.push(...carrier.carried);
  }
  if (cuts) item = await cutItem(item, cuts, context);
  item = await inOrderOf(item, context);
  // A stored copy has the same default, so its values need not be searched.
  if (!isCopy || (dtype && dtype !== item.dtype)) item = await dropUnusedNull(item, options.signal);
  // No format maps a range to floats.
  if (!dtype || item.dtype === "string" || (format.mapsRange && !dtype.startsWith("float"))) return item;
  if (item.dtype.startsWith("complex") && !dtype.startsWith("complex")) {
    throw new NdError("invalid-argument", `${where}: it is ${item.dtype}, which cannot be converted to ${dtype}`);
  }
  retyped.push(retype(item, dtype));
  return retyped[retyped.length - 1].item;
}

/** The items for the writer. */
async function planItems(conversion: Conversion): Promise<Item[]> {
  const { file, options, selection, isCopy } = conversion;
  const items: Item[] = [];
  for (const given of isCopy ? selection.items : inOriginalOrder(selection.items)) {
    const alone = selection.isWholeFile
      ? given
      : await withInheritedAttributes(given, file, options.formats ?? FORMATS);
    const item = await applyOptions(alone, conversion);
    items.push(isCopy ? asStored(item) : item);
  }
  checkOptions(items, options);
  return items;
}

async function write(target: Target, items: Item[], writing: WriterOptions, conversion: Conversion): Promise<string[]> {
  const { format, selection, isCopy, losses, retyped, carried } = conversion;
  const writer = await (format.create as NonNullable<Format["create"]>)(target, writing);
  try {
    const companions = isCopy ? writer.companions?.bind(writer) : undefined;
    if (!companions) nameLeftOut(selection, carried, losses.add);
    const ready: Item[] = [];
    for (const item of items) {
      const taken = format.copiesOwnItems ? item : await portable(item, writing);
      if (taken) ready.push(taken);
    }
    losses.check();
    await writer.write(ready);
    if (companions) nameLeftOut(selection, [...carried, ...companions()], losses.add);
    for (const { item, loss } of retyped) {
      const what = loss();
      if (what) losses.add(item, what);
    }
    writing.signal.throwIfAborted();
    return await writer.close();
  } catch (error) {
    // The first failure is the one to report.
    await writer.abort().catch(() => {});
    losses.check();
    throw error;
  }
}

async function convertFile(
  file: DataFile,
  target: Target,
  format: Format,
  options: ConvertOptions,
): Promise<ConvertResult> {
  const choices = storageChoices(options);
  const losses = new Losses(nameOf(target), options.strict);
  const selection = await selectItems(file, format, options);
  const isCopy = format.copiesOwnItems === true && format.name === file.format;
  const conversion: Conversion = { file, format, options, selection, isCopy, losses, retyped: [], carried: [] };
  const items = await planItems(conversion);
  const signal = options.signal ? AbortSignal.any([options.signal, losses.signal]) : losses.signal;
  const { progressOf, finish } = sharedProgress(items, signal, options.onProgress);
  const guard = (paths: readonly string[]): void => {
    const input = paths.find((path) => disk.isOneOf(path, file.files) || disk.isOneOf(path, options.protect ?? []));
    if (input !== undefined)
      throw new NdError("invalid-argument", `${input}: it is an input, which is never overwritten`);
  };
  const isPath = typeof target === "string" || target instanceof URL;
  const writing: WriterOptions = {
    ...choices,
    name: options.name,
    source: asStored(file),
    isWholeFile: selection.isWholeFile,
    signal,
    progressOf,
    onLoss: losses.add,
    onWarning: (item, what) => options.onWarning?.(`${file.name}: ${item.label}: ${what}`),
    checkOutputs(paths) {
      if (isPath) guard(paths);
      options.onOutputs?.(paths);
    },
  };
  if (isPath) guard([String(target)]);
  const work = (): Promise<string[]> => write(target, items, writing, conversion);
  const files = await (isPath ? disk.inFolder(target, work) : work());
  finish();
  return { files, losses: losses.all };
}

/**
 * Converts a file to the format that the target's name asks for, in bounded memory. What the target cannot hold is
 * given back as `losses`. The target appears whole or not at all, and replaces a file only with `overwrite`.
 * The source can also be an open file, or one item such as `arrayItem` of `ndvec/format` makes.
 *
 * @example
 * ```ts
 * const { losses } = await convert("cube.fits", "cube.h5", { compression: "gzip" });
 * for (const { what } of losses) console.warn(what);
 * ```
 */
export async function convert(
  source: FileSource | DataFile | Item,
  target: Target,
  options: ConvertOptions = {},
): Promise<ConvertResult> {
  const format = formatFor(target, options);
  checkCombination(options, format);
  const isItem = typeof source === "object" && source !== null && "attributes" in source && "kind" in source;
  const given = isItem ? flatFile({ format: "item", name: source.label, files: [], items: () => [source] }) : source;
  return withFile(given, options, (file) => convertFile(file, target, format, options));
}
