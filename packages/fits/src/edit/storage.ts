import { NdError } from "ndvec";
import { type ByteSink, type ByteSource, type CreateOptions, createScratch, type Target } from "ndvec/io";
import type { Allocate, Span } from "../data/extent.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { padded } from "../header/card.ts";

/**
 * The bytes behind a writable file. New data never lands on flushed data: it goes after the end of the file, where it
 * is likely to stay, or else to a scratch file.
 */
export class Storage {
  readonly target: Target;
  /** The options for a file that is written anew. */
  readonly creation: CreateOptions;
  readonly isGzipped: boolean;
  sink: ByteSink;
  /** Whether the sink is the file under the target's name. */
  isPublished = false;
  /** The HDUs that the file had when it was opened or last flushed. */
  hdus: Hdu[] = [];
  /** Where those end. */
  end = 0;
  /** The size to go back to if the changes are discarded. */
  flushedSize = 0;
  /** Bytes after the last HDU that are not ours, and must be kept. */
  trailer: Span | undefined;
  /** Whether HDUs can be added at `end` as the file is. */
  canAppend = true;
  /** What a gzipped file inflates to. */
  inflated: ByteSource | undefined;
  #scratch: ByteSink | undefined;
  #hasTail = false;

  constructor(target: Target, sink: ByteSink, isGzipped: boolean, creation: CreateOptions) {
    this.target = target;
    this.sink = sink;
    this.isGzipped = isGzipped;
    this.creation = creation;
  }

  checkUnchanged(): void {
    if (!this.sink.changedOnDisk()) return;
    throw new NdError(
      "io",
      `${this.sink.name}: the file has changed on disk since it was opened, and is left as it is`,
    );
  }

  scratch(): ByteSink {
    this.#scratch ??= createScratch(this.sink.name);
    return this.#scratch;
  }

  /** Makes the file ready to grow: what follows its last HDU is missing padding, or left from an unfinished append. */
  startTail(): void {
    this.checkUnchanged();
    if (this.#hasTail) return;
    this.#hasTail = true;
    this.flushedSize = Math.min(this.flushedSize, this.end);
    if (this.sink.size !== this.end) this.sink.truncate(this.end);
  }

  /** Room for the data of an HDU. With `lead`, it starts that many bytes after the next block boundary. */
  allocator(isAppended: boolean, lead?: number): Allocate {
    const isInFile = !this.isGzipped && (!this.isPublished || (isAppended && this.canAppend));
    let skip = lead;
    return (length) => {
      const source = isInFile ? this.sink : this.scratch();
      if (isInFile) this.startTail();
      const position = skip === undefined ? source.size : padded(source.size) + skip;
      skip = undefined;
      if (position + length > source.size) source.truncate(position + length);
      return { source, position, length };
    };
  }

  /** Takes the file, as it is now, for the flushed one. */
  settle(end: number): void {
    this.end = end;
    this.flushedSize = this.sink.size;
    this.#hasTail = false;
  }

  /** Takes back what was added after the end of the flushed file. */
  dropTail(): void {
    if (this.#hasTail && this.isPublished && !this.sink.changedOnDisk()) this.sink.truncate(this.flushedSize);
    this.#hasTail = false;
  }

  async dropScratch(): Promise<void> {
    const scratch = this.#scratch;
    this.#scratch = undefined;
    await scratch?.abort();
  }

  /** Frees everything, and leaves the file as it was last flushed. */
  async release(): Promise<void> {
    try {
      this.dropTail();
    } finally {
      await this.sink.abort();
      await this.dropScratch();
      await this.inflated?.close();
    }
  }
}
