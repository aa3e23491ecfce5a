import { blocks, dtypeInfo, type NdVec, type NumericDType } from "ndvec";
import {
  type ByteSink,
  type ByteSource,
  bytesOf,
  convertByteOrder,
  DEFAULT_LIMITS,
  forEachParallel,
  runTask,
  writeRaw,
} from "ndvec/io";
import { isOmeName } from "../descriptions/ome-writer.ts";
import { joinBytes } from "../image/bytes.ts";
import type { FileSpec, FileWriter } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";
import { Directory, readHeader } from "./directory.ts";
import { encodeTask } from "./encode-tiff-task.ts";
import { takeDifferences } from "./predictor.ts";
import { BIG, CLASSIC, type TiffVariant } from "./tags.ts";
import { encodeDirectory, encodeHeader } from "./write-directory.ts";
import {
  firstPageFields,
  opensInImageJ,
  pageFields,
  samplesPerPixel,
  type TiffSpec,
  usesPredictor,
} from "./write-fields.ts";

/** The pixels start after room for either kind of header, since only the final size shows whether BigTIFF is needed. */
const DATA_START = 16;
/** The approximate size of the directory of an uncompressed page. */
const DIRECTORY_BYTES = 256;
const STRIP_BYTES = 2 ** 17;
const STRIPS_PER_JOB = 8;
const MS_PER_MIB = { lzw: 15, deflate: 35 } as const;

interface Strips {
  start: number;
  byteCounts: number[];
}

async function compress(slice: NdVec<NumericDType>, spec: FileSpec, rowsPerStrip: number): Promise<Uint8Array[]> {
  const [, width, bands] = slice.shape;
  const compression = spec.compression as keyof typeof MS_PER_MIB;
  const { bytes, components } = dtypeInfo(spec.dtype);
  const totalMs = (spec.totalBytes / 2 ** 20) * MS_PER_MIB[compression];
  const jobs = [...blocks(slice.shape, [rowsPerStrip * STRIPS_PER_JOB, width, bands])];
  const results: Uint8Array[][] = [];
  await forEachParallel(jobs.entries(), async ([index, { offset, shape }]) => {
    const values = slice.block(offset, shape).copy().data;
    if (usesPredictor(spec)) takeDifferences(values as Uint16Array, width * bands, bands);
    convertByteOrder(values, bytes / components, true);
    const job = { rows: bytesOf(values), stripBytes: rowsPerStrip * width * bands * bytes, compression };
    results[index] = await runTask(encodeTask, job, { totalMs });
  });
  return results.flat();
}

function encodeDirectories(
  spec: TiffSpec,
  rowsPerStrip: number,
  pages: Strips[],
  variant: TiffVariant,
  start: number,
): Uint8Array {
  const shared = pageFields(spec, rowsPerStrip);
  const type = variant === BIG ? "long8" : "long";
  let position = start;
  const directories = pages.map(({ start, byteCounts }, index) => {
    const offsets = [start];
    for (const count of byteCounts.slice(0, -1)) offsets.push(offsets[offsets.length - 1] + count);
    const own = index === 0 ? firstPageFields(spec) : {};
    const directory = encodeDirectory(
      { ...shared, ...own, StripOffsets: [type, offsets], StripByteCounts: [type, byteCounts] },
      variant,
      position,
      index === pages.length - 1,
    );
    position += directory.length;
    return directory;
  });
  return joinBytes(directories);
}

/**
 * Whether a file is too large for classic TIFF and should be written as ImageJ does it, with one directory for all
 * pages. ImageJ cannot open BigTIFF.
 */
function needsOneDirectory(spec: FileSpec): boolean {
  const { bigTiff, compression, fileName, depth, times } = spec;
  const isForImageJ = bigTiff === false && opensInImageJ(spec) && !isOmeName(fileName) && !/\.btf$/i.test(fileName);
  const pages = (depth * times * spec.bands) / samplesPerPixel(spec);
  const bytes = depth * times * sliceBytes(spec);
  return isForImageJ && compression === "none" && bytes / pages < 2 ** 31 && bytes + pages * DIRECTORY_BYTES >= 2 ** 32;
}

/**
 * Creates a TIFF that holds the header, the pixels of all pages, and then all directories. Uncompressed pixels thus
 * form one block, as ImageJ expects of a stack, and a remote reader gets the directories in one request. In a file with
 * one directory for all pages, that directory comes before the pixels.
 */
export function create(sink: ByteSink, fileSpec: FileSpec): FileWriter {
  const spec = { ...fileSpec, hasOneDirectory: needsOneDirectory(fileSpec) };
  const { height, dtype } = spec;
  const samples = samplesPerPixel(spec);
  const channels = spec.bands / samples;
  const pageBytes = sliceBytes(spec) / channels;
  const isUncompressed = spec.compression === "none";
  const rowsPerStrip = isUncompressed ? height : Math.min(height, Math.ceil(STRIP_BYTES / (pageBytes / height)));
  const singleDirectory = (start: number): Uint8Array =>
    encodeDirectories(spec, rowsPerStrip, [{ start, byteCounts: [pageBytes] }], CLASSIC, DATA_START);
  const dataStart = DATA_START + (spec.hasOneDirectory ? singleDirectory(0).length : 0);
  const pages: Strips[] = [];
  let end = dataStart + (isUncompressed ? spec.times * spec.depth * channels * pageBytes : 0);
  let previousPlaced: Promise<unknown> = Promise.resolve();
  const writeRun = (firstIndex: number, slices: NdVec): Promise<void> => {
    const firstPage = firstIndex * channels;
    for (let index = firstPage; index < firstPage + slices.shape[0] * channels; index++) {
      pages[index] = { start: dataStart + index * pageBytes, byteCounts: [pageBytes] };
    }
    const stored = channels > 1 ? slices.transpose([0, 3, 1, 2]) : slices;
    const layout = { position: pages[firstPage].start, shape: stored.shape, dtype, littleEndian: true };
    return writeRaw(sink, layout, [0, 0, 0, 0], stored);
  };
  const writeCompressed = async (index: number, page: NdVec<NumericDType>): Promise<void> => {
    // Pages are compressed in parallel but placed in the order of the calls, so that the output is reproducible.
    const placed = Promise.all([compress(page, spec, rowsPerStrip), previousPlaced]).then(([strips]) => {
      const bytes = joinBytes(strips);
      pages[index] = { start: end, byteCounts: strips.map((strip) => strip.length) };
      end += bytes.length;
      return bytes;
    });
    previousPlaced = placed.then(() => {}).catch(() => {});
    const bytes = await placed;
    await sink.write(pages[index].start, bytes);
  };
  return {
    isPlanar: isUncompressed && channels > 1,
    writeRun: isUncompressed ? writeRun : undefined,
    async write(index, slice) {
      if (isUncompressed) return writeRun(index, slice.reshape([1, ...slice.shape]));
      if (channels === 1) return writeCompressed(index, slice);
      const writeChannel = (c: number): Promise<void> =>
        writeCompressed(index * channels + c, slice.slice(null, null, [c, c + 1]));
      await forEachParallel(new Array(channels).keys(), writeChannel, { lanes: channels });
    },
    async finish() {
      if (spec.hasOneDirectory) {
        await sink.write(DATA_START, singleDirectory(dataStart));
        return sink.write(0, encodeHeader(CLASSIC, DATA_START));
      }
      const start = end + (end % 2);
      const classic = encodeDirectories(spec, rowsPerStrip, pages, CLASSIC, start);
      const isBig = spec.bigTiff || start + classic.length >= 2 ** 32;
      await sink.write(start, isBig ? encodeDirectories(spec, rowsPerStrip, pages, BIG, start) : classic);
      await sink.write(0, encodeHeader(isBig ? BIG : CLASSIC, start));
    },
  };
}

/**
 * Recognizes a TIFF that an export wrote, since a later export may remove only those. It is little-endian, has its
 * pixels at byte 16, and has some fields that other writers leave out.
 */
export async function wasWrittenByUs(source: ByteSource): Promise<boolean> {
  const tiff = await readHeader(source, DEFAULT_LIMITS);
  const first = await Directory.read(tiff, tiff.firstDirectory);
  const hasOurFields = (["XResolution", "ResolutionUnit", "SampleFormat"] as const).every(
    (name) => first.count(name) > 0,
  );
  return tiff.littleEndian && hasOurFields && (await first.integer("StripOffsets")) === DATA_START;
}
