// Files that are packed as a whole. gzip is not among them, since `openSource` undoes it.
import { NdError } from "ndvec";
import {
  type ByteSource,
  crc32,
  inflateSource,
  type OpenOptions,
  openSource,
  readBytes,
  resolveLimits,
} from "ndvec/io";
import { decodeStream } from "../coding.ts";
import { listZip, openZipEntry, type ZipEntry } from "./zip.ts";

/** The codecs whose streams are files, by their first bytes. */
const STREAMS: [RegExp, string][] = [
  [/^425a683[1-9]/, "bzip2"],
  [/^1f9d/, "compress"],
];
const ZIP = /^504b0304/;
/** Folders, and what macOS adds to each archive. */
const NO_CONTENT = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;

async function* checked(pieces: AsyncIterable<Uint8Array>, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  let crc = 0;
  for await (const piece of pieces) {
    crc = crc32(piece, crc);
    yield piece;
  }
  if (crc !== entry.crc32) throw new NdError("malformed", "zip: the file in it does not agree with its CRC");
}

async function onlyFileOf(source: ByteSource, options: OpenOptions): Promise<ByteSource | undefined> {
  const files = (await listZip(source, options)).filter(({ name }) => !NO_CONTENT.test(name));
  if (files.length !== 1) return undefined;
  const content = await openZipEntry(source, files[0], options);
  const decode = (pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> => checked(pieces, files[0]);
  const file = files[0].method === 0 ? await inflateSource(content, { ...options, packing: "zip", decode }) : content;
  // Archives serve gzipped files in zip archives. The ratios of the two packings must not multiply.
  const { inflateRatio } = resolveLimits(options.limits);
  const limits = { ...options.limits, inflateRatio: inflateRatio * Math.min(1, source.size / file.size) };
  return openSource(file, { ...options, limits });
}

/**
 * The content of a file that is packed by bzip2 or Unix compress, or is a zip archive of one file, under the limits of
 * gzip. Undefined for any other file, a zip archive of several among them. `source` stays open, and the result does not
 * need it.
 *
 * @example
 * ```ts
 * const packed = await openSource("m13.fits.bz2");
 * const content = await unpack(packed).finally(() => packed.close());
 * ```
 */
export async function unpack(source: ByteSource, options: OpenOptions = {}): Promise<ByteSource | undefined> {
  const start = await readBytes(source, 0, Math.min(4, source.size));
  const magic = Array.from(start, (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (ZIP.test(magic)) return onlyFileOf(source, options);
  const packing = STREAMS.find(([pattern]) => pattern.test(magic))?.[1];
  return packing
    ? inflateSource(source, { ...options, packing, decode: (pieces) => decodeStream(packing, pieces) })
    : undefined;
}
