import { checkLimit, withPlace } from "ndvec/io";
import type { Content } from "../data/content.ts";
import { type Allocate, Extent } from "../data/extent.ts";
import { ZERO_CHECKSUM } from "../hdu/checksum.ts";
import { Hdu, type Layout } from "../hdu/hdu.ts";
import type { OpenFile } from "../hdu/open-file.ts";
import type { Entry } from "../header/card.ts";
import { FitsHeader } from "../header/header.ts";
import { imageHeader } from "../image/image-header.ts";
import { type Changes, commit } from "./commit.ts";
import { headerBytesOf, type Snapshot } from "./encode-hdu.ts";
import type { Storage } from "./storage.ts";

/**
 * The changes to a file since its last flush. The list of HDUs and their headers change as soon as a call is made. The
 * data is written later, by jobs in the file's queue.
 */
export class Draft {
  readonly file: OpenFile;
  readonly storage: Storage;
  /**
   * The tables whose TNULL values the writer chose. The caller does not know these values, so one of them in appended
   * rows is real data, and must be refused.
   */
  readonly tablesWithChosenNulls = new WeakSet<Hdu>();
  readonly #wantsChecksum: boolean;
  readonly #replaced: Content[] = [];
  /** The number of HDUs in the file as of the last call to flush. */
  #flushedCount: number;
  /** Space has been allocated in the file for the header and the data of each HDU before this index. */
  #allocatedCount: number;

  constructor(file: OpenFile, storage: Storage, wantsChecksum = false) {
    this.file = file;
    this.storage = storage;
    this.#wantsChecksum = wantsChecksum;
    this.#flushedCount = this.#allocatedCount = file.hdus.length;
  }

  /** Runs a job after all earlier calls. After one job has failed, the later ones are rejected with its error. */
  run(job: () => Promise<void>, where?: string): Promise<void> {
    const { file } = this;
    return file.queue.exclusive(async () => {
      if (file.failure) throw file.failure.error;
      try {
        await job();
      } catch (cause) {
        const namesFile = !where || (cause instanceof Error && cause.message.startsWith(file.name));
        const error = namesFile ? cause : withPlace(cause, where);
        file.failure = { error };
        throw error;
      }
    });
  }

  /** The content of an HDU without data. */
  noData(): Content {
    return { parts: [new Extent(this.file.name)] };
  }

  /** Inserts an empty HDU at an index. */
  insert(index: number): Hdu {
    const { file } = this;
    const damage = index === file.hdus.length && file.damage();
    if (damage) throw damage;
    checkLimit(file.limits, "hdus", file.hdus.length + 1, file.name);
    const header = new FitsHeader();
    header.load(imageHeader(header, [], "uint8", { isPrimary: index === 0 }));
    const hdu = new Hdu(file, index, header, this.noData());
    this.#splice(index, 0, hdu);
    return hdu;
  }

  remove(hdu: Hdu): void {
    const { file } = this;
    this.#splice(hdu.index, 1);
    hdu.header.owner = undefined;
    file.current = Math.min(file.current - (file.current > hdu.index ? 1 : 0), file.hdus.length - 1);
  }

  #splice(index: number, removed: number, ...added: Hdu[]): void {
    const { hdus } = this.file;
    hdus.splice(index, removed, ...added);
    for (let i = index; i < hdus.length; i++) hdus[i].index = i;
    if (index < this.#allocatedCount) this.#allocatedCount += added.length - removed;
    this.file.markChanged(index);
  }

  /** Gives an HDU a new header and content. Returns a function that restores the old ones. */
  setHeaderAndData(hdu: Hdu, entries: Entry[], content: Content, layout?: Layout): () => void {
    const oldEntries = hdu.header.entries();
    const oldContent = hdu.content;
    const { fault, revision } = hdu;
    hdu.header.load(entries);
    hdu.replace(content, layout);
    return () => {
      const wasStored = hdu.stored?.revision === revision;
      hdu.header.load(oldEntries);
      hdu.replace(oldContent);
      hdu.fault = fault;
      if (wasStored && hdu.stored) hdu.stored.revision = hdu.revision;
    };
  }

  /** Marks data to be released by the next flush. Until then, its readers still work. */
  releaseAtFlush(content: Content): void {
    this.#replaced.push(content);
  }

  /** Adds CHECKSUM and DATASUM cards if this call or the file's options ask for them. The flush fills in the sums. */
  addChecksum(hdu: Hdu, isWanted = false): void {
    if (!isWanted && !this.#wantsChecksum) return;
    if (!hdu.header.has("CHECKSUM")) hdu.header.store("CHECKSUM", ZERO_CHECKSUM);
    if (!hdu.header.has("DATASUM")) hdu.header.store("DATASUM", "0");
  }

  /**
   * Returns a function that gives the allocator for an HDU's data, and that must be called from a queued job. The
   * allocator leaves room for the headers before the data, so that the data is usually written at its final position.
   * With `addsRows`, the data continues a table, so no room is left.
   */
  allocatorFor(hdu: Hdu, addsRows = false): () => Allocate {
    let headerBytes = 0;
    for (let i = Math.min(this.#allocatedCount, hdu.index); i <= hdu.index && !addsRows; i++) {
      this.addChecksum(this.file.hdus[i]);
      headerBytes += headerBytesOf(this.file.hdus[i]);
    }
    this.#allocatedCount = Math.max(this.#allocatedCount, hdu.index + 1);
    const isAppended = hdu.index >= this.#flushedCount;
    return () => this.storage.allocator(isAppended, addsRows ? undefined : headerBytes);
  }

  /** Takes a snapshot of the changed HDUs now, and queues the job that stores it. */
  commit(isClosing: boolean): Promise<void> {
    const { file } = this;
    const from = Math.min(file.firstChanged, file.hdus.length);
    const snapshots = file.hdus.slice(from).map((hdu): Snapshot => {
      const { content, revision } = hdu;
      if (hdu.stored?.revision === revision) return { hdu, content, revision };
      this.addChecksum(hdu);
      return { hdu, content, revision, entries: hdu.header.entries() };
    });
    const changes: Changes = { from, snapshots, replaced: this.#replaced.splice(0) };
    file.firstChanged = Infinity;
    this.#flushedCount = this.#allocatedCount = file.hdus.length;
    return this.run(() => commit(this.storage, changes, isClosing));
  }
}
