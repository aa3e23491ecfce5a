/** A slice that runs forwards, as NumPy writes it. A bound that is left out is null. */
export type RowSlice = readonly [start: number | null, end: number | null, step: number];

/** The rows from the first that a slice takes to just after its last. */
export function resolveRows(
  [from, to, step]: RowSlice = [null, null, 1],
  rowCount = 0,
): { start: number; end: number; step: number } {
  const place = (bound: number): number => Math.max(0, Math.min(rowCount, bound < 0 ? bound + rowCount : bound));
  const start = place(from ?? 0);
  const count = Math.ceil((place(to ?? rowCount) - start) / step);
  return { start, end: count > 0 ? start + (count - 1) * step + 1 : start, step };
}
