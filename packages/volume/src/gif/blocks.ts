// Parses the blocks of a file, following the GIF89a specification.
import { type ByteSource, checkLimit, type Limits, readBytes } from "ndvec/io";
import { checkExtents, checkRatio, LZW_BEST_RATIO, malformed } from "../image/faults.ts";

export const BLOCK = { extension: 0x21, image: 0x2c, trailer: 0x3b } as const;
export const HAS_COLOURS = 0x80;
const INTERLACED = 0x40;
const GRAPHIC_CONTROL = 0xf9;
const COMMENT = 0xfe;
const WINDOW_BYTES = 2 ** 16;

export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
  interlaced: boolean;
  /** The frame's colour table, as red, green and blue triples. */
  colours: Uint8Array;
  /** The index of the transparent colour, or -1 if there is none. */
  transparent: number;
  disposal: number;
  /** How long the frame is shown, in hundredths of a second. */
  delay: number;
  rootBits: number;
  /** The file offsets at which the frame's LZW sub-blocks start and end. */
  start: number;
  end: number;
}

export interface Gif {
  width: number;
  height: number;
  background: number;
  frames: Frame[];
  hasComment: boolean;
}

/** Reads a few bytes at a time from a source, through a buffer. */
class Scanner {
  at = 0;
  readonly #source: ByteSource;
  #window = new Uint8Array(0);
  #start = 0;

  constructor(source: ByteSource) {
    this.#source = source;
  }

  async take(count: number): Promise<Uint8Array> {
    if (this.at + count > this.#start + this.#window.length) {
      const length = Math.max(count, Math.min(WINDOW_BYTES, this.#source.size - this.at));
      this.#window = await readBytes(this.#source, this.at, length);
      this.#start = this.at;
    }
    this.at += count;
    return this.#window.slice(this.at - count - this.#start, this.at - this.#start);
  }

  async skipSubBlocks(): Promise<void> {
    for (let length = 1; length > 0; this.at += length) {
      const isBuffered = this.at < this.#start + this.#window.length;
      length = isBuffered ? this.#window[this.at++ - this.#start] : (await this.take(1))[0];
    }
  }

  async colours(flags: number): Promise<Uint8Array | undefined> {
    return flags & HAS_COLOURS ? this.take(3 * (2 << (flags & 7))) : undefined;
  }
}

function shorts(bytes: Uint8Array): number[] {
  return Array.from({ length: bytes.length / 2 }, (_, i) => bytes[2 * i] + 256 * bytes[2 * i + 1]);
}

export async function readBlocks(source: ByteSource, limits: Readonly<Limits>): Promise<Gif> {
  const scanner = new Scanner(source);
  const screen = await scanner.take(13);
  let [width, height] = shorts(screen.subarray(6, 10));
  const globalColours = await scanner.colours(screen[10]);
  const frames: Frame[] = [];
  let hasComment = false;
  let control: Uint8Array = new Uint8Array(5);
  for (let [block] = await scanner.take(1); block !== BLOCK.trailer; [block] = await scanner.take(1)) {
    if (block === BLOCK.extension) {
      const [label] = await scanner.take(1);
      if (label === GRAPHIC_CONTROL) control = await scanner.take(5);
      hasComment ||= label === COMMENT;
      await scanner.skipSubBlocks();
    } else if (block === BLOCK.image) {
      const descriptor = await scanner.take(9);
      const [x, y, columns, rows] = shorts(descriptor.subarray(0, 8));
      const colours = (await scanner.colours(descriptor[8])) ?? globalColours;
      const [rootBits] = await scanner.take(1);
      if (!colours) throw malformed(`frame ${frames.length} has no colour table`);
      if (rootBits < 1 || rootBits > 8) throw malformed(`frame ${frames.length} has codes of ${rootBits} bits`);
      const start = scanner.at;
      await scanner.skipSubBlocks();
      checkExtents(columns, rows);
      checkRatio(scanner.at - start, LZW_BEST_RATIO, columns * rows);
      const place = { x, y, width: columns, height: rows, interlaced: (descriptor[8] & INTERLACED) !== 0 };
      const [delay] = shorts(control.subarray(2, 4));
      const drawing = {
        colours,
        delay,
        transparent: control[1] & 1 ? control[4] : -1,
        disposal: (control[1] >> 2) & 7,
      };
      checkLimit(limits, "pages", frames.push({ ...place, ...drawing, rootBits, start, end: scanner.at }), source.name);
      // Some writers state a screen that is too small.
      width = Math.max(width, x + columns);
      height = Math.max(height, y + rows);
      control = new Uint8Array(5);
    } else if (block !== 0) throw malformed(`byte ${scanner.at - 1} starts no block`);
  }
  if (frames.length === 0) throw malformed("it has no image");
  checkRatio(source.size, LZW_BEST_RATIO, width * height);
  return { width, height, background: screen[11], frames, hasComment };
}
