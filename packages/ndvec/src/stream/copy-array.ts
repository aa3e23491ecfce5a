import { checkConvertible } from "../convert.ts";
import { NdError } from "../error.ts";
import { sameShape, showShape } from "../shape.ts";
import type { ArrayReader, ArrayWriter, ProgressOptions } from "./contract.ts";
import { type SlabOptions, slabsWithManualPrefetch } from "./slabs.ts";

/** Fills a writer without slabs. If it gives false, it could not, and the slabs then write everything. */
type DirectCopy = (reader: ArrayReader, options: ProgressOptions) => Promise<boolean>;

/** These are not members of the writers, so that a wrapper made with `{ ...writer }` is never bypassed. */
export const directCopies: WeakMap<ArrayWriter, DirectCopy> = new WeakMap();

async function copySlabs(reader: ArrayReader, writer: ArrayWriter, options: SlabOptions): Promise<void> {
  const slabs = slabsWithManualPrefetch(reader, { ...options, multipleOf: writer.chunkShape });
  for await (const [{ offset, block }, readAhead] of slabs) {
    // The write goes first: a read may keep this thread busy, and the disk would stand idle meanwhile.
    const writing = writer.write(offset, block);
    readAhead();
    await writing;
  }
}

/**
 * Streams one array into another of the same shape, in bounded memory. It closes the writer at the end, and aborts it
 * on a failure or a cancellation.
 *
 * @example
 * ```ts
 * await copyArray(reader, writer, { signal, onProgress: ({ done, total }) => show(done / total) });
 * ```
 */
export async function copyArray(reader: ArrayReader, writer: ArrayWriter, options: SlabOptions = {}): Promise<void> {
  try {
    if (!sameShape(reader.shape, writer.shape)) {
      throw new NdError(
        "invalid-argument",
        `cannot copy shape ${showShape(reader.shape)} to shape ${showShape(writer.shape)}`,
      );
    }
    checkConvertible(writer.dtype, reader.dtype);
    const isCopied = options.slabBytes === undefined && (await directCopies.get(writer)?.(reader, options));
    if (!isCopied) await copySlabs(reader, writer, options);
    options.signal?.throwIfAborted();
    await writer.close();
  } catch (error) {
    // The first failure is the one to report.
    await writer.abort().catch(() => {});
    throw error;
  }
}
