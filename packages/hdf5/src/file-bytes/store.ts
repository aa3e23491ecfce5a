import { NdError } from "ndvec";
import { type ByteSource, checkLimit, checkRange, type Limits } from "ndvec/io";
import type { Engine, Guest, Session } from "../h5wasm/engine.ts";
import type { GuestFile } from "../h5wasm/sandbox.ts";
import { checkHazards } from "../structures/hazards.ts";
import { type Image, malformed } from "../structures/image.ts";
import { isSignature, signaturePlaces } from "../structures/signature.ts";
import { parseSuperblock, SUPERBLOCK_BYTES, type Superblock } from "../structures/superblock.ts";
import { PagedSource } from "./paged-source.ts";
import type { SyncSource } from "./source.ts";

/** HDF5 reads the head of a structure in no longer a piece. Longer ones are data. */
const LONGEST_INSPECTED = 2 ** 12;

function readUpTo(source: SyncSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, source.size - position));
  source.readIntoSync(position, bytes);
  return bytes;
}

function outside(address: number, length: number): NdError {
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

/** One open HDF5 file, as both our structure code and h5wasm read it. */
export class Store implements Image, Guest {
  readonly file: SyncSource;
  readonly limits: Readonly<Limits>;
  /** The position that addresses count from: the size of the user block. */
  readonly base: number;
  readonly superblock: Superblock;
  readonly offsetSize: number;
  readonly lengthSize: number;
  protected readonly engine: Engine;

  constructor(file: SyncSource, engine: Engine, limits: Readonly<Limits>) {
    this.file = file;
    this.engine = engine;
    this.limits = limits;
    this.base = findBase(file);
    this.superblock = parseSuperblock(readUpTo(file, this.base, SUPERBLOCK_BYTES));
    this.offsetSize = this.superblock.offsetSize;
    this.lengthSize = this.superblock.lengthSize;
    if (!this.superblock.isLive) checkRange(file, 0, Math.max(0, this.base + this.superblock.end));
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
  fetching<T>(call: () => T): T | Promise<T> {
    return this.file instanceof PagedSource ? this.file.fetching(call) : call();
  }

  /** Asks h5wasm something. The call must not read the store itself. */
  ask<T>(call: (session: Session) => T, others?: Map<string, GuestFile>): T {
    return this.engine.run(this, call, others);
  }

  inspect(position: number, bytes: Uint8Array): void {
    // h5wasm is in the middle of a call, so this goes to the file as it stands.
    const { file, base, offsetSize, lengthSize, limits } = this;
    const read = (address: number, length: number): Uint8Array => {
      if (base + address + length > file.size || length >= 2 ** 31) throw outside(address, length);
      return readUpTo(file, base + address, length);
    };
    if (bytes.length <= LONGEST_INSPECTED && position >= base) {
      checkHazards({ offsetSize, lengthSize, limits, size: file.size - base, read }, position - base, bytes);
    }
  }

  prepare(): ReturnType<Guest["prepare"]> {
    return this.superblock.isLive ? "live" : "read";
  }

  lost(_error: unknown): void {}

  close(): Promise<void> {
    this.engine.release(this);
    return this.file.close();
  }
}
