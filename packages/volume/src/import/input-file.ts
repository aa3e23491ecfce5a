import { openWithDeclaredSize } from "ndvec/format";
import { type ByteSource, isStream, nameOf, type OpenOptions, openSource, type Source } from "ndvec/io";
import { disk } from "#disk";
import { located } from "../image/faults.ts";
import { declaredBytes } from "./declared-size.ts";

/** A caller's own source must outlive each use, so it is theirs to close. */
function borrowed(source: Source): Source {
  if (typeof source !== "object" || source === null || !("readInto" in source)) return source;
  const { name, size, path } = source;
  const readInto = source.readInto.bind(source);
  const readIntoSync = source.readIntoSync?.bind(source);
  return { name, size, path, readInto, readIntoSync, async close() {} };
}

/** The bytes of each stream, which can be read only once, while a file is opened for each use. */
const spooled = new WeakMap<object, Promise<ByteSource>>();

function spool(stream: Source, options: OpenOptions): Promise<ByteSource> {
  const bytes = spooled.get(stream as object) ?? openSource(stream, { ...options, gunzip: false });
  spooled.set(stream as object, bytes);
  return bytes;
}

/** Frees what was kept of the streams among these. Without this call, that waits for the garbage collector. */
export async function releaseStreams(sources: unknown): Promise<void> {
  for (const source of [sources].flat() as object[]) {
    const bytes = spooled.get(source);
    spooled.delete(source);
    await (await bytes?.catch(() => undefined))?.close();
  }
}

/** A file that is open only while it is in use. */
export class InputFile {
  readonly source: Source;
  /** The path, if it is a local file. */
  readonly path: string | undefined;
  /** The path, the URL without its credentials and query, or the name of a File; empty for bytes. */
  readonly name: string;
  readonly #options: OpenOptions & { gunzip?: boolean };
  #opened: Promise<ByteSource> | undefined;
  #users = 0;

  constructor(source: Source, options: OpenOptions & { gunzip?: boolean }) {
    this.source = source;
    this.path = typeof source === "string" || source instanceof URL ? disk.pathOf(source) : undefined;
    this.name = this.path ?? (source as Partial<File> | null)?.name ?? nameOf(source).replace(/^\(.*\)$/, "");
    this.#options = options;
  }

  /**
   * Runs work on the open file, and puts its name into errors. With `keep`, a source that holds no descriptor stays
   * open: that of a URL has a cache, and knows when the file changes on the server.
   */
  async use<T>(
    work: (source: ByteSource) => Promise<T>,
    { signal, keep = false }: { signal?: AbortSignal; keep?: boolean } = {},
  ): Promise<T> {
    const options = { ...this.#options, signal };
    const open = (source: Source): Promise<ByteSource> =>
      options.gunzip === false
        ? openSource(borrowed(source), options)
        : openWithDeclaredSize(borrowed(source), options, (start) => declaredBytes(start, options));
    this.#opened ??= isStream(this.source) ? spool(this.source, options).then(open) : open(this.source);
    const opened = this.#opened;
    let source: ByteSource | undefined;
    this.#users++;
    try {
      source = await opened;
      return await work(source);
    } catch (error) {
      throw source && error !== signal?.reason ? located(error, source.name) : error;
    } finally {
      if (--this.#users === 0 && !(keep && source && !source.readIntoSync)) {
        this.#opened = undefined;
        await source?.close();
      }
    }
  }
}
