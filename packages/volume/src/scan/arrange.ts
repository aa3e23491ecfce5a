// An array, its values and its attributes with the axes that a file gives it.
import { type ArrayReader, full, isVec, type NdVec, type Shape, zeros } from "ndvec";
import { type Attributes, arrayItem, inAxisOrder, withShape } from "ndvec/format";
import type { Description, Dimension } from "./contract.ts";
import { isReal } from "./fields.ts";

/** Attributes with an entry for each axis. */
const FOR_EACH_AXIS = /^nrrd_axis_/;

/** An array as it is in a file of these dimensions. */
export function inDimensions(array: Description, dimensions: readonly Dimension[]): Description {
  const { dtype, unit, affine } = array;
  const shape = dimensions.map(({ axis }) => (axis === undefined ? 1 : array.shape[axis]));
  const axes = dimensions.map(({ axis, name }) => ({ ...(axis !== undefined && array.axes[axis]), name }));
  return { shape, axes, dtype, unit, affine };
}

function isUnchanged(dimensions: readonly Dimension[], rank: number): boolean {
  return dimensions.length === rank && dimensions.every(({ axis }, i) => axis === i);
}

function lastLongAxis(shape: Shape): number {
  return shape.findLastIndex((extent) => extent > 1);
}

/** A reader with the axes of a file. */
export function arrangedReader(
  reader: ArrayReader,
  dimensions: readonly Dimension[],
  { shape }: Description,
): ArrayReader {
  if (isUnchanged(dimensions, reader.shape.length)) return reader;
  const numbered = arrayItem(reader, { axes: reader.shape.map((_, axis) => ({ name: String(axis) })) });
  const order = dimensions.map(({ axis }) => String(axis));
  const moved = withShape(inAxisOrder(numbered, order), shape);
  // Blocks that are whole along the fastest axis of both sides are read and written in long runs.
  const fastest = [dimensions.findIndex(({ axis }) => axis === lastLongAxis(reader.shape)), lastLongAxis(shape)];
  const runs = shape.map((extent, axis) => (fastest.includes(axis) ? extent : 1));
  return { ...moved, chunkShape: moved.chunkShape ?? runs };
}

/** The attributes that still hold when the axes are those of a file. A FITS header knows them by their places. */
export function arrangedAttributes(given: Attributes, dimensions: readonly Dimension[], rank: number): Attributes {
  if (isUnchanged(dimensions, rank)) return new Map(given);
  const attributes = new Map([...given].filter(([name]) => !name.startsWith("fits_")));
  for (const [name, values] of given) {
    if (!FOR_EACH_AXIS.test(name) || !isVec(values) || values.shape[0] !== rank) continue;
    const shape = [dimensions.length, ...values.shape.slice(1)];
    const moved: NdVec = isReal(values) ? full(shape, NaN) : zeros(shape, values.dtype);
    for (const [i, { axis }] of dimensions.entries()) if (axis !== undefined) moved.pick(i).assign(values.pick(axis));
    attributes.set(name, moved);
  }
  return attributes;
}
