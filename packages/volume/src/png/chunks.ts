import { ROW_ORDER } from "ndvec/format";
import { crc32, viewOf } from "ndvec/io";
import { cutShort, malformed } from "../image/faults.ts";

export const SIGNATURE: Uint8Array = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** A chunk's length and type come before its data, and its CRC after. */
export const CHUNK_HEAD = 8;
export const CHUNK_FRAME = 12;

/** The data of the tEXt chunk which says that the first row is at the bottom: a keyword, a NUL and the text. */
export const BOTTOM_UP_TEXT: Uint8Array = new TextEncoder().encode(`${ROW_ORDER}\0bottom-up`);

export function chunkHead(bytes: Uint8Array): { type: string; length: number } {
  const type = String.fromCharCode(bytes[4], bytes[5], bytes[6], bytes[7]);
  if (!/^[A-Za-z]{4}$/.test(type)) throw malformed("a chunk has no valid type");
  return { type, length: viewOf(bytes).getUint32(0) };
}

/** Returns the data of a complete chunk, after checking its CRC. */
export function chunkData(chunk: Uint8Array): Uint8Array {
  if (crc32(chunk.subarray(4, -4)) === viewOf(chunk).getUint32(chunk.length - 4)) return chunk.subarray(CHUNK_HEAD, -4);
  throw malformed(`its ${chunkHead(chunk).type} chunk is damaged: the CRC is wrong`);
}

/** Concatenates the data of the IDAT chunks up to IEND, in place. */
export function gatherImageData(chunks: Uint8Array): Uint8Array {
  for (let at = 0, size = 0; at + CHUNK_FRAME <= chunks.length; ) {
    const { type, length } = chunkHead(chunks.subarray(at));
    if (type === "IEND") return chunks.subarray(0, size);
    const end = at + length + CHUNK_FRAME;
    if (type === "IDAT" && end <= chunks.length) {
      chunks.set(chunkData(chunks.subarray(at, end)), size);
      size += length;
    }
    at = end;
  }
  throw cutShort("it has no IEND chunk");
}

export function encodeChunk(type: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + CHUNK_FRAME);
  viewOf(chunk).setUint32(0, data.length);
  chunk.set(new TextEncoder().encode(type), 4);
  chunk.set(data, CHUNK_HEAD);
  viewOf(chunk).setUint32(chunk.length - 4, crc32(chunk.subarray(4, -4)));
  return chunk;
}
