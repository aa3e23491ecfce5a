// Recognizes the files that an export wrote, which are the only ones that a later export may remove.
import { type ByteSource, readBytes } from "ndvec/io";
import type { SliceType } from "../image/contract.ts";
import { MARKER, segmentsOf } from "./markers.ts";
import { encodeJpeg } from "./mozjpeg.ts";

const HEAD_BYTES = 2 ** 10;
/** The standard's example AC tables, which most writers copy, have this length. Ours are optimized for each image. */
const STANDARD_TABLE_BYTES = 179;

/** Summarizes the markers before the first scan, including what the frame header says of each component. */
function markersOf(stream: Uint8Array): string {
  const markers: string[] = [];
  for (const { marker, body } of segmentsOf(stream)) {
    if (marker === MARKER.scan) break;
    const isStandard = marker === MARKER.huffmanTables && body.length === STANDARD_TABLE_BYTES;
    markers.push(`${marker} ${marker === MARKER.baseline ? body.subarray(5) : isStandard}`);
  }
  return markers.join();
}

/** A JPEG that we wrote has the same markers as any other picture that our encoder makes with this number of bands. */
export async function wasWrittenByUs(source: ByteSource, image: SliceType): Promise<boolean> {
  const sample = await encodeJpeg(new Uint8Array(image.bands), { ...image, width: 1, height: 1 }, 90);
  return markersOf(await readBytes(source, 0, Math.min(HEAD_BYTES, source.size))) === markersOf(sample);
}
