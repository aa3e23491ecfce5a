// One HDU from the values and the facts of an item.
import { type Column, copyArray, type NdVec, type Table, table } from "ndvec";
import {
  type ArrayItem,
  arrayAsTable,
  type GroupItem,
  lostFacts,
  plainUnit,
  rowOrderOf,
  type TableItem,
  tableItem,
  type WriterOptions,
  withShape,
} from "ndvec/format";
import type { FitsFile } from "../file.ts";
import { FitsHeader } from "../header/header.ts";
import type { WriteOptions } from "../options.ts";
import { storageOf } from "../values/bitpix.ts";
import { factsOf, hasAxisCards, setAxisCards } from "./axes.ts";
import { ascii, setCards } from "./cards.ts";
import type { CompressionPlan } from "./compression-plan.ts";
import type { Origin } from "./items.ts";
import { fromAttributes, type HduFacts } from "./layout.ts";
import { fitsOriginalStorage } from "./original-storage.ts";

/** What the steps of writing one HDU share. */
interface Job {
  file: FitsFile;
  header: FitsHeader;
  /** What the item was in the FITS file that it came from, if it did. */
  old: HduFacts | undefined;
  options: WriterOptions;
  lose(what: string): void;
}

/** Values are stored as their old header says, if that keeps them exactly. */
async function formatFor(item: ArrayItem | TableItem, { old, header, options, lose }: Job): Promise<WriteOptions> {
  if (!old || (options.dtype && item.kind === "array")) return {};
  if (item.kind === "array" && item.nullValue !== undefined) {
    const isPlain = !storageOf(item.dtype)?.zero && (header.get("BSCALE") ?? 1) === 1 && !header.get("BZERO");
    return isPlain && item.dtype === "int64" && header.get("BITPIX") === 64 ? { raw: true } : {};
  }
  if (await fitsOriginalStorage(item, header, options.signal)) return { keepFormat: true };
  if (header.get("GROUPS") === true) lose("these columns do not fit its random groups, so they become a binary table");
  else lose("the storage that its header describes would change the values, so they are stored by their dtype");
  return {};
}

function setFacts(item: ArrayItem, { header, old, lose }: Job): void {
  // The coordinates of a FITS header say more than axes can, and the item's axes were read from them.
  const keepsAxes = old && hasAxisCards(header);
  if (!keepsAxes) setAxisCards(header, item.axes);
  if (!old && rowOrderOf(item) === "top-down") header.set("ROWORDER", "TOP-DOWN");
  if (item.unit && item.unit !== factsOf(header, []).unit) header.set("BUNIT", ascii(plainUnit(item.unit)));
  const stated = factsOf(header, item.shape);
  const lost = lostFacts({ ...item, isBottomUp: stated.isBottomUp }, { ...stated, nullValue: item.nullValue });
  if (lost) lose(lost);
}

function setBlank(file: FitsFile, { dtype, nullValue }: ArrayItem): void {
  if (nullValue === undefined) return;
  const blank = BigInt(nullValue) - BigInt(storageOf(dtype)?.zero ?? 0);
  if (String(file.header.get("BLANK")) !== String(blank)) file.setScaling("BLANK", blank);
}

async function writeImage(item: ArrayItem, origin: Origin | undefined, plan: CompressionPlan, job: Job): Promise<void> {
  const { file, header, old, options, lose } = job;
  if (item.dtype === "bool") lose("bool is stored as uint8");
  if (item.shape.length === 0) lose("a scalar is stored as an image of one pixel");
  const image = item.shape.length === 0 ? withShape(item, [1]) : item;
  setFacts(image, job);
  // Where each tile has its own null value, only the physical values show the nulls.
  const stored = origin?.stored && !origin.hdu.expect("image").tiles?.hasBlankColumn ? origin.stored : undefined;
  const format = stored ? { raw: true } : await formatFor(image, job);
  const reader = stored ?? image;
  const writing = { header, ...format, ...plan.tilesFor(image, old?.tiles, lose) };
  await copyArray(reader, await file.createImage(reader.shape, reader.dtype, writing), options.progressOf(item));
  if (!stored) setBlank(file, image);
  if (file.hdu.content.container?.has("ZQUANTIZ") && writing.quantize) {
    const amount = options.quantize as number;
    lose(`its values are quantized, in steps of ${amount > 0 ? `1/${amount} of each tile's noise` : -amount}`);
  }
}

function asciiRows({ columns, rowCount }: Table, onChange: () => void): Table {
  const clean = (text: string): string => {
    if (!/[^ -~]| $/.test(text)) return text;
    onChange();
    return ascii(text).trimEnd();
  };
  const cleanVec = (values: NdVec): NdVec => (values.is("string") ? values.map(clean) : values);
  const cleanColumn = ({ name, unit, values, nulls }: Column): Column => ({
    name: clean(name),
    unit: unit && clean(unit),
    values: Array.isArray(values) ? values.map(cleanVec) : cleanVec(values),
    nulls,
  });
  return table(columns.map(cleanColumn), rowCount);
}

async function writeRows(item: TableItem, job: Job): Promise<void> {
  const { file, header, options, lose } = job;
  let isChanged = false;
  const note = (): void => {
    isChanged = true;
  };
  const cleaned = tableItem(item, async (part) => asciiRows(await item.read(part), note));
  const format = await formatFor(cleaned, job);
  const { onProgress, signal } = options.progressOf(item);
  let done = 0;
  for await (const batch of item.batches({ signal })) {
    const rows = asciiRows(batch, note);
    await (done === 0 ? file.writeTable(rows, { header, ...format }) : file.appendRows(rows));
    done += batch.rowCount;
    onProgress({ done, total: item.rowCount });
  }
  if (isChanged) lose("FITS text is printable ASCII without trailing blanks, so some strings were changed");
}

/** Makes the current HDU hold an item. `origin` is where it is stored, if it is an HDU that no option has changed. */
export async function writeHdu(
  file: FitsFile,
  item: ArrayItem | TableItem | GroupItem,
  origin: Origin | undefined,
  plan: CompressionPlan,
  options: WriterOptions,
): Promise<void> {
  const lose = (what: string): void => options.onLoss(item, what);
  const [old, attributes] = fromAttributes(await item.attributes());
  const header = (origin?.header ?? origin?.hdu.header)?.copy() ?? old?.header ?? new FitsHeader();
  const name = item.copyPath ?? (item.label === item.path ? item.path : "/");
  if (!old && name !== "/") header.set("EXTNAME", ascii(name.slice(1)));
  setCards(header, attributes, lose);
  const job = { file, header, old, options, lose };
  if (item.kind === "group") return file.replaceHeader(header);
  if (item.kind === "table") return writeRows(item, job);
  if (!/string|complex/.test(item.dtype)) return writeImage(item, origin, plan, job);
  lose(`a FITS image cannot hold ${item.dtype}, so it becomes a table of one column`);
  const lost = lostFacts(item, { unit: item.unit });
  if (lost) lose(lost);
  return writeRows(arrayAsTable(item), job);
}
