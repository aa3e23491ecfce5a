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
  #hasAppended = false;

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

  /** Makes the file end at its last HDU, by adding missing padding or removing the rest of an unfinished append. */
  beginAppend(): void {
    this.checkUnchanged();
    if (this.#hasAppended) return;
    this.#hasAppended = true;
    this.flushedSize = Math.min(this.flushedSize, this.end);
    if (this.sink.size !== this.end) this.sink.truncate(this.end);
  }

  /** Allocates space for the data of an HDU. With `headerBytes`, it leaves that much after the next block boundary. */
  allocator(isAppended: boolean, headerBytes?: number): Allocate {
    const isInFile = !this.isGzipped && (!this.isPublished || (isAppended && this.canAppend));
    let skip = headerBytes;
    return (length) => {
      const source = isInFile ? this.sink : this.scratch();
      if (isInFile) this.beginAppend();
      const position = skip === undefined ? source.size : padded(source.size) + skip;
      skip = undefined;
      if (position + length > source.size) source.truncate(position + length);
      return { source, position, length };
    };
  }

  /** Records the present state of the file as the last flushed one. */
  markFlushed(end: number): void {
    this.end = end;
    this.flushedSize = this.sink.size;
    this.#hasAppended = false;
  }

  /** Removes what was appended since the last flush. */
  discardAppended(): void {
    if (this.#hasAppended && this.isPublished && !this.sink.changedOnDisk()) this.sink.truncate(this.flushedSize);
    this.#hasAppended = false;
  }

  async dropScratch(): Promise<void> {
    const scratch = this.#scratch;
    this.#scratch = undefined;
    await scratch?.abort();
  }

  /** Frees everything, and leaves the file as it was last flushed. */
  async release(): Promise<void> {
    try {
      this.discardAppended();
    } finally {
      await this.sink.abort();
      await this.dropScratch();
      await this.inflated?.close();
    }
  }
}
