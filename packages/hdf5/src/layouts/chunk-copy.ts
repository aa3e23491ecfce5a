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

/** Where the parts from `first` on stop being of one shape and evenly spaced. */
function endOfRow(parts: NdVec[], first: number): number {
  const { shape, offset } = parts[first];
  let end = first + 1;
  const continuesRow = (part: NdVec): boolean =>
    part.offset - offset === (end - first) * (parts[first + 1].offset - offset) &&
    part.shape.every((extent, axis) => extent === shape[axis]);
  while (end < parts.length && continuesRow(parts[end])) end++;
  return end;
}

/**
 * Fills parts of one vec, each from the start of its chunk in a stack of chunks. A row of parts is filled in one pass,
 * which writes long stretches of memory where a single small chunk would write short ones.
 */
export function copyStack(stack: NdVec, parts: NdVec[]): void {
  for (let first = 0, end = 0; first < parts.length; first = end) {
    end = endOfRow(parts, first);
    const { dtype, data, shape, stride, offset } = parts[first];
    const step = end - first > 1 ? parts[first + 1].offset - offset : 0;
    const row = new NdVec({ dtype, data, shape: [end - first, ...shape], stride: [step, ...stride], offset });
    copyOut(stack, [first, ...shape.map(() => 0)], row);
  }
}
