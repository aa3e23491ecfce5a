import { NdError } from "ndvec";
import { type ByteSource, checkLimit, checkRange, type Limits } from "ndvec/io";
import { type Image, malformed } from "../structures/image.ts";
import { isSignature, signaturePlaces } from "../structures/signature.ts";
import { parseSuperblock, SUPERBLOCK_BYTES, type Superblock } from "../structures/superblock.ts";
import { PagedSource } from "./paged-source.ts";
import type { SyncSource } from "./source.ts";

export function readUpTo(source: SyncSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, source.size - position));
  source.readIntoSync(position, bytes);
  return bytes;
}

export function outside(address: number, length: number): NdError {
  return malformed(`it points to ${length} bytes at ${address}, which it does not have`);
}

export function notHdf5(): NdError {
  return new NdError("malformed", "it is not an HDF5 file");
}

function findBase(source: SyncSource): number {
  for (const at of signaturePlaces(source.size)) if (isSignature(readUpTo(source, at, 8))) return at;
  if (source.size === 0) throw new NdError("truncated", "the file is empty");
  if (source.size < 8 && isSignature(readUpTo(source, 0, 8))) throw new NdError("truncated", "the file is cut short");
  throw notHdf5();
}

/** One open HDF5 file. */
export class Store implements Image {
  readonly file: SyncSource;
  readonly limits: Readonly<Limits>;
  /** The position that addresses count from: the size of the user block. */
  readonly base: number;
  readonly superblock: Superblock;
  readonly offsetSize: number;
  readonly lengthSize: number;
  readonly extension: number | undefined;

  constructor(file: SyncSource, limits: Readonly<Limits>) {
    this.file = file;
    this.limits = limits;
    this.base = findBase(file);
    this.superblock = parseSuperblock(readUpTo(file, this.base, SUPERBLOCK_BYTES));
    this.offsetSize = this.superblock.offsetSize;
    this.lengthSize = this.superblock.lengthSize;
    this.extension = this.superblock.extension;
    if (this.superblock.isLive) return;
    if (this.superblock.isLocked) {
      throw new NdError(
        "io",
        "the file is marked as open for writing; if no program has it open, run h5clear -s on it",
      );
    }
    checkRange(file, 0, Math.max(0, this.base + this.superblock.end));
  }

  get size(): number {
    return this.file.size - this.base;
  }

  /** Where the values of datasets are read from. */
  get data(): ByteSource {
    return this.file instanceof PagedSource ? this.file.direct : this.file;
  }

  /** The position in the file of a stretch that must lie inside it. */
  positionOf(address: number, length: number): number {
    if (address >= 0 && length >= 0 && address + length <= this.size) return this.base + address;
    throw outside(address, length);
  }

  read(address: number, length: number): Uint8Array {
    const position = this.positionOf(address, length);
    if (length >= 2 ** 32) throw malformed(`the structure at ${address} claims ${length} bytes`);
    if (length > this.limits.headerBytes) checkLimit(this.limits, "arrayBytes", length, `the structure at ${address}`);
    return readUpTo(this.file, position, length);
  }

  /** Runs a synchronous call that may need bytes which a remote file has yet to send. */
  fetching<T>(call: () => T, signal?: AbortSignal): T | Promise<T> {
    return this.file instanceof PagedSource ? this.file.fetching(call, signal) : call();
  }

  /** Whether a read may still have to wait for its bytes. */
  get isPartial(): boolean {
    return this.file instanceof PagedSource && !this.file.isWhole;
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
