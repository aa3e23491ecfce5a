// The blocks of a dataset, read in their turn on the open file: one call at a time, or as ndvec's reader.
import type { ArrayReader, NdVec, ReadOptions } from "ndvec";
import { offerRawRead } from "ndvec/io";
import type { Dataset } from "./dataset/dataset.ts";
import { arrayDtype, readArray } from "./dataset/read-array.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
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
  const reader = { shape: [...dataset.latestShape], dtype: arrayDtype(dataset), chunkShape: dataset.chunks, read };
  if (!dataset.isPlainStretch || dataset.place.store instanceof EditableStore) return reader;
  return offerRawRead(reader, async () => session.now(path, () => dataset.storage.locate?.()));
}
