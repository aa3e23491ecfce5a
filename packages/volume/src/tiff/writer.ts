import { blocks, dtypeInfo, type NdVec, type NumericDType } from "ndvec";
import { type ByteSink, bytesOf, convertByteOrder, forEachParallel, runTask, writeRaw } from "ndvec/io";
import { isOmeName } from "../descriptions/ome-writer.ts";
import { joinBytes } from "../image/bytes.ts";
import type { FileSpec, FileWriter } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";
import { encodeTask } from "./encode-tiff-task.ts";
import { firstPageFields, opensInImageJ, pageFields, samplesOf, type TiffSpec, usesPredictor } from "./fields.ts";
import { takeDifferences } from "./predictor.ts";
import { BIG, CLASSIC, type TiffVariant } from "./tags.ts";
import { encodeDirectory, encodeHeader } from "./write-directory.ts";

/** Room for either header, since only the end shows whether the file must be a BigTIFF. */
export const DATA_START = 16;
/** About the size of a directory of an uncompressed page. */
const DIRECTORY_BYTES = 256;
const STRIP_BYTES = 2 ** 17;
const STRIPS_A_JOB = 8;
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
  const jobs = [...blocks(slice.shape, [rowsPerStrip * STRIPS_A_JOB, width, bands])];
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

/** Whether a file is too large for a classic TIFF, and is to be laid out as ImageJ does it, which opens no BigTIFF. */
function needsOneDirectory(spec: FileSpec): boolean {
  const { bigTiff, compression, fileName, depth, times } = spec;
  const isForImageJ = bigTiff === false && opensInImageJ(spec) && !isOmeName(fileName) && !/\.btf$/i.test(fileName);
  const pages = (depth * times * spec.bands) / samplesOf(spec);
  const bytes = depth * times * sliceBytes(spec);
  return isForImageJ && compression === "none" && bytes / pages < 2 ** 31 && bytes + pages * DIRECTORY_BYTES >= 2 ** 32;
}

/**
 * Writes the header, the pixels of all pages, and then all directories. So uncompressed pixels are one block, as ImageJ
 * expects of a stack, and a remote reader gets the directories in one request. A lone directory comes first instead.
 */
export function create(sink: ByteSink, given: FileSpec): FileWriter {
  const spec = { ...given, hasOneDirectory: needsOneDirectory(given) };
  const { height, dtype } = spec;
  const samples = samplesOf(spec);
  const channels = spec.bands / samples;
  const pageBytes = sliceBytes(spec) / channels;
  const isPlain = spec.compression === "none";
  const rowsPerStrip = isPlain ? height : Math.min(height, Math.ceil(STRIP_BYTES / (pageBytes / height)));
  const loneDirectory = (start: number): Uint8Array =>
    encodeDirectories(spec, rowsPerStrip, [{ start, byteCounts: [pageBytes] }], CLASSIC, DATA_START);
  const dataStart = DATA_START + (spec.hasOneDirectory ? loneDirectory(0).length : 0);
  const pages: Strips[] = [];
  let end = dataStart + (isPlain ? spec.times * spec.depth * channels * pageBytes : 0);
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
    // Pages are compressed side by side but placed in the order given, so the same calls make the same file.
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
    isPlanar: isPlain && channels > 1,
    writeRun: isPlain ? writeRun : undefined,
    async write(index, slice) {
      if (isPlain) return writeRun(index, slice.reshape([1, ...slice.shape]));
      if (channels === 1) return writeCompressed(index, slice);
      const writeChannel = (c: number): Promise<void> =>
        writeCompressed(index * channels + c, slice.slice(null, null, [c, c + 1]));
      await forEachParallel(new Array(channels).keys(), writeChannel, { lanes: channels });
    },
    async finish() {
      if (spec.hasOneDirectory) {
        await sink.write(DATA_START, loneDirectory(dataStart));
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
