import { NdError } from "ndvec";
import { CallQueue, withPlace } from "ndvec/io";
import { host } from "#host";
import { type Draft, Drafts } from "./dataset/draft.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
import { checkUnlocked } from "./file-bytes/lock.ts";
import { editable } from "./groups/edits.ts";
import type { Place } from "./groups/place.ts";
import type { Tree } from "./groups/tree.ts";
import type { Hdf5OpenOptions } from "./types.ts";
import { type Occasion, WriteFailures } from "./write-failures.ts";

/** How a file ends: `force` is a close that does not ask whether a new file is whole. */
type Ending = "close" | "dispose" | "force" | "abort";

/** Looking for another program's lock takes longer than a small write, so changes do it only this often. */
const LOCK_CHECK_MS = 100;

/**
 * Orders the calls on an open file, and flushes and closes it. A call is checked and changes names, shapes and attributes
 * at once, so that the synchronous calls after it see those changes. Its data is read or written from a queue.
 */
export class FileSession {
  readonly name: string;
  readonly drafts: Drafts;
  readonly failures = new WriteFailures();
  /** The drafts of the writers that are open. */
  readonly openWriters = new Set<Draft>();
  readonly #tree: Tree;
  readonly #options: Pick<Hdf5OpenOptions, "onWarning" | "locking">;
  readonly #queue = new CallQueue();
  readonly #warned = new Set<string>();
  readonly #cancelExit: (() => void) | undefined;
  readonly #flushes = new Set<Promise<void>>();
  /** Writes that have been asked for and have not ended. */
  #writing = 0;
  #lockCheckedAt = Date.now();
  #ending: { how: Ending; done: Promise<void> } | undefined;

  /** Without `storesAtExit`, only a flush or a close stores the changes. */
  constructor(tree: Tree, { onWarning, locking }: Hdf5OpenOptions, { storesAtExit = true } = {}) {
    const { store } = tree;
    this.name = store.file.name;
    this.drafts = new Drafts(tree);
    this.#tree = tree;
    tree.warn = (path, message) => this.warner(path)(message);
    this.#options = { onWarning, locking };
    if (store instanceof EditableStore && storesAtExit)
      this.#cancelExit = host.atExit((succeeded) => this.#atExit(store, succeeded));
  }

  get isOpen(): boolean {
    return this.#ending === undefined;
  }

  where(path: string): string {
    return `${this.name}: ${path}`;
  }

  /** Returns a function that warns about a path, and never repeats a warning. */
  warner(path: string): (message: string) => void {
    return (message) => {
      const text = `${this.where(path)}: ${message}`;
      if (!this.#warned.has(text)) this.#options.onWarning?.(text);
      this.#warned.add(text);
    };
  }

  #placed(error: unknown, path: string): unknown {
    const isPlaced = error instanceof NdError && error.message.startsWith(`${this.name}:`);
    const placed = isPlaced ? error : withPlace(error, this.where(path));
    this.failures.noteError(placed);
    return placed;
  }

  /** Runs a call on the open file now. Its errors name the file and `path`. */
  now<T>(path: string, call: (tree: Tree) => T): T {
    if (!this.isOpen) throw new NdError("closed", `${this.name}: the file is closed`);
    try {
      return call(this.#tree);
    } catch (error) {
      throw this.#placed(error, path);
    }
  }

  /** The same for a call that changes the file. */
  change<T>(path: string, call: (tree: Tree) => T): T {
    return this.now(path, (tree) => {
      if (!(tree.store instanceof EditableStore)) {
        throw new NdError("read-only", 'the file is open for reading; the modes "open" and "new" can write');
      }
      tree.store.checkWhole();
      if (Math.abs(Date.now() - this.#lockCheckedAt) > LOCK_CHECK_MS) this.#checkUnlocked(tree.store);
      const result = call(tree);
      this.failures.noteChange();
      return result;
    });
  }

  /** Runs a call that adds to the file, which is incomplete if the call fails. */
  adding<T>(call: () => T, path: string, attribute?: string): T {
    try {
      return call();
    } catch (error) {
      if (this.isOpen) this.failures.noteFailure(error, path, attribute);
      throw error;
    }
  }

  /** A program that starts to read the file can do it no harm, and must not cost us our changes. */
  #checkUnlocked(store: EditableStore): void {
    if (this.#options.locking !== false) checkUnlocked(store.file.sink, ["writing"]);
    this.#lockCheckedAt = Date.now();
  }

  read<T>(path: string, call: () => Promise<T>): Promise<T> {
    return this.#queue.shared(async () => {
      try {
        return await call();
      } catch (error) {
        throw this.#placed(error, path);
      }
    });
  }

  write(path: string, call: () => void | Promise<void>): Promise<void> {
    this.#writing++;
    return this.#queue.exclusive(async () => {
      try {
        await call();
      } catch (error) {
        const placed = this.#placed(error, path);
        this.failures.noteFailure(placed, path);
        throw placed;
      } finally {
        this.#writing--;
      }
    });
  }

  /** A write into a dataset that others rely on. If it stops half way, nothing more is committed. */
  overwrite(path: string, call: () => Promise<void>): Promise<void> {
    return this.write(path, () => editable(this.#tree).allOrNothing(call));
  }

  /** Frees the room of objects that a call has given up, once the calls before it have ended. */
  discard(path: string, lost: Place[]): Promise<void> {
    return this.write(path, () => this.drafts.discard(lost));
  }

  /** Fills a new dataset in its turn, and keeps it. If that fails, the name has what it had before. */
  fill(draft: Draft, store: () => void | Promise<void>): Promise<void> {
    const { drafts } = this;
    this.failures.clearFailure(draft.path);
    return this.write(draft.path, async () => {
      try {
        await store();
        editable(this.#tree).checkWhole();
      } catch (error) {
        drafts.discard(this.undo(draft));
        throw error;
      }
      drafts.discard(drafts.keep(draft, this.warner(draft.path)));
    });
  }

  /** Undoes a draft. If that fails too, the store has noted the failure and will commit nothing. */
  undo(draft: Draft): Place[] {
    try {
      return this.drafts.undo(draft);
    } catch {
      return [];
    }
  }

  /** Undoes the writers that were left open, and gives the error that tells of them. */
  #dropOpenWriters(): NdError | undefined {
    if (this.openWriters.size === 0) return undefined;
    const paths = Array.from(this.openWriters, ({ path }) => path).join(", ");
    const error = new NdError(
      "invalid-argument",
      `${this.where(paths)}: its writer was not closed, so it is not stored`,
    );
    this.failures.noteFailure(error, paths);
    for (const draft of this.openWriters) this.drafts.discard(this.drafts.undo(draft));
    return error;
  }

  /** Throws if storing the file now would put an incomplete one in the place of an older one. */
  #checkMayReplace(store: EditableStore, occasion: Occasion): void {
    store.checkWhole();
    if (store.file.sink.replaces) this.failures.check(this.name, occasion);
  }

  #commit(store: EditableStore): void {
    if (store.hasChanges) this.#checkUnlocked(store);
    this.drafts.withOldDatasetsRestored(() => store.commit());
  }

  async flush(): Promise<void> {
    const { store } = this.now("/", (tree) => tree);
    if (!(store instanceof EditableStore)) return;
    const flushing = this.#flush(store).finally(() => this.#flushes.delete(flushing));
    this.#flushes.add(flushing);
    await flushing;
  }

  async #flush(store: EditableStore): Promise<void> {
    const { sink } = store.file;
    const commit = (): boolean => {
      this.#checkMayReplace(store, "call");
      const [writer] = sink.replaces ? this.openWriters : [];
      if (writer) this.warner(writer.path)("its writer is still open, so the flush leaves the old file in place");
      else this.#commit(store);
      return !writer;
    };
    const sync = (): Promise<void> => sink.flush().catch((error) => Promise.reject(store.fail(error)));
    // With nothing to wait for, the flush stores exactly what was asked for before it.
    if (this.#queue.idle && store.pendingBytes === 0) return commit() ? this.#queue.exclusive(sync) : undefined;
    const flushAlone = async (): Promise<boolean> => {
      await store.drain();
      // A later call has changed names already, which must not reach the disk without its data.
      if (this.#writing > 0) return false;
      if (commit()) await sync();
      return true;
    };
    while (!(await this.#queue.exclusive(flushAlone)));
  }

  /** Ends the file after the calls made so far. Only the first call counts. */
  end(how: Ending): Promise<void> {
    if (this.#ending) return this.#ending.done.catch(() => {});
    const { store, files, cache } = this.#tree;
    const endAlone = async (): Promise<void> => {
      try {
        if (!(store instanceof EditableStore)) await store.close();
        else if (how === "abort") await store.abort();
        else await this.#commitAndClose(store, how);
      } finally {
        this.#cancelExit?.();
        cache.clear();
        await files.close();
      }
    };
    const inTurn = (): Promise<void> => this.#queue.exclusive(endAlone);
    // A flush may go to the back of the queue, and must still come first.
    this.#ending = { how, done: this.#flushes.size > 0 ? Promise.allSettled(this.#flushes).then(inTurn) : inTurn() };
    return this.#ending.done;
  }

  async #commitAndClose(store: EditableStore, how: Ending): Promise<void> {
    let unclosed: NdError | undefined;
    try {
      unclosed = this.#dropOpenWriters();
      if (how !== "force") this.#checkMayReplace(store, how === "dispose" ? "ending" : "call");
      await store.drain();
      this.#commit(store);
    } catch (error) {
      await store.abort().catch(() => {});
      throw withPlace(error, this.name);
    }
    this.#cancelExit?.();
    await store.close();
    if (unclosed) throw unclosed;
  }

  /** A process that succeeds keeps what it wrote. Any other, or one in the middle of a write, keeps the last flush. */
  #atExit(store: EditableStore, succeeded: boolean): void {
    try {
      if (!succeeded || this.#writing > 0 || this.#ending?.how === "abort") return;
      const unclosed = this.#dropOpenWriters();
      try {
        if (this.#ending?.how !== "force") this.#checkMayReplace(store, "ending");
      } catch (error) {
        store.checkWhole();
        this.#options.onWarning?.((error as NdError).message);
        return;
      }
      this.#commit(store);
      store.file.sink.flushSync();
      if (unclosed) this.#options.onWarning?.(unclosed.message);
    } finally {
      store.file.trim();
    }
  }
}
