import { type Data, type DType, isVec, NdError, type NdVec, type Shape } from "ndvec";

/** A count of steps in C order, which runs on over the ends of rows, or one delta for each axis. */
export type Offset = number | readonly number[];

/** How a cursor sees its vec. */
export interface CursorOptions<B extends boolean = boolean> {
  /** Whether the last axis holds the components of a pixel. */
  bands?: B;
}

function checkOffset(offset: Offset, rank: number): void {
  let isValid = Array.isArray(offset) ? offset.length === rank : Number.isSafeInteger(offset);
  for (let axis = 0; isValid && typeof offset !== "number" && axis < rank; axis++)
    isValid = Number.isSafeInteger(offset[axis]);
  if (!isValid)
    throw new NdError("invalid-argument", `${show(offset)} is not a whole number, nor one for each of ${rank} axes`);
}

function show(offset: Offset): string {
  return Array.isArray(offset) ? `[${offset.map(String).join(", ")}]` : String(offset);
}

/** A movable position among the pixels of a vec. It can stand outside them, but nothing is read or written there. */
export class Cursor<D extends DType = DType, B extends boolean = boolean> {
  readonly vec: NdVec<D>;
  /** Whether the last axis of the vec holds the components of a pixel. */
  readonly bands: B;
  /** The axes that the cursor moves along: those of the vec, without that of the bands. */
  readonly shape: Shape;
  /** @internal */
  readonly data: Data;
  readonly #position: number[];
  /** The extent and the stride of the last axis, for the one step that loops take. Rank 0 has an extent of 0. */
  readonly #width: number;
  readonly #step: number;
  /** Where in `data` the pixel is. */
  #index: number;
  /** On how many axes the position is out of range. */
  #outside: number;

  /** @internal */
  constructor(vec: NdVec<D>, bands: B) {
    this.vec = vec;
    this.bands = bands;
    this.shape = bands ? vec.shape.slice(0, -1) : vec.shape;
    this.data = vec.data;
    this.#position = this.shape.map(() => 0);
    this.#width = this.shape.at(-1) ?? 0;
    this.#step = vec.stride[this.shape.length - 1] ?? 0;
    this.#index = vec.offset;
    this.#outside = this.shape.filter((extent) => extent === 0).length;
  }

  /** The index on each axis. This is one array, which changes as the cursor moves. */
  get position(): readonly number[] {
    return this.#position;
  }

  /** Whether there is a pixel at the position. */
  get inside(): boolean {
    return this.#outside === 0;
  }

  /** Moves by an offset, by default one step. A step from the last pixel leads outside. */
  move(offset: Offset = 1): this {
    const last = this.#position.length - 1;
    if (offset === 1 && this.#outside === 0 && this.#width > 0 && this.#position[last] + 1 < this.#width) {
      this.#position[last]++;
      this.#index += this.#step;
    } else this.#moveAnywhere(offset);
    return this;
  }

  #moveAnywhere(offset: Offset): void {
    const last = this.shape.length - 1;
    checkOffset(offset, last + 1);
    if (typeof offset !== "number") for (let axis = 0; axis <= last; axis++) this.shift(axis, offset[axis]);
    else if (last < 0) {
      // Rank 0 has no axis to count the steps on.
      this.#index += offset;
      this.#outside = this.#index === this.vec.offset ? 0 : 1;
    } else {
      for (let axis = last, steps = offset; steps !== 0; axis--) {
        const carry = this.#carry(axis, steps);
        this.shift(axis, steps - carry * this.shape[axis]);
        steps = carry;
      }
    }
  }

  /** Moves to a position. A negative index lies outside: it does not count from the end. */
  moveTo(position: readonly number[]): this {
    if (!Array.isArray(position))
      throw new NdError("invalid-argument", "a position is an array with an index for each axis");
    checkOffset(position, this.shape.length);
    if (position.length === 0) return this.move(this.vec.offset - this.#index);
    for (let axis = 0; axis < position.length; axis++) this.shift(axis, position[axis] - this.#position[axis]);
    return this;
  }

  /** A cursor at the same place that moves on its own. */
  clone(): Cursor<D, B> {
    const copy = new Cursor(this.vec, this.bands);
    return this.shape.length === 0 ? copy.move(this.#index - this.vec.offset) : copy.moveTo(this.#position);
  }

  /** Whether the other cursor is at the same position, on the same place in the same storage. */
  equals(other: Cursor): boolean {
    checkCursor(other);
    const isSameCell =
      this.data === other.data && this.#index === other.#index && this.shape.length === other.shape.length;
    return isSameCell && this.#position.every((id, axis) => id === other.#position[axis]);
  }

  /**
   * Moves along one axis by a whole number.
   * @internal
   */
  shift(axis: number, delta: number): void {
    const from = this.#position[axis];
    this.#outside += Number(this.#isOn(axis, from)) - Number(this.#isOn(axis, from + delta));
    this.#position[axis] = from + delta;
    this.#index += delta * this.vec.stride[axis];
  }

  /**
   * Where in `data` the pixel at an offset is.
   * @internal
   */
  locate(offset?: Offset): number {
    if (offset !== undefined) return this.#locateAt(offset);
    if (this.#outside !== 0) throw this.#missing("");
    return this.#index;
  }

  #locateAt(offset: Offset): number {
    checkOffset(offset, this.shape.length);
    let index = this.#index;
    let steps = typeof offset === "number" ? offset : 0;
    let isInside = this.shape.length > 0 || index + steps === this.vec.offset;
    for (let axis = this.shape.length - 1; axis >= 0; axis--) {
      const carry = this.#carry(axis, steps);
      const delta = typeof offset === "number" ? steps - carry * this.shape[axis] : offset[axis];
      isInside &&= this.#isOn(axis, this.#position[axis] + delta);
      index += delta * this.vec.stride[axis];
      steps = carry;
    }
    if (!isInside) throw this.#missing(`offset ${show(offset)} from `);
    return index + steps;
  }

  /** The steps on the axis before this one that steps on this one amount to. The first axis has no end. */
  #carry(axis: number, steps: number): number {
    return axis === 0 || steps === 0 ? 0 : Math.floor((this.#position[axis] + steps) / (this.shape[axis] || 1));
  }

  #isOn(axis: number, id: number): boolean {
    return id >= 0 && id < this.shape[axis];
  }

  #missing(lead: string): NdError {
    return new NdError("out-of-range", `${lead}position ${show(this.#position)} is outside shape ${show(this.shape)}`);
  }
}

export function checkCursor(at: Cursor): void {
  if (!(at instanceof Cursor)) throw new NdError("invalid-argument", "expected a cursor; make one with cursor(vec)");
}

/**
 * A cursor at the first pixel of a vec or view.
 *
 * @example
 * ```ts
 * for (const at = cursor(rgb, { bands: true }); at.inside; at.move()) total += green.get(at);
 * ```
 */
export function cursor<D extends DType, B extends boolean = false>(
  vec: NdVec<D>,
  options?: CursorOptions<B>,
): Cursor<D, NoInfer<B>> {
  if (!isVec(vec)) throw new NdError("invalid-argument", "a cursor needs a vec");
  if (options !== undefined && typeof options !== "object") {
    throw new NdError("invalid-argument", "the options of a cursor are an object, such as { bands: true }");
  }
  if (options?.bands && vec.ndim === 0) throw new NdError("invalid-argument", "a vec of rank 0 has no axis for bands");
  return new Cursor(vec, Boolean(options?.bands) as B);
}
