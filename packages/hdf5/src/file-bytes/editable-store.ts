import { NdError } from "ndvec";
import type { ByteSink, Limits } from "ndvec/io";
import type { Engine, EngineClient, Session } from "../h5wasm/engine.ts";
import { checkHazards } from "../structures/hazards.ts";
import { MOST_COMPACT, RESERVED_HEADER, writeHeader } from "../structures/header-edit.ts";
import type { EditableImage } from "../structures/image.ts";
import { groupMessages } from "../structures/members-encode.ts";
import { checkEditable, encodeSuperblock, writeEnd } from "../structures/superblock.ts";
import { FreeSpace } from "./free-space.ts";
import { Overlay } from "./overlay.ts";
import { outside, readUpTo, Store } from "./store.ts";

/** Room of this size is claimed from the file system at once, so that a refusal comes from the call that asked. */
const CLAIMED_AT_ONCE = 2 ** 20;
/** HDF5 reads the head of a structure in no longer a piece. Longer ones are data. */
const LONGEST_INSPECTED = 2 ** 12;

/** Changed values that a dataset keeps in memory until a commit. */
export interface PendingWrites {
  /** Does the slow part of {@link settle} beforehand, in parallel. */
  drain(): Promise<void>;
  settle(): void;
}

/**
 * A file that h5wasm and our structure code change in turn. h5wasm keeps its changes and its idea of the file's end
 * in memory, so it closes the file before we touch it.
 */
export class EditableStore extends Store implements EditableImage, EngineClient {
  declare readonly file: Overlay;
  /** A conversion makes its file without h5wasm. */
  readonly #engine: Engine | undefined;
  readonly treeRanks: EditableImage["treeRanks"];
  readonly pendingWrites = new Set<PendingWrites>();
  /** How many bytes of values wait in {@link pendingWrites}. */
  pendingBytes = 0;
  /** Goes up whenever values of a dataset change, in the file or in memory. */
  valueChanges = 0;
  commitCount = 0;
  /** Only room that we gave out is used again: in a damaged file, other data may share the rest. */
  readonly #sizeAtOpen: number;
  readonly #free = new FreeSpace();
  #freeAfterCommit: [number, number][] = [];
  #isModified = false;
  #hasEngineChanges = false;
  #failure: NdError | undefined;

  /** An empty sink becomes a new HDF5 file, which starts with a user block of zeros. */
  static open(sink: ByteSink, engine: Engine | undefined, limits: Readonly<Limits>, userBlockBytes = 0): EditableStore {
    const file = new Overlay(sink);
    if (sink.size > 0) return new EditableStore(file, engine, limits);
    file.patch(userBlockBytes, encodeSuperblock(userBlockBytes));
    const store = new EditableStore(file, engine, limits);
    const root = { messages: groupMessages(store, []), orderFlags: 0, mostCompact: MOST_COMPACT, referenceCount: 1 };
    writeHeader(store, root, store.append(RESERVED_HEADER));
    return store;
  }

  private constructor(file: Overlay, engine: Engine | undefined, limits: Readonly<Limits>) {
    super(file, limits);
    this.#engine = engine;
    this.treeRanks = checkEditable(this, this.superblock);
    this.#sizeAtOpen = this.size;
    this.#isModified = file.committedSize === 0;
  }

  prepare(): void {
    if (this.#isModified && !this.#failure) writeEnd(this, this.superblock);
  }

  lost(error: unknown): void {
    if (this.#hasEngineChanges) this.fail(error);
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

  /** Runs a query in h5wasm. The call must not read the store itself. */
  ask<T>(call: (session: Session) => T): T {
    if (!this.#engine) throw new NdError("read-only", "the file was opened without h5wasm, which this change needs");
    return this.#engine.run(this, call);
  }

  /** Marks the file in memory as inconsistent, so that none of it is committed. Returns `cause`. */
  fail(cause: unknown): unknown {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(`${this.file.name}: `, "");
    const message = `${this.file.name}: the changes since the last flush are dropped: ${reason}`;
    this.#failure ??= new NdError("io", message, { cause });
    return cause;
  }

  checkWhole(): void {
    if (this.#failure) throw this.#failure;
  }

  /** Runs steps that must all succeed. If one throws, the changes since the last commit are dropped. */
  atomically<T>(steps: () => T): T {
    try {
      return steps();
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** Runs a write that may fail before it has changed anything. A later failure drops the uncommitted changes. */
  async allOrNothing(write: () => Promise<void>): Promise<void> {
    const before = this.valueChanges;
    try {
      await write();
    } catch (error) {
      throw this.valueChanges === before ? error : this.fail(error);
    }
  }

  /** Whether a commit would write anything. */
  get hasChanges(): boolean {
    return this.#isModified || this.pendingWrites.size > 0;
  }

  #releaseEngine(): void {
    this.#engine?.release(this);
    this.#hasEngineChanges = false;
    this.checkWhole();
  }

  /** Brings what h5wasm has changed into the file. */
  syncFromEngine(): void {
    if (this.#hasEngineChanges) this.#releaseEngine();
  }

  /** Each of our reads asks for the size first, so this is where the changes of h5wasm are brought in. */
  override get size(): number {
    this.syncFromEngine();
    return super.size;
  }

  /** Runs a change in h5wasm. */
  edit<T>(call: (session: Session) => T): T {
    this.checkWhole();
    return this.ask((session) => {
      this.#isModified = this.#hasEngineChanges = true;
      return call(session);
    });
  }

  /** Like {@link edit}, and gives the stretches around what was written, with their addresses. */
  editWatched(call: (session: Session) => void): [number, Uint8Array][] {
    const pages = new Set<number>();
    this.syncFromEngine();
    this.file.watched = pages;
    try {
      this.edit(call);
      this.syncFromEngine();
    } finally {
      this.file.watched = undefined;
    }
    return Array.from(this.file.held(pages), ([position, bytes]) => [position - this.base, bytes]);
  }

  patch(address: number, bytes: Uint8Array): void {
    this.#releaseEngine();
    this.#isModified = true;
    this.file.patch(this.base + address, bytes);
  }

  append(length: number): number {
    this.#releaseEngine();
    this.#isModified = true;
    const address = this.size;
    const end = this.file.size + length;
    if (length >= CLAIMED_AT_ONCE) this.#onDisk(() => this.file.sink.truncate(end));
    this.file.grow(end);
    return address;
  }

  /** Room for data that will be written whole. */
  allocate(length: number): number {
    return this.#free.take(length) ?? this.append(length);
  }

  free(address: number, length: number): void {
    if (address < this.#sizeAtOpen) return;
    if (this.base + address >= this.file.committedSize) this.#free.add(address, length);
    else this.#freeAfterCommit.push([address, length]);
  }

  #onDisk<T>(call: () => T): T {
    this.checkWhole();
    return this.atomically(() => {
      this.file.checkUntouched();
      return call();
    });
  }

  /** Data goes straight to the file. Its `position` includes the user block. */
  async write(position: number, bytes: Uint8Array): Promise<void> {
    await this.#onDisk(() => this.file.sink.write(position, bytes)).catch((error) => Promise.reject(this.fail(error)));
    this.file.mirror(position, bytes);
  }

  /** The same for data that a call writes by itself, anywhere in a range. */
  async writeWith(position: number, length: number, call: (sink: ByteSink) => Promise<void>): Promise<void> {
    await this.#onDisk(() => call(this.file.sink)).catch((error) => Promise.reject(this.fail(error)));
    this.atomically(() => this.file.reload(position, length));
  }

  /** Puts data into new room, and gives its address. */
  storeSync(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.#onDisk(() => this.file.sink.writeSync(this.base + address, bytes));
    this.file.mirror(this.base + address, bytes);
    return address;
  }

  async drain(): Promise<void> {
    for (const part of this.pendingWrites) await part.drain();
  }

  settle(): void {
    for (const part of this.pendingWrites) part.settle();
  }

  /** Makes the sink hold a whole file, with every change so far. */
  commit(): void {
    this.atomically(() => {
      this.settle();
      this.#releaseEngine();
      if (!this.#isModified) return;
      writeEnd(this, this.superblock);
      this.file.commit();
    });
    this.#isModified = false;
    this.commitCount++;
    for (const stretch of this.#freeAfterCommit) this.#free.add(...stretch);
    this.#freeAfterCommit = [];
  }

  override close(): Promise<void> {
    this.#engine?.release(this);
    return super.close();
  }

  /** Closes the file as it was at the last commit. */
  async abort(): Promise<void> {
    this.#engine?.release(this);
    try {
      this.file.trim();
    } finally {
      await this.file.sink.abort();
    }
  }
}
