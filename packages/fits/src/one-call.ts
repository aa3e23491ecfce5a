import type { NdVec, Table } from "ndvec";
import type { OpenOptions, Source, Target } from "ndvec/io";
import { kindOf, type Structure } from "./data/structure.ts";
import { FitsFile } from "./file.ts";
import type { Hdu } from "./hdu/hdu.ts";
import { isNamed } from "./hdu/open-file.ts";
import { openReading, tableReader } from "./hdu/open-reading.ts";
import type { FitsHeader } from "./header/header.ts";
import { readPixels } from "./image/read-image.ts";
import type {
  FitsOpenOptions,
  ImageReadOptions,
  ImageWriteOptions,
  TableReadOptions,
  WriteOptions,
} from "./options.ts";

/** Options that choose the HDU for `readImage`, `readTable` and `readHeader`. */
export interface HduOptions extends OpenOptions {
  /** An index or an EXTNAME; by default the first HDU of the kind wanted. */
  hdu?: number | string;
}

/** Options for the file that `writeImage` or `writeTable` creates. */
export type NewFileOptions = Pick<FitsOpenOptions, "overwrite" | "gzip" | "limits" | "onWarning">;

function kindOfHdu({ structure, header }: Hdu): Structure["kind"] {
  return structure?.kind ?? kindOf(header);
}

const IS_OF_KIND = {
  header: (): boolean => true,
  image: (hdu: Hdu): boolean => kindOfHdu(hdu) === "image" && hdu.structure?.shape.length !== 0,
  table: (hdu: Hdu): boolean => kindOfHdu(hdu) !== "image" && kindOfHdu(hdu) !== "unknown",
};

function hasPixels(hdu: Hdu): boolean {
  return IS_OF_KIND.image(hdu) && hdu.content.parts?.[0].size !== 0;
}

/**
 * Opens a file, calls `use` with the HDU that the options choose, and closes the file. The headers after that HDU are
 * not read, which saves requests to a remote file.
 */
async function withHdu<T>(
  source: Source,
  options: HduOptions,
  kind: keyof typeof IS_OF_KIND,
  use: (hdu: Hdu) => T,
): Promise<Awaited<T>> {
  const { hdu: id } = options;
  const isDefaultChoice = kind === "image" ? hasPixels : IS_OF_KIND[kind];
  const isWanted = (hdu: Hdu): boolean =>
    id === undefined ? isDefaultChoice(hdu) : typeof id === "string" ? isNamed(hdu, id) : hdu.index === id;
  const { file, source: opened } = await openReading(source, options, isWanted);
  try {
    const hdu =
      id === undefined ? (file.hdus.find(isWanted) ?? file.hdus.find(IS_OF_KIND[kind])) : file.hdus[file.indexOf(id)];
    if (!hdu) throw file.missing(`it has no ${kind}`);
    return await use(hdu);
  } finally {
    await opened.close();
  }
}

/** Creates a file and lets `fill` write to it. If that fails, no file is left behind. */
async function withNewFile(
  target: Target,
  options: NewFileOptions,
  fill: (file: FitsFile) => Promise<void>,
): Promise<void> {
  const file = await FitsFile.open(target, { ...options, mode: "write" });
  try {
    await fill(file);
  } catch (error) {
    await file.abort();
    throw error;
  }
  await file.close();
}

/**
 * Reads an image, or a region of it.
 *
 * @example
 * ```ts
 * const cutout = await readImage(url, { offset: [2000, 2000], shape: [200, 200] });
 * ```
 */
export function readImage(source: Source, options: HduOptions & ImageReadOptions = {}): Promise<NdVec> {
  return withHdu(source, options, "image", (hdu) => readPixels(hdu.content, hdu.expect("image"), options, hdu));
}

/** Reads a table, or some of its columns and rows. */
export function readTable(source: Source, options: HduOptions & TableReadOptions = {}): Promise<Table> {
  return withHdu(source, options, "table", (hdu) => tableReader(hdu)(options));
}

/** Reads a header, by default the primary one. It belongs to no file, so it can be changed and reused. */
export function readHeader(source: Source, options: HduOptions = {}): Promise<FitsHeader> {
  return withHdu(source, options, "header", (hdu) => {
    if (hdu.fault) throw hdu.fault;
    return hdu.header.copy();
  });
}

/** Writes a new file with one image. */
export function writeImage(
  target: Target,
  image: NdVec,
  options: NewFileOptions & ImageWriteOptions = {},
): Promise<void> {
  return withNewFile(target, options, (file) => file.write(image, options));
}

/** Writes a new file with one table. */
export function writeTable(
  target: Target,
  table: Pick<Table, "columns">,
  options: NewFileOptions & WriteOptions = {},
): Promise<void> {
  return withNewFile(target, options, (file) => file.writeTable(table, options));
}
