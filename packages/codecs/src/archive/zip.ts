// Zip archives (PKWARE's APPNOTE 6.3), read through their central directory.
import { NdError } from "ndvec";
import {
  type ByteSource,
  checkLimit,
  checkRange,
  inflateSource,
  type OpenOptions,
  readBytes,
  resolveLimits,
} from "ndvec/io";

/** A file or folder in a zip archive. */
export interface ZipEntry {
  /** Its path in the archive. That of a folder ends in `/`. */
  name: string;
  size: number;
  storedSize: number;
  /** 0 if it is stored as it is, and 8 for deflate. */
  method: number;
  crc32: number;
  isEncrypted: boolean;
  /** Where its local header starts. */
  position: number;
}

export const SIGNATURES = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator: 0x07064b50,
};
/** The fixed parts of those records. */
export const BYTES = { local: 30, central: 46, end: 22, end64: 56, locator: 20 };
const LONGEST_COMMENT = 0xffff;
/** A field with this value is to be found in the extra field of Zip64. */
export const IN_ZIP64 = 0xffffffff;
export const ZIP64_FIELD = 1;
export const STORED = 0;
export const DEFLATED = 8;
const CODE_TABLE_BYTES = 1024;
export const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);

function damaged(source: ByteSource, cause: string): NdError {
  return new NdError("malformed", `${source.name}: zip: ${cause}`);
}

async function readView(source: ByteSource, position: number, length: number): Promise<DataView> {
  if (!Number.isSafeInteger(position + length)) throw damaged(source, "a position is too large");
  checkRange(source, position, length, `${source.name}: zip`);
  const { buffer, byteOffset } = await readBytes(source, position, length);
  return new DataView(buffer, byteOffset, length);
}

function long(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

/** The position and the length of the central directory. */
async function findDirectory(source: ByteSource): Promise<[number, number]> {
  const length = Math.min(source.size, BYTES.locator + BYTES.end + LONGEST_COMMENT);
  const tail = await readView(source, source.size - length, length);
  let at = length - BYTES.end;
  const isEnd = (): boolean =>
    tail.getUint32(at, true) === SIGNATURES.end && at + BYTES.end + tail.getUint16(at + 20, true) <= length;
  while (at >= 0 && !isEnd()) at--;
  if (at < 0) throw new NdError("truncated", `${source.name}: zip: the archive is cut short: it has no directory`);
  if (at >= BYTES.locator && tail.getUint32(at - BYTES.locator, true) === SIGNATURES.locator) {
    const end = await readView(source, long(tail, at - BYTES.locator + 8), BYTES.end64);
    if (end.getUint32(0, true) !== SIGNATURES.end64)
      throw damaged(source, "the Zip64 directory is not where it is said to be");
    return [long(end, 48), long(end, 40)];
  }
  if (tail.getUint16(at + 4, true) !== 0) throw new NdError("unsupported", `${source.name}: zip: the archive is split`);
  return [tail.getUint32(at + 16, true), tail.getUint32(at + 12, true)];
}

/** Section 4.5.3: the extra field holds, in this order, those of the three that are too large for their own places. */
function widen(entry: ZipEntry, view: DataView, start: number, end: number): void {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== ZIP64_FIELD) continue;
    const wide = (["size", "storedSize", "position"] as const).filter((field) => entry[field] === IN_ZIP64);
    for (const [i, field] of wide.entries()) if (at + 12 + 8 * i <= end) entry[field] = long(view, at + 4 + 8 * i);
    return;
  }
}

/** The entries of a zip archive, in the order of its directory. The source stays open. */
export async function listZip(source: ByteSource, options: OpenOptions = {}): Promise<ZipEntry[]> {
  const [position, length] = await findDirectory(source);
  checkLimit(resolveLimits(options.limits), "headerBytes", length, `${source.name}: zip directory`);
  const view = await readView(source, position, length);
  const names = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length; ) {
    const name = at + BYTES.central;
    if (name > length || view.getUint32(at, true) !== SIGNATURES.central)
      throw damaged(source, "its directory is damaged");
    const extra = name + view.getUint16(at + 28, true);
    const comment = extra + view.getUint16(at + 30, true);
    if (comment > length) throw damaged(source, "its directory is damaged");
    const entry: ZipEntry = {
      name: names.decode(new Uint8Array(view.buffer, view.byteOffset + name, extra - name)),
      size: view.getUint32(at + 24, true),
      storedSize: view.getUint32(at + 20, true),
      method: view.getUint16(at + 10, true),
      crc32: view.getUint32(at + 16, true),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      position: view.getUint32(at + 42, true),
    };
    widen(entry, view, extra, comment);
    entries.push(entry);
    at = comment + view.getUint16(at + 32, true);
  }
  return entries;
}

/** A range of a source, between two runs of bytes. Closing it leaves the source open. */
function framed(source: ByteSource, start: number, length: number, head: Uint8Array, tail: Uint8Array): ByteSource {
  const window: ByteSource = {
    name: source.name,
    size: head.length + length + tail.length,
    async readInto(position, target) {
      checkRange(window, position, target.length);
      const within = (at: number): number => Math.max(0, Math.min(target.length, at - position));
      const from = within(head.length);
      const to = within(head.length + length);
      target.set(head.subarray(position, position + from));
      if (to > from) await source.readInto(start + position + from - head.length, target.subarray(from, to));
      const skipped = Math.max(0, position - head.length - length);
      target.set(tail.subarray(skipped, skipped + target.length - to), to);
    },
    async close() {},
  };
  return window;
}

/** The bytes of a stored entry, or a deflated one as a gzip file. */
async function storedBytes(source: ByteSource, entry: ZipEntry): Promise<ByteSource> {
  const { method, size, storedSize } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    const cause = entry.isEncrypted ? "is encrypted" : `is packed by method ${method}, not by deflate`;
    throw new NdError("unsupported", `${source.name}: zip: the file in it ${cause}; unpack it first`);
  }
  const local = await readView(source, entry.position, BYTES.local);
  const isSound = local.getUint32(0, true) === SIGNATURES.local && (method === DEFLATED || size === storedSize);
  if (!isSound || !Number.isSafeInteger(size + storedSize))
    throw damaged(source, "a file is not as the directory says");
  const start = entry.position + BYTES.local + local.getUint16(26, true) + local.getUint16(28, true);
  checkRange(source, start, storedSize, `${source.name}: zip`);
  if (method === STORED) return framed(source, start, size, new Uint8Array(0), new Uint8Array(0));
  // With gzip's header before it, and its CRC and size after it, the entry is a gzip file, which every platform inflates.
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, entry.crc32, true);
  trailer.setUint32(4, size % 2 ** 32, true);
  return framed(source, start, storedSize, GZIP_HEADER, new Uint8Array(trailer.buffer));
}

/**
 * The content of an entry. One that is deflated is unpacked at once, under the limits of gzip, and checked against its
 * CRC. One that is stored is read in place, unchecked, for as long as `source` is open.
 */
export async function openZipEntry(
  source: ByteSource,
  entry: ZipEntry,
  options: OpenOptions = {},
): Promise<ByteSource> {
  const bytes = await storedBytes(source, entry);
  return entry.method === STORED ? bytes : inflateSource(bytes, { ...options, packing: "zip", maxBytes: entry.size });
}

/** The first bytes of an entry, unchecked, without unpacking the rest. They are fewer only if the entry is shorter. */
export async function peekZipEntry(source: ByteSource, entry: ZipEntry, length: number): Promise<Uint8Array> {
  const bytes = await storedBytes(source, entry);
  const start = new Uint8Array(Math.min(length, entry.size));
  if (entry.method === STORED) return readBytes(bytes, 0, start.length);
  // Deflate never takes twice the room of its content, apart from the code tables of its first block.
  const packed = await readBytes(bytes, 0, Math.min(bytes.size, 2 * start.length + CODE_TABLE_BYTES));
  const { Gunzip } = await import("fflate");
  let filled = 0;
  const inflater = new Gunzip((piece) => {
    start.set(piece.subarray(0, start.length - filled), filled);
    filled = Math.min(start.length, filled + piece.length);
  });
  try {
    for (let at = 0; at < packed.length && filled < start.length; at += CODE_TABLE_BYTES) {
      inflater.push(packed.subarray(at, at + CODE_TABLE_BYTES));
    }
  } catch {
    // The whole entry is unpacked below, which tells what is wrong with it.
  }
  if (filled === start.length) return start;
  const whole = await openZipEntry(source, entry);
  return readBytes(whole, 0, start.length).finally(() => whole.close());
}
