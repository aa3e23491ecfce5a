import { blocks, dtypeInfo, type NdVec, type NumericDType } from "ndvec";
import { type ByteSink, bytesOf, convertByteOrder, forEachParallel, runTask, writeRaw } from "ndvec/io";
import { joinBytes } from "../image/bytes.ts";
import type { FileSpec, FileWriter } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";
import { encodeTask } from "./encode-tiff-task.ts";
import { firstPageFields, pageFields, usesPredictor } from "./fields.ts";
import { takeDifferences } from "./predictor.ts";
import { BIG, CLASSIC, type Flavour } from "./tags.ts";
import { encodeDirectory, encodeHeader } from "./write-directory.ts";

/** Room for either header, since only the end shows whether the file must be a BigTIFF. */
export const DATA_START = 16;
const STRIP_BYTES = 2 ** 17;
const STRIPS_A_JOB = 8;
const MS_PER_MIB = { lzw: 15, deflate: 35 } as const;

interface Strips {
  start: number;
  byteCounts: number[];
}

async function compress(slice: NdVec<NumericDType>, spec: FileSpec, rowsPerStrip: number): Promise<Uint8Array[]> {
  const { width, bands } = spec;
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
  spec: FileSpec,
  rowsPerStrip: number,
  pages: Strips[],
  flavour: Flavour,
  start: number,
): Uint8Array {
  const shared = pageFields(spec, rowsPerStrip);
  const type = flavour === BIG ? "long8" : "long";
  let position = start;
  const directories = pages.map(({ start, byteCounts }, z) => {
    const offsets = [start];
    for (const count of byteCounts.slice(0, -1)) offsets.push(offsets[offsets.length - 1] + count);
    const own = z === 0 ? firstPageFields(spec) : {};
    const directory = encodeDirectory(
      { ...shared, ...own, StripOffsets: [type, offsets], StripByteCounts: [type, byteCounts] },
      flavour,
      position,
      z === pages.length - 1,
    );
    position += directory.length;
    return directory;
  });
  return joinBytes(directories);
}

/**
 * Writes the header, the pixels of all pages, and then all directories. So uncompressed pixels are one block, as ImageJ
 * expects of a stack, and a remote reader gets the directories in one request.
 */
export function create(sink: ByteSink, given: FileSpec): FileWriter {
  const spec = { ...given, depth: given.depth * given.times };
  const { height, dtype } = spec;
  const pageBytes = sliceBytes(spec);
  const isPlain = spec.compression === "none";
  const rowsPerStrip = isPlain ? height : Math.min(height, Math.ceil(STRIP_BYTES / (pageBytes / height)));
  const pages: Strips[] = [];
  let end = DATA_START + (isPlain ? spec.depth * pageBytes : 0);
  let earlier: Promise<unknown> = Promise.resolve();
  return {
    async write(z, slice) {
      if (isPlain) {
        const position = DATA_START + z * pageBytes;
        pages[z] = { start: position, byteCounts: [pageBytes] };
        return writeRaw(sink, { position, shape: slice.shape, dtype, littleEndian: true }, [0, 0, 0], slice);
      }
      // Pages are compressed side by side but placed in the order given, so the same calls make the same file.
      const turn = Promise.all([compress(slice, spec, rowsPerStrip), earlier]).then(([strips]) => {
        const bytes = joinBytes(strips);
        pages[z] = { start: end, byteCounts: strips.map((strip) => strip.length) };
        end += bytes.length;
        return bytes;
      });
      earlier = turn.then(() => {}).catch(() => {});
      const bytes = await turn;
      await sink.write(pages[z].start, bytes);
    },
    async finish() {
      const start = end + (end % 2);
      const classic = encodeDirectories(spec, rowsPerStrip, pages, CLASSIC, start);
      const isBig = spec.bigTiff || start + classic.length >= 2 ** 32;
      await sink.write(start, isBig ? encodeDirectories(spec, rowsPerStrip, pages, BIG, start) : classic);
      await sink.write(0, encodeHeader(isBig ? BIG : CLASSIC, start));
    },
  };
}
