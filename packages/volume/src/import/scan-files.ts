// What it takes to find and open the header of a scan: NIfTI, MRC, NRRD or MetaImage.
import { NdError } from "ndvec";
import { type ByteSource, inflateSource, readBytes } from "ndvec/io";
import { codecOf, sniff } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";
import type { FileType, ImageFile, OpenContext } from "../image/contract.ts";
import { DEFLATE_BEST_RATIO } from "../image/faults.ts";
import { firstPresent, withExtension } from "../scan/file-pairs.ts";
import { accessToNeighbours } from "./companion.ts";
import { InputFile } from "./input-file.ts";
import type { VolumeOpenOptions } from "./options.ts";

/** Room for nearly any header. With a longer one, the whole file is inflated. */
const HEAD_BYTES = 2 ** 20;
const GZIP_MAGIC = "31,139";

export function isScanType(type: FileType | undefined): boolean {
  return type !== undefined && FILE_TYPES[type].loadScan !== undefined;
}

/** Whether a name is that of the data of a NIfTI or Analyze pair. */
export function isPairedData(name: string): boolean {
  return /\.img(\.gz)?$/i.test(name);
}

/** The NIfTI or Analyze header of a file that is only data, if there is one beside it. */
export async function headerBeside(
  file: InputFile,
  given: readonly InputFile[],
  options: VolumeOpenOptions,
): Promise<InputFile | undefined> {
  if (!isPairedData(file.name)) return undefined;
  const { companion } = accessToNeighbours(file, given, options);
  const name = withExtension(file.name, ".hdr");
  const finders = [name, `${name}.gz`].map((each) => () => companion(each, "its header"));
  const header = await firstPresent(finders, options.signal).catch((error: unknown) => {
    if (error instanceof NdError && error.code === "not-found") return undefined;
    throw error;
  });
  return (await header?.use(sniff, { signal: options.signal, keep: true })) === "nifti" ? header : undefined;
}

/** The start of a gzipped scan, inflated. */
export interface GzippedStart {
  fileType: FileType;
  start: ByteSource;
  /** The most bytes that all of the content can have. */
  mostBytes: number;
}

/**
 * Runs work on the start of a scan that is gzipped as a whole, and has at least `leastBytes` as it is stored. The result
 * is undefined for any other file.
 */
export async function withGzippedStart<T>(
  file: InputFile,
  options: VolumeOpenOptions,
  work: (gzipped: GzippedStart) => Promise<T>,
  leastBytes = 2,
): Promise<T | undefined> {
  if (file.name && !/\.gz$/i.test(file.name)) return undefined;
  const open = async (packed: ByteSource): Promise<T | undefined> => {
    if (packed.size < leastBytes || (await readBytes(packed, 0, 2)).join() !== GZIP_MAGIC) return undefined;
    const start = await inflateSource(packed, { ...options, onWarning: undefined, firstBytes: HEAD_BYTES });
    try {
      const fileType = await sniff(start);
      if (!fileType || !isScanType(fileType)) return undefined;
      return await work({ fileType, start, mostBytes: packed.size * DEFLATE_BEST_RATIO });
    } catch (error) {
      // The header may be longer than what was inflated. If it is damaged, the whole file shows that again.
      if (error instanceof NdError && start.size >= HEAD_BYTES) return undefined;
      throw error;
    } finally {
      await start.close();
    }
  };
  return new InputFile(file.source, { ...options, gunzip: false }).use(open, { signal: options.signal });
}

/** Opens a gzipped scan by its start, so that its data is inflated once, when it is read. */
export function openGzippedScan(
  file: InputFile,
  options: VolumeOpenOptions,
  contextOf: (source: ByteSource) => OpenContext,
): Promise<{ fileType: FileType; image: ImageFile } | undefined> {
  return withGzippedStart(file, options, async ({ fileType, start, mostBytes }) => ({
    fileType,
    image: await (await codecOf(fileType)).open(start, { ...contextOf(start), mostBytes }),
  }));
}
