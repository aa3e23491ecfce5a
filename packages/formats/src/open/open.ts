import { NdError } from "ndvec";
import { type DataFile, type DataFileOptions, type FileSource, type Format, openWithDeclaredSize } from "ndvec/format";
import { type ByteSource, readBytes, remoteUrl, type Source } from "ndvec/io";
import { FORMATS } from "../table.ts";
import { withCarried } from "./carried.ts";
import { unknownFormat } from "./unknown-format.ts";

const HEAD_BYTES = 1024;

/** Options of {@link open}. */
export interface OpenOptions extends DataFileOptions {
  /** The formats to choose from, in place of {@link FORMATS}. */
  formats?: readonly Format[];
}

async function findFormat(
  formats: readonly Format[],
  accepts: (format: Format) => boolean | undefined | Promise<boolean>,
): Promise<Format | undefined> {
  for (const format of formats) if (await accepts(format)) return format;
  return undefined;
}

async function openSet(
  source: FileSource,
  formats: readonly Format[],
  options: OpenOptions,
): Promise<DataFile | undefined> {
  return (await findFormat(formats, (format) => format.detectSet?.(source, options)))?.open(source, options);
}

async function openByContent(
  given: Source,
  bytes: ByteSource,
  formats: readonly Format[],
  options: OpenOptions,
  isUnpacked = false,
): Promise<DataFile> {
  // A format of several files needs the name of this one, to look beside it.
  const isNamed = typeof given === "string" || given instanceof URL;
  const head = await readBytes(bytes, 0, Math.min(bytes.size, HEAD_BYTES));
  const format =
    head.length > 0 &&
    ((await findFormat(formats, (each) => each.detect(head, bytes))) ??
      (await findFormat(formats, (each) => each.detectSet?.(isNamed ? given : bytes, options))));
  const content = !format && !isUnpacked && (await (await import("@x/codecs/archive")).unpack(bytes, options));
  if (content) {
    await bytes.close();
    return openByContent(content, content, formats, options, true).catch(async (error) => {
      await content.close();
      throw error;
    });
  }
  if (!format) throw unknownFormat(bytes.name, head, formats);
  if (format.openDetected) return format.openDetected(bytes, given, options);
  if (!format.detectSet || !isNamed) return format.open(bytes, options);
  await bytes.close();
  return format.open(given, options);
}

/** A gzipped file whose format can describe it by its start alone. */
async function openGzipped(
  name: string,
  formats: readonly Format[],
  options: OpenOptions,
): Promise<DataFile | undefined> {
  const fits = (extension: string): boolean => extension.endsWith(".gz") && name.toLowerCase().endsWith(extension);
  return formats.find(({ extensions }) => extensions.some(fits))?.openGzipped?.(name, options);
}

async function declaredBytes(
  start: ByteSource,
  formats: readonly Format[],
  options: OpenOptions,
): Promise<number | undefined> {
  const head = await readBytes(start, 0, Math.min(start.size, HEAD_BYTES));
  const format = await findFormat(formats, (each) => each.declaredBytes && each.detect(head, start));
  return format?.declaredBytes?.(start, options);
}

async function openStored(source: FileSource, formats: readonly Format[], options: OpenOptions): Promise<DataFile> {
  const sources: readonly Source[] = Array.isArray(source) ? source : [source as Source];
  if (sources.length !== 1) {
    const set = sources.length > 0 && (await openSet(source, formats, options));
    if (set) return set;
    throw new NdError("invalid-argument", "a list of sources must be the files of one array");
  }
  const [given] = sources;
  let bytes: ByteSource;
  try {
    const gzipped = typeof given === "string" && !remoteUrl(given) && (await openGzipped(given, formats, options));
    if (gzipped) return gzipped;
    bytes = await openWithDeclaredSize(given, options, (start) => declaredBytes(start, formats, options));
  } catch (error) {
    // A folder, or a name with fields, is no file. Of a URL, only a missing file leaves room for that, or the
    // refusal with which servers answer for a folder.
    const code = error instanceof NdError ? error.code : undefined;
    const maybeSet =
      code !== undefined && (code === "not-found" || !remoteUrl(given) || /HTTP 403/.test(String(error)));
    const set = maybeSet && (await openSet(given, formats, options));
    if (set) return set;
    throw error;
  }
  try {
    // An object store can answer for a folder with an empty object.
    const set = bytes.size === 0 && remoteUrl(given) && (await openSet(given, formats, options));
    if (set) return await bytes.close().then(() => set);
    return await openByContent(given, bytes, formats, Array.isArray(source) ? { ...options, series: false } : options);
  } catch (error) {
    await bytes.close();
    throw error;
  }
}

/**
 * Opens a file as what its content shows it to be, and loads only the code of that format.
 *
 * @example
 * ```ts
 * const file = await open("scan.h5");
 * for await (const item of file.walk()) console.log(item.path, item.kind);
 * await file.close();
 * ```
 */
export async function open(source: FileSource, options: OpenOptions = {}): Promise<DataFile> {
  const { formats = FORMATS } = options;
  return withCarried(await openStored(source, formats, options), formats);
}

/** Works with a file, and closes it afterwards unless it was open before. */
export async function withFile<T>(
  source: FileSource | DataFile,
  options: OpenOptions,
  use: (file: DataFile) => Promise<T>,
): Promise<T> {
  if (typeof source === "object" && source !== null && "walk" in source) return use(source);
  const file = await open(source, options);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}
