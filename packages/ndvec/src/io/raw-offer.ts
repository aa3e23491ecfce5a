// How a format tells `copyArray` that an array is stored plainly, so that its bytes can go from file to file.
import type { ArrayReader } from "../stream/contract.ts";
import type { ByteSink, ByteSource } from "./contract.ts";
import type { RawLayout } from "./raw-layout.ts";

/** Where the elements of a reader or a writer are stored, each as itself but for its byte order and its sign bit. */
export interface RawPlace<File> {
  file: File;
  layout: RawLayout;
  /** Whether the highest bit is inverted, as for the unsigned integers of FITS. */
  isSignFlipped?: boolean;
}

/** Runs `store` when a `write` would have its turn, and fails as that would. `store` may write anywhere in the array. */
export type RawTurn = (store: (place: RawPlace<ByteSink>) => Promise<void>) => Promise<void>;

export type Locate = () => Promise<RawPlace<ByteSource> | undefined>;

const readers = new WeakMap<ArrayReader, { read: ArrayReader["read"]; locate: Locate }>();

/**
 * Offers the stored bytes behind a reader. They must not move or change while their file is open. The offer is for this
 * very object, and ends if its `read` is replaced.
 */
export function offerRawRead(reader: ArrayReader, locate: Locate): ArrayReader {
  readers.set(reader, { read: reader.read, locate });
  return reader;
}

export function offerOf(reader: ArrayReader): Locate | undefined {
  const offer = readers.get(reader);
  return offer?.read === reader.read ? offer.locate : undefined;
}
