// Fills a dataset of a new file with the values of an item.
import { type ArrayWriter, copyArray } from "ndvec";
import type { ArrayItem, Item, TableItem, WriterOptions } from "ndvec/format";
import { offerRawWrite } from "ndvec/io";
import { openDataset } from "../dataset/open.ts";
import { prepareBlock } from "../dataset/write-array.ts";
import { prepareRows } from "../dataset/write-table.ts";
import { absolutePath } from "../groups/place.ts";
import type { FileSession } from "../session.ts";
import type { Members } from "./members.ts";

/** The path of an item in the new file. */
export function targetPath({ path, copyPath = path }: Item): string {
  return absolutePath("/", copyPath);
}

export async function fillArray(session: FileSession, item: ArrayItem, options: WriterOptions): Promise<void> {
  const path = targetPath(item);
  const dataset = session.now(path, (tree) => openDataset(tree, path));
  // The file as a whole is kept or given up, so a writer has nothing of its own to end.
  const end = async (): Promise<void> => {};
  const writer: ArrayWriter = {
    shape: item.shape,
    dtype: item.dtype,
    chunkShape: dataset.chunks,
    write: (offset, block) => session.write(path, () => prepareBlock(dataset, offset, block)()),
    close: end,
    abort: end,
  };
  if (dataset.isPlainStretch)
    offerRawWrite(writer, (store) => session.write(path, () => dataset.storage.writeWith?.(store)));
  await copyArray(item, writer, options.progressOf(item));
}

export async function fillTable(
  session: FileSession,
  item: TableItem,
  members: Members,
  options: WriterOptions,
): Promise<void> {
  const path = targetPath(item);
  const dataset = session.now(path, (tree) => openDataset(tree, path));
  const { onProgress, signal } = options.progressOf(item);
  let done = 0;
  for await (const batch of item.batches({ signal })) {
    await session.write(path, () => prepareRows(dataset, done, members.toRows(batch), session.warner(path))());
    done += batch.rowCount;
    onProgress({ done, total: item.rowCount });
  }
}
