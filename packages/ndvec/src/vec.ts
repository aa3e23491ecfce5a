import { assignParts, copyAs, ownData, packed } from "./assign.ts";
import {
  ARRAY_TYPES,
  type Data,
  type DType,
  dtypeInfo,
  dtypeOfData,
  type NumericDType,
  type Scalar,
  type ScalarInput,
} from "./dtype.ts";
import { NdError } from "./error.ts";
import {
  blockLayout,
  isContiguous,
  type Layout,
  reshapeLayout,
  resolveReshape,
  type Selection,
  sliceLayout,
  span,
  transposeLayout,
  type VecParts,
} from "./layout.ts";
import { print } from "./print.ts";
import { load, store } from "./scalar.ts";
import { resolveIndex, resolveRegion, type Shape, sameShape, shapeSize, showShape } from "./shape.ts";
import { computeStats, type Stats } from "./stats.ts";

/** A value, or arrays of values nested to any depth. */
export type Nested<T> = T | Nested<T>[];

function checkStorage(parts: VecParts, size: number): void {
  const { dtype, data, shape, stride, offset } = parts;
  const { components } = dtypeInfo(dtype);
  const stored = dtypeOfData(data);
  if (!stored || ARRAY_TYPES[stored as NumericDType] !== ARRAY_TYPES[dtype as NumericDType]) {
    throw new NdError(
      "invalid-argument",
      `${dtype} needs its data in ${ARRAY_TYPES[dtype as NumericDType]?.name ?? "Array"}`,
    );
  }
  const isWhole = stride?.length === shape.length && stride.every(Number.isInteger) && Number.isInteger(offset);
  const ends = isWhole && span(parts);
  if (!ends || (size > 0 && (ends[0] < 0 || (ends[1] + 1) * components > data.length))) {
    throw new NdError("invalid-argument", `the strides and offset of shape ${showShape(shape)} do not fit its data`);
  }
}

/**
 * A typed N-dimensional array in C order, or a strided view of one. Views share `data` with the vec they come from.
 *
 * @example
 * ```ts
 * const image = vec([[1, 2, 3], [4, 5, 6]], "uint16");
 * image.get(1, -1); // 6
 * image.pick(null, 0).toArray(); // [1, 4]
 * ```
 */
export class NdVec<D extends DType = DType> implements VecParts<D> {
  readonly dtype: D;
  /** The storage, of which a view uses only a part. {@link NdVec.elements} gives just the elements. */
  readonly data: Data<D>;
  readonly shape: number[];
  /** The step in `data` along each axis, in whole elements. */
  readonly stride: number[];
  /** Where in `data` the first element is, in whole elements. */
  readonly offset: number;
  readonly size: number;
  readonly ndim: number;

  /** Wraps storage without a copy. `new NdVec(event.data)` gives a posted vec its methods back. */
  constructor(parts: VecParts<D>) {
    this.size = shapeSize(parts?.shape);
    checkStorage(parts, this.size);
    this.dtype = parts.dtype;
    this.data = parts.data;
    this.shape = [...parts.shape];
    this.stride = [...parts.stride];
    this.offset = parts.offset;
    this.ndim = this.shape.length;
  }

  /** The element at one index for each axis. A negative index counts from the end. */
  get(...ids: number[]): Scalar<D> {
    return load(this.dtype, this.data, position(this, ids, ids.length));
  }

  /** Stores the last argument at the indices before it, converted as by `castScalar`. */
  set(...args: [...ids: number[], value: ScalarInput<D>]): void {
    const count = args.length - 1;
    store(this.dtype, this.data, position(this, args as number[], count), args[count]);
  }

  /** The element at a flat index in C order. A negative index counts from the end. */
  at(flat: number): Scalar<D> {
    let rest = resolveIndex(flat, this.size);
    let at = this.offset;
    for (let axis = this.ndim - 1; axis > 0; axis--) {
      const id = rest % this.shape[axis];
      at += id * this.stride[axis];
      rest = (rest - id) / this.shape[axis];
    }
    return load(this.dtype, this.data, at + rest * (this.stride[0] ?? 0));
  }

  /** The elements as nested arrays; of a rank-0 vec, its value. */
  toArray(): Nested<Scalar<D>> {
    const walk = (axis: number, at: number): Nested<Scalar<D>> =>
      axis === this.ndim
        ? load(this.dtype, this.data, at)
        : Array.from({ length: this.shape[axis] }, (_, i) => walk(axis + 1, at + i * this.stride[axis]));
    return walk(0, this.offset);
  }

  /** Exactly the elements, in C order, in the dtype's array. A contiguous numeric vec is not copied. */
  elements(): Data<D> {
    const vec = this.contiguous();
    if (Array.isArray(vec.data)) return vec.data.slice(vec.offset, vec.offset + vec.size);
    return ownData(vec);
  }

  /** A C-order copy in another dtype, converted as by `castScalar`. */
  astype<T extends DType>(dtype: T): NdVec<T> {
    return new NdVec(copyAs(this, dtype));
  }

  /** A C-order copy. */
  copy(): NdVec<D> {
    return this.astype(this.dtype);
  }

  /** Whether the vec has this dtype; narrows its type. */
  is<T extends DType>(dtype: T): this is NdVec<T> {
    return (this.dtype as DType) === dtype;
  }

  /** Whether the elements are adjacent in `data`, in C order. */
  isContiguous(): boolean {
    return isContiguous(this);
  }

  /** This vec if it is contiguous, else a copy. */
  contiguous(): NdVec<D> {
    return isContiguous(this) ? this : this.copy();
  }

  /**
   * A view, by one {@link Selection} for each leading axis.
   *
   * @example
   * ```ts
   * cube.slice(0, [10, 20], [null, null, -1]); // NumPy's cube[0, 10:20, ::-1]
   * ```
   */
  slice(...selections: Selection[]): NdVec<D> {
    return view(this, sliceLayout(this, selections));
  }

  /** A view with some axes fixed at an index; `null` keeps an axis. `rgb.pick(null, null, 1)` is the green band. */
  pick(...ids: (number | null | undefined)[]): NdVec<D> {
    return this.slice(...ids);
  }

  /** A view of the box at `offset`. Where `slice` would clamp, this throws `out-of-range`. */
  block(offset: Shape, shape: Shape): NdVec<D> {
    return view(this, blockLayout(this, resolveRegion(this.shape, { offset, shape })));
  }

  /** A view with the axes in the given order, by default reversed. */
  transpose(...axes: number[] | [Shape]): NdVec<D> {
    return view(this, transposeLayout(this, axes.flat()));
  }

  /** The same elements under another shape, in which one extent can be -1. A view if strides allow it, else a copy. */
  reshape(shape: Shape): NdVec<D> {
    const resolved = resolveReshape(this.shape, shape);
    const layout = reshapeLayout(this, resolved);
    return layout ? view(this, layout) : this.copy().reshape(resolved);
  }

  /** A new vec of what `change` makes of each element and its flat index, in this dtype or the one given. */
  map(change: (value: Scalar<D>, flat: number) => ScalarInput<D>): NdVec<D>;
  map<T extends DType>(change: (value: Scalar<D>, flat: number) => ScalarInput<T>, dtype: T): NdVec<T>;
  map(change: (value: Scalar<D>, flat: number) => ScalarInput, dtype: DType = this.dtype): NdVec {
    const result = packed(dtype, this.shape);
    for (let i = 0; i < this.size; i++) store(dtype, result.data, i, change(this.at(i), i));
    return new NdVec(result);
  }

  /** Sets every element. */
  fill(value: ScalarInput<D>): this {
    const cell = packed(this.dtype, []);
    store(this.dtype, cell.data, 0, value);
    if (cell.data.length === 1 && isContiguous(this)) {
      (this.data as unknown[]).fill(cell.data[0], this.offset, this.offset + this.size);
    } else assignParts(this, { ...cell, shape: this.shape, stride: this.shape.map(() => 0) });
    return this;
  }

  /** Copies the elements of a vec of the same shape into this one, converting them. The two can overlap. */
  assign(source: NdVec): this {
    if (!isVec(source)) throw new NdError("invalid-argument", "assign takes a vec; fill takes one value");
    if (!sameShape(this.shape, source.shape)) {
      throw new NdError(
        "invalid-argument",
        `cannot assign shape ${showShape(source.shape)} to shape ${showShape(this.shape)}`,
      );
    }
    assignParts(this, source);
    return this;
  }

  /** Whether dtype, shape and elements are the same. NaN equals NaN, and 0 equals -0. */
  equals(other: NdVec): boolean {
    if (this.dtype !== other.dtype || !sameShape(this.shape, other.shape)) return false;
    const a = this.elements();
    const b = other.elements();
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
    return true;
  }

  /** Count, range, sum, mean and deviation in one pass, leaving out NaN, and with `finite` also the infinities. */
  stats(options: { finite?: boolean } = {}): Stats<D> {
    return computeStats(this, options.finite ?? false) as Stats<D>;
  }

  /** The elements in C order. */
  *[Symbol.iterator](): Generator<Scalar<D>, void> {
    for (let i = 0; i < this.size; i++) yield this.at(i);
  }

  /** The dtype, the shape and the elements, shortened if there are many. */
  toString(): string {
    return print(this);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return print(this);
  }
}

function view<D extends DType>({ dtype, data }: NdVec<D>, layout: Layout): NdVec<D> {
  return new NdVec({ dtype, data, ...layout });
}

function position({ shape, stride, offset }: Layout, ids: number[], count: number): number {
  if (count !== shape.length) throw new NdError("invalid-argument", `${count} indices for shape ${showShape(shape)}`);
  let at = offset;
  for (let axis = 0; axis < count; axis++) at += resolveIndex(ids[axis], shape[axis], axis) * stride[axis];
  return at;
}

/** Whether a value is a vec, also one made by another installed copy of this package. */
export function isVec(value: unknown): value is NdVec {
  const vec = value as Partial<NdVec> | null | undefined;
  return value instanceof NdVec || (typeof vec?.elements === "function" && Array.isArray(vec.stride));
}
