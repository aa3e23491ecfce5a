// Finds the data of a scan, in its own file or in others, and gives it as one stretch of plain bytes.
import { dtypeInfo, NdError, shapeSize, showShape } from "ndvec";
import { limitsForDeclaredSize } from "ndvec/format";
import { type ByteSource, checkRange, copyBytes, createScratch, inflateSource, readBytes } from "ndvec/io";
import type { Companion, OpenContext } from "../image/contract.ts";
import { cutShort, malformed } from "../image/faults.ts";
import type { Scan } from "./contract.ts";
import { ENCODINGS } from "./encodings.ts";
import { firstPresent } from "./file-pairs.ts";
import { linesOf } from "./text-header.ts";

/** So many bytes may follow the array in a compressed stream. */
const MAX_SPARE_BYTES = 2 ** 20;
const GZIP_FIRST_BYTE = 0x1f;

/** The plain bytes of an array, from `position` of `source` on. */
export interface Data {
  source: ByteSource;
  position: number;
  close(): Promise<void>;
}

export type DataContext = Pick<OpenContext, "limits" | "warn" | "signal" | "companion" | "salvage">;

export function dataBytes({ shape, dtype }: Scan): number {
  const bytes = shape.reduce((product, extent) => product * extent, dtypeInfo(dtype).bytes);
  if (Number.isSafeInteger(bytes)) return bytes;
  throw malformed(`no file can hold the shape ${showShape(shape)}`);
}

/** A range of a source. Closing it leaves the source open. */
export function rangeOf(source: ByteSource, start: number, size: number): ByteSource {
  const { name } = source;
  const at = (position: number, { length }: Uint8Array): number => {
    checkRange({ name, size }, position, length);
    return start + position;
  };
  return {
    name,
    size,
    readInto: async (position, target) => source.readInto(at(position, target), target),
    readIntoSync: source.readIntoSync && ((position, target) => source.readIntoSync?.(at(position, target), target)),
    async close() {},
  };
}

/** Keeps a file in use until `close` is called. */
export function keepOpen(file: Companion, signal?: AbortSignal): Promise<Omit<Data, "position">> {
  return new Promise((resolve, reject) => {
    const keep = (source: ByteSource): Promise<void> =>
      new Promise((release) => {
        const close = (): Promise<void> => {
          release();
          return used;
        };
        resolve({ source, close });
      });
    const used: Promise<void> = file.use(keep, { signal, keep: true }).catch(reject);
  });
}

/** Where the data of a scan is: in the files that its header names, or else in `own`. */
export interface Located {
  scan: Scan;
  files: Companion[];
}

async function afterLines(source: ByteSource, { storage }: Scan, { limits }: DataContext): Promise<number> {
  let left = storage.lineSkip ?? 0;
  if (left === 0) return storage.start;
  for await (const { end, isWhole } of linesOf(source, limits, storage.start)) if (isWhole && --left === 0) return end;
  throw cutShort(`it ends within the ${storage.lineSkip} lines to skip`);
}

/** The place of `bytes` bytes of data after the skipped bytes. */
function positionIn(source: ByteSource, start: number, byteSkip: number, bytes: number): number {
  const position = byteSkip < 0 ? Math.max(start, source.size - bytes) : start + byteSkip;
  checkRange(source, position, bytes);
  return position;
}

async function rawPosition(source: ByteSource, scan: Scan, bytes: number, context: DataContext): Promise<number> {
  return positionIn(source, await afterLines(source, scan, context), scan.storage.byteSkip ?? 0, bytes);
}

/** Decodes the share of one file. The result does not need `source`. */
async function decodeFile(source: ByteSource, scan: Scan, bytes: number, context: DataContext): Promise<Data> {
  const { encoding, byteSkip = 0, encodedBytes = Infinity } = scan.storage;
  const { isCompression, decode } = ENCODINGS[encoding];
  const start = (await afterLines(source, scan, context)) + (isCompression ? 0 : byteSkip);
  checkRange(source, start, 1);
  const skip = isCompression ? byteSkip : 0;
  // MetaImage has zlib streams, and its library takes gzip as well.
  const isGzip = encoding === "zlib" && (await readBytes(source, start, 1))[0] === GZIP_FIRST_BYTE;
  const plain = await inflateSource(rangeOf(source, start, Math.min(encodedBytes, source.size - start)), {
    packing: isGzip ? "gzip" : encoding,
    decode: decode && ((pieces) => decode(pieces, scan, bytes)),
    maxBytes: skip < 0 ? undefined : skip + bytes + MAX_SPARE_BYTES,
    limits: skip < 0 ? context.limits : limitsForDeclaredSize(context.limits),
    signal: context.signal,
  });
  const spare = plain.size - Math.max(skip, 0) - bytes;
  if (spare < 0) {
    await plain.close();
    throw cutShort(`its ${encoding} data ends after ${plain.size} of ${plain.size - spare} bytes`);
  }
  if (spare > 0 && skip >= 0) context.warn(`its ${encoding} data has ${spare} bytes more than its header describes`);
  return { source: plain, position: positionIn(plain, 0, skip, bytes), close: () => plain.close() };
}

/** Raw files as one source, which opens each only while it is read. */
function joinFiles({ scan, files }: Located, share: number, context: DataContext): ByteSource {
  const readInto = async (position: number, target: Uint8Array): Promise<void> => {
    for (let done = 0; done < target.length; ) {
      const within = (position + done) % share;
      const part = target.subarray(done, done + share - within);
      const read = async (source: ByteSource): Promise<void> =>
        source.readInto((await rawPosition(source, scan, share, context)) + within, part);
      await files[Math.floor((position + done) / share)].use(read, { signal: context.signal, keep: true });
      done += part.length;
    }
  };
  return { name: files[0].name, size: share * files.length, readInto, async close() {} };
}

/** Opens the data. What is encoded is decoded whole, into memory while it is small and then into a scratch file. */
export async function openData(located: Located, context: DataContext): Promise<Data> {
  const { scan, files } = located;
  const { signal } = context;
  const share = dataBytes(scan) / files.length;
  const decodedShare = (file: Companion): Promise<Data> =>
    file.use((source) => decodeFile(source, scan, share, context), { signal, keep: true });
  if (scan.storage.encoding === "raw") {
    if (files.length > 1) return { source: joinFiles(located, share, context), position: 0, async close() {} };
    const { source, close } = await keepOpen(files[0], signal);
    try {
      return { source, position: await rawPosition(source, scan, share, context), close };
    } catch (error) {
      await close();
      throw error;
    }
  }
  if (files.length === 1) return decodedShare(files[0]);
  const scratch = createScratch(files[0].name);
  try {
    for (const file of files) {
      const { source, position, close } = await decodedShare(file);
      await copyBytes(source, position, scratch, scratch.size, share).finally(close);
    }
    return { source: scratch, position: 0, close: () => scratch.abort() };
  } catch (error) {
    await scratch.abort();
    throw error;
  }
}

/** The scan without the planes that a cut file lacks, if the caller asks for that. */
async function salvageScan(source: ByteSource, scan: Scan, context: DataContext): Promise<Scan> {
  const { shape, storage } = scan;
  const start = (await afterLines(source, scan, context)) + (storage.byteSkip ?? 0);
  const whole = Math.floor((source.size - start) / (dataBytes(scan) / shape[0]));
  const hasPlanes = shapeSize(shape.slice(1)) > 1 && shape.length > 2 && storage.byteSkip !== -1;
  if (!hasPlanes || whole < 1 || whole >= shape[0]) return scan;
  context.warn(`it is cut short; along its first axis, ${whole} of ${shape[0]} are whole, and only those are read`);
  return { ...scan, shape: shape.with(0, whole) };
}

/** Finds the data files, and checks, without decoding, that the first is long enough for its share. */
export async function locateData(given: Scan, own: Companion, context: DataContext): Promise<Located> {
  const { companion, signal } = context;
  const { files: names, mayBeGzipped, encoding, start } = given.storage;
  const named = (name: string, asStored: boolean): Companion => {
    if (companion) return companion(name, "its data file", { asStored });
    throw new NdError("ambiguous", "it is a volume itself, not a slice");
  };
  const files = names?.map((name) => () => named(name, true)) ?? [() => own];
  const first = mayBeGzipped && names && (await firstPresent([files[0], () => named(`${names[0]}.gz`, true)], signal));
  const isGzipped = first && /\.gz$/i.test(first.name);
  // The offset of a gzipped data file counts in its content.
  let scan: Scan = isGzipped ? { ...given, storage: { encoding: "gzip", start: 0, byteSkip: start } } : given;
  const found = first ? [first] : files.map((find) => find());
  const check = async (source: ByteSource): Promise<void> => {
    const isRaw = encoding === "raw" && !isGzipped;
    if (isRaw && context.salvage && found.length === 1) scan = await salvageScan(source, scan, context);
    const share = dataBytes(scan) / found.length;
    if (isRaw) {
      const spare = source.size - share - (await rawPosition(source, scan, share, context));
      if (spare > 0 && scan === given) context.warn(`${spare} bytes follow the data that its header describes`);
    } else if ((source.size - scan.storage.start) * ENCODINGS[scan.storage.encoding].bestRatio < share) {
      throw cutShort(`its ${scan.storage.encoding} data is too short for the ${share} bytes of the array`);
    }
  };
  await found[0].use(check, { signal, keep: true });
  return { scan, files: found };
}
