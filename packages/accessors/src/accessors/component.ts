import { castScalar, type DType, NdError, type Scalar, type ScalarInput } from "ndvec";
import { checkAccessor } from "../contract.ts";
import type { Cursor, Offset } from "../cursor.ts";
import { checkedDType, locateComponent, read, write } from "../pixel.ts";
import { VectorAccessor } from "./sequence.ts";

function checkedIndex(index: number): number {
  if (Number.isInteger(index)) return index;
  throw new NdError("invalid-argument", `the index of a component is a whole number, not ${String(index)}`);
}

/** One fixed component of a pixel with bands. */
export class BandAccessor<D extends DType> {
  readonly valueType: D;
  /** @internal */
  band: number;

  constructor(dtype: D, index: number) {
    this.valueType = checkedDType(dtype);
    this.band = checkedIndex(index);
  }

  get(at: Cursor, offset?: Offset): Scalar<D> {
    return read(this.valueType, at, locateComponent(at, this.band, offset));
  }

  set(value: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    write(this.valueType, value, at, locateComponent(at, this.band, offset));
  }
}

/** One component of a pixel with bands. A negative index counts from the end. */
export class VectorComponentAccessor<D extends DType = DType> extends BandAccessor<D> {
  /** Chooses another component. */
  setIndex(index: number): void {
    this.band = checkedIndex(index);
  }
}

/** The same as {@link VectorComponentAccessor}, since a component always comes as a copy. */
export class VectorComponentValueAccessor<D extends DType = DType> extends VectorComponentAccessor<D> {}

/** What {@link VectorElementAccessor} needs of the accessor that it goes through. */
export interface ComponentAccess {
  getComponent(at: Cursor, index: number, offset?: Offset): Scalar;
  setComponent?(value: ScalarInput, at: Cursor, index: number, offset?: Offset): void;
}

/** One component of a pixel, through another accessor: by default a {@link VectorAccessor}. */
export class VectorElementAccessor<D extends DType = DType> extends VectorComponentAccessor<D> {
  /** @internal */
  readonly inner: ComponentAccess;

  constructor(dtype: D, index: number, accessor: ComponentAccess = new VectorAccessor(dtype)) {
    super(dtype, index);
    checkAccessor(accessor, "getComponent");
    this.inner = accessor;
  }

  override get(at: Cursor, offset?: Offset): Scalar<D> {
    return castScalar(this.inner.getComponent(at, this.band, offset) as ScalarInput<D>, this.valueType);
  }

  override set(value: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    checkAccessor(this.inner, "setComponent");
    this.inner.setComponent?.(castScalar(value, this.valueType), at, this.band, offset);
  }
}
