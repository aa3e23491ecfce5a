import { type ByteSource, DEFAULT_LIMITS } from "ndvec/io";
import { Directory, readHeader } from "./directory.ts";
import { DATA_START } from "./writer.ts";

/** Ours have their pixels at one place, their directory after them, and some fields that other writers leave out. */
export async function isOurs(source: ByteSource): Promise<boolean> {
  const tiff = await readHeader(source, DEFAULT_LIMITS);
  const first = await Directory.read(tiff, tiff.firstDirectory);
  const isComplete = (["XResolution", "ResolutionUnit", "SampleFormat"] as const).every(
    (name) => first.count(name) > 0,
  );
  return tiff.littleEndian && isComplete && (await first.integer("StripOffsets")) === DATA_START;
}
