// Writes a vec into a dataset. Every check is made before the first byte is stored.
import { isVec, NdError, type NdVec, resolveRegion, type Shape, shapeSize } from "ndvec";
import { editable } from "../groups/edits.ts";
import { unsupported } from "../structures/image.ts";
import { checkConverts, checkValues } from "../values/encode.ts";
import type { Dataset } from "./dataset.ts";
import { arrayDtype, ownAxes } from "./read-array.ts";

export function checkVec(block: NdVec): NdVec {
  if (isVec(block)) return block;
  throw new NdError("invalid-argument", "the values must be a vec; vec and fromData of ndvec make one");
}

/** Stores a block that is known to fit. */
export async function writeArray(dataset: Dataset, offset: Shape, block: NdVec): Promise<void> {
  if (block.size === 0) return;
  if (dataset.header.type.kind === "plain") return dataset.storage.write(offset, block);
  const [field] = dataset.fields;
  const own = ownAxes(dataset, { offset: [...offset], shape: [...block.shape] });
  await dataset.writeElements(own.offset, own.shape, (slab) => [
    { field, values: block.block([...slab.offset, ...field.shape.map(() => 0)], [...slab.shape, ...field.shape]) },
  ]);
}

/** Checks a block now, and returns the step that stores it. `shape` is the shape that the dataset will have by then. */
export function prepareBlock(
  dataset: Dataset,
  offset: Shape,
  block: NdVec,
  shape = dataset.latestShape,
): () => Promise<void> {
  editable(dataset.place);
  checkConverts(arrayDtype(dataset), checkVec(block).dtype);
  const region = resolveRegion(shape, { offset, shape: block.shape });
  const [field] = dataset.fields;
  if (block.size > 0 && block.size !== shapeSize(ownAxes(dataset, region).shape) * field.runLength) {
    throw unsupported("writing a part of an array element");
  }
  checkValues(field.type, block);
  return () => writeArray(dataset, region.offset, block);
}
