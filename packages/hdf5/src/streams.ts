// The blocks of a dataset, read and written in their turn on the open file: one call at a time, or as ndvec's streams.
import type { ArrayReader, ArrayWriter, DType, NdVec, ReadOptions, Shape } from "ndvec";
import { offerRawRead, offerRawWrite } from "ndvec/io";
import { arrayDtype, readArray, writeArray } from "./dataset/arrays.ts";
import type { Dataset } from "./dataset/dataset.ts";
import type { Draft } from "./dataset/draft.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
import { editable } from "./groups/edits.ts";
import type { FileSession } from "./session.ts";

export function readInTurn(
  session: FileSession,
  [path, dataset]: [string, Dataset],
  { offset, shape, into, signal }: ReadOptions,
): Promise<NdVec> {
  const call = { offset: offset?.slice(), shape: shape?.slice(), into, signal };
  return session.read(path, () => readArray(dataset, call, session.where(path)));
}

export function datasetReader(session: FileSession, [path, dataset]: [string, Dataset]): ArrayReader {
  const read = async (options: ReadOptions = {}): Promise<NdVec> =>
    session.now(path, () => readInTurn(session, [path, dataset], options));
  const reader = { shape: [...dataset.shape], dtype: arrayDtype(dataset), chunkShape: dataset.chunks, read };
  if (!dataset.isPlainStretch || dataset.place.store instanceof EditableStore) return reader;
  return offerRawRead(reader, async () => session.now(path, () => dataset.storage.locate?.()));
}

/** Checks a write at once, and gives the call that makes it. */
export function prepareBlock(dataset: Dataset, offset: Shape, block: NdVec): () => Promise<void> {
  editable(dataset.place);
  const at = offset?.slice();
  return () => writeArray(dataset, at, block);
}

export function draftWriter(
  session: FileSession,
  [path, draft]: [string, Draft],
  shape: Shape,
  dtype: DType,
): ArrayWriter {
  const { write, close, abort } = session.openDraft(path, draft);
  const { dataset } = draft;
  const writer: ArrayWriter = {
    shape: [...shape],
    dtype,
    chunkShape: dataset.chunks,
    write: (offset, block) => write(() => prepareBlock(dataset, offset, block)),
    close,
    abort,
  };
  if (!dataset.isPlainStretch) return writer;
  return offerRawWrite(writer, (store) => write(() => async () => dataset.storage.writeWith?.(store)));
}
