// The items of an open file as the entries of a tree.
import type { DataFile, Item } from "@x/formats";
import { shapeSize } from "ndvec";
import type { Entry, Listing, Opened } from "../protocol.ts";
import { counted, messageOf } from "../text.ts";

/** How many entries are looked at to find one to start with. */
const MAX_SEARCHED = 200;
/** An item counts as small if another is this many times its size. */
const SMALL_RATIO = 10;
/** Finding the default item can mean walking the whole file. In a large remote file, we give up after this long. */
const DEFAULT_WAIT_MS = 5000;

const timeout = (ms: number): Promise<undefined> => new Promise((resolve) => setTimeout(resolve, ms, undefined));

/** How much there is to see. Text counts for less than any number. */
function sizeOf(item: Item): number {
  if (item.kind === "table") return item.rowCount * item.columns.reduce((sum, { shape }) => sum + shapeSize(shape), 0);
  if (item.kind !== "array") return 0;
  return item.dtype === "string" ? 1 / (2 * SMALL_RATIO) : shapeSize(item.shape);
}

/** An array of bytes beside floats of the same shape is most likely their mask, or their quality flags. */
function isMask(item: Item, others: Item[]): boolean {
  if (item.kind !== "array" || !/^(u?int8|bool)$/.test(item.dtype)) return false;
  const isMasked = (other: Item): boolean =>
    other.kind === "array" && other.dtype.startsWith("float") && other.shape.join() === item.shape.join();
  return others.some(isMasked);
}

export function summaryOf(item: Item): Pick<Entry, "kind" | "summary"> {
  if (item.kind === "table") {
    return { kind: "table", summary: `${counted(item.rowCount, "row")}, ${counted(item.columns.length, "column")}` };
  }
  if (item.kind === "unreadable") return { kind: "other", summary: item.damage?.message ?? item.reason };
  if (item.kind === "link") {
    const summary =
      item.file === undefined ? `broken link to ${item.target}` : `link to ${item.target} in ${item.file}`;
    return { kind: "other", summary };
  }
  // A group that has a header is an HDU without data, so it has no members to list.
  if (item.kind === "group") {
    return item.header ? { kind: "other", summary: "no data" } : { kind: "group", summary: "" };
  }
  const { dtype, shape, compression } = item;
  const size = shape.length > 1 ? ` ${shape.join(" × ")}` : shape.length > 0 ? `, ${counted(shape[0], "value")}` : "";
  return { kind: shape.length > 1 ? "image" : "list", summary: dtype + size + (compression ? `, ${compression}` : "") };
}

export function labelOf({ path, name, label }: Item): string {
  return label === path ? name || "/" : label.replace(/^the (.)/, (_, first: string) => first.toUpperCase());
}

export class Contents {
  readonly #file: DataFile;
  readonly #members = new Map<string | undefined, Promise<Item[]>>();
  readonly #items = new Map<string, Item>();

  constructor(file: DataFile) {
    this.#file = file;
  }

  async item(id: string): Promise<Item> {
    return this.#items.get(id) ?? this.#file.get(id);
  }

  async list(group: string | undefined, start: number, count: number): Promise<Listing> {
    const members = this.#members.get(group) ?? this.#membersOf(group);
    this.#members.set(group, members);
    const items = await members;
    const entries = await Promise.all(items.slice(start, start + count).map((item) => this.#entryOf(item)));
    return { entries, total: items.length };
  }

  /** The file's default item; else the nearest one that is not small beside the largest; else the first entry. */
  async start(): Promise<Pick<Opened, "start" | "isSingle">> {
    const found = (await this.list(undefined, 0, MAX_SEARCHED)).entries;
    for (let i = 0; i < found.length && found.length < MAX_SEARCHED; i++) {
      const members =
        found[i].kind === "group" && (await this.list(found[i].id, 0, MAX_SEARCHED).catch(() => undefined));
      if (members) found.push(...members.entries);
    }
    const items = await Promise.all(found.map(({ id }) => this.item(id)));
    const sizes = items.map((item) => (isMask(item, items) ? 0 : sizeOf(item)));
    const largest = Math.max(0, ...sizes);
    const marked = await Promise.race([this.#file.get().catch(() => undefined), timeout(DEFAULT_WAIT_MS)]);
    // A file's only array is its default, even if that is just the small aperture mask beside a light curve.
    const isMinor = marked && items.some((item, i) => item.kind === "table" && sizes[i] > SMALL_RATIO * sizeOf(marked));
    const isAlone = items.every((item) => item.kind !== "array" || item.path === marked?.path);
    const first = found[sizes.findIndex((size) => size > 0 && size * SMALL_RATIO >= largest)] ?? found[0];
    const start = marked && !(isMinor && isAlone) ? marked.path : first?.id;
    return { start, isSingle: items.length === 1 && (items[0].kind === "array" || items[0].kind === "table") };
  }

  /** At the top is the root group, if the file has one. */
  async #membersOf(group: string | undefined): Promise<Item[]> {
    if (group !== undefined) return this.#file.list(group);
    for await (const first of this.#file.walk()) return first.path === "/" ? [first] : this.#file.list();
    return [];
  }

  /** A link stands for what it leads to, if that is in this file. A damaged entry is listed too. */
  async #entryOf(listed: Item): Promise<Entry> {
    const id = listed.path;
    const label = labelOf(listed);
    try {
      const item = listed.kind === "link" && listed.file === undefined ? await this.#file.get(id) : listed;
      this.#items.set(id, item);
      return { id, label, ...summaryOf(item) };
    } catch (error) {
      this.#items.set(id, listed);
      const isMissing = (error as { code?: string }).code === "not-found";
      return { id, label, kind: "other", summary: isMissing ? summaryOf(listed).summary : messageOf(error) };
    }
  }
}
