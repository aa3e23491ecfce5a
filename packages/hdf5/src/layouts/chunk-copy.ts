// Copies from decoded chunks into the result of a read.
import { dtypeInfo, NdVec } from "ndvec";

/** Copies a block out of a chunk. If the block is contiguous there, as a plane or a row is, no view is made. */
export function copyOut(chunk: NdVec, offset: number[], into: NdVec): void {
  const { shape, stride, dtype } = chunk;
  let start = 0;
  let isOneStretch = into.dtype === dtype && into.isContiguous();
  for (let axis = 0, isPastLeading = false; axis < shape.length; axis++) {
    start += offset[axis] * stride[axis];
    isOneStretch &&= !isPastLeading || into.shape[axis] === shape[axis];
    isPastLeading ||= into.shape[axis] > 1;
  }
  if (!isOneStretch) {
    into.assign(chunk.block(offset, into.shape));
    return;
  }
  const { components } = dtypeInfo(dtype);
  const stretch = (chunk.data as Float64Array).subarray(start * components, (start + into.size) * components);
  (into.data as Float64Array).set(stretch, into.offset * components);
}

/** Where the result has the elements of a chunk that is wanted whole. A view for each small chunk would cost too much. */
export interface ChunkTarget {
  /** The position of its first element in the result's data. */
  start: number;
  /** A bit for each axis along which the dataset ends within the chunk. Chunks with the same bits have one shape. */
  edges: number;
}

/** Where the targets from `first` on stop being of one shape and evenly spaced. */
function endOfRow(targets: ChunkTarget[], first: number): number {
  const { start, edges } = targets[first];
  const step = (targets[first + 1]?.start ?? start) - start;
  let end = first + 1;
  while (end < targets.length && targets[end].edges === edges && targets[end].start === start + (end - first) * step)
    end++;
  return end;
}

/**
 * Fills parts of a vec, each from the start of its chunk in a stack of chunks. A row of parts is filled in one pass,
 * which writes long stretches of memory where a single small chunk would write short ones.
 */
export function copyStack<T extends ChunkTarget>(
  stack: NdVec,
  targets: T[],
  { dtype, data, stride }: NdVec,
  shapeOf: (target: T) => number[],
): void {
  for (let first = 0, end = 0; first < targets.length; first = end) {
    end = endOfRow(targets, first);
    const offset = targets[first].start;
    const step = end - first > 1 ? targets[first + 1].start - offset : 0;
    const shape = [end - first, ...shapeOf(targets[first])];
    const row = new NdVec({ dtype, data, shape, stride: [step, ...stride], offset });
    copyOut(stack, [first, ...stride.map(() => 0)], row);
  }
}
