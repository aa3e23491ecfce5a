// A new HDF5 file from items of any format.
import { copyArray, isVec, NdError, type NdVec, type Shape, shapeSize, vec } from "ndvec";
import {
  chunksFor,
  type FileWriter,
  type Item,
  normalPath,
  OptionError,
  type TableItem,
  type WriterOptions,
} from "ndvec/format";
import { nameOf, prepareCopy, type Target } from "ndvec/io";
import { Hdf5File } from "../file.ts";
import type { StorageOptions } from "../types.ts";
import { factAttributes } from "./array-facts.ts";
import { FILTERS, type WithFilters } from "./items.ts";
import { LAYOUT_VERSION, VERSION } from "./layout.ts";
import { planMembers } from "./members.ts";

const DEFAULT_LEVEL = 4;

function levelOf(compression: string | undefined): number | undefined {
  if (compression === undefined) return undefined;
  if (compression === "none") return 0;
  const match = /^(?:(?:gzip|deflate)(?::(\d))?|(\d))$/.exec(compression);
  if (match) return Number(match[1] ?? match[2] ?? DEFAULT_LEVEL);
  throw new OptionError(`the compression option for HDF5 is none, gzip, or a level from 0 to 9, not ${compression}`);
}

/** Follows the options, or else the way that a dataset was stored. A cut one has lost its chunks, and starts anew. */
function storageFor(item: Item & WithFilters, shape: Shape, options: WriterOptions): StorageOptions {
  if (shape.length === 0 || shapeSize(shape) === 0) return {};
  const filters = item.chunks && item[FILTERS];
  const chunks = chunksFor(shape, options.chunks) ?? (filters && chunksFor(shape, item.chunks));
  const level = levelOf(options.compression);
  if (level !== undefined) return { chunks, compression: level, shuffle: level > 0 };
  const names = filters?.map(({ name }) => name) ?? [];
  const others = names.filter((name) => name !== "gzip" && name !== "shuffle");
  const gzip = filters?.find(({ name }) => name === "gzip")?.values[0];
  const isReplaced = gzip === undefined && others.some((name) => name !== "fletcher32");
  if (others.length > 0) {
    options.onLoss(item, `${others.join(" + ")} cannot be written${isReplaced ? "; gzip takes its place" : ""}`);
  }
  return { chunks, compression: isReplaced ? DEFAULT_LEVEL : gzip, shuffle: names.includes("shuffle") };
}

async function writeRows(
  file: Hdf5File,
  path: string,
  item: TableItem,
  options: WriterOptions,
): Promise<Map<string, NdVec>> {
  const { onProgress, signal } = options.progressOf(item);
  const members = await planMembers(item, signal);
  const storage = storageFor(item, [item.rowCount], { ...options, chunks: undefined });
  const writer = await file.tableWriter(path, members.fields, item.rowCount, storage);
  let done = 0;
  for await (const batch of item.batches({ signal })) {
    await writer.write(done, members.toRows(batch));
    done += batch.rowCount;
    onProgress({ done, total: item.rowCount });
  }
  await writer.close();
  return members.attributes;
}

/** Writes the object for an item, and gives the attributes of the layout that it needs. */
async function writeObject(
  file: Hdf5File,
  path: string,
  item: Item,
  options: WriterOptions,
): Promise<Map<string, NdVec>> {
  if (item.kind === "table" && item.columns.length > 0) return writeRows(file, path, item, options);
  if (item.kind !== "array") {
    if (path !== "/") file.mkdir(path);
    return new Map();
  }
  const writer = await file.writer(path, item.shape, item.dtype, storageFor(item, item.shape, options));
  await copyArray(item, writer, options.progressOf(item));
  return factAttributes(item);
}

async function writeItem(file: Hdf5File, item: Item, options: WriterOptions): Promise<void> {
  const path = normalPath(item.copyPath ?? item.path);
  const own = await writeObject(file, path, item, options);
  const dropped: string[] = [];
  for (const [name, value] of await item.attributes()) {
    const isHeld = isVec(value) && name !== "" && (own.get(name)?.equals(value) ?? true);
    if (!isHeld) dropped.push(name);
    else if (!own.has(name)) file.setAttribute(path, name, value);
  }
  for (const [name, value] of own) file.setAttribute(path, name, value);
  if (dropped.length > 0) options.onLoss(item, `these attributes are not stored: ${dropped.join(", ")}`);
}

/** Starts an HDF5 file. */
export async function createHdf5(target: Target, options: WriterOptions): Promise<FileWriter> {
  const { source, overwrite = false } = options;
  const isPlain = !levelOf(options.compression) && !options.chunks && !options.dtype;
  let file: Hdf5File | undefined;
  return {
    async write(items) {
      // Starting h5wasm leaves another core the time to start a worker, which only a plain copy uses.
      for (const item of items) if (isPlain && item.kind === "array") await prepareCopy(item);
      const onWarning = (message: string): void => options.onLoss(undefined, message);
      file = await Hdf5File.open(target, { mode: "new", overwrite, onWarning });
      for (const item of items) {
        options.signal.throwIfAborted();
        await writeItem(file, item, options);
      }
      if (source?.format !== "hdf5" || source.isConverted)
        file.setAttribute("/", VERSION, vec(LAYOUT_VERSION, "int64"));
    },
    async close() {
      if (!file) throw new NdError("invalid-argument", "nothing has been written yet");
      await file.close();
      return [nameOf(target)];
    },
    abort: async () => file?.abort(),
  };
}
