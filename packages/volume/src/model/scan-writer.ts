// Writes an array of the model as a scan.
import { getBasename } from "@x/paths";
import {
  type ArrayReader,
  canHold,
  copyArray,
  NdError,
  type NumericDType,
  type ProgressOptions,
  shapeSize,
} from "ndvec";
import {
  type ArrayItem,
  type FileWriter,
  type Item,
  OptionError,
  type RowOrder,
  rowOrderOf,
  type WriterOptions,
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
import { upsideDownElsewhere } from "../image/row-order.ts";
import { arrangedAttributes, arrangedReader, inDimensions } from "../scan/arrange.ts";
import type { Description, HeaderPlan, HeaderRequest, Packing, Scan, ScanCodec } from "../scan/contract.ts";
import { axesToPlace, SPATIAL_AXES } from "../scan/dimensions.ts";
import { countingRounded, survivesPacking } from "../scan/exactness.ts";
import { OwnFields } from "../scan/fields.ts";
import { frameOf, isInvertible } from "../scan/geometry.ts";
import { createScanWriter, isGzipName, type Sinks } from "../scan/output.ts";
import { storedReaderOf } from "./scan-file.ts";
import { scanLosses } from "./scan-losses.ts";

/** The files of one conversion, under temporary names until `commit`. */
interface OpenOutput extends Sinks {
  commit(): Promise<void>;
  abort(): Promise<void>;
}

interface Conversion {
  destination: Destination;
  options: WriterOptions;
  isCompressed: boolean;
  started?: OpenOutput;
}

async function startFiles(
  { target, pair }: Destination,
  { overwrite = false, signal }: WriterOptions,
): Promise<OpenOutput> {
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

function describeArray(item: Item): Description {
  if (item.kind !== "array" || item.dtype === "string") {
    throw new NdError("unsupported", `it can hold only an array of numbers, which ${item.label} is not`);
  }
  const { shape, axes, dtype, unit, cutFrom } = item;
  if (shapeSize(shape) === 0) throw new NdError("unsupported", `it cannot hold an empty array, as ${item.label} is`);
  const affine = item.affine && isInvertible(frameOf(item.affine, "RAS")) ? item.affine : undefined;
  const isSlice = cutFrom && cutFrom.shape.length > 2 && cutFrom.cuts[0].isDropped;
  return { shape, axes, dtype, unit, affine, isSlice };
}

/** Runs a step, and puts the target's name before the message of any error. */
function withTargetName<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof OptionError ? new OptionError(`${name}: ${error.message}`) : located(error, name);
  }
}

/** The progress of the first or the second half of a job. */
function halfProgress({ onProgress, signal }: Required<ProgressOptions>, half: 0 | 1): ProgressOptions {
  return { signal, onProgress: ({ done, total }) => onProgress({ done: done + half * total, total: 2 * total }) };
}

/** How values get back into the type that their file stored them in: as stored values that are at hand, or by a packing. */
interface Repacking {
  stored?: ArrayReader;
  packing?: Packing;
}

async function repackingOf(item: ArrayItem, packing: Packing | undefined, options: WriterOptions): Promise<Repacking> {
  if (!packing || options.dtype) return {};
  const stored = storedReaderOf(item);
  if (stored) return { stored };
  if (await survivesPacking(item, packing, options.signal)) return { packing };
  options.onLoss(item, `its values no longer fit the type that their file had, and are stored as ${item.dtype}`);
  return {};
}

/** All that has been decided about a new scan. */
interface Job {
  request: HeaderRequest;
  plan: HeaderPlan;
  /** The values that are written, with the axes of the file. */
  values: ArrayReader;
  packing?: Packing;
}

/** The order of an array's rows, if a file needs a mark for it. MRC has the first row at the bottom, and no affine. */
function rowOrderToMark(item: ArrayItem, { affine }: Description, fileType: FileType): RowOrder | undefined {
  const order = rowOrderOf(item);
  if (fileType === "mrc") return order === "top-down" ? order : undefined;
  return order === "bottom-up" && !affine ? order : undefined;
}

/** ITK ignores the last axes of extent 1 in a NIfTI file of vectors, and with z goes the place of a slice. */
function isFlattenedByItk({ shape, affine }: Scan): boolean {
  return shape.length === 5 && shape[0] > 1 && shape[1] * shape[2] === 1 && axesToPlace({ affine }) === 3;
}

/** Plans the header, and names what it cannot hold. */
async function planScan(item: ArrayItem, codec: ScanCodec, conversion: Conversion): Promise<Job> {
  const { destination, options, isCompressed } = conversion;
  const { fileType, name, pair } = destination;
  const onLoss = (what: string): void => options.onLoss(item, what);
  const array = withTargetName(name, () => describeArray(item));
  const prefix = `${fileType}_`;
  const all = await item.attributes();
  const given = new Map(codec.adopt?.(all) ?? all);
  if (saysOnlyLayout(textOf(given, "description") ?? "")) given.delete("description");
  const dimensions = withTargetName(name, () => codec.dimensions(array, new OwnFields(prefix, given)));
  const attributes = arrangedAttributes(given, dimensions, item.shape.length);
  // The dimensions have taken care of this field.
  attributes.delete(prefix + SPATIAL_AXES);
  const fields = new OwnFields(prefix, attributes);
  const { stored, packing } = await repackingOf(item, codec.packing?.(array.dtype, fields), options);
  const request: HeaderRequest = {
    array: inDimensions(array, dimensions),
    dimensions,
    fields,
    attributes: new Map([...attributes].filter(([key]) => !key.startsWith(prefix))),
    isPacked: Boolean(stored ?? packing),
    rowOrder: rowOrderToMark(item, array, fileType),
    isCompressed,
    name,
    dataName: pair && getBasename(pair[1]),
    onLoss,
  };
  const plan = withTargetName(name, () => codec.planHeader(request));

  const header = await openSource(plan.header({}), { gunzip: false });
  const back = await codec.readHeader(header, { limits: DEFAULT_LIMITS, warn() {} });
  const unused = fields.unused();
  const isTaken = (key: string): boolean => key.startsWith(prefix) && !unused.includes(key);
  const target = { name, onWarning: options.onWarning };
  const losses = scanLosses({ item, attributes: given, isTaken, dimensions, format: fileType, target, back });
  for (const loss of losses) onLoss(loss);
  if (fileType === "mrc" && back.isBottomUp === false && options.source?.format !== fileType) {
    options.onWarning?.(item, upsideDownElsewhere("top-down"));
  }
  if (fileType === "nifti" && isFlattenedByItk(back)) {
    const remedy = "NRRD and MetaImage keep its place there";
    options.onWarning?.(item, `ITK takes one slice of vectors in NIfTI for an image in the plane z = 0; ${remedy}`);
  }
  return { request, plan, values: arrangedReader(stored ?? item, dimensions, request.array), packing };
}

async function writeArray(item: ArrayItem, conversion: Conversion): Promise<void> {
  const { destination, options, isCompressed } = conversion;
  const { fileType, name, pair } = destination;
  const { request, plan, values, packing } = await planScan(item, await scanCodecOf(fileType), conversion);
  options.checkOutputs(pair ?? [name]);
  conversion.started = await startFiles(destination, options);

  let rounded = 0;
  const isNarrowed = !packing && !canHold(plan.dtype, values.dtype);
  const reader = isNarrowed ? countingRounded(values, plan.dtype, (count) => (rounded += count)) : values;
  const progress = options.progressOf(item);
  const dtype = values.dtype as NumericDType;
  const writer = createScanWriter(conversion.started, request, plan, { ...halfProgress(progress, 1), packing, dtype });
  await copyArray(reader, writer, isCompressed || isGzipName(name) ? halfProgress(progress, 0) : progress);
  if (rounded > 0)
    options.onLoss(item, `${rounded} of ${shapeSize(item.shape)} values were rounded to fit ${plan.dtype}`);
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
