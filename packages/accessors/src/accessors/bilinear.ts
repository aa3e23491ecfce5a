import { castScalar, type DType, NdError, type NdVec, type Scalar, type ScalarInput, showShape } from "ndvec";
import { type ConstAccessor, checkAccessor, type ValueAt } from "../contract.ts";
import { type Cursor, checkCursor } from "../cursor.ts";
import { componentsOf, interpolate } from "../interpolate.ts";
import { checkedDType, makePixel } from "../pixel.ts";

type Sample<Value, D extends DType> = Value extends NdVec | readonly unknown[] ? NdVec<D> : Scalar<D>;

/** From farther away, a cursor could not be put back exactly. */
const MAX_DELTA = 2 ** 31;

function isWithin(at: Cursor, axis: number, delta: number): boolean {
  const place = at.position[axis];
  return place + Math.floor(delta) >= 0 && place + Math.ceil(delta) < at.shape[axis];
}

/**
 * Reads between the pixels of the last two axes, through another accessor, and converts the result to `valueType`.
 *
 * @example
 * ```ts
 * new BilinearInterpolatingAccessor(new StandardAccessor("uint8"), "float64").get(cursor(image), 0.5, 1.25);
 * ```
 */
export class BilinearInterpolatingAccessor<A extends ConstAccessor = ConstAccessor, D extends DType = DType> {
  readonly valueType: D;
  readonly #inner: A;
  readonly #deltas = new Float64Array(2);

  constructor(accessor: A, valueType: D) {
    checkAccessor(accessor, "get");
    this.#inner = accessor;
    this.valueType = checkedDType(valueType);
  }

  /** The value at a fractional offset. It can lie on the last row or column; beyond them, this throws `out-of-range`. */
  get<At extends Cursor>(at: At, y = 0, x = 0): Sample<ValueAt<At, A>, D> {
    checkSample(at, y, x);
    const last = at.shape.length - 1;
    if (isWithin(at, last - 1, y) && isWithin(at, last, x)) return this.unchecked(at, y, x);
    throw new NdError(
      "out-of-range",
      `offset [${y}, ${x}] from position ${showShape(at.position)} is outside shape ${showShape(at.shape)}`,
    );
  }

  /** The same without the check of the range, which is left to the other accessor: one that wraps or pads can answer. */
  unchecked<At extends Cursor>(at: At, y = 0, x = 0): Sample<ValueAt<At, A>, D> {
    checkSample(at, y, x);
    this.#deltas[0] = y;
    this.#deltas[1] = x;
    const value = interpolate(this.#inner, at, this.#deltas);
    const components = componentsOf(value);
    const sample = components
      ? toPixel(this.valueType, components)
      : castScalar(value as ScalarInput<D>, this.valueType);
    return sample as Sample<ValueAt<At, A>, D>;
  }
}

function toPixel(dtype: DType, components: ArrayLike<unknown>): NdVec {
  return makePixel(dtype, components.length, (i) => components[i] as ScalarInput);
}

function checkSample(at: Cursor, y: number, x: number): void {
  checkCursor(at);
  if (at.shape.length < 2)
    throw new NdError("invalid-argument", "bilinear interpolation needs a cursor with two axes or more");
  if (!Number.isFinite(y) || !Number.isFinite(x)) {
    throw new NdError("invalid-argument", `the offset [${String(y)}, ${String(x)}] is not two finite numbers`);
  }
  if (Math.max(Math.abs(y), Math.abs(x)) > MAX_DELTA)
    throw new NdError("out-of-range", `the offset [${y}, ${x}] is too far`);
}
