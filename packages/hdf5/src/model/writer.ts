// A new HDF5 file from items of any format. Those of an HDF5 file are copied as they are stored, where they can be.
import { NdError, vec } from "ndvec";
import { type Attributes, type FileWriter, type Item, portable, type WriterOptions } from "ndvec/format";
import { nameOf, prepareCopy, readBytes, type Target, yieldToEventLoop } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { editable } from "../groups/edits.ts";
import { openTree } from "../open-tree.ts";
import { FileSession } from "../session.ts";
import { decodeText } from "../structures/text.ts";
import { BANDS, LAYOUT_VERSION, VERSION, VOXEL_SIZE } from "./layout.ts";
import { NewObjects } from "./new-objects.ts";
import { copyStoredPart, type StoredPart, storedPart } from "./stored-copy.ts";
import { levelOf, type PlannedItem, planItem } from "./write-item.ts";
import { fillArray } from "./write-values.ts";

const MATLAB_MARK = "MATLAB";

async function isMatlab({ tree: { store } }: StoredPart): Promise<boolean> {
  return store.base > 0 && decodeText(await readBytes(store.data, 0, MATLAB_MARK.length)) === MATLAB_MARK;
}

/** The names `.mat` and `.nc` promise conventions that only a copy of such a file has. */
async function unmetConvention(name: string, part: StoredPart | undefined): Promise<string | undefined> {
  if (/\.nc4?$/i.test(name) && !part) return "the target is plain HDF5, without the dimensions of netCDF";
  if (!/\.mat$/i.test(name) || (part?.changed.every(({ plan }) => !plan) && (await isMatlab(part)))) return undefined;
  return "the target is plain HDF5, which MATLAB does not load as a MAT-file";
}

/** The attributes for the root group. A voxel size and bands have common names, and count only under the version. */
function versionMark(isNeeded: boolean, layouts: Attributes[]): Attributes {
  const needsMark = isNeeded || layouts.some((layout) => layout.has(VOXEL_SIZE) || layout.has(BANDS));
  return new Map(needsMark ? [[VERSION, vec(LAYOUT_VERSION, "int64")]] : []);
}

async function portableItems(items: Item[], options: WriterOptions): Promise<Item[]> {
  const isPlain = !levelOf(options.compression) && !options.chunks && !options.dtype;
  const ready: Item[] = [];
  for (const given of items) {
    const item = await portable(given, options);
    if (item) ready.push(item);
    // A plain copy of a large array uses a worker, which can start while the headers are made.
    if (isPlain && item?.kind === "array") await prepareCopy(item);
  }
  return ready;
}

async function writeFromValues(
  session: FileSession,
  store: EditableStore,
  items: Item[],
  needsVersion: boolean,
  options: WriterOptions,
): Promise<void> {
  const objects = new NewObjects(store);
  const planned: PlannedItem[] = [];
  for (const item of items) {
    await yieldToEventLoop(options.signal);
    planned.push(await planItem(session, objects, item, options));
  }
  const mark = versionMark(
    needsVersion,
    planned.map(({ layout }) => layout),
  );
  for (const [name, value] of mark) objects.setAttribute("/", name, value, session.warner("/"));
  objects.write();
  for (const { fill } of planned) await fill();
}

/** Starts an HDF5 file. */
export async function createHdf5(target: Target, options: WriterOptions): Promise<FileWriter> {
  const { source, overwrite = false, signal } = options;
  const name = nameOf(target);
  const level = levelOf(options.compression);
  let session: FileSession | undefined;
  let copied: string[] = [];
  return {
    async write(items) {
      const part = await storedPart(items, options);
      const portables = part ? [] : await portableItems(items, options);
      const fault = await unmetConvention(name, part);
      if (fault) options.onLoss(undefined, fault);
      signal.throwIfAborted();

      const hasRoot = part?.chosen.some(({ copyPath }) => copyPath === "/");
      const needsVersion = !hasRoot && (source?.format !== "hdf5" || source.isConverted === true);
      const keepsUserBlock = part && (hasRoot || /\.mat$/i.test(name));
      const onWarning = (message: string): void => options.onLoss(undefined, message);
      const tree = await openTree(
        target,
        { mode: "new", overwrite, onWarning, signal },
        { isWrittenOnce: true, userBlockBytes: keepsUserBlock ? part.tree.store.base : 0 },
      );
      session = new FileSession(tree, { onWarning }, { storesAtExit: false });
      const store = editable(tree);
      if (!part) return writeFromValues(session, store, portables, needsVersion, options);

      const rootAttributes = versionMark(
        needsVersion,
        part.changed.map(({ added }) => added),
      );
      copied = await copyStoredPart(part, items, store, { level, rootAttributes }, options);
      for (const { item, plan } of part.changed) if (plan) await fillArray(session, item, options);
    },
    companions: () => copied,
    async close() {
      if (!session) throw new NdError("invalid-argument", "nothing has been written yet");
      // An attribute that was refused has been named as a loss.
      await session.end("force");
      return [name];
    },
    abort: async () => session?.end("abort"),
  };
}
