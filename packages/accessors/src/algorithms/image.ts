import { type DType, isVec, NdError, type NdVec, type Scalar, type ScalarInput, showShape } from "ndvec";
import { StandardAccessor } from "../accessors/standard.ts";
import { type Accessor, type ConstAccessor, checkAccessor, type PixelInput, type ValueAt } from "../contract.ts";
import { Cursor, cursor } from "../cursor.ts";

/** An image to read: a vec or a cursor at its first pixel, alone or paired with an accessor. */
export type SourceImage<T = unknown> = NdVec | Cursor | readonly [NdVec | Cursor, ConstAccessor<T>];

/** An image to write: the same, with an accessor that has `set`. */
export type TargetImage<Input = never> = NdVec | Cursor | readonly [NdVec | Cursor, Accessor<unknown, Input>];

/** What is read from an image. */
export type ValueOf<Image> = Image extends readonly [infer At, infer A]
  ? ValueAt<At, A>
  : Image extends Cursor<infer D, true>
    ? NdVec<D>
    : Image extends Cursor<infer D> | NdVec<infer D>
      ? Scalar<D>
      : never;

/** What can be written to an image. */
export type InputOf<Image> = Image extends readonly [unknown, { set(value: infer Input, at: never): void }]
  ? Input
  : Image extends Cursor<infer D, true>
    ? PixelInput<D>
    : Image extends Cursor<infer D> | NdVec<infer D>
      ? ScalarInput<D>
      : never;

/** An image that an algorithm works on, with a cursor that only the algorithm moves. */
export interface Opened<A = ConstAccessor> {
  at: Cursor;
  accessor: A;
}

function open(image: SourceImage | TargetImage, method: "get" | "set"): Opened<Accessor> {
  const isPair = Array.isArray(image) && image.length === 2;
  const place: unknown = isPair ? image[0] : image;
  if (!(place instanceof Cursor) && !isVec(place)) {
    throw new NdError("invalid-argument", "an image is a vec, a cursor, or one of those and an accessor in an array");
  }
  const at = place instanceof Cursor ? cursor<DType, boolean>(place.vec, { bands: place.bands }) : cursor(place);
  if (place instanceof Cursor && !place.equals(at)) {
    throw new NdError("invalid-argument", "an image starts at its first pixel; for a region, make a cursor on a view");
  }
  const accessor = isPair ? image[1] : new StandardAccessor(at.vec.dtype);
  checkAccessor(accessor, method);
  return { at, accessor };
}

export function sharesStorage({ data: a }: NdVec, { data: b }: NdVec): boolean {
  return Array.isArray(a) || Array.isArray(b) ? a === b : a.buffer === b.buffer;
}

/** Whether writing a pixel at one cursor could change another pixel at the other. */
function mayClash({ vec: a, shape }: Cursor, { vec: b, shape: other }: Cursor): boolean {
  const layout = (vec: NdVec): string => [vec.dtype, vec.offset, vec.stride].join();
  return sharesStorage(a, b) && !(a.data === b.data && layout(a) === layout(b) && shape.join() === other.join());
}

export function openTarget(image: TargetImage): Opened<Accessor> {
  return open(image, "set");
}

/** A source that shares storage with the target, other than pixel for pixel, is copied first. */
export function openSource(image: SourceImage, target?: Opened): Opened {
  const { at, accessor } = open(image, "get");
  return { at: target && mayClash(at, target.at) ? cursor(at.vec.copy(), { bands: at.bands }) : at, accessor };
}

/** A source of the target's shape. */
export function openMatching(image: SourceImage, target: Opened): Opened {
  const source = openSource(image, target);
  const from = showShape(source.at.shape);
  const to = showShape(target.at.shape);
  if (from !== to) throw new NdError("invalid-argument", `a source has shape ${from}, but the target ${to}`);
  return source;
}
