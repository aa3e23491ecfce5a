import { shapeSize } from "ndvec";
import { type ByteSource, readRaw } from "ndvec/io";
import type { DatasetHeader, ExternalFile } from "../structures/dataset-header.ts";
import { malformed, unsupported } from "../structures/image.ts";
import { rawLayout } from "./contiguous.ts";
import { cellsOf, type Storage, withTail } from "./contract.ts";

/** A dataset whose bytes are stretches of other files. `open` gives each by its name, and keeps it open. */
export function externalStorage(
  { shape, type }: DatasetHeader,
  files: ExternalFile[],
  open: (name: string) => ByteSource,
): Storage {
  const cells = cellsOf(type);
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (shapeSize(shape) * type.size > size) throw malformed("the dataset is larger than its external files");
  const joined: ByteSource = {
    name: "external storage",
    size,
    async readInto(position, target) {
      let start = 0;
      for (const file of files) {
        const from = Math.max(position, start);
        const to = Math.min(position + target.length, start + file.size);
        if (from < to)
          await open(file.name).readInto(file.offset + from - start, target.subarray(from - position, to - position));
        start += file.size;
      }
    },
    async close() {},
  };
  return {
    async read(offset, into, { signal }) {
      await readRaw(joined, rawLayout(cells, shape, 0), {
        offset: withTail(offset, cells),
        shape: into.shape,
        into,
        signal,
      });
    },
    write: () => Promise.reject(unsupported("writing into external storage")),
  };
}
