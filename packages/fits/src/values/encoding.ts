import { dtypeInfo, fromData, NdError, type TypedArray } from "ndvec";
import { flipSign, type RawCoding } from "ndvec/io";
import { asDoubles } from "./coding.ts";
import type { Scaling } from "./scaling.ts";

/** From physical to stored values. NaN becomes the blank; a value that cannot be stored as itself is refused. */
export function encoding(scaling: Scaling): RawCoding | undefined {
  const { kind, dtype, stored, scale, zero, blank, isBlankReserved } = scaling;
  if (kind !== "linear") return kind === "shift" ? { dtype, run: flipSign } : undefined;
  const min = Number(dtypeInfo(stored).min) - 0.5;
  const max = Number(dtypeInfo(stored).max) + 0.5;
  const run = (from: TypedArray, to: TypedArray): void =>
    asDoubles(from, (values, start) => {
      const blanks: number[] = [];
      for (let i = 0; i < values.length; i++) {
        const isImaginary = dtype === "complex128" && i % 2 === 1;
        const value = (values[i] - (isImaginary ? 0 : zero)) / scale;
        if (Number.isNaN(values[i]) && blank !== undefined) blanks.push(start + i);
        else if (max !== Infinity && !(value > min && value < max)) {
          throw new NdError("out-of-range", `${stored} with scale ${scale} and zero ${zero} cannot hold ${values[i]}`);
        }
        values[i] = value;
      }
      const shape = [values.length];
      const piece = to.subarray(start, start + values.length);
      fromData(piece, shape).assign(fromData(values, shape));
      for (let i = 0; isBlankReserved && blank !== undefined && i < piece.length; i++) {
        if (piece[i] !== blank || Number.isNaN(values[i])) continue;
        throw new NdError("out-of-range", `${values[i] * scale + zero} would be stored as BLANK, and read back as NaN`);
      }
      for (const at of blanks) to[at] = blank as number | bigint;
    });
  return { dtype: dtype === "complex128" ? dtype : "float64", run };
}
