// Reads a dataset as a vec.
import {
  type DType,
  NdError,
  type NdVec,
  type ReadOptions,
  type Region,
  resolveRegion,
  type Shape,
  shapeSize,
} from "ndvec";
import { readTarget } from "ndvec/io";
import { unsupported } from "../structures/image.ts";
import { checkObjectCount } from "../values/columns.ts";
import { decodeFields } from "../values/decode.ts";
import { type Field, isTable, typeName } from "../values/fields.ts";
import type { Dataset } from "./dataset.ts";

/** Returns the dtype that a dataset is read as, or throws if it cannot be read as an array. */
export function arrayDtype({ dtype, header, fields }: Dataset): DType {
  if (dtype) return dtype;
  if (!isTable(fields)) throw unsupported(`the type ${typeName(header.type)}`);
  throw new NdError("unsupported", `its type is ${typeName(header.type)}, which is no array; readTable reads it`);
}

export function warnOfRounding({ type }: Field, warn: (message: string) => void): void {
  if (type.kind === "float" && type.fields.mantissaBits > 53) warn(`${typeName(type)} is rounded to float64`);
}

/** Returns a region in the dataset's own axes, without those of an array type. */
export function ownAxes({ header }: Dataset, { offset, shape }: Region): Region {
  return { offset: offset.slice(0, header.shape.length), shape: shape.slice(0, header.shape.length) };
}

export async function readArray(
  dataset: Dataset,
  options: ReadOptions & { depth?: number },
  where: string,
): Promise<NdVec> {
  const { store } = dataset.place;
  const { into, signal, depth } = options;
  const dtype = arrayDtype(dataset);
  signal?.throwIfAborted();
  const region = resolveRegion(dataset.shape, options);
  const storage = dataset.storage;
  const allocate = (shape: Shape, given?: NdVec): NdVec => {
    if (dtype === "string" && !given) checkObjectCount(store.limits, shapeSize(shape), where);
    return readTarget(shape, dtype, { into: given, limits: store.limits, where });
  };
  const result = allocate(region.shape, into);
  if (result.size === 0) return result;
  if (dataset.header.type.kind === "plain" || storage.readValues) {
    await (storage.readValues ?? storage.read).call(storage, region.offset, result, { signal, depth, isBlank: !into });
    return result;
  }
  const [field] = dataset.fields;
  const own = ownAxes(dataset, region);
  const whole = [...own.shape, ...field.shape];
  const values = !into && shapeSize(whole) === result.size ? result : allocate(whole);
  await dataset.readElements(
    own,
    (elements, start) => decodeFields(elements, [{ field, values: values.data, start: start * field.runLength }]),
    { signal, depth },
  );
  const offsetInCell = region.offset.map((at, axis) => (axis < own.shape.length ? 0 : at));
  return values === result ? result : result.assign(values.block(offsetInCell, region.shape));
}
