// Copies between two layouts of one dtype, in the order that suits the cache.
import { dtypeInfo, type TypedArray } from "./dtype.ts";
import { type Axis, forEachRun, mergeAxes, type VecParts, walkAxes } from "./layout.ts";
import { copyWithKernel } from "./tiled-copy.ts";

/** Below this many words, a loop is quicker than making a view of them. */
const SHORT_RUN = 28;
/** A transposed copy that the kernel does not take goes by tiles, so that each cache line is used up before it is evicted. */
const TILE = { rows: 512, columns: 32 };
const MIN_INNER_EXTENT = 8;

type Words = Uint8Array | Uint16Array | Int32Array;

/**
 * Views memory as integers. Copying those keeps every bit, and a loop that meets only three array types stays fast.
 */
function wordsAt(buffer: ArrayBufferLike, byteOffset: number, count: number, bytes: number): Words {
  if (bytes === 1) return new Uint8Array(buffer, byteOffset, count);
  return bytes === 2 ? new Uint16Array(buffer, byteOffset, count) : new Int32Array(buffer, byteOffset, count);
}

function wordsOf({ buffer, byteOffset, byteLength }: TypedArray, bytes: number): Words {
  return wordsAt(buffer, byteOffset, Math.floor(byteLength / bytes), bytes);
}

type CopyRun = (
  target: Words,
  source: Words,
  to: number,
  from: number,
  count: number,
  toStep: number,
  fromStep: number,
) => void;

const copyWords: CopyRun = (target, source, to, from, count, toStep, fromStep) => {
  let left = count;
  // Four at a time, the engine checks the arrays' types a quarter as often.
  for (; left >= 4; left -= 4, to += 4 * toStep, from += 4 * fromStep) {
    target[to] = source[from];
    target[to + toStep] = source[from + fromStep];
    target[to + 2 * toStep] = source[from + 2 * fromStep];
    target[to + 3 * toStep] = source[from + 3 * fromStep];
  }
  for (; left > 0; left--, to += toStep, from += fromStep) target[to] = source[from];
};

const copyWordPairs: CopyRun = (target, source, to, from, count, toStep, fromStep) => {
  for (let i = 0; i < count; i++, to += toStep, from += fromStep) {
    target[to] = source[from];
    target[to + 1] = source[from + 1];
  }
};

/** The loops here are not closures, whose compiled code V8 drops at each full collection, as a large array causes. */
function copyRows(target: Words, source: Words, to: number, from: number, rows: Axis, length: number): void {
  const { buffer, byteOffset, BYTES_PER_ELEMENT: bytes } = source;
  for (let row = 0; row < rows.extent; row++) {
    target.set(wordsAt(buffer, byteOffset + (from + row * rows.stepB) * bytes, length, bytes), to + row * rows.stepA);
  }
}

/** Removes and returns the axis along which the source moves least. */
function takeSourceFastest(axes: Axis[]): Axis | undefined {
  const steps = axes.map(({ stepB }) => Math.abs(stepB));
  return axes.splice(steps.lastIndexOf(Math.min(...steps)), 1)[0];
}

const SINGLE: Axis = { extent: 1, stepA: 1, stepB: 1 };

function copyByTiles(
  copyRun: CopyRun,
  target: Words,
  source: Words,
  to: number,
  from: number,
  outer: Axis,
  inner: Axis,
): void {
  const isTransposed = Math.abs(outer.stepA) < Math.abs(inner.stepA) || Math.abs(outer.stepB) < Math.abs(inner.stepB);
  const width = isTransposed ? TILE.columns * Math.ceil(TILE.columns / outer.extent) : inner.extent;
  for (let top = 0; top < outer.extent; top += TILE.rows) {
    const bottom = Math.min(top + TILE.rows, outer.extent);
    for (let left = 0; left < inner.extent; left += width) {
      const count = Math.min(width, inner.extent - left);
      for (let row = top; row < bottom; row++) {
        const rowTo = to + row * outer.stepA + left * inner.stepA;
        const rowFrom = from + row * outer.stepB + left * inner.stepB;
        copyRun(target, source, rowTo, rowFrom, count, inner.stepA, inner.stepB);
      }
    }
  }
}

/**
 * The size of the words to copy by. Narrow elements go four bytes at a time if they are adjacent along the last axis,
 * and every run of them starts and ends at a multiple of four bytes.
 */
function wordBytes(target: VecParts, source: VecParts, axes: Axis[], last: Axis): number {
  const { bytes } = dtypeInfo(target.dtype);
  if (bytes >= 4) return 4;
  if (last.stepA !== 1 || last.stepB !== 1) return bytes;
  const isAligned = (elements: number): boolean => (elements * bytes) % 4 === 0;
  const startsAligned = ({ data, offset }: VecParts): boolean =>
    (data as TypedArray).byteOffset % 4 === 0 && isAligned(offset);
  const areRunsAligned =
    isAligned(last.extent) && axes.every(({ stepA, stepB }) => isAligned(stepA) && isAligned(stepB));
  return areRunsAligned && startsAligned(target) && startsAligned(source) ? 4 : bytes;
}

function copyNumbers(target: VecParts, source: VecParts): void {
  const elementAxes = mergeAxes(target, source);
  if (copyWithKernel(target, source, elementAxes)) return;
  const lastAxis = elementAxes.pop() ?? SINGLE;
  const wordSize = wordBytes(target, source, elementAxes, lastAxis);
  const targetWords = wordsOf(target.data as TypedArray, wordSize);
  const sourceWords = wordsOf(source.data as TypedArray, wordSize);

  // From here on, positions and steps count words.
  const { bytes } = dtypeInfo(target.dtype);
  const inWords = (elements: number): number => Math.trunc((elements * bytes) / wordSize);
  const scaled = ({ extent, stepA, stepB }: Axis): Axis => ({ extent, stepA: inWords(stepA), stepB: inWords(stepB) });
  const axes = elementAxes.map(scaled);
  const isAdjacent = lastAxis.stepA === 1 && lastAxis.stepB === 1;
  const last = isAdjacent ? { extent: inWords(lastAxis.extent), stepA: 1, stepB: 1 } : scaled(lastAxis);
  const walk = (visit: (to: number, from: number) => void): void =>
    walkAxes(axes, inWords(target.offset), inWords(source.offset), visit);

  if (isAdjacent && last.extent >= SHORT_RUN) {
    const rows = axes.pop() ?? SINGLE;
    walk((to, from) => copyRows(targetWords, sourceWords, to, from, rows, last.extent));
    return;
  }
  const other = takeSourceFastest(axes) ?? SINGLE;
  // A very short last axis, such as the bands of a picture, would make a poor inner loop.
  const [outer, inner] = last.extent < Math.min(other.extent, MIN_INNER_EXTENT) ? [last, other] : [other, last];
  const wordsPerStep = isAdjacent ? 1 : inWords(1);
  // A complex128 is copied as two pairs.
  if (wordsPerStep === 4) axes.push({ extent: 2, stepA: 2, stepB: 2 });
  const copyRun = wordsPerStep === 1 ? copyWords : copyWordPairs;
  walk((to, from) => copyByTiles(copyRun, targetWords, sourceWords, to, from, outer, inner));
}

/** Copies between two vecs of one shape and dtype that do not overlap. Give the axes in the target's storage order. */
export function copySameType(target: VecParts, source: VecParts): void {
  if (target.shape.includes(0)) return;
  if (target.dtype !== "string") {
    copyNumbers(target, source);
    return;
  }
  forEachRun(target, source, (to, from, count, toStep, fromStep) => {
    for (let i = 0; i < count; i++) target.data[to + i * toStep] = source.data[from + i * fromStep];
  });
}
