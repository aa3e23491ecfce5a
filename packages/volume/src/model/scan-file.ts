// A scan as a file of the model. Unlike a stack of slices, it has its axes in the order in which they are stored.
import { type ArrayReader, NdError, type ReadOptions } from "ndvec";
import {
  type ArrayItem,
  arrayItem,
  cutArray,
  type DataFile,
  type DataFileOptions,
  droppedAxisAttributes,
  type FileSource,
  flatFile,
  scalingLeftOut,
} from "ndvec/format";
import { type ByteSource, offerRawRead, type Source } from "ndvec/io";
import { endsIn, scanCodecOf } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";
import type { Companion, FileType } from "../image/contract.ts";
import { located } from "../image/faults.ts";
import { accessToNeighbours } from "../import/companion.ts";
import { InputFile } from "../import/input-file.ts";
import { type GzippedStart, headerBeside, isPairedData, withGzippedStart } from "../import/scan-files.ts";
import { Settings } from "../import/volume.ts";
import type { Scaling, ScanCodec } from "../scan/contract.ts";
import { type Data, type DataContext, dataBytes, keepOpen, type Located, locateData, openData } from "../scan/data.ts";
import { rolesOf } from "../scan/dimensions.ts";
import { ENCODINGS } from "../scan/encodings.ts";
import { layoutOf, readBlock, scaledDType, storedDType } from "../scan/values.ts";

/** A smaller gzipped file is inflated as it is opened, which takes little time and shows at once whether it is whole. */
const MIN_DEFERRED_BYTES = 2 ** 23;

/** The reader of the stored values, by the `read` of the scaled item. An option that changes values replaces that key. */
const storedReaders = new WeakMap<ArrayReader["read"], ArrayReader>();

export function storedReaderOf({ read }: ArrayItem): ArrayReader | undefined {
  return storedReaders.get(read);
}

/** Whether a file that shows no signature is of this type by its name. */
export async function detectSet(type: FileType, source: FileSource, options: DataFileOptions): Promise<boolean> {
  if (Array.isArray(source)) return false;
  const file = new InputFile(source as Source, options);
  if (isPairedData(file.name)) return type === "nifti" && (await headerBeside(file, [], options)) !== undefined;
  // The keys of a MetaImage header come in any order, so the one that it is known by can be far down.
  return type === "metaimage" && endsIn(file.name, FILE_TYPES[type].extensions);
}

/** The item, and a way to close its data, which is opened when it is first read. */
function itemOf(place: Located, name: string, context: DataContext, raw = false): [ArrayItem, () => Promise<void>] {
  const { scan } = place;
  const { shape, scaling, storage } = scan;
  let opened: Promise<Data> | undefined;
  let isClosed = false;
  const data = async (signal = context.signal): Promise<Data> => {
    if (isClosed) throw new NdError("closed", `${name}: the file is closed`);
    opened ??= openData(place, { ...context, signal }).catch((error: unknown) => {
      // A read that was cancelled must not fail those after it.
      opened = undefined;
      throw error;
    });
    return opened;
  };
  const readerOf = (applied: Scaling | undefined): ArrayReader => ({
    shape,
    dtype: applied ? scaledDType(scan.dtype, applied) : storedDType(scan),
    read: async (options: ReadOptions = {}) =>
      readBlock(scan, await data(options.signal), { ...options, limits: context.limits, scaling: applied }),
  });
  const stored = readerOf(undefined);
  if (!scan.decode) {
    offerRawRead(stored, async () => {
      const found = await data();
      return { file: found.source, layout: layoutOf(scan, found) };
    });
  }
  const isScaled = scaling !== undefined && !raw;
  const caveats = [
    ...(scan.caveats ?? []),
    ...(scaling && raw ? [scalingLeftOut(scaling.slope, scaling.intercept)] : []),
  ];
  const item = arrayItem(isScaled ? readerOf(scaling) : stored, {
    label: "the volume",
    path: "/data",
    name: "",
    axes: scan.axes,
    unit: scan.unit,
    affine: scan.affine,
    isBottomUp: scan.isBottomUp,
    compression: ENCODINGS[storage.encoding].isCompression ? storage.encoding : undefined,
    details: isScaled ? { stored: `${scan.dtype} × ${scaling.slope} + ${scaling.intercept}` } : undefined,
    caveats: caveats.length > 0 ? caveats : undefined,
    // A writer takes the values that it is given for physical ones, so with stored ones the scaling must not travel.
    appliedAttributes: scaling && raw ? scan.scalingAttributes : undefined,
    attributes: async () => new Map(scan.attributes),
  });
  if (isScaled) storedReaders.set(item.read, stored);
  const close = async (): Promise<void> => {
    isClosed = true;
    await (await opened?.catch(() => undefined))?.close();
  };
  return [item, close];
}

/** One time point of an array, as the option `time` asks for. */
async function atTime(whole: ArrayItem, time: number, codec: ScanCodec, name: string): Promise<ArrayItem> {
  const axis = rolesOf(whole).outer.at(-1);
  const times = whole.shape[axis ?? -1] ?? 1;
  if (!(Number.isInteger(time) && time >= 0 && time < times)) {
    const code = Number.isInteger(time) ? "out-of-range" : "invalid-argument";
    throw new NdError(code, `${name}: there is no time point ${time}; it has ${times}`);
  }
  if (axis === undefined) return whole;
  const cuts = whole.shape.map((count, i) =>
    i === axis ? { start: time, step: 1, count: 1, isDropped: true } : { start: 0, step: 1, count, isDropped: false },
  );
  const caveats = [...(whole.caveats ?? [])];
  const attributes = codec.cut(await whole.attributes(), cuts, { array: whole, onLoss: (what) => caveats.push(what) });
  const dropped = droppedAxisAttributes(whole, cuts);
  return { ...cutArray(whole, cuts), caveats, attributes: async () => new Map([...attributes, ...dropped]) };
}

/** An open source as a file whose errors have its name. */
function asCompanion(source: ByteSource, name = source.name): Companion {
  const fail = (error: unknown): never => {
    throw located(error, source.name);
  };
  return { name, use: (work) => work(source).catch(fail) };
}

/** Where the files of a scan are. */
export interface ScanFiles {
  /** The header, or the data of a pair. */
  file: InputFile;
  /** The list that it came in. */
  given?: readonly InputFile[];
  /** The content of `file`, if it is open already. */
  opened?: ByteSource;
  /** Is called when the scan is closed. */
  release?(): Promise<void>;
}

/** The file of a scan whose header has been read. `close` is called when the file is closed. */
async function fileOf(
  type: FileType,
  place: Located,
  { names, context, close }: { names: string[]; context: DataContext; close?: () => Promise<void> },
  { time, image, raw }: DataFileOptions,
): Promise<DataFile> {
  const [name] = names;
  if (image) throw new NdError("out-of-range", `${name}: there is no image ${image}; it holds 1`);
  const [whole, closeData] = itemOf(place, name, context, raw);
  const item = time === undefined ? whole : await atTime(whole, time, await scanCodecOf(type), name);
  const file = flatFile({
    format: type,
    title: place.scan.title,
    name,
    files: [...new Set(names)],
    items: () => [item],
    close: () => closeData().finally(close),
  });
  // Key/value pairs can carry the attributes of another format, and nothing says whether a conversion wrote them.
  return { ...file, isConverted: true };
}

/** Opens a scan as `/data`. `settings` knows the warnings that have been given. */
export async function openScan(
  type: FileType,
  files: ScanFiles,
  options: DataFileOptions,
  settings = new Settings(options, true),
): Promise<DataFile> {
  const { file, given = [], opened } = files;
  const { signal } = options;
  const beside = await headerBeside(file, given, options);
  const held = opened && !beside ? undefined : await keepOpen(beside ?? file, signal);
  const close = async (): Promise<void> => {
    await Promise.all([held?.close(), opened?.close()]);
    await files.release?.();
  };
  try {
    const source = held?.source ?? (opened as ByteSource);
    const own = asCompanion(source);
    const around = accessToNeighbours(beside ?? file, given, options);
    const companion: DataContext["companion"] = (...request) => {
      if (beside && opened) return asCompanion(opened, opened.name.replace(/\.gz$/i, ""));
      try {
        return around.companion(...request);
      } catch (error) {
        throw located(error, source.name);
      }
    };
    const context = { ...settings.context(source, signal), companion };
    const codec = await scanCodecOf(type);
    const place = await locateData(await own.use(() => codec.readHeader(source, context)), own, context);
    const names = [source.name, ...(beside && opened ? [opened] : place.files).map(({ name }) => name)];
    return await fileOf(type, place, { names, context, close }, options);
  } catch (error) {
    await close();
    throw error;
  }
}

export function openDetected(
  type: FileType,
  opened: ByteSource,
  source: Source,
  options: DataFileOptions,
): Promise<DataFile> {
  return openScan(type, { file: new InputFile(source, options), opened }, options);
}

/** Opens a large gzipped scan by its start. The rest is inflated when it is first read. */
export function openGzipped(type: FileType, source: string, options: DataFileOptions): Promise<DataFile | undefined> {
  const file = new InputFile(source, options);
  const open = async ({ fileType, start, mostBytes }: GzippedStart): Promise<DataFile | undefined> => {
    if (fileType !== type || options.salvage) return undefined;
    const context = new Settings(options, true).context(start, options.signal);
    const scan = await (await scanCodecOf(type)).readHeader(start, context);
    if (scan.storage.files || dataBytes(scan) > mostBytes) return undefined;
    return fileOf(type, { scan, files: [file] }, { names: [start.name], context }, options);
  };
  return withGzippedStart(file, options, open, MIN_DEFERRED_BYTES);
}
