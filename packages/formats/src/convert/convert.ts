import { NdError, shapeSize } from "ndvec";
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
import { asStored } from "../open/carried.ts";
import { inOriginalOrder } from "../open/choose.ts";
import { withFile } from "../open/open.ts";
import { FORMATS, formatFor } from "../table.ts";
import { type ConvertOptions, checkCombination, checkOptions, cutsTable, storageChoices } from "./options.ts";
import { Losses, sharedProgress } from "./report.ts";
import { cutItem, cutTable, inOrderOf } from "./reshape.ts";
import { type Retyped, retype } from "./retype.ts";
import { selectItems } from "./select.ts";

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
  losses: Losses;
  retyped: Retyped[];
}

/** An item as the options change it. If they do not, it is the very object that was given. */
async function changed(given: Item, { file, format, options, losses, retyped }: Conversion): Promise<Item> {
  const { region, around, dtype, name, formats = FORMATS } = options;
  let item = name === undefined ? given : changedItem(given, { copyPath: normalPath(name) });
  const context = { file, formats, onLoss: (what: string): void => losses.add(given, what) };
  if (item.kind === "table" && cutsTable(options)) return cutTable(item, options, context);
  if (item.kind !== "array") return item;
  const where = `${file.name}: ${item.label}`;
  if (around !== undefined) {
    const { cutsAround } = await import("./around.ts");
    item = await cutItem(item, await cutsAround(item, options, where), context);
  } else if (region !== undefined) item = await cutItem(item, resolveCuts(region, item.shape, where), context);
  item = await inOrderOf(item, format, context);
  // No format maps a range to floats.
  if (!dtype || item.dtype === "string" || (format.mapsRange && !dtype.startsWith("float"))) return item;
  if (item.dtype.startsWith("complex") && !dtype.startsWith("complex")) {
    throw new NdError("invalid-argument", `${where}: it is ${item.dtype}, which cannot be converted to ${dtype}`);
  }
  retyped.push(retype(item, dtype));
  return retyped[retyped.length - 1].item;
}

/** The items for the writer, and whether they are all that the file has. */
async function plan(conversion: Conversion): Promise<[Item[], isWholeFile: boolean]> {
  const { file, format, options, losses } = conversion;
  const { items: selected, isWholeFile, leftOut } = await selectItems(file, format, options);
  if (leftOut) losses.add(undefined, leftOut);
  const isCopy = format.copiesOwnItems && format.name === file.format;
  const items: Item[] = [];
  for (const given of isCopy ? selected : inOriginalOrder(selected)) {
    const item = await changed((!isWholeFile && given.standalone?.()) || given, conversion);
    items.push(isCopy ? asStored(item) : item);
  }
  checkOptions(items, options);
  return [items, isWholeFile];
}

async function write(target: Target, items: Item[], writing: WriterOptions, conversion: Conversion): Promise<string[]> {
  const { format, losses, retyped } = conversion;
  const writer = await (format.create as NonNullable<Format["create"]>)(target, writing);
  try {
    const ready: Item[] = [];
    for (const item of items) {
      const taken = format.copiesOwnItems ? item : await portable(item, writing);
      if (taken) ready.push(taken);
    }
    losses.check();
    await writer.write(ready);
    for (const { item, changed: count } of retyped.filter((each) => each.changed() > 0)) {
      losses.add(item, `${count()} of ${shapeSize(item.shape)} values were rounded or clamped to fit ${item.dtype}`);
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
  const conversion: Conversion = { file, format, options, losses, retyped: [] };
  const [items, isWholeFile] = await plan(conversion);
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
    isWholeFile,
    signal,
    progressOf,
    onLoss: losses.add,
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
