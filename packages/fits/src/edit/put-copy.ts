import type { ProgressOptions } from "ndvec";
import { copyBytes, readBytes } from "ndvec/io";
import type { Content } from "../data/content.ts";
import { Extent, memorySpan } from "../data/extent.ts";
import type { Hdu, Stored } from "../hdu/hdu.ts";
import type { Draft } from "./draft.ts";

/** Copies an HDU of another file to the current HDU of a new file. Unless it is changed later, no byte differs. */
export function putCopy(draft: Draft, from: Hdu, options: ProgressOptions): Promise<void> {
  const hdu = draft.file.hdu();
  const { bytes, headerBytes } = from.stored as Stored;
  const content: Content = { container: from.content.container?.copy() };
  draft.setHeaderAndData(hdu, from.header.entries(), content);
  const { revision, where } = hdu;
  const allocator = draft.allocatorFor(hdu);
  return draft.run(async () => {
    const head = await readBytes(bytes, 0, headerBytes);
    const span = allocator()(bytes.size - headerBytes);
    await copyBytes(bytes, headerBytes, span.source, span.position, span.length, options);
    content.parts = [new Extent(where, [{ ...span, length: from.content.parts?.[0].size ?? 0 }])];
    hdu.stored = { start: 0, headerBytes, bytes: new Extent(where, [memorySpan(head), span]), content, revision };
  }, where);
}
