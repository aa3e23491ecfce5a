// One buffer of Blosc 1 (c-blosc, README_CHUNK_FORMAT.rst), with shuffled bytes and zlib.
import { deflate, shuffle } from "ndvec/io";

const HEADER_BYTES = 16;
const FORMAT_VERSION = 2;
const ZLIB_VERSION = 1;
const FLAG = { byteShuffle: 1, isPlain: 2, isUnsplit: 16, zlib: 3 << 5 };
/** Readers decode the blocks of a buffer side by side. Every width of an element divides this. */
const BLOCK_BYTES = 2 ** 18;

export async function encodeBlosc(bytes: Uint8Array, width: number, level: number): Promise<Uint8Array> {
  const blockBytes = Math.min(BLOCK_BYTES, bytes.length);
  const shuffled = new Uint8Array(blockBytes);
  const streams: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += blockBytes) {
    const block = shuffled.subarray(0, bytes.length - at);
    shuffle(bytes.subarray(at, at + blockBytes), block, width);
    const packed = await deflate(block, { level });
    // A stream of the block's own length is taken to be the block itself.
    streams.push(packed.length < block.length ? packed : block.slice());
  }
  // Each block has its position after the header, and its length before its stream.
  const packedBytes = streams.reduce((sum, stream) => sum + 8 + stream.length, 0);
  const isPlain = packedBytes >= bytes.length;
  const buffer = new Uint8Array(HEADER_BYTES + Math.min(packedBytes, bytes.length));
  const view = new DataView(buffer.buffer);
  const flags = FLAG.byteShuffle | FLAG.isUnsplit | FLAG.zlib | (isPlain ? FLAG.isPlain : 0);
  buffer.set([FORMAT_VERSION, ZLIB_VERSION, flags, width]);
  for (const [i, size] of [bytes.length, blockBytes, buffer.length].entries()) view.setUint32(4 + 4 * i, size, true);
  if (isPlain) buffer.set(bytes, HEADER_BYTES);
  let at = HEADER_BYTES + 4 * streams.length;
  for (const [i, stream] of isPlain ? [] : streams.entries()) {
    view.setUint32(HEADER_BYTES + 4 * i, at, true);
    view.setUint32(at, stream.length, true);
    buffer.set(stream, at + 4);
    at += 4 + stream.length;
  }
  return buffer;
}
