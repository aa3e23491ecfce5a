import { flatId, multIds } from "@x/indices";
import {
  type Column,
  type NdVec,
  type ProgressOptions,
  readSlabs,
  type Shape,
  shapeSize,
  showShape,
  vec,
  zeros,
} from "ndvec";
import { type ArrayItem, asFloat64, inAxisOrder, type TableItem, withShape } from "ndvec/format";
import { findDifferences, type Tolerance } from "./differences.ts";

/** How two items differ: in `form`, so that their values cannot be paired, or in `different` of `compared` values. */
export interface Comparison {
  /** In words. */
  form?: string;
  compared: number;
  different: number;
  /** The largest |a - b| among the differences. */
  largest: number;
  /** The first difference. A value is undefined where a cell is null. */
  first?: { index: number[]; column?: string; a: NdVec | undefined; b: NdVec | undefined };
}

/** What the comparison of two items needs beside them. */
export interface PairOptions extends Tolerance, ProgressOptions {
  /** Hears of what could not be compared. */
  onSkip(what: string): void;
}

const squeezed = (shape: Shape): string => String(shape.filter((extent) => extent !== 1));
const isAlike = (a: Shape, b: Shape): boolean => squeezed(a) === squeezed(b);
const element = (values: NdVec, flat: number): NdVec => vec(values.at(flat), values.dtype);
const nothing = (form?: string): Comparison => ({ form, compared: 0, different: 0, largest: 0 });

/** An array in the dtype that shows every difference from another, and none that comes only from rounding. */
function comparable(item: ArrayItem, other: ArrayItem): ArrayItem {
  const otherDtype = (other.exact ?? other).dtype;
  if (item.exact?.dtype === otherDtype) return { ...item, ...item.exact };
  const isWidened = item.dtype === "float32" && other.dtype === "float64";
  return isWidened || (item.nullValue !== undefined && otherDtype.startsWith("float")) ? asFloat64(item) : item;
}

/** Axes of extent 1 do not count, and axes that are all named are paired by their names. */
export async function compareArrays(first: ArrayItem, second: ArrayItem, options: PairOptions): Promise<Comparison> {
  const { onProgress, signal, ...tolerance } = options;
  const a = comparable(first, second);
  const names = a.axes.map(({ name }) => name);
  const b = inAxisOrder(comparable(second, first), names);
  if (!isAlike(a.shape, b.shape)) return nothing(`the shapes are ${showShape(a.shape)} and ${showShape(b.shape)}`);
  const result = { ...nothing(), compared: shapeSize(a.shape) };
  const other = withShape(b, a.shape);
  let storage: NdVec | undefined;
  for await (const { offset, block } of readSlabs(a, { onProgress, signal })) {
    storage ??= zeros([block.size], b.dtype);
    const twin = await other.read({
      offset,
      shape: block.shape,
      into: storage.slice([0, block.size]).reshape(block.shape),
    });
    const { count, first, largest } = findDifferences(block, twin, tolerance);
    result.different += count;
    result.largest = Math.max(result.largest, largest);
    if (first === undefined) continue;
    // Slabs follow the chunks, which is not always C order.
    const index = multIds(block.shape, first).map((at, axis) => at + offset[axis]);
    if (!result.first || flatId(a.shape, index) < flatId(a.shape, result.first.index)) {
      result.first = { index, a: element(block, first), b: element(twin, first) };
    }
  }
  return result;
}

/** The cell of each row, with its null flags. */
function* cellsOf({ values, nulls }: Column): Generator<[NdVec, Uint8Array | undefined], void> {
  const flags = nulls?.elements();
  let end = 0;
  for (let row = 0; row < (Array.isArray(values) ? values.length : values.shape[0]); row++) {
    const cell = Array.isArray(values) ? values[row] : values.pick(row);
    end += cell.size;
    yield [cell, flags?.subarray(end - cell.size, end)];
  }
}

function compareColumns(a: Column, b: Column, firstRow: number, tolerance: Tolerance, result: Comparison): void {
  const isPlain = ({ values, nulls }: Column): boolean => !Array.isArray(values) && !nulls?.elements().includes(1);
  const x = a.values as NdVec;
  const y = b.values as NdVec;
  if (isPlain(a) && isPlain(b) && x.size === y.size && findDifferences(x, y, tolerance).count === 0) {
    result.compared += x.size;
    return;
  }
  const others = cellsOf(b);
  let row = firstRow;
  for (const [cell, flags] of cellsOf(a)) {
    const [twin, twinFlags] = others.next().value as [NdVec, Uint8Array | undefined];
    if (cell.size !== twin.size)
      result.form ??= `in row ${row}, column ${a.name} has ${cell.size} and ${twin.size} values`;
    for (let i = 0; i < cell.size && cell.size === twin.size; i++, result.compared++) {
      const p = flags?.[i] ? undefined : element(cell, i);
      const q = twinFlags?.[i] ? undefined : element(twin, i);
      const { count, largest } = p && q ? findDifferences(p, q, tolerance) : { count: p === q ? 0 : 1, largest: 0 };
      if (count === 0) continue;
      result.different++;
      result.largest = Math.max(result.largest, largest);
      if (!result.first || row < result.first.index[0])
        result.first = { index: [row, ...multIds(cell.shape, i)], column: a.name, a: p, b: q };
    }
    row++;
  }
}

/** Finds a cell that stores different bytes behind their values, if both formats can tell. */
async function compareHidden(
  [a, b]: TableItem[],
  rows: [number, number],
  result: Comparison,
  onSkip: PairOptions["onSkip"],
): Promise<void> {
  const left = await a.hiddenBytes?.(rows);
  const right = await b.hiddenBytes?.(rows);
  for (const index of new Set([...(left?.keys() ?? []), ...(right?.keys() ?? [])])) {
    const { name } = a.columns[index];
    if (!left || !right) {
      onSkip(`column ${name} stores bytes that its values do not show, and those are not compared`);
      continue;
    }
    const textsAt = (row: number): string[] => [left, right].map((side) => side.get(index)?.[row - rows[0]] ?? "");
    for (let row = rows[0]; row < rows[1] && !result.form; row++) {
      const [p, q] = textsAt(row);
      if (p === q) continue;
      result.form = `in row ${row}, column ${name} stores ${p || "nothing"} and ${q || "nothing"} beside its value`;
    }
  }
}

/** Columns are paired by their place. */
export async function compareTables(a: TableItem, b: TableItem, options: PairOptions): Promise<Comparison> {
  const { onProgress, signal, onSkip, ...tolerance } = options;
  const sizes = [a, b].map(({ rowCount, columns }) => `${rowCount} rows of ${columns.length} columns`);
  if (sizes[0] !== sizes[1]) return nothing(`the tables have ${sizes.join(" and ")}`);
  for (const [i, x] of a.columns.entries()) {
    const y = b.columns[i];
    const isFixed = [x, y].every(({ variableLength, shape }) => !variableLength && shapeSize(shape) > 0);
    if (isFixed && !isAlike(x.shape, y.shape))
      return nothing(`the cells of column ${x.name} are ${showShape(x.shape)} and ${showShape(y.shape)}`);
  }
  const result = nothing();
  let done = 0;
  for await (const batch of a.batches({ signal })) {
    const rows: [number, number] = [done, done + batch.rowCount];
    const twin = await b.read({ rows, signal });
    for (const [i, column] of batch.columns.entries()) compareColumns(column, twin.columns[i], done, tolerance, result);
    if (result.different === 0) await compareHidden([a, b], rows, result, onSkip);
    done = rows[1];
    onProgress?.({ done, total: a.rowCount });
  }
  return result;
}
