// The built-in accessors of real numbers, applied to a whole row of pixels at once. A row is a region of the image whose
// pixels follow each other in C order, and its values are doubles. So one loop serves every accessor and dtype.
import { type DType, dtypeInfo, fromData, type NdVec, type Region, shapeSize, zeros } from "ndvec";
import { luminance, RGBToGrayAccessor } from "../accessors/color.ts";
import { ComplexAccessor, FFTWWriteRealAccessor } from "../accessors/complex.ts";
import type { Opened } from "./image.ts";
import { behavesAs, elementView, partsOf } from "./views.ts";

/** Moves the values of a row between an image and `values`, which is as long as the row. It may change `values`. */
export type RowTransfer = (row: Region, values: Float64Array) => void;

/** Whether a dtype's values are JavaScript numbers. */
function isNumber(dtype: unknown): dtype is DType {
  return typeof dtype === "string" && /^(float|u?int(8|16|32))/.test(dtype);
}

function isReal({ dtype }: NdVec): boolean {
  const { kind } = dtypeInfo(dtype);
  return kind !== "complex" && kind !== "string";
}

/** Gives a vec for each shape that is asked for, on storage that is made once. */
function scratch<D extends DType>(dtype: D): (shape: Region["shape"]) => NdVec<D> {
  let storage = zeros([0], dtype);
  return (shape) => {
    const size = shapeSize(shape);
    if (size > storage.size) storage = zeros([size], dtype);
    return storage.block([0], [size]).reshape(shape);
  };
}

/** Gives a function that assigns one vec to another as if by way of a dtype. `stored` is the dtype of one of the two. */
function assignerVia(dtype: DType, stored: DType): (to: NdVec, from: NdVec) => void {
  if (dtype === stored || dtype === "float64") return (to, from) => to.assign(from);
  const between = scratch(dtype);
  return (to, from) => to.assign(between(from.shape).assign(from));
}

function viewReader(view: NdVec, valueType: DType): RowTransfer {
  const assign = assignerVia(valueType, view.dtype);
  return ({ offset, shape }, values) => assign(fromData(values, shape), view.block(offset, shape));
}

/** A reader of what `compute` makes of the components of each pixel, which lie along the last axis of a view. */
function computingReader(
  view: NdVec,
  valueType: DType,
  compute: (components: Float64Array, values: Float64Array) => void,
): RowTransfer {
  const count = view.shape[view.ndim - 1];
  const components = scratch("float64");
  const round = assignerVia(valueType, "float64");
  return ({ offset, shape }, values) => {
    const block = view.block([...offset, 0], [...shape, count]);
    compute(components(block.shape).assign(block).data, values);
    if (valueType !== "float64") round(fromData(values, shape), fromData(values, shape));
  };
}

function grayRow(rgb: Float64Array, grays: Float64Array): void {
  for (let i = 0; i < grays.length; i++) grays[i] = luminance(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]);
}

/** The reader of an image's rows, unless its accessor must be called for each pixel. */
export function rowReader(image: Opened): RowTransfer | undefined {
  const { at, accessor } = image;
  const { valueType } = accessor;
  if (!isNumber(valueType)) return undefined;
  const view = elementView(image);
  if (view) return isReal(view) ? viewReader(view, valueType) : undefined;
  if (behavesAs(accessor, RGBToGrayAccessor)) {
    if (!at.bands || !isReal(at.vec) || at.vec.shape[at.shape.length] < 3) return undefined;
    return computingReader(at.vec.slice(...at.shape.map(() => null), [0, 3]), valueType, grayRow);
  }
  if (!behavesAs(accessor, ComplexAccessor) && !behavesAs(accessor, FFTWWriteRealAccessor)) return undefined;
  const parts = partsOf(at);
  return parts && computingReader(parts, valueType, (components, values) => accessor.measureRow(components, values));
}

/** The writer of an image's rows, unless its accessor must be called for each pixel. */
export function rowWriter(image: Opened): RowTransfer | undefined {
  const { at, accessor } = image;
  const { valueType } = accessor;
  if (valueType !== "bool" && !isNumber(valueType)) return undefined;
  // Assigning real numbers to complex ones sets the imaginary parts to zero, as this accessor does.
  const view = behavesAs(accessor, FFTWWriteRealAccessor) ? partsOf(at) && at.vec : elementView(image);
  if (!view || view.dtype === "string") return undefined;
  const assign = assignerVia(valueType, view.dtype);
  return ({ offset, shape }, values) => assign(view.block(offset, shape), fromData(values, shape));
}
