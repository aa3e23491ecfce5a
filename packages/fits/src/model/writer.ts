// A new FITS file from items of any format.
import { type FileWriter, type Item, nameWrongChecksum, portable, type WriterOptions } from "ndvec/format";
import { type ByteSink, copyBytes, createSink, gzipInto, nameOf, type Target } from "ndvec/io";
import { Extent } from "../data/extent.ts";
import { FitsFile } from "../file.ts";
import type { Hdu, Stored } from "../hdu/hdu.ts";
import { endOf } from "../hdu/scan.ts";
import { type CompressionPlan, planCompression } from "./compression-plan.ts";
import { ORIGINS, type Origin } from "./items.ts";
import { fromAttributes } from "./layout.ts";
import { writeHdu } from "./write-hdu.ts";

/** Where an item is stored, if it can go into the new file as those very bytes. */
function asStored(item: Item, plan: CompressionPlan): Origin | undefined {
  const origin = ORIGINS.get(item);
  if (item.damage) throw item.damage;
  return origin && plan.keepsCompression(item) ? origin : undefined;
}

/** All the HDUs of a file, and any bytes after them. */
function wholeFile(hdus: readonly Hdu[]): Extent {
  const spans = hdus.flatMap(({ stored }) => (stored as Stored).bytes.spans);
  const { source } = spans[0];
  const end = endOf(hdus.at(-1));
  return new Extent(source.name, [...spans, { source, position: end, length: Math.max(0, source.size - end) }]);
}

/** A compressed image that was the primary HDU becomes it again when it is unpacked, if the present one is empty. */
async function withoutPlaceholder(items: Item[], plan: CompressionPlan): Promise<Item[]> {
  const [first, second] = items;
  if (first?.kind !== "group" || !first.isPlaceholder || second?.kind !== "array") return items;
  const [hdu] = fromAttributes(await second.attributes(() => {}));
  const isUnpacked = hdu?.tiles && !plan.tilesFor(second, hdu.tiles, () => {}).compression;
  return isUnpacked && hdu.header.isPrimary ? items.slice(1) : items;
}

/** Starts the next HDU. The first is there already. */
function startHdu(file: FitsFile, count: number): void {
  if (count > 0) file.reachHdu(file.hduCount());
}

async function copyHdu(file: FitsFile, item: Item, { hdu, header }: Origin, options: WriterOptions): Promise<void> {
  if (file.currentHdu() === 0 && hdu.index > 0) file.reachHdu(1);
  await file.copyHdu(hdu, options.progressOf(item));
  if (!header) return;
  await nameWrongChecksum(item, options);
  file.replaceHeader(header);
}

async function writeItems(file: FitsFile, items: Item[], plan: CompressionPlan, options: WriterOptions): Promise<void> {
  let count = 0;
  for (const given of await withoutPlaceholder(items, plan)) {
    options.signal.throwIfAborted();
    const origin = asStored(given, plan);
    // An extension that can be the primary HDU becomes it, since that is where programs look first.
    const isMoved = count === 0 && origin?.hdu.index !== 0 && /array|group/.test(given.kind) && !given.compression;
    if (origin && !isMoved) {
      startHdu(file, count++);
      await copyHdu(file, given, origin, options);
      continue;
    }
    const item = await portable(given, options);
    // A group becomes an HDU only for the sake of its attributes.
    if (!item || (item.kind === "group" && (await item.attributes()).size === 0)) continue;
    startHdu(file, count++);
    await writeHdu(file, item, ORIGINS.get(given), plan, options);
  }
}

/** Starts a FITS file. */
export async function createFits(target: Target, options: WriterOptions): Promise<FileWriter> {
  const name = nameOf(target);
  const plan = planCompression(name, options);
  const { overwrite = false } = options;
  let output: FitsFile | ByteSink | undefined;
  return {
    async write(items) {
      const origins = items.map((item) => asStored(item, plan));
      if (!options.isWholeFile || items.length === 0 || !origins.every((origin) => origin !== undefined)) {
        const onWarning = (message: string): void => options.onLoss(undefined, message);
        output = await FitsFile.open(target, { mode: "write", overwrite, onWarning });
        return writeItems(output, items, plan, options);
      }
      const whole = wholeFile(origins.map(({ hdu }) => hdu));
      output = await createSink(target, { overwrite, signal: options.signal });
      if (/\.gz$/i.test(name)) await gzipInto(whole, output, options.progressOf());
      else await copyBytes(whole, 0, output, 0, whole.size, options.progressOf());
    },
    async close() {
      await output?.close();
      return [name];
    },
    abort: async () => output?.abort(),
  };
}
