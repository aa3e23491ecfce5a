// Makers of items and files, which fill in what most formats have nothing special to say about.
import { NdError } from "../error.ts";
import { offerOf, offerRawRead } from "../io/direct-copy.ts";
import type { ArrayReader } from "../stream/contract.ts";
import { AmbiguousItemError } from "./errors.ts";
import type { DataFile } from "./format.ts";
import type { ArrayItem, Item, ItemBase } from "./item.ts";

/** A path with one `/` before each of its names, and none at the end. */
export function normalPath(path: string): string {
  return `/${String(path).split("/").filter(Boolean).join("/")}`;
}

/** The facts that every item has, for an item that is known by its path and has no attributes. */
export function itemAt(path: string): ItemBase {
  const normal = normalPath(path);
  const name = normal.slice(normal.lastIndexOf("/") + 1);
  return { path: normal, name, label: normal, attributes: async () => new Map() };
}

/** Lets `copyArray` move the stored bytes of `copy` from file to file, if it could do so for the reader behind it. */
function shareRawRead(reader: ArrayReader, copy: ArrayReader): void {
  const locate = copy.dtype === reader.dtype && offerOf(reader);
  if (locate) offerRawRead(copy, locate);
}

/** A read that gives NaN for the null value, where it goes into floats. */
function readNullsAsNaN(reader: ArrayReader, nullValue: number | bigint): ArrayReader["read"] {
  return async ({ into, ...options } = {}) => {
    if (!into || !/^(float|complex)/.test(into.dtype)) return reader.read({ ...options, into });
    const stored = await reader.read(options);
    const integers = stored.elements();
    const floats = stored.astype("float64");
    for (let i = 0; i < integers.length; i++) if (integers[i] === nullValue) floats.data[i] = NaN;
    return into.assign(floats);
  };
}

/**
 * An array item that reads from `reader`. Without a path it is `/data`, the one array of its file.
 *
 * @example
 * ```ts
 * const item = arrayItem(vecReader(cube), { axes: [{ name: "z", spacing: 2, unit: "mm" }, { name: "y" }, { name: "x" }] });
 * ```
 */
export function arrayItem(
  reader: ArrayReader,
  facts: Partial<Omit<ArrayItem, "kind" | keyof ArrayReader>> = {},
): ArrayItem {
  const { shape, dtype, chunkShape } = reader;
  const axes = facts.axes ?? shape.map(() => ({}));
  if (axes.length !== shape.length) {
    throw new NdError("invalid-argument", `an array of ${shape.length} axes cannot have the facts of ${axes.length}`);
  }
  const base = facts.path === undefined ? { ...itemAt("/data"), name: "", label: "the array" } : itemAt(facts.path);
  const read = facts.nullValue === undefined ? reader.read.bind(reader) : readNullsAsNaN(reader, facts.nullValue);
  const item: ArrayItem = { ...base, ...facts, path: base.path, kind: "array", axes, shape, dtype, chunkShape, read };
  shareRawRead(reader, item);
  return item;
}

/** A copy of an item with some facts changed. Unlike a spread, it still lets `copyArray` copy the stored bytes directly. */
export function changedItem<T extends Item>(item: T, changes: Partial<T>): T {
  const copy: Item = { ...item, ...changes };
  if (item.kind === "array" && copy.kind === "array" && copy.read === item.read) shareRawRead(item, copy);
  return copy as T;
}

/** The only array among the items of a file, or else their only table. */
export function onlyItem(file: string, items: readonly Item[]): Item {
  for (const kind of ["array", "table"]) {
    const found = items.filter((item) => item.kind === kind);
    if (found.length > 1) throw new AmbiguousItemError(file, found);
    if (found.length === 1) return found[0];
  }
  throw items.find(({ damage }) => damage)?.damage ?? new NdError("not-found", `${file}: it holds no array or table`);
}

/** What {@link flatFile} needs to know of a file. */
export interface FlatFileFacts extends Pick<DataFile, "format" | "name"> {
  /** By default the format's name in capitals. */
  title?: string;
  /** By default just `name`. */
  files?: readonly string[];
  /** Gives the items. It is called once, when they are first needed. */
  items(): Item[] | Promise<Item[]>;
  /** Finds the item at a normal path, for a format in which an item has other paths than its own. */
  find?(path: string): Item | Promise<Item>;
  close?(): Promise<void>;
}

/**
 * An open file whose items are one list, with no groups around them.
 *
 * @example
 * ```ts
 * return flatFile({ format: "mine", name: source.name, items: () => [arrayItem(reader)], close: () => source.close() });
 * ```
 */
export function flatFile(facts: FlatFileFacts): DataFile {
  const { format, name, title = format.toUpperCase(), files = [name] } = facts;
  let known: Item[] | Promise<Item[]> | undefined;
  let closing: Promise<void> | undefined;
  const checkOpen = (): void => {
    if (closing) throw new NdError("closed", `${name}: the file is closed`);
  };
  const all = async (): Promise<Item[]> => {
    checkOpen();
    known ??= facts.items();
    return known;
  };
  const get = async (given?: string): Promise<Item> => {
    checkOpen();
    if (given === undefined) return onlyItem(name, await all());
    const path = normalPath(given);
    if (path === "/") return { ...itemAt(path), kind: "group" };
    const item = facts.find ? await facts.find(path) : (await all()).find((each) => each.path === path);
    if (item) return item;
    const paths = (await all()).slice(0, 20).map((each) => each.path);
    throw new NdError("not-found", `${name}: there is no item ${path}; it holds ${paths.join(", ") || "none"}`);
  };
  const close = (): Promise<void> => {
    closing ??= facts.close?.() ?? Promise.resolve();
    return closing;
  };
  return {
    format,
    title,
    name,
    files,
    get,
    async list(group = "/") {
      if (normalPath(group) === "/") return [...(await all())];
      const item = await get(group);
      if (item.kind === "group") return [];
      throw new NdError("invalid-argument", `${name}: ${item.label} is not a group`);
    },
    async *walk(path = "/") {
      yield* normalPath(path) === "/" ? await all() : [await get(path)];
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
