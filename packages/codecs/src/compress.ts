import { cutShort, damaged } from "./codec.ts";
import { type Input, PIECE_BYTES, streamingCodec } from "./stream.ts";

const NAME = "compress (.Z)";
const HEADER_BYTES = 3;
const HAS_CLEAR_CODE = 0x80;
const CLEAR = 256;
const NARROWEST = 9;
const WIDEST = 16;
const CODES = 2 ** WIDEST;
/** Codes are written in groups of eight, and what is left of a group is skipped when their width changes. */
const GROUP = 8;

/** The strings of LZW: each is an earlier one and a byte more. */
class Dictionary {
  readonly #prefixes = new Uint16Array(CODES);
  readonly #lastBytes = new Uint8Array(CODES);
  readonly #lengths = new Uint32Array(CODES).fill(1);
  readonly #limit: number;
  #previous = -1;
  /** The next code to be defined. */
  free: number;

  constructor(firstFree: number, limit: number) {
    this.free = firstFree;
    this.#limit = limit;
  }

  clear(): void {
    this.free = CLEAR + 1;
    this.#previous = -1;
  }

  /** Writes the string of a code at `at`, defines the next code, and gives the string's end. */
  write(code: number, out: Uint8Array, at: number): number {
    const previous = this.#previous;
    const isDefining = previous >= 0 && this.free < this.#limit;
    if (code >= this.free + Number(isDefining)) throw damaged(NAME, "a code is used before it is defined");
    // The code that is being defined stands for the previous string and that string's first byte.
    const isNewest = code === this.free;
    let link = isNewest ? previous : code;
    let end = at + this.#lengths[link];
    for (let i = end - 1; i > at; i--, link = this.#prefixes[link]) out[i] = this.#lastBytes[link];
    out[at] = link;
    if (isNewest) out[end++] = link;
    if (isDefining) {
      this.#prefixes[this.free] = previous;
      this.#lastBytes[this.free] = link;
      this.#lengths[this.free++] = this.#lengths[previous] + 1;
    }
    this.#previous = code;
    return end;
  }
}

function* decodeCodes(input: Input): Generator<Uint8Array | number, void> {
  yield HEADER_BYTES;
  if (input.bytes.length - input.at < HEADER_BYTES) throw cutShort(NAME);
  const [first, second, flags] = input.bytes.subarray(input.at);
  const widest = flags & 31;
  if (first !== 0x1f || second !== 0x9d || widest < NARROWEST || widest > WIDEST) {
    throw damaged(NAME, "its header is not valid");
  }
  input.at += HEADER_BYTES;
  const clear = flags & HAS_CLEAR_CODE ? CLEAR : -1;
  const dictionary = new Dictionary(clear < 0 ? CLEAR : CLEAR + 1, 2 ** widest);
  const out = new Uint8Array(PIECE_BYTES + GROUP * CODES);
  let length = 0;
  for (let width = NARROWEST; ; ) {
    if (input.bytes.length - input.at < WIDEST) yield PIECE_BYTES;
    const { bytes, at } = input;
    const groupBytes = Math.min(width, bytes.length - at);
    if (groupBytes === 0) break;
    // There is no end mark. A cut shows only where it leaves a whole byte of a code.
    if (groupBytes < width && (8 * groupBytes) % width >= 8) throw cutShort(NAME);
    input.at += groupBytes;
    for (let bit = 0; bit + width <= 8 * groupBytes; bit += width) {
      const i = at + (bit >> 3);
      const code = ((bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16)) >> (bit & 7)) & ((1 << width) - 1);
      if (code === clear) {
        dictionary.clear();
        width = NARROWEST;
        break;
      }
      length = dictionary.write(code, out, length);
      // The first width always ends, even where it is the widest that the header allows.
      if (dictionary.free === 1 << width && (width < widest || width === NARROWEST)) {
        width++;
        break;
      }
    }
    if (length < PIECE_BYTES) continue;
    yield out.slice(0, length);
    length = 0;
  }
  if (length > 0) yield out.slice(0, length);
}

/** The LZW of Unix `compress`, whose files end in `.Z`. */
export const compress = streamingCodec(NAME, decodeCodes);
