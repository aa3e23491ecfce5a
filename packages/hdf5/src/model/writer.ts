// A new HDF5 file from items of any format. Those of an HDF5 file are copied as they are stored, where they can be.
import { NdError, vec } from "ndvec";
import { type FileWriter, type Item, portable, type WriterOptions } from "ndvec/format";
import { nameOf, prepareCopy, readBytes, type Target } from "ndvec/io";
import { fileOf, type Hdf5File } from "../file.ts";
import { editable } from "../groups/edits.ts";
import { openTree } from "../open-tree.ts";
import { FileSession } from "../session.ts";
import { decodeText } from "../structures/text.ts";
import { completeArray } from "./changed-array.ts";
import { BANDS, LAYOUT_VERSION, VERSION, VOXEL_SIZE } from "./layout.ts";
import { copyStoredPart, type StoredPart, storedPart } from "./stored-copy.ts";
import { levelOf, writeItem } from "./write-item.ts";

const MATLAB_MARK = "MATLAB";

async function isMatlab({ tree: { store } }: StoredPart): Promise<boolean> {
  return store.base > 0 && decodeText(await readBytes(store.data, 0, MATLAB_MARK.length)) === MATLAB_MARK;
}

/** The names `.mat` and `.nc` promise conventions that only a copy of such a file has. */
async function brokenPromise(name: string, part: StoredPart | undefined): Promise<string | undefined> {
  if (/\.nc4?$/i.test(name) && !part) return "the target is plain HDF5, without the dimensions of netCDF";
  if (!/\.mat$/i.test(name) || (part?.changed.every(({ plan }) => !plan) && (await isMatlab(part)))) return undefined;
  return "the target is plain HDF5, which MATLAB does not load as a MAT-file";
}

/** These two attributes have common names, and count only in a file that says it has the layout. */
function needsLayoutMark(attributes: string[]): boolean {
  return attributes.includes(VOXEL_SIZE) || attributes.includes(BANDS);
}

async function portableItems(items: Item[], options: WriterOptions): Promise<Item[]> {
  const isPlain = !levelOf(options.compression) && !options.chunks && !options.dtype;
  const ready: Item[] = [];
  for (const given of items) {
    const item = await portable(given, options);
    if (item) ready.push(item);
    // Starting h5wasm leaves another core the time to start a worker, which only a plain copy uses.
    if (isPlain && item?.kind === "array") await prepareCopy(item);
  }
  return ready;
}

/** Starts an HDF5 file. */
export async function createHdf5(target: Target, options: WriterOptions): Promise<FileWriter> {
  const { source, overwrite = false, signal } = options;
  const name = nameOf(target);
  const level = levelOf(options.compression);
  let file: Hdf5File | undefined;
  return {
    async write(items) {
      const part = await storedPart(items, options);
      const rest = part ? [] : await portableItems(items, options);
      const changed = part?.changed ?? [];
      const fault = await brokenPromise(name, part);
      if (fault) options.onLoss(undefined, fault);
      signal.throwIfAborted();

      const hasRoot = part?.chosen.some(({ copyPath }) => copyPath === "/");
      let needsVersion = !hasRoot && (source?.format !== "hdf5" || source.isConverted === true);
      const keepsUserBlock = part && (hasRoot || /\.mat$/i.test(name));
      const onWarning = (message: string): void => options.onLoss(undefined, message);
      const tree = await openTree(
        target,
        { mode: "new", overwrite, onWarning, signal },
        {
          isCopy: rest.length + changed.length === 0 && !needsVersion,
          userBlockBytes: keepsUserBlock ? part.tree.store.base : 0,
        },
      );
      file = fileOf(new FileSession(tree, { onWarning }, { storesAtExit: false }));

      if (part) await copyStoredPart(part, items, editable(tree), level, options);
      for (const array of changed) {
        await completeArray(file, array, options);
        needsVersion ||= needsLayoutMark([...array.added.keys()]);
      }
      for (const item of rest) {
        signal.throwIfAborted();
        const layout = await writeItem(file, item, options);
        needsVersion ||= needsLayoutMark(layout);
      }
      if (needsVersion) file.setAttribute("/", VERSION, vec(LAYOUT_VERSION, "int64"));
    },
    async close() {
      if (!file) throw new NdError("invalid-argument", "nothing has been written yet");
      // An attribute that was refused has been named as a loss.
      await file.close({ force: true });
      return [name];
    },
    abort: async () => file?.abort(),
  };
}
