// A new zip archive (PKWARE's APPNOTE 6.3), with Zip64 fields where a size or a position needs them.
import { NdError } from "ndvec";
import { type ByteSink, crc32, createScratch, gzipInto, readBytes } from "ndvec/io";
import { crcOfRange } from "./crc.ts";
import { BYTES, DEFLATED, GZIP_HEADER, IN_ZIP64, SIGNATURES, STORED, ZIP64_FIELD, type ZipEntry } from "./zip.ts";

const VERSION = { plain: 20, zip64: 45 };
const NAME_IS_UTF8 = 0x800;
/** The first of January 1980. With a fixed date, the same content gives the same archive. */
const DOS_DATE = 0x21;
const LARGEST_SHORT = 0xffff;
const GZIP_TRAILER_BYTES = 8;

/** A little-endian number of so many bytes, or bytes as they are. */
type Part = [bytes: number, value: number] | Uint8Array;

function record(...parts: Part[]): Uint8Array {
  const bytesIn = ([length, value]: [number, number]): number[] =>
    Array.from({ length }, (_, i) => Math.floor(value / 256 ** i) % 256);
  return Uint8Array.from(parts.flatMap((part) => (part instanceof Uint8Array ? [...part] : bytesIn(part))));
}

/** The header before an entry, or its record in the directory. Their length does not depend on `storedSize`. */
function headerOf(entry: ZipEntry, place: "local" | "central"): Uint8Array {
  const { size, storedSize, position } = entry;
  const name = new TextEncoder().encode(entry.name);
  if (name.length > LARGEST_SHORT) throw new NdError("unsupported", "a name is too long for a zip archive");
  // Deflate can make data a little longer, so half of the range is left to spare.
  const isWide = size >= IN_ZIP64 / 2 || position >= IN_ZIP64;
  const wide = place === "local" ? [size, storedSize] : [size, storedSize, position];
  const extra = isWide ? record([2, ZIP64_FIELD], [2, 8 * wide.length], ...wide.map((n): Part => [8, n])) : record();
  const narrow = (value: number): Part => [4, isWide ? IN_ZIP64 : value];
  const version: Part = [2, isWide ? VERSION.zip64 : VERSION.plain];
  const shared = record(
    version,
    [2, NAME_IS_UTF8],
    [2, entry.method],
    [2, 0],
    [2, DOS_DATE],
    [4, entry.crc32],
    narrow(storedSize),
    narrow(size),
    [2, name.length],
    [2, extra.length],
  );
  if (place === "local") return record([4, SIGNATURES.local], shared, name, extra);
  return record([4, SIGNATURES.central], version, shared, [10, 0], narrow(position), name, extra);
}

function endOf(count: number, start: number, length: number): Uint8Array {
  const entries: Part = [2, Math.min(count, LARGEST_SHORT)];
  const [size, position] = [length, start].map((value): Part => [4, Math.min(value, IN_ZIP64)]);
  const end = record([4, SIGNATURES.end], [4, 0], entries, entries, size, position, [2, 0]);
  if (count < LARGEST_SHORT && start + length < IN_ZIP64) return end;
  const versions = record([2, VERSION.zip64], [2, VERSION.zip64]);
  const wide = [0, count, count, length, start].map((value): Part => [8, value]);
  const locator = record([4, SIGNATURES.locator], [4, 0], [8, start + length], [4, 1]);
  return record([4, SIGNATURES.end64], [8, BYTES.end64 - 12], versions, ...wide, locator, end);
}

/** The content of an entry, which `write` puts into a sink from a position on, in any order. */
export interface ZipContent {
  size: number;
  write(sink: ByteSink, position: number): Promise<void>;
}

/** Writes an archive into an empty sink, one entry at a time. The sink is the caller's to close or abort. */
export class ZipWriter {
  readonly #sink: ByteSink;
  readonly #entries: ZipEntry[] = [];

  constructor(sink: ByteSink) {
    this.#sink = sink;
  }

  /** Adds a file, which `openZipEntry` can then read from the sink. The next must wait until this has resolved. */
  async add(
    name: string,
    content: ZipContent | Uint8Array,
    { deflate = false, signal }: { deflate?: boolean; signal?: AbortSignal } = {},
  ): Promise<ZipEntry> {
    const sink = this.#sink;
    const isBytes = content instanceof Uint8Array;
    const { size, write }: ZipContent = isBytes
      ? { size: content.length, write: (to, position) => to.write(position, content) }
      : content;
    const method = deflate ? DEFLATED : STORED;
    const entry = { name, size, storedSize: size, method, crc32: 0, isEncrypted: false, position: sink.size };
    const start = entry.position + headerOf(entry, "local").length;
    if (deflate) Object.assign(entry, await this.#deflate(write, start, signal));
    else {
      await write(sink, start);
      entry.crc32 = isBytes ? crc32(content) : await crcOfRange(sink, start, size, signal);
    }
    await sink.write(entry.position, headerOf(entry, "local"));
    this.#entries.push(entry);
    return entry;
  }

  /** Every platform writes gzip. The entry's header then covers that of gzip, and the trailer gives the CRC. */
  async #deflate(write: ZipContent["write"], start: number, signal?: AbortSignal): Promise<Partial<ZipEntry>> {
    const sink = this.#sink;
    const scratch = createScratch(sink.name);
    try {
      await write(scratch, 0);
      sink.truncate(start - GZIP_HEADER.length);
      await gzipInto(scratch, sink, { signal });
    } finally {
      await scratch.abort();
    }
    const end = sink.size - GZIP_TRAILER_BYTES;
    const trailer = await readBytes(sink, end, GZIP_TRAILER_BYTES);
    sink.truncate(end);
    return { storedSize: end - start, crc32: new DataView(trailer.buffer).getUint32(0, true) };
  }

  /** Writes the directory, which ends the archive. */
  async finish(): Promise<void> {
    const sink = this.#sink;
    const start = sink.size;
    for (const entry of this.#entries) await sink.write(sink.size, headerOf(entry, "central"));
    await sink.write(sink.size, endOf(this.#entries.length, start, sink.size - start));
  }
}
