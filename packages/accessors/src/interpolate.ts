import { type Complex, isVec } from "ndvec";
import type { ConstAccessor } from "./contract.ts";
import type { Cursor } from "./cursor.ts";
import { toDouble } from "./pixel.ts";

/** The components of a pixel with bands, or `undefined` for a scalar. */
export function componentsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (typeof value !== "object") return undefined;
  if (isVec(value)) return value.toArray() as unknown[];
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>) : undefined;
}

export function mixReal(a: number, b: number, weight: number): number {
  // The weighted sum of equal values can be off by a bit.
  return a === b ? a : (1 - weight) * a + weight * b;
}

/** The value at `weight` on the way from `a` to `b`: of each component for pixels, and of each part for complexes. */
function mix(a: unknown, b: unknown, weight: number): unknown {
  if (typeof a !== "object" || a === null) return mixReal(toDouble(a), toDouble(b), weight);
  const first = componentsOf(a);
  const second = componentsOf(b);
  if (first) return Array.from(first, (component, i) => mix(component, second?.[i], weight));
  const from = a as Complex;
  const to = b as Complex;
  return { re: mix(from.re, to.re, weight), im: mix(from.im, to.im, weight) };
}

/**
 * Interpolates linearly at fractional deltas from a cursor, the last of them being for the last axis. It reads only the
 * pixels that have a weight, and does so by moving the cursor, which it then puts back.
 */
export function interpolate(accessor: ConstAccessor, at: Cursor, deltas: Float64Array, done = 0): unknown {
  if (done === deltas.length) return accessor.get(at);
  const axis = at.shape.length - deltas.length + done;
  let moved = Math.floor(deltas[done]);
  const weight = deltas[done] - moved;
  at.shift(axis, moved);
  try {
    const before = interpolate(accessor, at, deltas, done + 1);
    if (weight === 0) return before;
    at.shift(axis, 1);
    moved++;
    return mix(before, interpolate(accessor, at, deltas, done + 1), weight);
  } finally {
    at.shift(axis, -moved);
  }
}
