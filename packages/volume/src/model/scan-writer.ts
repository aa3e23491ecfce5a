// Writes an array of the model as a scan.
import { getBasename } from "@x/paths";
import {
  type ArrayReader,
  canHold,
  copyArray,
  full,
  isVec,
  NdError,
  type NdVec,
  type NumericDType,
  type ProgressOptions,
  readSlabs,
  shapeSize,
  type TypedArray,
  zeros,
} from "ndvec";
import {
  type ArrayItem,
  type Attributes,
  arrayItem,
  type FileWriter,
  type Item,
  inAxisOrder,
  OptionError,
  type WriterOptions,
  withShape,
} from "ndvec/format";
import { createBatch, createSink, DEFAULT_LIMITS, openSource, type Target } from "ndvec/io";
import { saysOnlyLayout } from "../descriptions/kinds.ts";
import { type Destination, destinationOf } from "../export/destination.ts";
import type { ExportOptions } from "../export/options.ts";
import { checkOptions } from "../export/plan.ts";
import { scanCodecOf } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";
import { textOf } from "../image/attributes.ts";
import type { Compression, FileType } from "../image/contract.ts";
import { located } from "../image/faults.ts";
import type { Description, Dimension, HeaderRequest, Packing } from "../scan/contract.ts";
import { inDimensions } from "../scan/dimensions.ts";
import { isReal, OwnFields } from "../scan/fields.ts";
import { frameOf, isRegular } from "../scan/geometry.ts";
import { createScanWriter, isGzipName, type Sinks } from "../scan/output.ts";
import { storedReaderOf } from "./scan-file.ts";
import { scanLosses } from "./scan-losses.ts";

/** Attributes with an entry for each axis. */
const FOR_EACH_AXIS = /^nrrd_axis_/;

/** The files of one conversion, under temporary names until `commit`. */
interface Started extends Sinks {
  commit(): Promise<void>;
  abort(): Promise<void>;
}

interface Conversion {
  destination: Destination;
  options: WriterOptions;
  isCompressed: boolean;
  started?: Started;
}

function isUnchanged(dimensions: readonly Dimension[], rank: number): boolean {
  return dimensions.length === rank && dimensions.every(({ axis }, i) => axis === i);
}

/** A reader with the axes of a file. */
function arranged(reader: ArrayReader, dimensions: readonly Dimension[], { shape }: Description): ArrayReader {
  if (isUnchanged(dimensions, reader.shape.length)) return reader;
  const numbered = arrayItem(reader, { axes: reader.shape.map((_, axis) => ({ name: String(axis) })) });
  return withShape(
    inAxisOrder(
      numbered,
      dimensions.map(({ axis }) => String(axis)),
    ),
    shape,
  );
}

/** The attributes that still hold when the axes are those of a file. A FITS header knows them by their places. */
function arrangedAttributes(given: Attributes, dimensions: readonly Dimension[], rank: number): Attributes {
  if (isUnchanged(dimensions, rank)) return given;
  const attributes = new Map([...given].filter(([name]) => !name.startsWith("fits_")));
  for (const [name, values] of given) {
    if (!FOR_EACH_AXIS.test(name) || !isVec(values) || values.shape[0] !== rank) continue;
    const shape = [dimensions.length, ...values.shape.slice(1)];
    const moved: NdVec = isReal(values) ? full(shape, NaN) : zeros(shape, values.dtype);
    for (const [i, { axis }] of dimensions.entries()) if (axis !== undefined) moved.pick(i).assign(values.pick(axis));
    attributes.set(name, moved);
  }
  return attributes;
}

function countDifferences(a: NdVec, b: NdVec): number {
  const first = a.elements();
  const second = b.elements();
  const parts = first.length / a.size;
  const differs = (at: number): boolean => first[at] !== second[at] && !Object.is(first[at], second[at]);
  let count = 0;
  for (let at = 0; at < first.length; at += parts) if (differs(at) || (parts > 1 && differs(at + 1))) count++;
  return count;
}

/** Whether every value comes back from a packing. */
async function survives(reader: ArrayReader, packing: Packing, signal: AbortSignal): Promise<boolean> {
  for await (const { block } of readSlabs(reader, { signal })) {
    const stored = zeros(block.shape, packing.dtype);
    const back = zeros(block.shape, block.dtype);
    packing.encode(block.elements() as TypedArray, stored.data as TypedArray);
    packing.decode(stored.data as TypedArray, back.data as TypedArray);
    if (countDifferences(block, back) > 0) return false;
  }
  return true;
}

/** A reader that tells `onRounded` how many values of each block a narrower dtype changes. */
function watched(reader: ArrayReader, dtype: NumericDType, onRounded: (count: number) => void): ArrayReader {
  const read: ArrayReader["read"] = async (options) => {
    const block = await reader.read(options);
    onRounded(countDifferences(block, block.astype(dtype).astype(block.dtype)));
    return block;
  };
  return { ...reader, read };
}

async function startFiles(
  { target, pair }: Destination,
  { overwrite = false, signal }: WriterOptions,
): Promise<Started> {
  if (!pair) {
    const header = await createSink(target, { overwrite, signal });
    return { header, commit: () => header.close(), abort: () => header.abort() };
  }
  const batch = createBatch({ overwrite });
  try {
    return {
      data: await batch.create(pair[1]),
      header: await batch.create(pair[0]),
      commit: batch.commit,
      abort: batch.abort,
    };
  } catch (error) {
    await batch.abort();
    throw error;
  }
}

function describe(item: Item): Description {
  if (item.kind !== "array" || item.dtype === "string") {
    throw new NdError("unsupported", `it can hold only an array of numbers, which ${item.label} is not`);
  }
  const { shape, axes, dtype, unit, affine } = item;
  if (shapeSize(shape) === 0) throw new NdError("unsupported", `it cannot hold an empty array, as ${item.label} is`);
  return { shape, axes, dtype, unit, affine: affine && isRegular(frameOf(affine, "RAS")) ? affine : undefined };
}

/** Runs a step whose errors do not have the target's name. */
function naming<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof OptionError ? new OptionError(`${name}: ${error.message}`) : located(error, name);
  }
}

/** The progress of the first or the second half of a job. */
function halfOf({ onProgress, signal }: Required<ProgressOptions>, half: 0 | 1): ProgressOptions {
  return { signal, onProgress: ({ done, total }) => onProgress({ done: done + half * total, total: 2 * total }) };
}

async function writeArray(item: ArrayItem, conversion: Conversion): Promise<void> {
  const { destination, options, isCompressed } = conversion;
  const { fileType, name, pair } = destination;
  const onLoss = (what: string): void => options.onLoss(item, what);
  const array = naming(name, () => describe(item));
  const codec = await scanCodecOf(fileType);
  const prefix = `${fileType}_`;
  const given = new Map(await item.attributes());
  if (saysOnlyLayout(textOf(given, "description") ?? "")) given.delete("description");
  const dimensions = naming(name, () => codec.dimensions(array, new OwnFields(prefix, given)));
  const attributes = arrangedAttributes(given, dimensions, item.shape.length);
  const fields = new OwnFields(prefix, attributes);

  // The values are stored as the file that they came from stored them, if they still are what that file held.
  const offered = codec.packing?.(array.dtype, fields);
  const stored = offered && !options.dtype ? storedReaderOf(item) : undefined;
  const packing =
    offered && !options.dtype && !stored && (await survives(item, offered, options.signal)) ? offered : undefined;
  if (offered && !options.dtype && !stored && !packing) {
    onLoss(
      `its values no longer fit the way in which their ${FILE_TYPES[fileType].label} file stored them, and are stored as they are`,
    );
  }
  const request: HeaderRequest = {
    array: inDimensions(array, dimensions),
    fields,
    attributes: new Map([...attributes].filter(([key]) => !key.startsWith(prefix))),
    isPacked: Boolean(stored ?? packing),
    isCompressed,
    name,
    dataName: pair && getBasename(pair[1]),
    onLoss,
  };
  const plan = naming(name, () => codec.planHeader(request));
  const header = await openSource(plan.header({}), { gunzip: false });
  const back = await codec.readHeader(header, { limits: DEFAULT_LIMITS, warn() {} });
  const unused = fields.unused();
  const isTaken = (key: string): boolean => key.startsWith(prefix) && !unused.includes(key);
  for (const loss of scanLosses({ item, attributes: given, isTaken, dimensions, format: fileType, target: name, back }))
    onLoss(loss);

  let rounded = 0;
  const values = arranged(stored ?? item, dimensions, request.array);
  const isNarrowed = !packing && !canHold(plan.dtype, values.dtype);
  const reader = isNarrowed ? watched(values, plan.dtype, (count) => (rounded += count)) : values;
  options.checkOutputs(pair ?? [name]);
  conversion.started = await startFiles(destination, options);
  const progress = options.progressOf(item);
  const [copying, compressing] =
    isCompressed || isGzipName(name) ? [halfOf(progress, 0), halfOf(progress, 1)] : [progress, progress];
  const writer = createScanWriter(conversion.started, request, plan, {
    ...compressing,
    packing,
    dtype: stored?.dtype as NumericDType,
  });
  await copyArray(reader, writer, copying);
  if (rounded > 0) onLoss(`${rounded} of ${shapeSize(item.shape)} values were rounded to fit ${plan.dtype}`);
}

function prepare(fileType: FileType, target: Target, options: WriterOptions): Conversion {
  const { label } = FILE_TYPES[fileType];
  if (options.chunks) throw new OptionError(`${label} is not written in chunks`);
  const asked = options.compression?.replace(/^(gzip|zlib)$/, "deflate") as Compression | undefined;
  const settings: ExportOptions = { fileType, dtype: options.dtype as NumericDType | undefined, compression: asked };
  try {
    checkOptions(fileType, settings);
    const destination = destinationOf(target, () => undefined, settings);
    return { destination, options, isCompressed: asked === "deflate" && !isGzipName(destination.name) };
  } catch (error) {
    if (!(error instanceof NdError) || error.code === "read-only") throw error;
    throw new OptionError(error.message);
  }
}

export function create(fileType: FileType, target: Target, options: WriterOptions): FileWriter {
  let conversion = prepare(fileType, target, options);
  const { name } = conversion.destination;
  return {
    async write(items) {
      if (items.length !== 1) throw new NdError("invalid-argument", `${name}: it holds one array, not ${items.length}`);
      // From a format to itself, data that was compressed stays so.
      const { packedData } = FILE_TYPES[fileType];
      if (packedData && !options.compression && items[0].compression && options.source?.format === fileType) {
        conversion = prepare(fileType, target, { ...options, compression: "deflate" });
      }
      await writeArray(items[0] as ArrayItem, conversion);
    },
    async close() {
      if (!conversion.started) throw new NdError("invalid-argument", `${name}: nothing was written`);
      await conversion.started.commit();
      return [...(conversion.destination.pair ?? [name])];
    },
    abort: async () => conversion.started?.abort(),
  };
}
