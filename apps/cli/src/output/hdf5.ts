import type { Hdf5File, StorageOptions } from "@x/hdf5";
import { type Shape, shapeSize, vec } from "ndvec";
import { prepareCopy } from "ndvec/io";
import type { Metadata, TableItem } from "../input/contract.ts";
import { planMembers } from "../layout/columns.ts";
import { EMPTY_COLUMNS, LAYOUT_VERSION, VERSION } from "../layout/names.ts";
import type { Part } from "../layout/restore.ts";
import { toAttributes } from "../layout/store.ts";
import { openHdf5File } from "../program/open-hdf5.ts";
import { namer } from "../rows/unique-names.ts";
import { UsageError } from "../usage-error.ts";
import { checkChunks, chunksFor } from "./chunks.ts";
import type { OutputOptions, WriteParts } from "./contract.ts";
import { copyRows, copyValues } from "./copy.ts";

const DEFAULT_LEVEL = 4;

function levelOf(compression: string | undefined): number | undefined {
  if (compression === undefined) return undefined;
  if (compression === "none") return 0;
  const match = /^(?:(?:gzip|deflate)(?::(\d))?|(\d))$/.exec(compression);
  if (match) return Number(match[1] ?? match[2] ?? DEFAULT_LEVEL);
  throw new UsageError(`--compression for HDF5 is none, gzip, or a level from 0 to 9, not ${compression}`);
}

/** The flags, or else the way that the dataset was stored. */
function storageFor(label: string, shape: Shape, { storage }: Metadata, options: OutputOptions): StorageOptions {
  const level = levelOf(options.compression);
  if (shape.length === 0 || shapeSize(shape) === 0) return {};
  const chunks = chunksFor(shape, options.chunks) ?? chunksFor(shape, storage?.chunks);
  if (level !== undefined) return { chunks, compression: level, shuffle: level > 0 };
  const { compression, shuffle, others = [] } = storage ?? {};
  const isReplaced = compression === undefined && others.some((name) => name !== "fletcher32");
  if (others.length > 0)
    options.onLoss(`${label}: ${others.join(" + ")} cannot be written${isReplaced ? "; gzip takes its place" : ""}`);
  return { chunks, compression: isReplaced ? DEFAULT_LEVEL : compression, shuffle };
}

/** An HDU is named by its EXTNAME, which must not choose a place in the tree. */
function pathOf({ item }: Part, unique: (name: string) => string): string {
  if (typeof item.id === "string") return item.id;
  const name = item.name.replace(/[/\p{Cc}]/gu, "_").replace(/^\.+$/, "_");
  return `/${unique(name || (item.id === 0 ? "PRIMARY" : `HDU${item.id}`))}`;
}

async function writeRows(
  file: Hdf5File,
  path: string,
  item: TableItem,
  metadata: Metadata,
  options: OutputOptions,
): Promise<void> {
  const members =
    metadata.header &&
    (await planMembers(
      item,
      metadata.header.cards.map(({ key }) => key),
    ));
  const storage = storageFor(item.label, [item.rowCount], metadata, { ...options, chunks: undefined });
  const writer = await file.tableWriter(path, members?.fields ?? item.columns, item.rowCount, storage);
  await copyRows(item.batches(), item.rowCount, options, (batch, row) =>
    writer.write(row, members?.toRows(batch) ?? batch),
  );
  await writer.close();
  if (members?.empty.length) file.setAttribute(path, EMPTY_COLUMNS, vec(members.empty));
}

async function writePart(
  file: Hdf5File,
  path: string,
  { item, metadata }: Part,
  options: OutputOptions,
): Promise<void> {
  if (item.kind === "array") {
    const storage = storageFor(item.label, item.shape, metadata, options);
    await copyValues(item.reader(), item.label, options, (shape, dtype) => file.writer(path, shape, dtype, storage));
  } else if (item.kind === "table" && item.columns.length > 0) await writeRows(file, path, item, metadata, options);
  else if (path !== "/") file.mkdir(path);
}

export const writeHdf5: WriteParts = async (parts, target, options) => {
  levelOf(options.compression);
  checkChunks(parts, options.chunks);
  options.guard([target]);
  // Starting h5wasm leaves another core the time to start a worker, which only a plain copy uses.
  const isPlain = !options.chunks && !options.dtype && !levelOf(options.compression);
  for (const { item } of parts) if (isPlain && item.kind === "array") await prepareCopy(item.reader());
  const file = await openHdf5File(target, {
    mode: "new",
    overwrite: options.force ?? false,
    onWarning: options.onLoss,
  });
  try {
    const unique = namer();
    for (const [index, part] of parts.entries()) {
      options.signal.throwIfAborted();
      const { item, metadata } = part;
      const path = options.dataset ?? pathOf(part, unique);
      await writePart(file, path, part, options);
      const attributes = toAttributes(metadata, index, item.kind === "array" ? item.shape.at(-1) : undefined);
      for (const [name, value] of attributes) file.setAttribute(path, name, value);
    }
    if (parts.some(({ metadata }) => metadata.header || metadata.resolution || metadata.hasBands)) {
      file.setAttribute("/", VERSION, vec(LAYOUT_VERSION, "int64"));
    }
    await file.close();
  } finally {
    await file.abort();
  }
  return [target];
};
