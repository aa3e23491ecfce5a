// The views of an image's storage that a built-in accessor reads and writes, so that an algorithm need not call it.
import { type DType, NdVec } from "ndvec";
import { GrayToRGBAccessor } from "../accessors/color.ts";
import { FFTWImaginaryAccessor, FFTWRealAccessor } from "../accessors/complex.ts";
import { BandAccessor, VectorElementAccessor } from "../accessors/component.ts";
import { SequenceAccessor, VectorAccessor } from "../accessors/sequence.ts";
import {
  StandardAccessor,
  StandardConstAccessor,
  StandardConstValueAccessor,
  StandardValueAccessor,
} from "../accessors/standard.ts";
import type { Accessor } from "../contract.ts";
import { type Cursor, cursor } from "../cursor.ts";
import type { Opened } from "./image.ts";

/** The methods that `get` and `set` call in some classes. */
const INNER_METHODS = ["getComponent", "setComponent", "measure"];

/** Whether an accessor is of a class, and neither a subclass nor the user has replaced one of that class's methods. */
export function behavesAs<A extends object>(
  accessor: object,
  Class: abstract new (...args: never[]) => A,
): accessor is A {
  const isKept = (method: string): boolean => Reflect.get(accessor, method) === Class.prototype[method];
  const methods = ["get", "set", ...INNER_METHODS.filter((method) => method in Class.prototype)];
  return accessor instanceof Class && methods.every(isKept);
}

/** A complex image as real numbers, with a last axis for the two parts. */
export function partsOf({ vec, bands }: Cursor): NdVec | undefined {
  if (bands || (!vec.is("complex64") && !vec.is("complex128"))) return undefined;
  const dtype = vec.dtype === "complex64" ? "float32" : "float64";
  const stride = [...vec.stride.map((step) => 2 * step), 1];
  return new NdVec({ dtype, data: vec.data, shape: [...vec.shape, 2], stride, offset: 2 * vec.offset });
}

/** One component of each pixel. */
export function bandOf(pixels: NdVec, band: number): NdVec {
  return pixels.pick(...pixels.shape.slice(1).map(() => null), band);
}

function isStandard(accessor: object): boolean {
  return behavesAs(accessor, StandardAccessor) || behavesAs(accessor, StandardConstAccessor) || copiesPixels(accessor);
}

function copiesPixels(accessor: object): boolean {
  return behavesAs(accessor, StandardValueAccessor) || behavesAs(accessor, StandardConstValueAccessor);
}

/** The component that an accessor takes straight from the storage. */
function storedBand(accessor: object): number | undefined {
  if (!behavesAs(accessor, VectorElementAccessor)) return behavesAs(accessor, BandAccessor) ? accessor.band : undefined;
  const { inner, valueType, band } = accessor;
  return behavesAs(inner, VectorAccessor) && inner.valueType === valueType ? band : undefined;
}

/** The view that has an element for each pixel, which the accessor only converts to and from its `valueType`. */
export function elementView({ at, accessor }: Opened): NdVec | undefined {
  if (at.bands) {
    const band = storedBand(accessor);
    return band === undefined ? undefined : bandOf(at.vec, band);
  }
  const parts = partsOf(at);
  if (parts && behavesAs(accessor, FFTWRealAccessor)) return bandOf(parts, 0);
  if (parts && behavesAs(accessor, FFTWImaginaryAccessor)) return bandOf(parts, 1);
  return isStandard(accessor) ? at.vec : undefined;
}

/** The same for an accessor of whole pixels. The last axis of the view holds their components. */
function pixelView({ at, accessor }: Opened, isRead: boolean): NdVec | undefined {
  const { dtype, data, shape, stride, offset } = at.vec;
  if (!at.bands) {
    if (!behavesAs(accessor, GrayToRGBAccessor)) return undefined;
    return new NdVec({ dtype, data, shape: [...shape, 3], stride: [...stride, 0], offset });
  }
  if (!isStandard(accessor) && !behavesAs(accessor, SequenceAccessor)) return undefined;
  // A live view of another dtype is an error, which is left to the accessor.
  return !isRead || accessor.valueType === dtype || copiesPixels(accessor) ? at.vec : undefined;
}

/** The components of an image's pixels as an image of their own, read and written as the accessor would. */
export function componentImage(view: NdVec, { accessor }: Opened): Opened<Accessor> {
  return { at: cursor(view), accessor: new StandardAccessor(accessor.valueType as DType) as Accessor };
}

/** The views of two images whose accessors take whole pixels of as many components. */
export function pixelViews(source: Opened, target: Opened): [NdVec, NdVec] | undefined {
  const from = pixelView(source, true);
  const to = pixelView(target, false);
  return from && to && from.shape.at(-1) === to.shape.at(-1) ? [from, to] : undefined;
}
