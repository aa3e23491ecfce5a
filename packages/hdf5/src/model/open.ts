import { NdError } from "ndvec";
import { type DataFile, type DataFileOptions, type Item, itemAt, normalPath, onlyItem } from "ndvec/format";
import type { Source } from "ndvec/io";
import { fileOf, type Hdf5File } from "../file.ts";
import { openTree } from "../open-tree.ts";
import { FileSession } from "../session.ts";
import { type Context, objectItem } from "./items.ts";
import { LAYOUT_VERSION, VERSION } from "./layout.ts";
import { withOrigins } from "./origin.ts";

function layoutOf(file: Hdf5File): Pick<Context, "isConverted" | "fault"> {
  if (!file.listAttributes("/").includes(VERSION)) return { isConverted: false };
  const version = file.getAttributeVec("/", VERSION).toArray();
  if (Number(version) === LAYOUT_VERSION) return { isConverted: true };
  const cause = `it has layout version ${version}, and this release reads ${LAYOUT_VERSION}; upgrade`;
  return { isConverted: false, fault: new NdError("unsupported", `${file.filename()}: ${cause}`) };
}

function memberPaths(file: Hdf5File, group: string): string[] {
  return file
    .members(group)
    .sort()
    .map((name) => `${group === "/" ? "" : group}/${name}`);
}

/** Depth first. A group that has been seen under another name is a link, so a cycle ends. */
function* walk(context: Context, start: string): Generator<Item, void> {
  const groups = new Map<string | undefined, string>();
  for (const paths = [start]; paths.length > 0; ) {
    const path = paths.pop() as string;
    const [item, id] = objectItem(context, path, path === start);
    const earlier = item.kind === "group" ? groups.get(id) : undefined;
    yield earlier ? { ...itemAt(path), kind: "link", target: earlier } : item;
    if (item.kind !== "group" || earlier) continue;
    groups.set(id, path);
    for (const member of memberPaths(context.file, path).reverse()) paths.push(member);
  }
}

/** Opens an HDF5 file as a tree of items. */
export async function openHdf5(source: Source, options: DataFileOptions): Promise<DataFile> {
  const tree = await openTree(source, { ...options, mode: "read" });
  const file = fileOf(new FileSession(tree, options));
  let context: Context;
  try {
    context = { file, ...layoutOf(file), onWarning: options.onWarning };
  } catch (error) {
    await file.close();
    throw error;
  }
  const name = file.filename();
  const close = (): Promise<void> => file.close();
  const dataFile: DataFile = {
    format: "hdf5",
    title: "HDF5",
    name,
    files: [name],
    isConverted: context.isConverted,
    get: async (path) =>
      path === undefined ? onlyItem(name, [...walk(context, "/")]) : objectItem(context, normalPath(path), true)[0],
    list: async (group = "/") =>
      memberPaths(file, normalPath(group)).map((path) => objectItem(context, path, false)[0]),
    async *walk(path = "/") {
      yield* walk(context, normalPath(path));
    },
    close,
    [Symbol.asyncDispose]: close,
  };
  return withOrigins(dataFile, tree);
}
