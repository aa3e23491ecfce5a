// The members of a `.npz` file, which is a zip archive of `.npy` files.
import { crcOfRange, listZip, openZipEntry, peekZipEntry, withCrc, type ZipEntry } from "@x/codecs/archive";
import { NdError } from "ndvec";
import { type Item, type ItemBase, itemAt, limitsForDeclaredSize, normalPath } from "ndvec/format";
import { type ByteSource, type OpenOptions, resolveLimits, withPlace } from "ndvec/io";
import { readHeader } from "./header.ts";
import { type Content, fileBytes, npyItem } from "./item.ts";

/** Folders, and what macOS adds to each archive. */
const NO_CONTENT = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;
const LEAVES_ARCHIVE = /(^|[/\\])\.\.([/\\]|$)/;
const BAD_CRC = "its bytes do not agree with their CRC";

interface Unpacked {
  source: Promise<ByteSource>;
  users: number;
}

/** An open archive. Of the members that had to be unpacked, it keeps the last one used and those being read. */
export class Archive {
  readonly #source: ByteSource;
  readonly #options: OpenOptions;
  readonly #unpacked = new Map<ZipEntry, Unpacked>();
  /** The members whose size is the one that their own header declares. */
  readonly #declared = new Set<ZipEntry>();

  constructor(source: ByteSource, options: OpenOptions) {
    this.#source = source;
    this.#options = options;
  }

  /** Of two members with one name the later counts, as in NumPy. */
  async items(): Promise<Item[]> {
    const byPath = new Map<string, ZipEntry>();
    for (const entry of await listZip(this.#source, this.#options)) {
      if (NO_CONTENT.test(entry.name)) continue;
      if (LEAVES_ARCHIVE.test(entry.name)) {
        throw new NdError("malformed", `${this.#source.name}: the name ${entry.name} leads out of the archive`);
      }
      const path = normalPath(entry.name.replace(/(?<=[^/])\.npy$/, ""));
      if (byPath.has(path))
        this.#options.onWarning?.(`${this.#source.name}: of two members ${path}, the later is read`);
      byPath.set(path, entry);
    }
    const items: Item[] = [];
    for (const [path, entry] of byPath) items.push(await this.#item(itemAt(path), entry));
    return items;
  }

  async close(): Promise<void> {
    await this.#release(() => true);
    await this.#source.close();
  }

  async #item(base: ItemBase, entry: ZipEntry): Promise<Item> {
    if (!entry.name.endsWith(".npy")) return { ...base, kind: "unreadable", reason: "a file that is no .npy file" };
    const { onWarning, signal } = this.#options;
    signal?.throwIfAborted();
    const limits = resolveLimits(this.#options.limits);
    const content = this.#content(entry, `${this.#source.name}: ${base.path}`);
    const verify: ItemBase["verify"] = async (options) =>
      (await this.#isSound(entry, options?.signal)) ? undefined : BAD_CRC;
    try {
      const header = await readHeader((length) => peekZipEntry(this.#source, entry, length), limits);
      if (fileBytes(header, limits) === entry.size) this.#declared.add(entry);
      const facts = { ...base, verify, compression: entry.method === 0 ? undefined : "deflate" };
      return npyItem(facts, { ...header, content, limits }, onWarning);
    } catch (cause) {
      const error = withPlace(cause, content.where);
      if (!(error instanceof NdError) || error.code === "io" || error.code === "closed") throw cause;
      const reason = error.message.slice(content.where.length).replace(/^: (it is )?/, "");
      return { ...base, kind: "unreadable", reason, damage: error.code === "unsupported" ? undefined : error };
    }
  }

  #content(entry: ZipEntry, where: string): Content {
    const use: Content["use"] = (work) => this.#use(entry, work);
    const useChecked: Content["useChecked"] = async (work, signal) => {
      const { result, crc } = await use((source) => withCrc(source, work, signal));
      if (crc !== entry.crc32) throw new NdError("malformed", `${where}: ${BAD_CRC}`);
      return result;
    };
    return { size: entry.size, where, use, useChecked: entry.method === 0 ? useChecked : undefined };
  }

  /** A deflated member is checked as it is unpacked, which throws. */
  #isSound(entry: ZipEntry, signal?: AbortSignal): Promise<boolean> {
    return this.#use(
      entry,
      async (source) => entry.method !== 0 || (await crcOfRange(source, 0, entry.size, signal)) === entry.crc32,
    );
  }

  async #use<T>(entry: ZipEntry, work: (source: ByteSource) => Promise<T>): Promise<T> {
    const limits = this.#declared.has(entry) ? limitsForDeclaredSize(this.#options.limits) : this.#options.limits;
    const unpacked = this.#unpacked.get(entry) ?? {
      source: openZipEntry(this.#source, entry, { ...this.#options, limits }),
      users: 0,
    };
    this.#unpacked.set(entry, unpacked);
    unpacked.users++;
    try {
      const [source] = await Promise.all([unpacked.source, this.#release(({ users }) => users === 0)]);
      return await work(source);
    } finally {
      unpacked.users--;
    }
  }

  async #release(isDone: (unpacked: Unpacked) => boolean): Promise<void> {
    for (const [entry, unpacked] of this.#unpacked) {
      if (!isDone(unpacked)) continue;
      this.#unpacked.delete(entry);
      await (await unpacked.source.catch(() => undefined))?.close();
    }
  }
}
