import { NdError } from "ndvec";
import { type ByteSink, type ByteSource, type CreateOptions, createScratch, type Target } from "ndvec/io";
import type { Allocate, Span } from "../data/extent.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { padded } from "../header/card.ts";

/**
 * The bytes of a file that is open for writing. New data never overwrites flushed data. It is written after the end of
 * the file if it is likely to stay there, and otherwise to a scratch file.
 */
export class Storage {
  readonly target: Target;
  /** The options with which the file is created again when it has to be rewritten whole. */
  readonly createOptions: CreateOptions;
  readonly isGzipped: boolean;
  sink: ByteSink;
  /** Whether the file exists under the target's name yet. A new file does not until its first flush. */
  isPublished = false;
  /** The HDUs that the file had when it was opened or last flushed. */
  hdus: Hdu[] = [];
  /** The position in the file where the last of those HDUs ends. */
  end = 0;
  /** The size that the file is truncated to if the changes are discarded. */
  flushedSize = 0;
  /** Bytes that follow the last HDU, such as the special records of section 3.5. They must be kept. */
  trailer: Span | undefined;
  /** Whether HDUs can be appended at `end` without rewriting the file. */
  canAppend = true;
  /** The uncompressed content of a gzipped file. */
  inflated: ByteSource | undefined;
  #scratch: ByteSink | undefined;
  #hasAppended = false;

  constructor(target: Target, sink: ByteSink, isGzipped: boolean, createOptions: CreateOptions) {
    this.target = target;
    this.sink = sink;
    this.isGzipped = isGzipped;
    this.createOptions = createOptions;
  }

  /** Throws if another program has changed the file. */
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

  /**
   * Returns the allocator for an HDU's data. If `headerBytes` is given, the first allocation starts that many bytes
   * after the next block boundary, which leaves room for the header.
   */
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
