// A new `.npy` or `.npz` file from items of any format. Neither has a place for anything but values.
import {
  type FileWriter,
  type Item,
  lostFacts,
  nameWrongChecksum,
  normalPath,
  notableAttributes,
  OptionError,
  portable,
  type WriterOptions,
} from "ndvec/format";
import { type ByteSink, copyBytes, createSink, nameOf, type Target } from "ndvec/io";
import { type Encoded, encodeArray, encodeTable } from "../encode.ts";
import { CONTENTS } from "../item.ts";
import { memberName } from "../write.ts";

const MAX_LISTED = 10;

/** An item of a NumPy file that no option has changed keeps its type, order and byte order. */
async function copyOf(item: Item, options: WriterOptions): Promise<Encoded | undefined> {
  const content = CONTENTS.get(item);
  if (!content) return undefined;
  await nameWrongChecksum(item, options);
  const { size } = content;
  const write: Encoded["write"] = (sink, position) =>
    content.use((source) => copyBytes(source, 0, sink, position, size, options.progressOf(item)));
  return { size, write };
}

/** The file for an item, unless it is a group or cannot be read. It names all that is lost. */
async function encodeItem(given: Item, options: WriterOptions): Promise<Encoded | undefined> {
  const copy = await copyOf(given, options);
  const item = copy ? undefined : await portable(given, options);
  if (!item) return copy;
  const onLoss = (what: string): void => options.onLoss(given, what);
  const all = item.kind === "group" && item.isPlaceholder ? [] : [...(await item.attributes()).keys()];
  const names = notableAttributes(given, all, options);
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  if (names.length > 0) onLoss(`these attributes are not stored: ${names.slice(0, MAX_LISTED).join(", ")}${more}`);
  if (item.kind === "group") return undefined;
  const encoding = { ...options.progressOf(given), onLoss };
  if (item.kind === "table") return encodeTable(item, encoding);
  const lost = lostFacts(item, {});
  if (lost) onLoss(lost);
  return encodeArray(item, encoding);
}

async function fileWriter(
  target: Target,
  { overwrite = false, chunks, signal, onLoss }: WriterOptions,
  write: (sink: ByteSink, items: Item[]) => Promise<void>,
): Promise<FileWriter> {
  if (chunks !== undefined) throw new OptionError("the chunks option does not apply: NumPy's files have no chunks");
  const sink = await createSink(target, { overwrite, signal, onWarning: (message) => onLoss(undefined, message) });
  return {
    write: (items) => write(sink, items),
    close: () => sink.close().then(() => [nameOf(target)]),
    abort: () => sink.abort(),
  };
}

/** Starts a `.npy` file. */
export function createNpy(target: Target, options: WriterOptions): Promise<FileWriter> {
  if ((options.compression ?? "none") !== "none") {
    throw new OptionError("the compression option does not apply to a .npy file; write a .npz file");
  }
  return fileWriter(target, options, async (sink, [item]) => {
    const encoded = await encodeItem(item, options);
    if (!encoded) throw new OptionError(`${item.label} holds nothing that a .npy file could`);
    await encoded.write(sink, 0);
  });
}

/** Starts a `.npz` file. Without the compression option, a member of another one stays deflated if it was. */
export function createNpz(target: Target, options: WriterOptions): Promise<FileWriter> {
  const { compression, source, signal } = options;
  if (compression !== undefined && !["none", "deflate", "gzip"].includes(compression)) {
    throw new OptionError(`the compression option for a .npz file is none or deflate, not ${compression}`);
  }
  return fileWriter(target, options, async (sink, items) => {
    const zip = new (await import("@x/codecs/archive")).ZipWriter(sink);
    const pathOf = (item: Item): string => normalPath(item.copyPath ?? item.path);
    for (const item of items) {
      const encoded = await encodeItem(item, options);
      const isBare = (): boolean => !items.some((other) => pathOf(other).startsWith(`${pathOf(item)}/`));
      if (item.kind === "group" && !item.isPlaceholder && pathOf(item) !== "/" && isBare()) {
        options.onLoss(item, "it is left out, since it holds no array or table");
      }
      if (!encoded) continue;
      const deflate = compression ? compression !== "none" : source?.format === "npz" && item.compression !== undefined;
      await zip.add(memberName(pathOf(item).slice(1), sink.name), encoded, { deflate, signal });
    }
    await zip.finish();
  });
}
