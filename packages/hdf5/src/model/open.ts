import { NdError } from "ndvec";
import { type DataFile, type DataFileOptions, type Item, itemAt, normalPath, onlyItem } from "ndvec/format";
import { type Source, yieldToEventLoop } from "ndvec/io";
import { AttributeView } from "../groups/attribute-view.ts";
import { absolutePath, childPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { openTree } from "../open-tree.ts";
import { FileSession } from "../session.ts";
import { type Context, queryObject } from "./context.ts";
import { type Found, objectItem } from "./items.ts";
import { LAYOUT_VERSION, VERSION } from "./layout.ts";
import { renamedPath } from "./netcdf.ts";
import { defaultPath } from "./nexus.ts";
import { withOrigins } from "./origin.ts";

/** This many members are described concurrently, so that a remote file's pages are fetched together. */
const CONCURRENT_MEMBERS = 256;

function layoutOf(tree: Tree): Pick<Context, "isConverted" | "fault"> {
  const version = new AttributeView(tree, tree.root()).peek(VERSION)?.toArray();
  if (version === undefined) return { isConverted: false };
  if (Number(version) === LAYOUT_VERSION) return { isConverted: true };
  const cause = `it has layout version ${version}, and this release reads ${LAYOUT_VERSION}; upgrade`;
  return { isConverted: false, fault: new NdError("unsupported", `${tree.store.file.name}: ${cause}`) };
}

/** The members of a group, by name. Bare netCDF dimensions are no data, and are left out. */
async function* membersOf(context: Context, group: string): AsyncGenerator<Found, void> {
  const { tree } = context;
  const names = (await queryObject(context, group, () => tree.members(tree.locateAs("group", group)))).sort();
  for (let at = 0; at < names.length; at += CONCURRENT_MEMBERS) {
    await yieldToEventLoop();
    const paths = names.slice(at, at + CONCURRENT_MEMBERS).map((name) => childPath(group, name));
    const found = await Promise.all(paths.map((path) => objectItem(context, path, false)));
    yield* found.filter(({ role }) => role !== "dimension");
  }
}

/** Depth first. A group that has been seen under another name is a link, so a cycle ends. */
async function* walk(context: Context, start: string): AsyncGenerator<Found, void> {
  const groups = new Map<string | undefined, string>();
  const open: (Iterator<Found> | AsyncIterator<Found>)[] = [[await objectItem(context, start, true)].values()];
  while (open.length > 0) {
    const next = await open[open.length - 1].next();
    if (next.done) {
      open.pop();
      continue;
    }
    const { item, id } = next.value;
    const earlier = item.kind === "group" ? groups.get(id) : undefined;
    yield earlier ? { item: { ...itemAt(item.path), kind: "link", target: earlier } } : next.value;
    if (item.kind !== "group" || earlier) continue;
    groups.set(id, item.path);
    open.push(membersOf(context, item.path));
  }
}

async function collect(all: AsyncIterable<Found>): Promise<Found[]> {
  const list: Found[] = [];
  for await (const found of all) list.push(found);
  return list;
}

/** What NeXus marks as the default; else the only signal; else the only array, without those that describe others. */
async function defaultItem(context: Context): Promise<Item> {
  const marked = await queryObject(context, "/", () => defaultPath(context.tree));
  const below = await collect(walk(context, marked));
  const holdsData = below.some(({ item, role }) => item.kind === "array" || item.kind === "table" || role === "signal");
  const all = holdsData || marked === "/" ? below : await collect(walk(context, "/"));
  const signals = all.filter(({ role }) => role === "signal");
  if (signals.length === 1) return namedItem(context, signals[0].item.path);
  const auxiliaries = new Set(all.flatMap(({ item }) => item.describedBy ?? []));
  const main = all.filter(({ item, role }) => role !== "scale" && !auxiliaries.has(item.path));
  const chosen = main.some(({ item }) => item.kind === "array") ? main : all;
  const items = chosen.map(({ item }) => item);
  return onlyItem(context.session.name, items);
}

/** The item that a path leads to. The name of a bare netCDF dimension leads to the variable of that name, if any. */
async function namedItem(context: Context, path: string): Promise<Item> {
  const { item, role } = await objectItem(context, path, true);
  if (role !== "dimension") return item;
  const variable = renamedPath(path);
  const exists = await queryObject(context, path, () => context.tree.kindAt(variable));
  return exists ? (await objectItem(context, variable, true)).item : item;
}

/** Opens an HDF5 file as a tree of items. A remote file is read only where it is looked at. */
export async function openHdf5(source: Source, options: DataFileOptions): Promise<DataFile> {
  const { raw = false, onWarning } = options;
  const tree = await openTree(source, { ...options, mode: "read" }, { isLazy: true });
  const session = new FileSession(tree, options);
  const close = (): Promise<void> => session.end("close");
  const layout = await queryObject({ session, tree }, "/", () => layoutOf(tree)).catch(async (error) => {
    await close();
    throw error;
  });
  const context: Context = { session, tree, raw, onWarning, coordinates: new Map(), ...layout };
  const resolve = (path: string): string => session.now("/", () => absolutePath("/", normalPath(path)));
  const file: DataFile = {
    format: "hdf5",
    title: "HDF5",
    name: session.name,
    files: [session.name],
    isConverted: context.isConverted,
    get: async (path) => (path === undefined ? defaultItem(context) : namedItem(context, resolve(path))),
    list: async (group = "/") => (await collect(membersOf(context, resolve(group)))).map(({ item }) => item),
    async *walk(path = "/") {
      for await (const { item } of walk(context, resolve(path))) yield item;
    },
    close,
    [Symbol.asyncDispose]: close,
  };
  return withOrigins(file, tree);
}
