// Reads and writes datasets piece by piece: arrays through ndvec's readers and writers, and tables by batches of rows.
import {
  type ArrayReader,
  type ArrayWriter,
  type DType,
  NdError,
  type NdVec,
  type ReadOptions,
  type Shape,
  shapeSize,
} from "ndvec";
import { offerRawRead, offerRawWrite } from "ndvec/io";
import type { Dataset } from "./dataset/dataset.ts";
import type { Draft } from "./dataset/draft.ts";
import { arrayDtype, readArray } from "./dataset/read-array.ts";
import { prepareBlock } from "./dataset/write-array.ts";
import { prepareRows } from "./dataset/write-table.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
import type { FileSession } from "./session.ts";
import type { TableWriter } from "./types.ts";

export function queueRead(
  session: FileSession,
  [path, dataset]: [string, Dataset],
  { offset, shape, into, signal }: ReadOptions,
): Promise<NdVec> {
  const call = { offset: offset?.slice(), shape: shape?.slice(), into, signal };
  return session.read(path, () => readArray(dataset, call, session.where(path)));
}

export function datasetReader(session: FileSession, [path, dataset]: [string, Dataset]): ArrayReader {
  const read = async (options: ReadOptions = {}): Promise<NdVec> =>
    session.now(path, () => queueRead(session, [path, dataset], options));
  const reader = { shape: [...dataset.latestShape], dtype: arrayDtype(dataset), chunkShape: dataset.chunks, read };
  if (!dataset.isPlainStretch || dataset.place.store instanceof EditableStore) return reader;
  return offerRawRead(reader, async () => session.now(path, () => dataset.storage.locate?.()));
}

/** The part that array and table writers share. It writes pieces of a draft, and then keeps or undoes the draft. */
class DraftWriter {
  readonly #session: FileSession;
  readonly #draft: Draft;
  /** How many elements have yet to be written, if none is written twice. */
  #missing: number;
  #refusal: unknown;
  #failure: unknown;

  constructor(session: FileSession, draft: Draft) {
    this.#session = session;
    this.#draft = draft;
    this.#missing = shapeSize(draft.dataset.shape);
    session.openWriters.add(draft);
  }

  /** Writes a piece of `count` elements. `prepare` checks it now, and returns the step that is queued to store it. */
  async write(count: number, prepare: () => () => Promise<void>): Promise<void> {
    const session = this.#session;
    const { path } = this.#draft;
    if (!session.openWriters.has(this.#draft))
      throw new NdError("closed", `${session.where(path)}: the writer is closed`);
    let store: () => Promise<void>;
    try {
      store = session.change(path, prepare);
    } catch (error) {
      this.#refusal ??= error;
      throw error;
    }
    this.#missing -= count;
    await session.write(path, () =>
      store().catch((error) => {
        this.#failure ??= error;
        throw error;
      }),
    );
  }

  /** Keeps the draft. If a piece was rejected and elements are still missing, an existing dataset is not replaced. */
  readonly close = async (): Promise<void> => {
    const session = this.#session;
    const draft = this.#draft;
    if (!session.openWriters.has(draft)) return;
    session.now(draft.path, () => session.openWriters.delete(draft));
    const refusal = this.#missing > 0 ? this.#refusal : undefined;
    if (refusal && session.drafts.replaces(draft)) {
      await this.#abandon(refusal);
      const message = `${session.where(draft.path)}: the old dataset is kept, since a write of the new one was refused`;
      throw new NdError("invalid-argument", message, { cause: refusal });
    }
    const filling = session.fill(draft, () => (this.#failure ? Promise.reject(this.#failure) : undefined));
    if (refusal) session.failures.noteFailure(refusal, draft.path);
    await filling;
  };

  readonly abort = async (): Promise<void> => {
    const session = this.#session;
    if (!session.isOpen || !session.openWriters.delete(this.#draft)) return;
    const aborted = new NdError("invalid-argument", `${session.where(this.#draft.path)}: its writer was aborted`);
    await this.#abandon(this.#failure ?? this.#refusal ?? aborted);
  };

  #abandon(cause: unknown): Promise<void> {
    const session = this.#session;
    const draft = this.#draft;
    if (session.drafts.isPending(draft)) session.failures.noteFailure(cause, draft.path);
    return session.discard(draft.path, session.undo(draft));
  }
}

export function arrayWriter(session: FileSession, draft: Draft, shape: Shape, dtype: DType): ArrayWriter {
  const pieces = new DraftWriter(session, draft);
  const { dataset } = draft;
  const writer: ArrayWriter = {
    shape: [...shape],
    dtype,
    chunkShape: dataset.chunks,
    write: (offset, block) => pieces.write(block?.size, () => prepareBlock(dataset, offset, block)),
    close: pieces.close,
    abort: pieces.abort,
  };
  if (!dataset.isPlainStretch) return writer;
  return offerRawWrite(writer, (store) =>
    pieces.write(shapeSize(shape), () => async () => dataset.storage.writeWith?.(store)),
  );
}

export function tableWriter(session: FileSession, draft: Draft, rowCount: number): TableWriter {
  const pieces = new DraftWriter(session, draft);
  const warn = session.warner(draft.path);
  return {
    rowCount,
    write: (firstRow, rows) => pieces.write(rows?.rowCount, () => prepareRows(draft.dataset, firstRow, rows, warn)),
    close: pieces.close,
    abort: pieces.abort,
  };
}
