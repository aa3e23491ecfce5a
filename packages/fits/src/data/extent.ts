import { type ByteSink, type ByteSource, checkRange } from "ndvec/io";

/** A contiguous range of bytes in a source. */
export interface Span {
  readonly source: ByteSource;
  readonly position: number;
  readonly length: number;
}

/** A list of spans, possibly from different sources, that reads as one run of bytes. Spans can only be appended. */
export class Extent implements ByteSource {
  readonly name: string;
  size = 0;
  readonly spans: Span[] = [];
  /** The position of each span within this extent. */
  readonly #starts: number[] = [];

  constructor(name: string, spans: Iterable<Span> = []) {
    this.name = name;
    for (const span of spans) this.add(span);
  }

  /** Appends a span, and merges it with the last one if it continues that. */
  add(span: Span): void {
    const last = this.spans.at(-1);
    if (last?.source === span.source && last.position + last.length === span.position) {
      this.spans[this.spans.length - 1] = {
        source: last.source,
        position: last.position,
        length: last.length + span.length,
      };
    } else if (span.length > 0) {
      this.spans.push(span);
      this.#starts.push(this.size);
    }
    this.size += span.length;
  }

  /** Returns the only span of an extent that is known to be contiguous. */
  onlySpan(): Span {
    return this.spans[0] ?? { source: this, position: 0, length: 0 };
  }

  /** Returns the spans that hold a range of this extent. */
  spansOf(position: number, length = this.size - position): Span[] {
    checkRange(this, position, length);
    let index = 0;
    for (let high = this.spans.length - 1; index < high; ) {
      const middle = (index + high + 1) >>> 1;
      if (this.#starts[middle] <= position) index = middle;
      else high = middle - 1;
    }
    const found: Span[] = [];
    for (let done = 0; done < length; index++) {
      const span = this.spans[index];
      const skip = position + done - this.#starts[index];
      const count = Math.min(span.length - skip, length - done);
      found.push({ source: span.source, position: span.position + skip, length: count });
      done += count;
    }
    return found;
  }

  slice(position: number, length?: number): Extent {
    return new Extent(this.name, this.spansOf(position, length));
  }

  /** Throws `truncated` if part of a range lies past the end of its source. */
  check(position: number, length: number, where: string): void {
    for (const span of this.spansOf(position, length)) checkRange(span.source, span.position, span.length, where);
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    let done = 0;
    for (const span of this.spansOf(position, target.length)) {
      await span.source.readInto(span.position, target.subarray(done, done + span.length));
      done += span.length;
    }
  }

  async close(): Promise<void> {}
}

/** A span of bytes in memory. */
export function memorySpan(bytes: Uint8Array): Span {
  const source: ByteSource = {
    name: "",
    size: bytes.length,
    readInto: async (position, target) => target.set(bytes.subarray(position, position + target.length)),
    async close() {},
  };
  return { source, position: 0, length: bytes.length };
}

/** Allocates zeroed bytes in a file. Successive allocations are contiguous, unless another write comes between them. */
export type Allocate = (length: number) => Span & { source: ByteSink };
