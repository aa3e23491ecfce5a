// Gathers one field's bytes from interleaved elements, and scatters them back.
import type { Field } from "./fields.ts";

/** From this many bytes on, `set` is quicker than a loop. */
const LONG_RUN = 128;

/** Runs of bytes that start at `start` and lie `step` bytes apart. */
interface Runs {
  bytes: Uint8Array;
  start: number;
  step: number;
}

function viewFrom({ bytes, start }: Runs, offset: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + start + offset, bytes.length - start - offset);
}

// There is one loop for each word size. They copy integers, since that keeps every bit of a NaN.

function copy8(to: DataView, toStep: number, from: DataView, fromStep: number, count: number): void {
  for (let i = 0; i < count; i++) {
    to.setInt32(i * toStep, from.getInt32(i * fromStep, true), true);
    to.setInt32(i * toStep + 4, from.getInt32(i * fromStep + 4, true), true);
  }
}

function copy4(to: DataView, toStep: number, from: DataView, fromStep: number, count: number): void {
  for (let i = 0; i < count; i++) to.setInt32(i * toStep, from.getInt32(i * fromStep, true), true);
}

function copy2(to: DataView, toStep: number, from: DataView, fromStep: number, count: number): void {
  for (let i = 0; i < count; i++) to.setInt16(i * toStep, from.getInt16(i * fromStep, true), true);
}

function copy1(to: DataView, toStep: number, from: DataView, fromStep: number, count: number): void {
  for (let i = 0; i < count; i++) to.setInt8(i * toStep, from.getInt8(i * fromStep));
}

const COPY_LOOPS = [
  { width: 8, loop: copy8 },
  { width: 4, loop: copy4 },
  { width: 2, loop: copy2 },
  { width: 1, loop: copy1 },
];

/**
 * Copies `count` runs of `length` bytes. Short ones go in several passes, each of which copies one word of every run.
 */
function copyRuns(to: Runs, from: Runs, length: number, count: number): void {
  if (count === 0) return;
  if (length >= LONG_RUN) {
    for (let i = 0; i < count; i++) {
      const start = from.start + i * from.step;
      to.bytes.set(from.bytes.subarray(start, start + length), to.start + i * to.step);
    }
    return;
  }
  let done = 0;
  for (const { width, loop } of COPY_LOOPS) {
    for (; done + width <= length; done += width)
      loop(viewFrom(to, done), to.step, viewFrom(from, done), from.step, count);
  }
}

/** Copies a field between elements of `size` bytes and `packed`, in which the field's values are contiguous. */
export function copyField(
  direction: "gather" | "scatter",
  field: Field,
  elements: Uint8Array,
  size: number,
  packed: Uint8Array,
): void {
  const length = field.runLength * field.type.size;
  if (length === size) {
    if (direction === "gather") packed.set(elements);
    else elements.set(packed);
    return;
  }
  for (const [i, start] of field.runs.entries()) {
    const inElements = { bytes: elements, start, step: size };
    const inPacked = { bytes: packed, start: i * length, step: field.runs.length * length };
    if (direction === "gather") copyRuns(inPacked, inElements, length, elements.length / size);
    else copyRuns(inElements, inPacked, length, elements.length / size);
  }
}
