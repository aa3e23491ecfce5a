import { shapeSize } from "ndvec";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import { editLayout } from "../structures/dataset-encode.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { malformed } from "../structures/image.ts";
import type { Layout } from "../structures/layout.ts";
import { bytesFrom, cellsFrom, cellsOf, type Storage, withTail } from "./contract.ts";

/** A small dataset that lies inside its header. */
export function compactStorage(
  store: Store,
  object: number,
  { shape, type }: DatasetHeader,
  { data, dataAt }: Layout & { kind: "compact" },
): Storage {
  const cells = cellsOf(type);
  const bytes = shapeSize(shape) * type.size;
  if (bytes > data.length) throw malformed("the dataset is larger than its storage");
  const values = cellsFrom(cells, shape, data.slice(0, bytes));
  return {
    async read(offset, into) {
      into.assign(values.block(withTail(offset, cells), into.shape));
    },
    async write(offset, block) {
      values.block(withTail(offset, cells), block.shape).assign(block);
      editLayout(store as EditableStore, object, dataAt, bytesFrom(cells, values));
    },
  };
}
