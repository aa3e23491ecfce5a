// LZMA2, the compression inside an xz stream: chunks of stored bytes or of LZMA, by the LZMA SDK's specification.
import { checkFits, cutShort, damaged } from "./codec.ts";

const STATES = 12;
const FIRST_STATE_AFTER_MATCH = 7;
const POSITION_STATES = 16;
const SHORTEST_MATCH = 2;
/** From this slot on, the middle bits of a distance have no probabilities. */
const FIRST_DIRECT_SLOT = 14;
const EVEN_ODDS = 1024;

class RangeDecoder {
  readonly #bytes: Uint8Array;
  #at = 5;
  #range = 0xffffffff;
  #code: number;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#code = ((bytes[1] << 24) | (bytes[2] << 16) | (bytes[3] << 8) | bytes[4]) >>> 0;
  }

  /** Whether it has used all of its bytes, and no more. */
  get isFinished(): boolean {
    return this.#at === this.#bytes.length && this.#code === 0;
  }

  #normalize(): void {
    if (this.#range >= 2 ** 24) return;
    this.#range = (this.#range << 8) >>> 0;
    this.#code = ((this.#code << 8) | this.#bytes[this.#at++]) >>> 0;
  }

  bit(odds: Uint16Array, index: number): number {
    const bound = (this.#range >>> 11) * odds[index];
    const bit = this.#code < bound ? 0 : 1;
    this.#range = bit ? this.#range - bound : bound;
    if (bit) this.#code -= bound;
    odds[index] += bit ? -(odds[index] >> 5) : (2048 - odds[index]) >> 5;
    this.#normalize();
    return bit;
  }

  /** A number from its high bit down, in which the bits so far choose the odds of the next. */
  tree(odds: Uint16Array, start: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(odds, start + node);
    return node - (1 << bits);
  }

  /** The same from the low bit up. */
  reverseTree(odds: Uint16Array, start: number, bits: number): number {
    const highFirst = this.tree(odds, start, bits);
    let value = 0;
    for (let i = 0; i < bits; i++) value = 2 * value + ((highFirst >> i) & 1);
    return value;
  }

  direct(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) {
      this.#range >>>= 1;
      const bit = this.#code < this.#range ? 0 : 1;
      if (bit) this.#code -= this.#range;
      value = 2 * value + bit;
      this.#normalize();
    }
    return value;
  }
}

function evenOdds(count: number): Uint16Array {
  return new Uint16Array(count).fill(EVEN_ODDS);
}

/** The odds of a match's length: two choices, and then a tree of 3, 3 or 8 bits. */
class LengthModel {
  readonly #choices = evenOdds(2);
  readonly #short = evenOdds(8 * POSITION_STATES);
  readonly #middle = evenOdds(8 * POSITION_STATES);
  readonly #long = evenOdds(256);

  read(coder: RangeDecoder, position: number): number {
    if (!coder.bit(this.#choices, 0)) return SHORTEST_MATCH + coder.tree(this.#short, 8 * position, 3);
    if (!coder.bit(this.#choices, 1)) return SHORTEST_MATCH + 8 + coder.tree(this.#middle, 8 * position, 3);
    return SHORTEST_MATCH + 16 + coder.tree(this.#long, 0, 8);
  }
}

/** What the decoder has learnt since its state was last reset. */
class Model {
  readonly #contextBits: number;
  readonly #literalMask: number;
  readonly #positionMask: number;
  readonly #literals: Uint16Array;
  readonly #isMatch = evenOdds(STATES * POSITION_STATES);
  readonly #isRepeat = evenOdds(STATES);
  /** For each of the three latest distances, whether a repeat uses an older one. */
  readonly #isOlder = evenOdds(3 * STATES);
  readonly #isLongRepeat = evenOdds(STATES * POSITION_STATES);
  readonly #slots = evenOdds(4 * 64);
  readonly #nearBits = evenOdds(128);
  readonly #lowBits = evenOdds(16);
  readonly #matchLengths = new LengthModel();
  readonly #repeatLengths = new LengthModel();
  /** The four latest distances, each less 1. */
  readonly #distances = [0, 0, 0, 0];
  #state = 0;

  constructor(properties: number) {
    const literalBits = Math.floor(properties / 9) % 5;
    const positionBits = Math.floor(properties / 45);
    this.#contextBits = properties % 9;
    if (!(positionBits <= 4 && this.#contextBits + literalBits <= 4)) throw damaged("xz", "its properties are wrong");
    this.#literalMask = (1 << literalBits) - 1;
    this.#positionMask = (1 << positionBits) - 1;
    this.#literals = evenOdds(0x300 << (this.#contextBits + literalBits));
  }

  #literal(coder: RangeDecoder, window: Uint8Array, at: number): number {
    const before = at > 0 ? window[at - 1] : 0;
    const start = 0x300 * (((at & this.#literalMask) << this.#contextBits) + (before >> (8 - this.#contextBits)));
    let node = 1;
    // After a match, the byte that would have continued it chooses the odds, for as long as its bits agree.
    const expected = this.#state >= FIRST_STATE_AFTER_MATCH ? window[at - this.#distances[0] - 1] : -1;
    for (let shift = 7, agrees = expected >= 0; shift >= 0; shift--) {
      const expectedBit = (expected >> shift) & 1;
      const bit = coder.bit(this.#literals, start + node + (agrees ? 256 * (1 + expectedBit) : 0));
      agrees &&= bit === expectedBit;
      node = 2 * node + bit;
    }
    this.#state = Math.max(0, this.#state - (this.#state < 10 ? 3 : 6));
    return node - 256;
  }

  #distance(coder: RangeDecoder, length: number): number {
    const slot = coder.tree(this.#slots, 64 * Math.min(3, length - SHORTEST_MATCH), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 + (slot & 1)) * 2 ** bits;
    if (slot < FIRST_DIRECT_SLOT) return base + coder.reverseTree(this.#nearBits, base - slot, bits);
    return base + 16 * coder.direct(bits - 4) + coder.reverseTree(this.#lowBits, 0, 4);
  }

  /** Gives the length of a match, and makes its distance the latest. */
  #match(coder: RangeDecoder, position: number): number {
    const state = this.#state;
    const distances = this.#distances;
    const followsLiteral = state < FIRST_STATE_AFTER_MATCH;
    if (!coder.bit(this.#isRepeat, state)) {
      const length = this.#matchLengths.read(coder, position);
      distances.copyWithin(1, 0)[0] = this.#distance(coder, length);
      this.#state = followsLiteral ? 7 : 10;
      return length;
    }
    let age = 0;
    while (age < 3 && coder.bit(this.#isOlder, STATES * age + state)) age++;
    if (age === 0 && !coder.bit(this.#isLongRepeat, POSITION_STATES * state + position)) {
      this.#state = followsLiteral ? 9 : 11;
      return 1;
    }
    const repeated = distances[age];
    distances.copyWithin(1, 0, age)[0] = repeated;
    this.#state = followsLiteral ? 8 : 11;
    return this.#repeatLengths.read(coder, position);
  }

  /** Fills a window from `start` to its end. The bytes before `start` are the dictionary. */
  decode(chunk: Uint8Array, window: Uint8Array, start: number): void {
    const coder = new RangeDecoder(chunk);
    for (let at = start; at < window.length; ) {
      const position = at & this.#positionMask;
      if (!coder.bit(this.#isMatch, POSITION_STATES * this.#state + position)) {
        window[at] = this.#literal(coder, window, at);
        at++;
        continue;
      }
      const end = at + this.#match(coder, position);
      const distance = this.#distances[0] + 1;
      if (distance > at || end > window.length) throw damaged("xz", "a match lies outside the data");
      for (; at < end; at++) window[at] = window[at - distance];
    }
    if (!coder.isFinished) throw damaged("xz", "a chunk has another length than it says");
  }
}

/** Decodes the chunks at the start of `input` into `out`. Gives how many bytes were read, and how many written. */
export function decodeLzma2(input: Uint8Array, out: Uint8Array): { read: number; written: number } {
  let read = 0;
  const take = (count: number): Uint8Array => {
    read += count;
    if (read > input.length) throw cutShort("xz");
    return input.subarray(read - count, read);
  };
  const size = (): number => take(2).reduce((high, low) => 256 * high + low) + 1;
  let written = 0;
  let windowStart = 0;
  let properties = NaN;
  let model: Model | undefined;
  for (let [control] = take(1); control !== 0; [control] = take(1)) {
    const isStored = control < 0x80;
    if (isStored && control > 2) throw damaged("xz", `a chunk starts with ${control}`);
    if (control === 1 || control >= 0xe0) windowStart = written;
    const end = written + (isStored ? 0 : (control & 31) << 16) + size();
    checkFits("xz", end, out.length);
    if (isStored) out.set(take(end - written), written);
    else {
      const storedSize = size();
      if (control >= 0xc0) [properties] = take(1);
      if (control >= 0xa0 || !model) model = new Model(properties);
      model.decode(take(storedSize), out.subarray(windowStart, end), written - windowStart);
    }
    written = end;
  }
  return { read, written };
}
