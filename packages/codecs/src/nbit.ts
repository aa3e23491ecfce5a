import { Bits } from "./bits.ts";
import { type Codec, checkFits, copyOut, damaged, roomFor } from "./codec.ts";

const NAME = "n-bit";
const CLASS = { number: 1, array: 2, compound: 3, bytes: 4 };
const DEEPEST = 64;
/** Elements are limited to this size, since the decoder keeps an object for each of their bytes. */
const LARGEST_ELEMENT = 2 ** 20;

/** Some bits of one byte of an element. */
interface Step {
  at: number;
  count: number;
  shift: number;
}

function invalid(): Error {
  return damaged(NAME, "its parameters are not valid");
}

/**
 * Reads the description of a type of at most `room` bytes. Gives its size, and its bits in the order that they are
 * packed.
 */
function describe(next: () => number, room: number, depth = 0): { size: number; steps: Step[] } {
  const kind = next();
  const size = next();
  if (size < 1 || size > room || depth > DEEPEST) throw invalid();
  const steps: Step[] = [];
  const include = (inner: Step[], offset: number): void => {
    if (steps.length + inner.length > size) throw invalid();
    for (const step of inner) steps.push({ ...step, at: step.at + offset });
  };
  if (kind === CLASS.number) {
    const isBigEndian = next() === 1;
    const precision = next();
    const low = next();
    if (precision < 1 || low + precision > 8 * size) throw invalid();
    for (let high = low + precision; high > low; ) {
      const byte = Math.floor((high - 1) / 8);
      const from = Math.max(low, 8 * byte);
      steps.push({ at: isBigEndian ? size - 1 - byte : byte, count: high - from, shift: from % 8 });
      high = from;
    }
  } else if (kind === CLASS.array) {
    const base = describe(next, size, depth + 1);
    for (let at = 0; at + base.size <= size; at += base.size) include(base.steps, at);
  } else if (kind === CLASS.compound) {
    for (let left = next(); left > 0; left--) {
      const offset = next();
      include(describe(next, size - offset, depth + 1).steps, offset);
    }
  } else if (kind === CLASS.bytes) {
    for (let at = 0; at < size; at++) steps.push({ at, count: 8, shift: 0 });
  } else throw invalid();
  return { size, steps };
}

/**
 * HDF5's filter that leaves out the unused bits of numbers. `values` are their own count, whether there is nothing to
 * leave out, the number of elements, and a description of their type.
 */
export const nbit: Codec = {
  decode(input, options) {
    const [, isPlain, count = 0, ...description] = options.values ?? [];
    if (isPlain) {
      checkFits(NAME, input.length, options.maxBytes);
      return copyOut(input, options);
    }
    const next = (): number => {
      if (description.length === 0) throw invalid();
      return description.shift() as number;
    };
    checkFits(NAME, count * description[1], options.maxBytes);
    const { size, steps } = describe(next, LARGEST_ELEMENT);
    const out = roomFor(count * size, options).fill(0);
    const bits = new Bits(NAME, { bytes: input, at: 0 });
    for (let start = 0; start < out.length; start += size) {
      for (const step of steps) out[start + step.at] = bits.read(step.count) << step.shift;
    }
    return out;
  },
};
