import { NdError } from "ndvec";
import { CallQueue, withPlace } from "ndvec/io";
import { host } from "#host";
import type { Draft } from "./dataset/draft.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
import { editable } from "./groups/edits.ts";
import type { Tree } from "./groups/tree.ts";

/** A dataset that is being written piece by piece. */
export interface OpenDraft {
  /** `prepare` checks a piece at once, and gives the call that stores it in its turn. */
  write(prepare: () => () => Promise<void>): Promise<void>;
  close(): Promise<void>;
  abort(): Promise<void>;
}

/**
 * The life of an open file. A call changes names and attributes at once, so that the synchronous calls after it see
 * that, and moves its data in its turn.
 */
export class FileSession {
  readonly name: string;
  readonly #tree: Tree;
  readonly #queue = new CallQueue();
  readonly #onWarning: ((message: string) => void) | undefined;
  readonly #warned = new Set<string>();
  /** Those of open writers, with their paths. */
  readonly #drafts = new Map<Draft, string>();
  readonly #cancelExit: (() => void) | undefined;
  /** Writes that have been asked for and have not ended. */
  #writing = 0;
  #ending: Promise<void> | undefined;
  #isEnded = false;

  constructor(tree: Tree, onWarning?: (message: string) => void) {
    const { store } = tree;
    this.name = store.file.name;
    this.#tree = tree;
    this.#onWarning = onWarning;
    if (store instanceof EditableStore) this.#cancelExit = host.atExit((succeeded) => this.#atExit(store, succeeded));
  }

  get isOpen(): boolean {
    return this.#ending === undefined;
  }

  where(path: string): string {
    return `${this.name}: ${path}`;
  }

  /** Says each thing once. */
  warner(path: string): (message: string) => void {
    return (message) => {
      const text = `${this.where(path)}: ${message}`;
      if (!this.#warned.has(text)) this.#onWarning?.(text);
      this.#warned.add(text);
    };
  }

  #placed(error: unknown, path: string): unknown {
    return error instanceof NdError && error.message.startsWith(`${this.name}:`)
      ? error
      : withPlace(error, this.where(path));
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
  change<T>(path: string, call: (tree: Tree, store: EditableStore) => T): T {
    return this.now(path, (tree) => {
      if (!(tree.store instanceof EditableStore)) {
        throw new NdError("read-only", 'the file is open for reading; the modes "open" and "new" can write');
      }
      tree.store.checkWhole();
      return call(tree, tree.store);
    });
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
        throw this.#placed(error, path);
      } finally {
        this.#writing--;
      }
    });
  }

  /** Fills a new dataset in one go. If that fails, the name has what it had before. */
  fill(path: string, draft: Draft, store: () => void | Promise<void>): Promise<void> {
    return this.write(path, async () => {
      try {
        await store();
        draft.keep();
      } catch (error) {
        this.#undo(draft);
        throw error;
      }
    });
  }

  /** If even this fails the store has noted it, and will commit nothing. */
  #undo(draft: Draft): void {
    try {
      draft.undo();
    } catch (error) {
      editable(this.#tree).fail(error);
    }
  }

  openDraft(path: string, draft: Draft): OpenDraft {
    let isEnded = false;
    const end = async (call: () => void): Promise<void> => {
      if (isEnded || !this.isOpen) return;
      isEnded = true;
      this.#drafts.delete(draft);
      await this.write(path, call);
    };
    this.#drafts.set(draft, path);
    return {
      write: async (prepare) => {
        if (isEnded) throw new NdError("closed", `${this.where(path)}: the writer is closed`);
        await this.write(path, this.change(path, prepare));
      },
      close: () =>
        end(() => {
          editable(this.#tree).checkWhole();
          draft.keep();
        }),
      abort: () => end(() => this.#undo(draft)),
    };
  }

  async flush(): Promise<void> {
    const { store } = this.now("/", (tree) => tree);
    if (!(store instanceof EditableStore)) return;
    const flushAlone = async (): Promise<boolean> => {
      if (this.#isEnded) return true;
      await store.drain();
      // A later call has named its dataset already, which must not reach the disk without its data.
      if (this.#writing > 0) return false;
      store.commit();
      await store.file.sink.flush().catch((error) => Promise.reject(store.fail(error)));
      return true;
    };
    while (!(await this.#queue.exclusive(flushAlone)));
    if (this.#isEnded) await this.#ending;
  }

  /** Ends the file after the calls made so far. Only the first call counts. */
  end(how: "close" | "abort"): Promise<void> {
    if (this.#ending) return this.#ending.catch(() => {});
    const { store, files, cache } = this.#tree;
    this.#ending = this.#queue.exclusive(async () => {
      this.#isEnded = true;
      try {
        if (!(store instanceof EditableStore)) await store.close();
        else if (how === "abort") await store.abort();
        else await this.#commitAndClose(store);
      } finally {
        this.#cancelExit?.();
        cache.clear();
        await files.close();
      }
    });
    return this.#ending;
  }

  async #commitAndClose(store: EditableStore): Promise<void> {
    try {
      for (const draft of this.#drafts.keys()) draft.undo();
      await store.drain();
      store.commit();
    } catch (error) {
      await store.abort().catch(() => {});
      throw withPlace(error, this.name);
    }
    await store.close();
    if (this.#drafts.size === 0) return;
    const paths = [...this.#drafts.values()].join(", ");
    throw new NdError("invalid-argument", `${this.where(paths)}: its writer was not closed, so it is not stored`);
  }

  /** A process that succeeds keeps what it wrote. Any other, or one in the middle of a write, keeps the last flush. */
  #atExit(store: EditableStore, succeeded: boolean): void {
    if (this.#isEnded) return;
    try {
      if (!succeeded || this.#writing > 0) return;
      for (const draft of this.#drafts.keys()) draft.undo();
      store.commit();
      store.file.sink.flushSync();
    } finally {
      store.file.trim();
    }
  }
}
