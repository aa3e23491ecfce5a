// What the writers of all formats need: items that they can take, and words for what they could not keep.
import type { Shape } from "../shape.ts";
import type { StorageChoices, WriterOptions } from "./format.ts";
import type { ArrayItem, Attributes, Axis, GroupItem, Item, TableItem } from "./item.ts";
import { changedItem } from "./items.ts";
import { rowOrderOf } from "./row-order.ts";
import { withColumns } from "./tables.ts";

/** Spellings of one unit, by the spelling that stands for them all. */
const UNIT_SPELLINGS: [string, RegExp][] = [
  ["um", /^([uµμ]m|[Mm]icrons?|[Mm]icromet(er|re)s?)$/],
  ["nm", /^[Nn]anomet(er|re)s?$/],
  ["mm", /^[Mm]illimet(er|re)s?$/],
  ["cm", /^[Cc]entimet(er|re)s?$/],
  ["m", /^[Mm]et(er|re)s?$/],
  ["Angstrom", /^([\u00c5\u212b]|[Aa]ngstroms?)$/],
  ["us", /^([uµμ]s(ec)?|[Mm]icroseconds?)$/],
  ["ms", /^(msec|[Mm]illiseconds?)$/],
  ["s", /^(sec|[Ss]econds?)$/],
];

/** A spacing or an origin that a format keeps in decimal digits, or in single precision, still counts as kept. */
const RELATIVE_TOLERANCE = 1e-6;

/** The usual ASCII spelling of a unit of length or time, such as `um` for `µm` and `micron`. Others stay as they are. */
export function plainUnit(unit: string): string {
  return UNIT_SPELLINGS.find(([, spellings]) => spellings.test(unit))?.[0] ?? unit;
}

function isSameUnit(had: string | undefined, kept: string | undefined): boolean {
  return !had || plainUnit(had) === plainUnit(kept ?? "");
}

function isSameNumber(had: number | undefined, kept = 0): boolean {
  return had === undefined || Math.abs(had - kept) <= RELATIVE_TOLERANCE * Math.abs(had);
}

function lostOfAxis(had: Axis, kept: Axis = {}): string[] {
  const isKept = {
    name: !had.name || had.name === kept.name,
    // OME-Zarr must state a scale for its channels, and states 1.
    spacing: isSameNumber(had.spacing, kept.spacing) || (had.name === "c" && had.spacing === 1),
    origin: isSameNumber(had.origin, kept.origin),
    unit: isSameUnit(had.unit, kept.unit),
    labels: had.labels?.every((label, i) => label === kept.labels?.[i]) ?? true,
  };
  return Object.entries(isKept).flatMap(([fact, isSame]) => (isSame ? [] : [fact]));
}

/** The facts of an array that a file will have. `axes` has an entry for each axis of the array, in its order. */
export type KeptFacts = Partial<Pick<ArrayItem, "unit" | "affine" | "nullValue" | "isBottomUp" | "hasColorPlanes">> & {
  axes?: readonly (Axis | undefined)[];
};

/**
 * A sentence that names each fact of an array which `kept` lacks or has otherwise, if there is any. An origin of 0 and
 * another spelling of a unit are no loss.
 *
 * @example
 * ```ts
 * const lost = lostFacts(item, { axes: [{ name: "y" }, { name: "x" }] });
 * if (lost) options.onLoss(item, lost);
 * ```
 */
export function lostFacts(item: ArrayItem, kept: KeptFacts): string | undefined {
  const lost = item.axes.flatMap((axis, i) => {
    const facts = lostOfAxis(axis, kept.axes?.[i]);
    return facts.length > 0 ? [`the ${facts.join(", ")} of axis ${axis.name ?? i}`] : [];
  });
  if (!isSameUnit(item.unit, kept.unit)) lost.push(`the unit of the values (${item.unit})`);
  if (item.affine && !kept.affine) lost.push("the orientation (affine)");
  const order = rowOrderOf(item);
  // An affine tells the order of the rows, so the two are kept or lost together.
  if (order && !item.affine && (order === "bottom-up") !== (kept.isBottomUp ?? false)) {
    lost.push(
      `the mark that the first row is at the ${kept.isBottomUp ? "top" : "bottom"}, so it is shown upside down`,
    );
  }
  if (item.hasColorPlanes && !kept.hasColorPlanes) lost.push("the mark that its three planes make one colour picture");
  if (item.nullValue !== undefined && kept.nullValue === undefined) {
    lost.push(`the mark that ${item.nullValue} is a missing value`);
  }
  return lost.length > 0 ? `the target cannot hold ${lost.join("; ")}` : undefined;
}

/** These attributes tell which program wrote the old file, or what can be counted from the values again. */
const INCIDENTAL = /^(Software|S?M(in|ax)SampleValue)$/;

/**
 * Those of the attributes that a target has no place for which count as a loss. The others say nothing of what the values
 * mean, and nearly every TIFF has one, so they get only a warning, and do not stop a strict conversion.
 */
export function notableAttributes(item: Item, names: string[], options: Pick<WriterOptions, "onWarning">): string[] {
  const incidental = names.filter((name) => INCIDENTAL.test(name));
  if (incidental.length > 0) options.onWarning?.(item, `the target has no place for its ${incidental.join(", ")}`);
  return names.filter((name) => !INCIDENTAL.test(name));
}

/** The caveat of an item that gives its stored values, and no attributes from which the physical ones follow. */
export function scalingLeftOut(scale: number, offset: number): string {
  const formula = `${scale} × stored ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  return `its values are the stored ones, and its scaling (${formula}) is left out`;
}

/** The chunks that the option asks for in an array. A shape is for the arrays of its rank. */
export function chunksFor(shape: Shape, chunks: StorageChoices["chunks"]): Shape | undefined {
  if (shape.length === 0) return undefined;
  if (typeof chunks === "number") return shape.map(() => chunks);
  return chunks?.length === shape.length ? chunks : undefined;
}

/** What a link or an unreadable item is, in words that can follow "it is". */
export function whatItIs(item: Extract<Item, { kind: "link" | "unreadable" }>): string {
  if (item.kind === "unreadable") return item.reason;
  return `a link to ${item.target}${item.file === undefined ? "" : ` in ${item.file}`}`;
}

/**
 * What can be read of an item: a table without its columns of unreadable types, and nothing of a link or an unreadable
 * item. `onSkip` hears of what is left out. Damage is thrown.
 */
export function readablePart(
  item: Item,
  onSkip: (what: string) => void,
): ArrayItem | TableItem | GroupItem | undefined {
  if (item.damage) throw item.damage;
  if (item.kind === "link" || item.kind === "unreadable") {
    onSkip(`it is left out, since it is ${whatItIs(item)}`);
    return undefined;
  }
  if (item.kind !== "table" || item.columns.every(({ dtype }) => dtype)) return item;
  const readable = item.columns.flatMap(({ dtype }, index) => (dtype ? [index] : []));
  const others = item.columns.filter(({ dtype }) => !dtype).map(({ name }) => name);
  onSkip(`columns of an unreadable type are left out: ${others.join(", ")}`);
  return readable.length > 0 ? withColumns(item, readable) : undefined;
}

/** The rows that {@link TableItem.hiddenBytes} is asked for at once. */
const SCANNED_ROWS = 2 ** 14;

async function columnsWithHiddenBytes(item: TableItem, signal: AbortSignal): Promise<string[]> {
  const found = new Set<number>();
  for (let row = 0; item.hiddenBytes && row < item.rowCount; row += SCANNED_ROWS) {
    signal.throwIfAborted();
    const hidden = await item.hiddenBytes([row, Math.min(item.rowCount, row + SCANNED_ROWS)]);
    for (const column of hidden.keys()) found.add(column);
  }
  return item.columns.flatMap(({ name }, index) => (found.has(index) ? [name || `col${index + 1}`] : []));
}

/** Checks the checksums of an item whose copy will get new ones, or none. A wrong one is named as a loss. */
export async function nameWrongChecksum(
  item: Item,
  { onLoss, signal }: Pick<WriterOptions, "onLoss" | "signal">,
): Promise<void> {
  const fault = await item.verify?.({ signal });
  if (fault) onLoss(item, `${fault}; it may be damaged, and its copy will not show that`);
}

/**
 * An item as any format can take it, for when it is not copied as it is stored. This names what the step from stored
 * bytes to values loses: links, unreadable parts, hidden bytes, and the sign of damage that a wrong checksum is.
 */
export async function portable(
  given: Item,
  { onLoss, signal }: Pick<WriterOptions, "onLoss" | "signal">,
): Promise<ArrayItem | TableItem | GroupItem | undefined> {
  const lose = (what: string): void => onLoss(given, what);
  const item = readablePart(given, lose);
  if (!item) return undefined;
  for (const caveat of item.caveats ?? []) lose(caveat);
  for (const caveat of (await item.findCaveats?.({ signal })) ?? []) lose(caveat);
  for (const { name, caveat } of item.kind === "table" ? item.columns : [])
    if (caveat) lose(`column ${name}: ${caveat}`);
  await nameWrongChecksum(item, { signal, onLoss: (_, what) => lose(what) });
  const columns = item.kind === "table" ? await columnsWithHiddenBytes(item, signal) : [];
  if (columns.length > 0) lose(`these columns store bytes that their values do not show: ${columns.join(", ")}`);

  const attributes: Attributes = new Map(await item.attributes((message) => lose(`${message}; it is left out`)));
  for (const name of item.appliedAttributes ?? []) attributes.delete(name);
  return changedItem(item, {
    ...(item.kind === "array" && { ...item.exact, exact: undefined }),
    attributes: async () => new Map(attributes),
    caveats: undefined,
    findCaveats: undefined,
    verify: undefined,
    hiddenBytes: undefined,
    appliedAttributes: undefined,
  });
}
