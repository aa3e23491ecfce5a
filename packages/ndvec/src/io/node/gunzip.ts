// zlib's own gunzip fails on bytes after the stream, and drops its last output. So we read the first member's frame
// (RFC 1952, section 2.3) ourselves, which shows where that member ends.
import zlib from "node:zlib";
import { freeBuffer } from "../buffers.ts";
import { type ByteSource, readBytes } from "../contract.ts";
import type { GzipInput } from "../platform.ts";
import { piecesOf } from "../spool.ts";
import { compression, deflater, STREAM_CHUNK, through } from "./zlib.ts";

const FIXED_HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
/** Content of up to this size is kept in memory beside whatever is read from it. */
const MAX_BYTES_AT_ONCE = 2 ** 25;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
const SCANNED_BYTES = 2 ** 14;

async function viewAt(source: ByteSource, position: number, length: number): Promise<DataView> {
  if (position + length > source.size) throw new Error("unexpected end of file");
  return new DataView((await readBytes(source, position, length)).buffer);
}

async function afterZero(source: ByteSource, start: number): Promise<number> {
  let position = start;
  for await (const piece of piecesOf(source, SCANNED_BYTES, start)) {
    if (piece.includes(0)) return position + piece.indexOf(0) + 1;
    position += piece.length;
  }
  throw new Error("unexpected end of file");
}

async function headerLength(source: ByteSource): Promise<number> {
  const flags = (await viewAt(source, 0, FIXED_HEADER_BYTES)).getUint8(3);
  if (flags & FLAGS.reserved) throw new Error("unknown header flags set");
  let length = FIXED_HEADER_BYTES;
  if (flags & FLAGS.extra) length += 2 + (await viewAt(source, length, 2)).getUint16(0, true);
  if (flags & FLAGS.name) length = await afterZero(source, length);
  if (flags & FLAGS.comment) length = await afterZero(source, length);
  return flags & FLAGS.headerCrc ? length + 2 : length;
}

export async function* gunzip({ source, piecesFrom, onTrailingBytes }: GzipInput): AsyncGenerator<Uint8Array, void> {
  const start = await headerLength(source);
  const inflater = zlib.createInflateRaw({ chunkSize: STREAM_CHUNK });
  let crc = 0;
  let length = 0;
  for await (const piece of through(inflater, piecesFrom(start))) {
    crc = compression.crc32(piece, crc);
    length += piece.length;
    yield piece;
  }
  const trailer = await viewAt(source, start + inflater.bytesWritten, TRAILER_BYTES);
  if (trailer.getUint32(0, true) !== crc) throw new Error("incorrect data check");
  if (trailer.getUint32(4, true) !== length % 2 ** 32) throw new Error("incorrect length check");

  const end = start + inflater.bytesWritten + TRAILER_BYTES;
  const next = await readBytes(source, end, Math.min(SCANNED_BYTES, source.size - end));
  const isMember = next[0] === 0x1f && (next.length === 1 || next[1] === 0x8b);
  if (isMember) yield* through(zlib.createGunzip({ chunkSize: STREAM_CHUNK }), piecesFrom(end));
  // Zeros are the padding of a tape or a block device.
  else if (next.some(Boolean)) onTrailingBytes(source.size - end);
}

/**
 * The last four bytes of a file of one member give the size of its content, and zlib fills one buffer of that size in
 * half the time that a stream takes. Any other file, damaged or not, gives undefined and is left to {@link gunzip}.
 */
export async function gunzipAtOnce(source: ByteSource, maxBytes: number): Promise<Uint8Array | undefined> {
  if (source.size < FIXED_HEADER_BYTES + TRAILER_BYTES || source.size > MAX_BYTES_AT_ONCE) return undefined;
  const size = (await viewAt(source, source.size - 4, 4)).getUint32(0, true);
  if (size === 0 || size > Math.min(maxBytes, MAX_BYTES_AT_ONCE)) return undefined;
  const packed = await readBytes(source, 0, source.size);
  const content = await deflater.inflate(packed, "gzip", size).catch(() => undefined);
  freeBuffer(packed.buffer);
  return content?.length === size ? content : undefined;
}
