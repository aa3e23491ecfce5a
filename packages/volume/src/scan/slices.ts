// A scan as the slices that `importVolume` reads and `exportVolume` writes.
import { type NdVec, type NumericDType, type TypedArray, vec, zeros } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { textOf } from "../image/attributes.ts";
import { AXIS_NAMES, type AxisFacts, defined } from "../image/axes.ts";
import type { Calibration, Codec, Companion, FileSpec, FileWriter, ImageFile, OpenContext } from "../image/contract.ts";
import { cutShort, unsupported } from "../image/faults.ts";
import { inDimensions } from "./arrange.ts";
import type { Description, HeaderRequest, Scan, ScanCodec } from "./contract.ts";
import { type Data, dataBytes, type Located, locateData, openData, rangeOf } from "./data.ts";
import { rolesOf } from "./dimensions.ts";
import { ENCODINGS } from "./encodings.ts";
import { OwnFields } from "./fields.ts";
import { createScanWriter, isGzipName, type Sinks } from "./output.ts";
import { groupedReader, plainReader } from "./slice-readers.ts";
import { scaledDType, scaledPacking, storedDType } from "./values.ts";

/** A view of a block whose axes are those of a file. `axes` tells for each which axis of the block it is, if any. */
function viewAs(block: NdVec, axes: readonly (number | undefined)[]): NdVec {
  const present = axes.filter((axis) => axis !== undefined);
  const absent = [...block.shape.keys()].filter((axis) => !present.includes(axis));
  return block.transpose([...absent, ...present]).reshape(axes.map((axis) => block.shape[axis ?? -1] ?? 1));
}

function calibrationOf({ scaling, dtype: stored }: Scan): Calibration | undefined {
  if (!scaling) return undefined;
  const dtype = scaledDType(stored, scaling);
  const apply = (samples: NdVec): NdVec => {
    const values = zeros(samples.shape, dtype === "float32" ? "float64" : dtype);
    scaledPacking(stored, scaling).decode(samples.elements() as TypedArray, values.elements() as TypedArray);
    return values;
  };
  return { dtype, isAlwaysApplied: true, apply };
}

/** The data as a file that is decoded once for all who use it at the same time. */
function asCompanion(located: Located, context: OpenContext): Companion {
  let opened: Promise<Data> | undefined;
  let users = 0;
  return {
    name: located.files[0].name,
    async use(work, { signal } = {}) {
      opened ??= openData(located, { ...context, signal });
      users++;
      let data: Data | undefined;
      try {
        data = await opened;
        return await work(rangeOf(data.source, data.position, dataBytes(located.scan)));
      } finally {
        if (--users === 0) {
          opened = undefined;
          await data?.close();
        }
      }
    },
  };
}

/** The slices of a scan whose data starts at `position` of the source that a read is given. Further axes count as time. */
function imageOf(scan: Scan, position: number, { limits }: OpenContext): ImageFile {
  const { spatial, outer, channels } = rolesOf(scan);
  const [x, y, z] = spatial;
  const extent = (axis: number | undefined): number => scan.shape[axis ?? -1] ?? 1;
  const places = { t: outer.length === 1 ? outer[0] : undefined, z, y, x, c: channels };
  const axes: AxisFacts = Object.fromEntries(
    AXIS_NAMES.map((name) => [name, defined({ ...scan.axes[places[name] ?? -1], name: undefined })]),
  );
  const inSlice = scan.shape.map((_, axis) => [y, x, channels].indexOf(axis)).map((at) => (at < 0 ? undefined : at));
  const isScattered = z !== undefined && z > Math.max(x ?? -1, y ?? -1);
  const readSlice = isScattered ? groupedReader(scan, z) : plainReader(scan);
  return {
    width: extent(x),
    height: extent(y),
    depth: extent(z),
    times: outer.reduce((product, axis) => product * extent(axis), 1),
    bands: extent(channels),
    dtype: storedDType(scan),
    pages: 1,
    compression: { gzip: "deflate", zlib: "deflate", bzip2: "bzip2" }[scan.storage.encoding as string] ?? "none",
    calibration: calibrationOf(scan),
    axes,
    unit: scan.unit,
    affine: scan.affine,
    isBottomUp: scan.isBottomUp,
    name: textOf(scan.attributes, "name"),
    description: textOf(scan.attributes, "description"),
    caveats: [`of the ${scan.title} headers of its files, only the axes and the orientation are used`],
    async read(source, { time, z: depth, offset: corner, into, signal }) {
      const offset = inSlice.map((at, axis) => (at === undefined ? (axis === z ? depth : 0) : corner[at]));
      let rest = time;
      for (const axis of outer.toReversed()) {
        offset[axis] = rest % extent(axis);
        rest = Math.floor(rest / extent(axis));
      }
      await readSlice({ source, position }, { offset, into: viewAs(into, inSlice), signal, limits });
      return {};
    },
  };
}

async function open(codec: ScanCodec, source: ByteSource, context: OpenContext): Promise<ImageFile> {
  const given = await codec.readHeader(source, context);
  const { files, encoding, start, lineSkip, byteSkip } = given.storage;
  const asItIs: Companion = { name: source.name, use: (work) => work(source) };
  const own = context.file ?? asItIs;
  const { mostBytes } = context;
  const isUnchecked = mostBytes !== undefined && !files;
  if (isUnchecked && dataBytes(given) > mostBytes * ENCODINGS[encoding].bestRatio)
    throw cutShort("it cannot hold its array");
  const located = isUnchecked ? { scan: given, files: [own] } : await locateData(given, asItIs, context);
  const { scan } = located;
  // Only plain data right after its header can be read from whichever source it is given, as a member of a series is.
  if (!files && !isUnchecked && encoding === "raw" && !lineSkip && !byteSkip) return imageOf(scan, start, context);
  if (!context.file) throw unsupported(`${scan.title} with compressed or separate data, in a series of another format`);
  const file = asCompanion(files ? located : { scan, files: [own] }, context);
  const data = { file, label: file.name || source.name, size: dataBytes(scan) };
  return { ...imageOf(scan, 0, context), data, companions: located.files.slice(1) };
}

function create(codec: ScanCodec, spec: FileSpec, sinks: Sinks, dataName?: string): FileWriter {
  const { times, depth, height, width, bands, fileName: name } = spec;
  const extents = [times, depth, height, width, bands];
  const shown = [...extents.keys()].filter((axis) => extents[axis] > 1 || axis === 2 || axis === 3);
  const stack: Description = {
    shape: shown.map((axis) => extents[axis]),
    axes: shown.map((axis) => ({ ...spec.axes?.[AXIS_NAMES[axis]], name: AXIS_NAMES[axis] })),
    dtype: spec.dtype,
  };
  const fields = new OwnFields("", new Map());
  const dimensions = codec.dimensions(stack, fields);
  const texts = Object.entries(defined({ name: spec.name, description: spec.description }));
  const request: HeaderRequest = {
    array: inDimensions(stack, dimensions),
    dimensions,
    fields,
    attributes: new Map(texts.map(([key, text]) => [key, vec(text as string)])),
    isPacked: false,
    isCompressed: spec.compression !== "none" && !isGzipName(name),
    name,
    dataName,
    onLoss() {},
  };
  const writer = createScanWriter(sinks, request, codec.planHeader(request));
  const axes = dimensions.map(({ axis }) => shown[axis ?? -1]);
  return {
    write(index: number, slice: NdVec<NumericDType>) {
      const corner = [Math.floor(index / depth), index % depth];
      const offset = axes.map((axis) => corner[axis] ?? 0);
      return writer.write(offset, viewAs(slice.reshape([1, 1, ...slice.shape]), axes));
    },
    finish: writer.close,
    abort: writer.abort,
  };
}

export function asCodec(codec: ScanCodec): Codec {
  return {
    open: (source, context) => open(codec, source, context),
    create: (header, spec, data) => create(codec, spec, { header, data: data?.sink }, data?.name),
  };
}
