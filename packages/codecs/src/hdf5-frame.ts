// The framing that HDF5's LZ4 and bitshuffle filters share: a header, then each block after its length, all big-endian.
import { viewOf } from "ndvec/io";
import { checkFits, cutShort } from "./codec.ts";

export const FRAME_HEADER = 12;

/** Gives the decoded bytes of the whole, and of one block. */
export function readFrameHeader(
  codec: string,
  input: Uint8Array,
  maxBytes: number,
): { size: number; blockBytes: number } {
  if (input.length < FRAME_HEADER) throw cutShort(codec);
  const view = viewOf(input);
  const size = Number(view.getBigUint64(0));
  checkFits(codec, size, maxBytes);
  return { size, blockBytes: view.getUint32(8) };
}

/** Where the block ends whose length stands at `at`. */
export function blockEnd(codec: string, view: DataView, at: number): number {
  const end = at + 4 <= view.byteLength ? at + 4 + view.getUint32(at) : Infinity;
  if (end > view.byteLength) throw cutShort(codec);
  return end;
}
