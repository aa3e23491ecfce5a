// This folder follows the HDF5 File Format Specification, version 3.0. Section numbers in comments refer to it.
import { NdError } from "ndvec";
import type { Limits } from "ndvec/io";

/** The widths that a file gives to its addresses and lengths. */
export interface Sizes {
  readonly offsetSize: number;
  readonly lengthSize: number;
}

/** The address space of a file, in which addresses count from the superblock. */
export interface Image extends Sizes {
  readonly size: number;
  readonly limits: Readonly<Limits>;
  /** The address of the superblock's extension, if it has one. */
  readonly extension?: number;
  /** Returns a copy of some bytes, or throws `malformed` if the file does not have them. */
  read(address: number, length: number): Uint8Array;
}

/** An image whose structures can be changed. Its addresses and lengths are 8 bytes wide. */
export interface EditableImage extends Image {
  /** The K values of version 1 B-trees. A node has room for twice that many children. */
  readonly treeRanks: { readonly group: number; readonly chunk: number };
  /** Allocates space at the end of the file, and returns its address. */
  append(length: number): number;
  patch(address: number, bytes: Uint8Array): void;
}

/** This is thrown by a read of bytes that a remote file has not sent yet. The caller fetches them and tries again. */
export class Miss extends NdError {
  constructor() {
    super("io", "this part of the file's structure was not fetched when it was opened");
  }
}

/**
 * Works like `map`, but continues after a {@link Miss}, so that the missing bytes of all items are fetched together.
 */
export function readEach<T, R>(items: Iterable<T>, read: (item: T) => R): R[] {
  const results: R[] = [];
  let miss: Miss | undefined;
  for (const item of items) {
    try {
      results.push(read(item));
    } catch (error) {
      if (!(error instanceof Miss)) throw error;
      miss = error;
    }
  }
  if (miss) throw miss;
  return results;
}

/** Appends a structure to the file, and returns its address. */
export function addStructure(image: EditableImage, bytes: Uint8Array): number {
  const address = image.append(bytes.length);
  image.patch(address, bytes);
  return address;
}

export function malformed(cause: string): NdError {
  return new NdError("malformed", `the file is damaged: ${cause}`);
}

export function unsupported(feature: string): NdError {
  return new NdError("unsupported", `${feature} is not supported`);
}

/** Rounds a length up to the 8 bytes that older structures are aligned to. */
export function padded(length: number): number {
  return Math.ceil(length / 8) * 8;
}
