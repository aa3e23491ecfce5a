import { dtypeInfo, type NdVec, type Scalar } from "ndvec";

/** Two values agree if |a - b| <= atol + rtol × |b|, as in NumPy's `isclose`. */
export interface Tolerance {
  atol: number;
  rtol: number;
}

export interface Differences {
  count: number;
  /** The flat index of the first. */
  first: number | undefined;
  /** The largest |a - b| among them that is a number. */
  largest: number;
}

const EXACT: Tolerance = { atol: 0, rtol: 0 };

/** |a - b|: 0 exactly where the two are the same, as two NaNs are, and NaN where it has no meaning. */
function distance(a: Scalar, b: Scalar): number {
  if (typeof a === "string" || typeof b === "string") return a === b ? 0 : NaN;
  if (typeof a === "object" || typeof b === "object") {
    const [p, q] = [a, b].map((value) => (typeof value === "object" ? value : { re: value, im: 0 }));
    return Math.hypot(distance(p.re, q.re), distance(p.im, q.im));
  }
  const isWhole = (value: Scalar): boolean => typeof value !== "number" || Number.isInteger(value);
  if (isWhole(a) && isWhole(b)) return Math.abs(Number(BigInt(a) - BigInt(b)));
  return Object.is(a, b) ? 0 : Math.abs(Number(a) - Number(b));
}

function magnitudeOf(value: Scalar): number {
  return typeof value === "object" ? Math.hypot(value.re, value.im) : Math.abs(Number(value)) || 0;
}

/** Compares the values of two vecs of one size, whatever their dtypes. 64-bit integers are compared exactly. */
export function findDifferences(a: NdVec, b: NdVec, { atol, rtol }: Tolerance = EXACT): Differences {
  const result: Differences = { count: 0, first: undefined, largest: 0 };
  const judge = (i: number, apart: number, size: number): void => {
    if (apart === 0 || (apart < Infinity && apart <= atol + rtol * size)) return;
    result.count++;
    result.first ??= i;
    if (apart > result.largest) result.largest = apart;
  };
  const x = a.elements();
  const y = b.elements();
  const isComplex = [a, b].some(({ dtype }) => dtypeInfo(dtype).components > 1);
  const isNumbers = !isComplex && typeof x[0] === "number" && typeof y[0] === "number";
  for (let i = 0; i < a.size; i++) {
    if (!isComplex && x[i] === y[i]) continue;
    if (isNumbers)
      judge(i, Object.is(x[i], y[i]) ? 0 : Math.abs((x[i] as number) - (y[i] as number)), Math.abs(y[i] as number));
    else judge(i, distance(a.at(i), b.at(i)), magnitudeOf(b.at(i)));
  }
  return result;
}
