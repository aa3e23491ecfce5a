// An HDU as an item of the shared model.
import { type ArrayReader, NdError } from "ndvec";
import {
  type ArrayItem,
  arrayItem,
  asFloat64,
  type ColumnInfo,
  changedItem,
  type Item,
  type ItemBase,
  scalingLeftOut,
  survivesFloat32,
  type TableItem,
  tableItem,
} from "ndvec/format";
import type { FitsFile } from "../file.ts";
import type { ImageInfo, TableInfo } from "../hdu/describe.ts";
import type { Hdu } from "../hdu/hdu.ts";
import type { FitsHeader } from "../header/header.ts";
import type { Scaling } from "../values/scaling.ts";
import { factsOf } from "./axes.ts";
import { isBare, withInherited } from "./inherit.ts";
import { toAttributes } from "./layout.ts";

/** Where an item is stored, so that a writer can copy it from there. */
export interface Origin {
  hdu: Hdu;
  /** The cards that the item has in place of the HDU's own. */
  header?: FitsHeader;
  /** Reads the stored values of an image. */
  stored?: ArrayReader;
}

/** The items as their file gave them. An item that an option has changed is a new object, and so is not in here. */
export const ORIGINS = new WeakMap<Item, Origin>();

function exactValues(scaling: Scaling, physical: ArrayReader, stored: ArrayReader): ArrayItem["exact"] {
  const { kind, dtype, scale, zero, blank } = scaling;
  if (kind !== "linear") return undefined;
  if (scaling.stored === "int64" && scale === 1 && zero === 0 && blank !== undefined) {
    return { dtype: "int64", read: arrayItem(stored, { nullValue: blank }).read, nullValue: blank };
  }
  if (dtype !== "float32" || survivesFloat32(scaling.stored, scaling.scale, scaling.zero)) return undefined;
  return { dtype: "float64", read: asFloat64(arrayItem(physical)).read };
}

/** The value that a read gives for BLANK, unless that is NaN. */
function nullValueOf({ kind, blank, zero }: Scaling, raw: boolean): number | bigint | undefined {
  if (blank === undefined || raw) return blank;
  if (kind !== "shift") return undefined;
  return typeof blank === "bigint" ? blank + BigInt(zero) : blank + zero;
}

/** What the option `raw` leaves out of an image or a column. */
function rawCaveat({ kind, scale, zero }: Scaling, raw: boolean): string | undefined {
  return raw && kind !== "none" ? scalingLeftOut(scale, zero) : undefined;
}

function imageItem(file: FitsFile, base: ItemBase, info: ImageInfo, raw: boolean): ArrayItem {
  const { hdu } = file;
  const { scaling } = hdu.expect("image");
  const reader = file.reader({ raw });
  const { unit, ...facts } = factsOf(hdu.header, info.shape);
  const caveat = rawCaveat(scaling, raw);
  return arrayItem(reader, {
    ...base,
    ...facts,
    unit: caveat ? undefined : unit,
    ...(caveat && { caveats: [caveat], attributes: headerViews(hdu, withoutScaling(hdu.header), info).attributes }),
    chunks: info.tileShape,
    nullValue: nullValueOf(scaling, raw),
    exact: raw ? undefined : exactValues(scaling, reader, file.reader({ raw: true })),
  });
}

function rowsItem(file: FitsFile, base: ItemBase, info: TableInfo, raw: boolean): TableItem {
  const { hdu } = file;
  const { fields, rowBytes, heapBytes, rowCount } = hdu.expect("table");
  const columns = info.columns.map(({ name, dtype, storedDtype, shape, variable, unit }, i): ColumnInfo => {
    const { kind, scaling, nullText } = fields[i];
    const nullable = kind === "logical" || kind === "digits" || scaling.blank !== undefined || nullText !== undefined;
    const caveat = rawCaveat(scaling, raw);
    const column = { name, dtype: raw ? storedDtype : dtype, shape, variableLength: variable, unit, nullable };
    return caveat ? { ...column, caveat } : column;
  });
  const hiddenBytes: TableItem["hiddenBytes"] = async (rows) =>
    (await import("./hidden-bytes.ts")).hiddenBytes(hdu, rows);
  const read: Parameters<typeof tableItem>[1] = async (part) => {
    file.reachHdu(hdu.index);
    return file.readTable({ ...part, raw });
  };
  return tableItem({ ...base, rowCount, columns, hiddenBytes }, read, rowBytes + heapBytes / Math.max(1, rowCount));
}

/** The header as an item's attributes, and as its cards. */
function headerViews(hdu: Hdu, header: FitsHeader, info?: ImageInfo): Pick<ItemBase, "attributes" | "header"> {
  const { compression, tileShape: shape } = info ?? {};
  const tiles = compression && shape ? { compression, shape } : undefined;
  return {
    attributes: async () => toAttributes({ header, index: hdu.index, tiles }),
    header: () => ({ lines: header.toString().split("\n"), cards: header.cards }),
  };
}

/** The header for the stored values of a scaled image, which are neither scaled nor in its unit. */
function withoutScaling(given: FitsHeader): FitsHeader {
  const header = given.copy();
  for (const key of ["BSCALE", "BZERO", "BUNIT"]) header.delete(key);
  return header;
}

async function checksumFault(
  file: FitsFile,
  index: number,
  options: Parameters<NonNullable<Item["verify"]>>[0] = {},
): Promise<string | undefined> {
  file.reachHdu(index);
  const { datasum, checksum } = await file.verifyChecksum(options);
  if (datasum === "wrong") return "its data does not agree with its DATASUM";
  if (checksum === "wrong") return "it does not agree with its CHECKSUM";
  file.reachHdu(index);
  const { hdu } = file;
  if (!hdu.content.container?.has("ZDATASUM") || file.hduType() === "empty") return undefined;
  const stored = file.hduType() === "image" ? file.reader({ raw: true }) : undefined;
  const { packedSumFault } = await import("./packed-sum.ts");
  return packedSumFault(hdu, stored, options);
}

function describedItem(file: FitsFile, names: Omit<ItemBase, "attributes">, raw: boolean): Item {
  const { hdu } = file;
  const { header, index } = hdu;
  const info = file.describe();
  const image = info.type === "image" ? info : undefined;
  const missing = file.missingBytes();
  const cause = `${file.filename()}: ${names.label}: the file is cut short: ${missing} bytes are missing`;
  const base: ItemBase = {
    ...names,
    ...headerViews(hdu, header, image),
    compression: "compression" in info ? info.compression : undefined,
    damage: missing > 0 ? new NdError("truncated", cause) : undefined,
    verify: (options) => checksumFault(file, index, options),
    standalone() {
      file.reachHdu(0);
      const merged = index > 0 && withInherited(header, file.header);
      if (!merged) return item;
      const facts = image && factsOf(merged, image.shape);
      const whole = changedItem(item, { ...headerViews(hdu, merged, image), ...facts, standalone: undefined });
      const origin = ORIGINS.get(item);
      if (origin) ORIGINS.set(whole, { ...origin, header: merged });
      return whole;
    },
  };
  let item: Item = { ...base, kind: "unreadable", reason: "an extension of unknown type" };
  if (info.type === "image") item = imageItem(file, base, info, raw);
  else if (info.type === "table") item = rowsItem(file, base, info, raw);
  else if (info.type === "empty") item = { ...base, kind: "group", isPlaceholder: index === 0 && isBare(header) };
  if (!raw) ORIGINS.set(item, { hdu, stored: image && file.reader({ raw: true }) });
  return item;
}

/** The item for an HDU. One whose header cannot be understood is unreadable, and has `damage`. */
export function hduItem(file: FitsFile, index: number, copyPath: string, raw = false): Item {
  file.reachHdu(index);
  const { hdu } = file;
  const { name } = hdu;
  const names = { path: `/${index}`, name, label: `HDU ${index}${name ? ` (${name})` : ""}`, copyPath };
  try {
    return describedItem(file, names, raw);
  } catch (damage) {
    if (!(damage instanceof NdError)) throw damage;
    return { ...names, ...headerViews(hdu, hdu.header), kind: "unreadable", reason: "a damaged HDU", damage };
  }
}
