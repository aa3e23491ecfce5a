import { NdError, type NdVec, type ReadOptions, type Table } from "ndvec";
import { type DataFile, flatFile, type Item, itemAt, openWithDeclaredSize, whatItIs } from "ndvec/format";
import { type ByteSource, type OpenOptions, readBytes, resolveLimits, type Source, withPlace } from "ndvec/io";
import { type Header, readHeader } from "./header.ts";
import { type Content, fileBytes, npyItem } from "./item.ts";
import { isNpy, isZip } from "./signature.ts";

function headerOf(source: ByteSource, options: OpenOptions): Promise<Header> {
  const readStart = (length: number): Promise<Uint8Array> => readBytes(source, 0, Math.min(length, source.size));
  return readHeader(readStart, resolveLimits(options.limits)).catch((error) => {
    throw withPlace(error, source.name);
  });
}

/** The size that a `.npy` file has by its header. It is undefined for any other file. */
export async function declaredBytes(start: ByteSource, options: OpenOptions): Promise<number | undefined> {
  if (!isNpy(await readBytes(start, 0, Math.min(start.size, 8)))) return undefined;
  return fileBytes(await headerOf(start, options), resolveLimits(options.limits));
}

async function openSingle(source: ByteSource, options: OpenOptions): Promise<DataFile> {
  const { name, size } = source;
  const limits = resolveLimits(options.limits);
  const header = await headerOf(source, options);
  const content: Content = { size, where: name, file: source, use: (work) => work(source) };
  const base = { ...itemAt("/data"), name: "", label: typeof header.descr === "string" ? "the array" : "the table" };
  const item = npyItem(base, { ...header, content, limits }, options.onWarning);
  return flatFile({ format: "npy", title: "NumPy array", name, items: () => [item], close: () => source.close() });
}

async function openArchive(source: ByteSource, options: OpenOptions): Promise<DataFile> {
  const archive = new (await import("./archive.ts")).Archive(source, options);
  const items = await archive.items();
  const close = (): Promise<void> => archive.close();
  return flatFile({ format: "npz", title: "NumPy archive", name: source.name, items: () => items, close });
}

/**
 * Opens a `.npy` or a `.npz` file, to see what it holds or to read it by blocks. The one item of a `.npy` file is `/data`.
 *
 * @example
 * ```ts
 * await using file = await openNpy("run.npz");
 * for (const item of await file.list()) console.log(item.path, item.kind);
 * ```
 */
export async function openNpy(source: Source, options: OpenOptions = {}): Promise<DataFile> {
  const bytes = await openWithDeclaredSize(source, options, (start) => declaredBytes(start, options));
  try {
    const head = await readBytes(bytes, 0, Math.min(bytes.size, 4));
    return await (isZip(head) ? openArchive : openSingle)(bytes, options);
  } catch (error) {
    await bytes.close();
    throw error;
  }
}

async function withFile<T>(source: Source, options: OpenOptions, use: (file: DataFile) => Promise<T>): Promise<T> {
  const file = await openNpy(source, options);
  return use(file).finally(() => file.close());
}

function cannotRead(file: DataFile, item: Item): NdError {
  const where = `${file.name}: ${item.label}`;
  if (item.kind === "unreadable") return item.damage ?? new NdError("unsupported", `${where}: it is ${whatItIs(item)}`);
  const cure = { array: "; use readNpy", table: "; use readNpyTable" }[item.kind as string] ?? "";
  return new NdError("invalid-argument", `${where} is of the kind ${item.kind}${cure}`);
}

/** Options of {@link readNpy} and {@link readNpyTable}. */
export interface NpyReadOptions extends OpenOptions {
  /** The member of a `.npz` file; by default its only array, or else its only table. */
  item?: string;
}

/**
 * Reads an array, or a box of it. The result is in C order, with the shape and the values that NumPy shows.
 *
 * @example
 * ```ts
 * const frame = await readNpy("frames.npy", { offset: [3, 0, 0], shape: [1, 512, 512] });
 * ```
 */
export function readNpy(source: Source, options: NpyReadOptions & ReadOptions = {}): Promise<NdVec> {
  return withFile(source, options, async (file) => {
    const item = await file.get(options.item);
    if (item.kind !== "array") throw cannotRead(file, item);
    return item.read(options);
  });
}

/** Reads a structured array as a table. */
export function readNpyTable(source: Source, options: NpyReadOptions = {}): Promise<Table> {
  return withFile(source, options, async (file) => {
    const item = await file.get(options.item);
    if (item.kind !== "table") throw cannotRead(file, item);
    return item.read({ signal: options.signal });
  });
}

/** Reads every member of a `.npz` file, by the names that NumPy gives them. */
export function readNpz(source: Source, options: OpenOptions = {}): Promise<Map<string, NdVec | Table>> {
  return withFile(source, options, async (file) => {
    const members = new Map<string, NdVec | Table>();
    for (const item of await file.list()) {
      if (item.kind !== "array" && item.kind !== "table") throw cannotRead(file, item);
      members.set(item.path.slice(1), await item.read({ signal: options.signal }));
    }
    return members;
  });
}
