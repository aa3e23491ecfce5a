import { type ByteSource, readBytes } from "ndvec/io";
import { viewOf } from "../image/bytes.ts";
import type { SliceType } from "../image/contract.ts";
import { encodeJpeg } from "./mozjpeg.ts";

const [FRAME, START_OF_SCAN] = [0xc0, 0xda];
const HEAD_BYTES = 2 ** 10;
/** A Huffman table of the standard's, which most writers copy, has this length. Ours are made for each image. */
const STANDARD_TABLE = [0xc4, 0xb5];

/** The markers before the first scan, with what the frame header says of each component. */
function markersOf(stream: Uint8Array): string {
  const markers: string[] = [];
  for (let at = 2; at + 4 <= stream.length && stream[at + 1] !== START_OF_SCAN; ) {
    const [marker, length] = [stream[at + 1], viewOf(stream).getUint16(at + 2)];
    const isStandard = marker === STANDARD_TABLE[0] && length === STANDARD_TABLE[1];
    markers.push(`${marker} ${marker === FRAME ? stream.subarray(at + 9, at + 2 + length) : isStandard}`);
    at += 2 + length;
  }
  return markers.join();
}

/** Ours have the markers that the encoder gives any picture of as many bands. */
export async function isOurs(source: ByteSource, image: SliceType): Promise<boolean> {
  const sample = await encodeJpeg(new Uint8Array(image.bands), { ...image, width: 1, height: 1 }, 90);
  return markersOf(await readBytes(source, 0, Math.min(HEAD_BYTES, source.size))) === markersOf(sample);
}
