import { castScalar, type DType, type NdVec, type Scalar, type ScalarInput } from "ndvec";
import { load } from "../cells.ts";
import type { Cursor, Offset } from "../cursor.ts";
import { checkedDType, locateComponent, locateElement, makePixel, read, toDouble } from "../pixel.ts";
import { BandAccessor } from "./component.ts";
import { VectorAccessor } from "./sequence.ts";

const RED = 0;
const GREEN = 1;
const BLUE = 2;

/** A vector accessor that names the first three components. Further ones, such as alpha, are left alone. */
export class RGBAccessor<D extends DType = DType> extends VectorAccessor<D> {
  red(at: Cursor, offset?: Offset): Scalar<D> {
    return this.getComponent(at, RED, offset);
  }

  green(at: Cursor, offset?: Offset): Scalar<D> {
    return this.getComponent(at, GREEN, offset);
  }

  blue(at: Cursor, offset?: Offset): Scalar<D> {
    return this.getComponent(at, BLUE, offset);
  }

  setRed(value: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    this.setComponent(value, at, RED, offset);
  }

  setGreen(value: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    this.setComponent(value, at, GREEN, offset);
  }

  setBlue(value: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    this.setComponent(value, at, BLUE, offset);
  }

  /** Writes all three, or none. */
  setRGB(red: ScalarInput<D>, green: ScalarInput<D>, blue: ScalarInput<D>, at: Cursor, offset?: Offset): void {
    // Blue is the one that can be missing, and the others are known to convert before it is written.
    castScalar(red, this.valueType);
    castScalar(green, this.valueType);
    this.setBlue(blue, at, offset);
    this.setGreen(green, at, offset);
    this.setRed(red, at, offset);
  }
}

/** The first component of a pixel. */
export class RedAccessor<D extends DType = DType> extends BandAccessor<D> {
  constructor(dtype: D) {
    super(dtype, RED);
  }
}

/** The second component of a pixel. */
export class GreenAccessor<D extends DType = DType> extends BandAccessor<D> {
  constructor(dtype: D) {
    super(dtype, GREEN);
  }
}

/** The third component of a pixel. */
export class BlueAccessor<D extends DType = DType> extends BandAccessor<D> {
  constructor(dtype: D) {
    super(dtype, BLUE);
  }
}

function level(at: Cursor, band: number, offset: Offset | undefined): number {
  const index = locateComponent(at, band, offset);
  return toDouble(load(at.vec.dtype, at.data, index));
}

export function luminance(red: number, green: number, blue: number): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** Reads an RGB pixel as 0.3 r + 0.59 g + 0.11 b, converted to the dtype. */
export class RGBToGrayAccessor<D extends DType = DType> {
  readonly valueType: D;

  constructor(dtype: D) {
    this.valueType = checkedDType(dtype);
  }

  get(at: Cursor, offset?: Offset): Scalar<D> {
    const gray = luminance(level(at, RED, offset), level(at, GREEN, offset), level(at, BLUE, offset));
    return castScalar(gray as ScalarInput<D>, this.valueType);
  }
}

/** Reads a gray pixel as a new one of three equal components. */
export class GrayToRGBAccessor<D extends DType = DType> {
  readonly valueType: D;

  constructor(dtype: D) {
    this.valueType = checkedDType(dtype);
  }

  get(at: Cursor, offset?: Offset): NdVec<D> {
    const gray = read(this.valueType, at, locateElement(at, offset));
    return makePixel(this.valueType, 3, () => gray);
  }
}
