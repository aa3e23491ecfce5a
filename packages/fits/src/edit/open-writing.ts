import { type ByteSink, type ByteSource, createSink, editSink, openSource, readBytes, type Target } from "ndvec/io";
import { kindOf } from "../data/structure.ts";
import { OpenFile } from "../hdu/open-file.ts";
import { endOf, scanHdus } from "../hdu/scan.ts";
import { BLOCK_BYTES } from "../header/card.ts";
import type { FitsOpenOptions } from "../options.ts";
import { Editor } from "./editor.ts";
import { Storage } from "./storage.ts";

/** Reads the headers of a file that is opened for updating, and finds out whether HDUs can be appended in place. */
async function loadExisting(
  file: OpenFile,
  target: Target,
  sink: ByteSink,
  options: FitsOpenOptions,
): Promise<Storage> {
  // `openSource` closes a source that it has gunzipped, so it gets a view of the sink that cannot be closed.
  const borrowed: ByteSource = {
    name: sink.name,
    size: sink.size,
    readInto: sink.readInto.bind(sink),
    async close() {},
  };
  const opened = await openSource(borrowed, options);
  const storage = new Storage(target, sink, opened !== borrowed, options);
  const source = storage.isGzipped ? opened : sink;
  storage.inflated = opened;
  storage.isPublished = true;
  try {
    file.hdus = await scanHdus(source, file, options.signal);
    storage.hdus = [...file.hdus];
    const last = file.hdus[file.hdus.length - 1];
    storage.markFlushed(endOf(last));
    const rest = source.size - storage.end;
    // Bytes after the last HDU are kept, unless they start with a block of zeros. That is either padding, or the place
    // of a header that an interrupted append never wrote.
    if (rest > 0 && (await readBytes(source, storage.end, Math.min(rest, BLOCK_BYTES))).some(Boolean)) {
      storage.trailer = { source, position: storage.end, length: rest };
    }
    const padsWithZeros = kindOf(last.header) !== "ascii" && last.content.parts?.[0].size !== 0;
    storage.canAppend = !storage.trailer && !file.damage() && (rest >= 0 || padsWithZeros);
    return storage;
  } catch (error) {
    await opened.close();
    throw error;
  }
}

/** Starts a new file, or opens one to change it. */
export async function openWriting(
  target: Target,
  options: FitsOpenOptions,
): Promise<{ file: OpenFile; editor: Editor }> {
  options.signal?.throwIfAborted();
  const isNew = options.mode === "write";
  const sink = isNew ? await createSink(target, options) : await editSink(target);
  try {
    const file = new OpenFile(sink.name, options, true);
    const storage = isNew
      ? new Storage(target, sink, options.gzip ?? /\.gz$/i.test(sink.name), options)
      : await loadExisting(file, target, sink, options);
    const editor = new Editor(file, storage, options.checksum);
    editor.extendTo(0);
    return { file, editor };
  } catch (error) {
    await sink.abort();
    throw error;
  }
}
