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

/** The ways in which a file is closed. `force` is a close that does not check whether a new file is complete. */
type Ending = "close" | "dispose" | "force" | "abort";

/** Checking for another program's lock takes longer than a small write, so changes check only this often. */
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
  /** The number of writes that have been queued and have not ended. */
  #pendingWrites = 0;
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

  #withLocation(error: unknown, path: string): unknown {
    const isLocated = error instanceof NdError && error.message.startsWith(`${this.name}:`);
    const located = isLocated ? error : withPlace(error, this.where(path));
    this.failures.noteError(located);
    return located;
  }

  /** Runs a call on the open file now. Its errors name the file and `path`. */
  now<T>(path: string, call: (tree: Tree) => T): T {
    if (!this.isOpen) throw new NdError("closed", `${this.name}: the file is closed`);
    try {
      return call(this.#tree);
    } catch (error) {
      throw this.#withLocation(error, path);
    }
  }

  /** Like {@link now}, for a call that changes the file. */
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

  /**
   * Throws if another program has locked the file for writing. A reader cannot harm it, and must not make us lose
   * changes.
   */
  #checkUnlocked(store: EditableStore): void {
    if (this.#options.locking !== false) checkUnlocked(store.file.sink, ["writing"]);
    this.#lockCheckedAt = Date.now();
  }

  read<T>(path: string, call: () => Promise<T>): Promise<T> {
    return this.#queue.shared(async () => {
      try {
        return await call();
      } catch (error) {
        throw this.#withLocation(error, path);
      }
    });
  }

  write(path: string, call: () => void | Promise<void>): Promise<void> {
    this.#pendingWrites++;
    return this.#queue.exclusive(async () => {
      try {
        await call();
      } catch (error) {
        const located = this.#withLocation(error, path);
        this.failures.noteFailure(located, path);
        throw located;
      } finally {
        this.#pendingWrites--;
      }
    });
  }

  /** Queues a write into an existing dataset. If it fails half way, nothing more is committed. */
  overwrite(path: string, call: () => Promise<void>): Promise<void> {
    return this.write(path, () => editable(this.#tree).allOrNothing(call));
  }

  /** Frees the space of abandoned objects, once the earlier calls have ended. */
  discard(path: string, lost: Place[]): Promise<void> {
    return this.write(path, () => this.drafts.discard(lost));
  }

  /**
   * Queues the filling of a new dataset, and then keeps it. If that fails, the name goes back to its previous object.
   */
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

  /** Undoes the writers that were left open, and returns the error that reports them. */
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
    const flushExclusively = async (): Promise<boolean> => {
      await store.drain();
      // A later call has already changed links, which must not reach the disk without that call's data.
      if (this.#pendingWrites > 0) return false;
      if (commit()) await sync();
      return true;
    };
    while (!(await this.#queue.exclusive(flushExclusively)));
  }

  /** Closes the file after the calls made so far. Only the first call has any effect. */
  end(how: Ending): Promise<void> {
    if (this.#ending) return this.#ending.done.catch(() => {});
    const { store, files, cache } = this.#tree;
    const endExclusively = async (): Promise<void> => {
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
    const enqueue = (): Promise<void> => this.#queue.exclusive(endExclusively);
    // A flush may go to the back of the queue, and must still come first.
    this.#ending = { how, done: this.#flushes.size > 0 ? Promise.allSettled(this.#flushes).then(enqueue) : enqueue() };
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

  /**
   * Commits the changes if the process exits successfully and no write is under way. Otherwise the last flush is kept.
   */
  #atExit(store: EditableStore, succeeded: boolean): void {
    try {
      if (!succeeded || this.#pendingWrites > 0 || this.#ending?.how === "abort") return;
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
