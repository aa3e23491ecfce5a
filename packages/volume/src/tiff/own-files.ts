// Recognizes the files that an export wrote, which are the only ones that a later export may remove.
import { type ByteSource, DEFAULT_LIMITS } from "ndvec/io";
import { Directory, readHeader } from "./directory.ts";
import { DATA_START } from "./writer.ts";

/** A TIFF that we wrote is little-endian, has its pixels at byte 16, and has some fields that other writers leave out. */
export async function wasWrittenByUs(source: ByteSource): Promise<boolean> {
  const tiff = await readHeader(source, DEFAULT_LIMITS);
  const first = await Directory.read(tiff, tiff.firstDirectory);
  const isComplete = (["XResolution", "ResolutionUnit", "SampleFormat"] as const).every(
    (name) => first.count(name) > 0,
  );
  return tiff.littleEndian && isComplete && (await first.integer("StripOffsets")) === DATA_START;
}
