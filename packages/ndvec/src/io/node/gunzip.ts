// zlib's own gunzip fails on bytes after the stream, and drops its last output. So we read the first member's frame
// (RFC 1952, section 2.3) ourselves, which shows where that member ends.
import zlib from "node:zlib";
import { type ByteSource, readBytes } from "../contract.ts";
import type { GzipInput } from "../platform.ts";
import { piecesOf } from "../spool.ts";
import { compression, STREAM_CHUNK, through } from "./zlib.ts";

const [FIXED_HEADER_BYTES, TRAILER_BYTES] = [10, 8];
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

export async function* gunzip({ source, piecesFrom, onJunk }: GzipInput): AsyncGenerator<Uint8Array, void> {
  const start = await headerLength(source);
  const inflater = zlib.createInflateRaw({ chunkSize: STREAM_CHUNK });
  let [crc, length] = [0, 0];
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
  else if (next.some(Boolean)) onJunk(source.size - end);
}
