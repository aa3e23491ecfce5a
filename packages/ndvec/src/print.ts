import type { DType, Scalar } from "./dtype.ts";
import type { VecParts } from "./layout.ts";
import { load } from "./scalar.ts";
import { shapeSize, showShape } from "./shape.ts";

const PRINTED_IN_FULL = 200;
const EDGE_ITEMS = 3;

function printScalar(value: Scalar, dtype: DType): string {
  if (typeof value === "string") {
    // JSON leaves the second block of control characters as it is, and terminals obey them.
    return JSON.stringify(value).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
  }
  if (typeof value === "object") {
    const re = printScalar(value.re, dtype);
    const im = printScalar(value.im, dtype);
    return `${re}${im[0] === "-" ? "" : "+"}${im}i`;
  }
  if (typeof value === "number" && value !== 0 && (dtype === "float32" || dtype === "complex64")) {
    for (let digits = 1; digits <= 9; digits++) {
      const short = Number(value.toPrecision(digits));
      if (Math.fround(short) === value) return String(short);
    }
  }
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The dtype, the shape and the elements; of a large vec, only the ends of each axis. */
export function print({ dtype, data, shape, stride, offset }: VecParts): string {
  const size = shapeSize(shape);
  const walk = (axis: number, at: number): string => {
    if (axis === shape.length) return printScalar(load(dtype, data, at), dtype);
    const edge = axis < shape.length - 3 ? 1 : EDGE_ITEMS;
    const items: string[] = [];
    for (let i = 0; i < shape[axis]; i++) {
      if (size > PRINTED_IN_FULL && i === edge && shape[axis] > 2 * edge) {
        items.push("...");
        i = shape[axis] - edge;
      }
      items.push(walk(axis + 1, at + i * stride[axis]));
    }
    return `[${items.join(axis === shape.length - 1 ? ", " : `,\n${" ".repeat(axis + 1)}`)}]`;
  };
  return `NdVec<${dtype}> ${showShape(shape)}${shape.length > 1 ? "\n" : " "}${size === 0 ? "[]" : walk(0, offset)}`;
}
