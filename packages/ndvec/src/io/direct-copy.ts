// When a reader and a writer both say where their array is stored plainly, `copyArray` moves the bytes from file to
// file.
import { platform } from "#platform";
import { dtypeInfo } from "../dtype.ts";
import { sameShape, shapeSize } from "../shape.ts";
import type { ArrayReader, ArrayWriter } from "../stream/contract.ts";
import { directCopies } from "../stream/copy-array.ts";
import type { ByteSink, ByteSource } from "./contract.ts";
import type { RawLayout } from "./raw-layout.ts";

/** Below this size, starting a direct file copy costs more than it saves. */
const MIN_BYTES = 2 ** 24;

/** Where the elements of a reader or a writer are stored. Only their byte order and their sign bit may differ there. */
export interface RawPlace<File> {
  file: File;
  layout: RawLayout;
  /** Whether the highest bit is inverted, as for the unsigned integers of FITS. */
  isSignFlipped?: boolean;
}

/**
 * Runs `store` in the writer's queue, in place of a `write`, and fails as that would. It may write all of the array.
 */
export type RawWriteAccess = (store: (place: RawPlace<ByteSink>) => Promise<void>) => Promise<void>;

type Locate = () => Promise<RawPlace<ByteSource> | undefined>;

const readers = new WeakMap<ArrayReader, { read: ArrayReader["read"]; locate: Locate }>();

function byteSize({ shape, dtype }: ArrayReader): number {
  return shapeSize(shape) * dtypeInfo(dtype).bytes;
}

/** How to find a reader's stored bytes, if it offers them. */
export function offerOf(reader: ArrayReader): Locate | undefined {
  const offer = readers.get(reader);
  return offer?.read === reader.read ? offer.locate : undefined;
}

function directCopySource(reader: ArrayReader): Locate | undefined {
  return byteSize(reader) >= MIN_BYTES ? offerOf(reader) : undefined;
}

/**
 * Offers the stored bytes behind a reader. They must not move or change while their file is open. The offer holds only
 * for this object, and ends if its `read` is replaced.
 */
export function offerRawRead(reader: ArrayReader, locate: Locate): ArrayReader {
  readers.set(reader, { read: reader.read, locate });
  return reader;
}

/**
 * Offers the stored bytes behind a writer. The offer holds only for this object, and ends if its `write` is replaced.
 * `onFilled` is called once every element has been copied.
 */
export function offerRawWrite(writer: ArrayWriter, access: RawWriteAccess, onFilled?: () => void): ArrayWriter {
  const { write, dtype, shape } = writer;
  directCopies.set(writer, async (reader, options) => {
    const from = writer.write === write && reader.dtype === dtype ? await directCopySource(reader)?.() : undefined;
    if (!from || !sameShape(from.layout.shape, shape)) return false;
    const copier = await platform.loadCopier?.();
    const isCopied = (await copier?.copy(from, access, options)) ?? false;
    if (isCopied) onFilled?.();
    return isCopied;
  });
  return writer;
}

/** Starts the worker that `copyArray` would use for this reader, so that it gets ready while the target is opened. */
export async function prepareCopy(reader: ArrayReader): Promise<void> {
  if (!directCopySource(reader)) return;
  const copier = await platform.loadCopier?.();
  await copier?.prepare(byteSize(reader));
}
