import { kernelWorkspace } from "ndvec/io";
import { malformed } from "../image/faults.ts";
import { BINARY } from "./filters-binary.ts";

type RowKernel = (type: number, filtered: number, above: number, row: number, length: number, step: number) => number;

/** The functions of kernels/png.ts, where they are documented. */
const workspace = kernelWorkspace<{ unfilterRow: RowKernel; filterRow: RowKernel }>(BINARY, "PNG");

/** The filter types are None, Sub, Up, Average and Paeth (PNG specification, section 9). */
const FILTER_TYPES = 5;
/** The bytes before and after a row that the vector kernels may touch. */
const MARGIN = 32;

/** Clears the kernels' memory, and returns it with the offsets of `count` rows in it. */
function rowSlots(count: number, rowBytes: number): ReturnType<typeof workspace> & { slots: number[] } {
  const size = count * (rowBytes + MARGIN) + MARGIN;
  const { kernels, memory } = workspace(size);
  const slots = Array.from({ length: count }, (_, i) => MARGIN + i * (rowBytes + MARGIN));
  return { kernels, memory: memory.fill(0, 0, size), slots };
}

/**
 * Undoes the filters in place, and returns the rows without their filter bytes. `step` is the size of a pixel in bytes.
 */
export function unfilter(data: Uint8Array, height: number, rowBytes: number, step: number): Uint8Array {
  const { kernels, memory, slots } = rowSlots(3, rowBytes);
  const rows = slots.map((slot) => memory.subarray(slot, slot + rowBytes));
  for (let y = 0; y < height; y++) {
    const start = y * (rowBytes + 1);
    if (data[start] >= FILTER_TYPES) throw malformed(`row ${y} has the unknown filter ${data[start]}`);
    rows[2].set(data.subarray(start + 1, start + 1 + rowBytes));
    kernels.unfilterRow(data[start], slots[2], slots[1 - (y % 2)], slots[y % 2], rowBytes, step);
    data.set(rows[y % 2], y * rowBytes);
  }
  return data.subarray(0, height * rowBytes);
}

/** Filters each row with the type that gives the smallest sum of absolute values. */
export function filter(rows: Uint8Array, rowBytes: number, step: number): Uint8Array {
  const height = rows.length / rowBytes;
  const out = new Uint8Array(rows.length + height);
  const { kernels, memory, slots } = rowSlots(2 + FILTER_TYPES, rowBytes);
  const trials = slots.slice(2);
  for (let y = 0; y < height; y++) {
    memory.set(rows.subarray(y * rowBytes, (y + 1) * rowBytes), slots[y % 2]);
    const costs = trials.map((trial, type) =>
      kernels.filterRow(type, trial, slots[1 - (y % 2)], slots[y % 2], rowBytes, step),
    );
    const best = costs.indexOf(Math.min(...costs));
    out[y * (rowBytes + 1)] = best;
    out.set(memory.subarray(trials[best], trials[best] + rowBytes), y * (rowBytes + 1) + 1);
  }
  return out;
}
