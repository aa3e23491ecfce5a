// Copies the data of a dataset without decoding it.
import { forEachParallel } from "ndvec/io";
import type { Store } from "../file-bytes/store.ts";
import type { StoredChunk } from "../structures/chunk-index.ts";
import { malformed, unsupported } from "../structures/image.ts";
import type { CopyContext } from "./context.ts";

const PIECE_BYTES = 2 ** 22;
const LANES = 4;

/** A range of bytes in the source. */
interface ByteRange {
  address: number;
  size: number;
}

/** Cuts byte ranges into pieces to read, joining adjacent ones. `at` is a piece's offset in their concatenation. */
function* piecesOf(ranges: ByteRange[]): Generator<ByteRange & { at: number }, void> {
  let piece = { address: 0, size: 0, at: 0 };
  for (const { address, size } of ranges) {
    for (let done = 0; done < size; ) {
      if (piece.size === PIECE_BYTES || piece.address + piece.size !== address + done) {
        if (piece.size > 0) yield piece;
        piece = { address: address + done, size: 0, at: piece.at + piece.size };
      }
      const taken = Math.min(size - done, PIECE_BYTES - piece.size);
      piece.size += taken;
      done += taken;
    }
  }
  if (piece.size > 0) yield piece;
}

/** Copies byte ranges to the end of the target, one after another, and returns the address of the first. */
export async function copyByteRanges(
  { target, options: { signal } }: CopyContext,
  source: Store,
  ranges: ByteRange[],
  onProgress: (part: number) => void,
): Promise<number> {
  for (const { address, size } of ranges) source.positionOf(address, size);
  const total = ranges.reduce((sum, { size }) => sum + size, 0);
  if (total > source.size) throw malformed("the chunks of a dataset overlap");
  const start = target.append(total);
  const buffers: Uint8Array[] = [];
  let done = 0;
  const copyPiece = async ({ address, size, at }: ByteRange & { at: number }, lane: number): Promise<void> => {
    buffers[lane] ??= new Uint8Array(Math.min(total, PIECE_BYTES));
    const bytes = buffers[lane].subarray(0, size);
    await source.data.readInto(source.base + address, bytes);
    await target.write(target.base + start + at, bytes);
    done += size;
    onProgress(done / total);
  };
  await forEachParallel(piecesOf(ranges), copyPiece, { lanes: LANES, signal });
  return start;
}

/** Copies chunks as they are stored, whatever their filters, and returns them with their new addresses. */
export async function copyChunks(
  context: CopyContext,
  source: Store,
  chunks: StoredChunk[],
  onProgress: (part: number) => void,
): Promise<StoredChunk[]> {
  if (chunks.some(({ size }) => size >= 2 ** 32)) throw unsupported("copying a chunk of 4 GiB or more");
  let end = await copyByteRanges(context, source, chunks, onProgress);
  return chunks.map((chunk) => {
    end += chunk.size;
    return { ...chunk, address: end - chunk.size };
  });
}
