// Reads all of a file, to find damage.
import { NdError, type Progress, type ProgressOptions, readSlabs } from "ndvec";
import { type DataFile, type FileSource, type Item, readablePart } from "ndvec/format";
import { sharedProgress } from "./convert/report.ts";
import { type OpenOptions, withFile } from "./open/open.ts";

/** Options of {@link verify}. Progress counts elements and rows, over all items. */
export interface VerifyOptions extends OpenOptions, ProgressOptions {
  /** The path of the one item to check, or of a group with all in it. */
  item?: string | number;
}

/** What {@link verify} has to say of one item. */
export interface Finding {
  /** The path of the item, or `/` for the file as a whole. */
  item: string;
  /** A sentence that says where it is and what was found. */
  what: string;
}

/** What {@link verify} found. */
export interface VerifyResult {
  /** Whether no damage was found. */
  ok: boolean;
  /** The damage. A size past a limit counts too, since that is what a damaged size often looks like. */
  faults: Finding[];
  /** What is not implemented, such as a rare compression, and so was not read. */
  unchecked: Finding[];
  /** The number of items that were looked at. */
  itemCount: number;
}

/** Sorts the findings of one file. */
class Findings implements VerifyResult {
  readonly faults: Finding[] = [];
  readonly unchecked: Finding[] = [];
  itemCount = 0;

  get ok(): boolean {
    return this.faults.length === 0;
  }

  /** Runs one step, and notes its failure. */
  async attempt(item: Item | undefined, file: string, step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof NdError)) throw error;
      const cause = error.message.startsWith(`${file}: `) ? error.message.slice(file.length + 2) : error.message;
      this.add(error.code === "unsupported" ? this.unchecked : this.faults, item, cause);
    }
  }

  add(list: Finding[], item: Item | undefined, sentence: string): void {
    const isPlaced = !item || sentence.startsWith(item.label) || sentence.startsWith(`${item.label.split(" (")[0]}:`);
    list.push({ item: item?.path ?? "/", what: isPlaced ? sentence : `${item.label}: ${sentence}` });
  }
}

async function readValues(item: Item, options: Required<ProgressOptions>): Promise<void> {
  if (item.kind === "array") for await (const _ of readSlabs(item, options));
  if (item.kind !== "table") return;
  const progress: Progress = { done: 0, total: item.rowCount };
  for await (const { rowCount } of item.batches({ signal: options.signal })) {
    progress.done += rowCount;
    options.onProgress(progress);
  }
}

async function checkItem(item: Item, file: string, found: Findings, options: Required<ProgressOptions>): Promise<void> {
  if (item.kind === "link") return;
  const skip = (what: string): void => found.add(found.unchecked, item, what);
  await found.attempt(item, file, async () => {
    if (item.damage) throw item.damage;
    const fault = await item.verify?.({ signal: options.signal, onUnchecked: skip });
    if (fault) found.add(found.faults, item, fault);
    await item.attributes(skip);
    if (item.kind === "unreadable") return item.hasNoValues ? undefined : skip(`it is ${item.reason}`);
    const readable = readablePart(item, skip);
    if (readable) await readValues(readable, options);
  });
}

async function checkFile(file: DataFile, found: Findings, options: VerifyOptions): Promise<void> {
  const { item: path, signal = new AbortController().signal, onProgress } = options;
  const items: Item[] = [];
  // What was listed before a damaged part of the tree is still checked.
  await found.attempt(undefined, file.name, async () => {
    for await (const item of file.walk(path === undefined ? undefined : String(path))) items.push(item);
  });
  const { progressOf, finish } = sharedProgress(items, signal, onProgress);
  for (const item of items) await checkItem(item, file.name, found, progressOf(item));
  found.itemCount = items.length;
  await found.attempt(undefined, file.name, async () => {
    const faults = path === undefined ? await file.verify?.({ signal }) : [];
    for (const fault of faults ?? []) found.add(found.faults, undefined, fault);
  });
  finish();
}

/**
 * Reads all of a file in bounded memory, decompresses it, and checks the checksums that it has. Damage is given back,
 * also where it keeps the file from opening. A file that is missing, or of no known format, is an error.
 *
 * @example
 * ```ts
 * const { ok, faults } = await verify("survey.fits.fz");
 * for (const { what } of faults) console.error(what);
 * ```
 */
export async function verify(source: FileSource | DataFile, options: VerifyOptions = {}): Promise<VerifyResult> {
  const found = new Findings();
  try {
    await withFile(source, options, async (file) => {
      // A wrong path is the caller's mistake, and no damage.
      if (options.item !== undefined) await file.get(String(options.item));
      await checkFile(file, found, options);
    });
  } catch (error) {
    if (!(error instanceof NdError) || !["malformed", "truncated"].includes(error.code)) throw error;
    found.add(found.faults, undefined, error.message);
  }
  const { ok, faults, unchecked, itemCount } = found;
  return { ok, faults, unchecked, itemCount };
}
