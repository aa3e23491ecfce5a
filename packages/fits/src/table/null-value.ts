import { type DType, dtypeInfo, NdError, type NdVec, type TypedArray } from "ndvec";

function forEachValue(
  vecs: NdVec[],
  flags: Uint8Array,
  visit: (value: number | bigint, isNull: boolean) => void,
): void {
  let at = 0;
  for (const vec of vecs) for (const value of vec.elements() as TypedArray) visit(value, flags[at++] !== 0);
}

/**
 * Chooses the TNULL of an integer column, which must be a value that no other cell has. It prefers the value that the
 * null cells already hold, then an end of the type's range, and then the lowest unused value.
 */
export function chooseNull(vecs: NdVec[], nulls: NdVec<"bool">, dtype: DType): bigint {
  const { min, max, kind } = dtypeInfo(dtype);
  const flags = nulls.elements();
  let valueOfNulls: number | bigint | undefined;
  forEachValue(vecs, flags, (value, isNull) => {
    if (isNull) valueOfNulls ??= value;
  });
  const extremes = kind === "uint" ? [max, min] : [min, max];
  // Zero is not preferred. Null cells hold it by default, and later rows are likely to need it as a real value.
  for (const candidate of valueOfNulls ? [valueOfNulls, ...extremes] : extremes) {
    let isFree = true;
    forEachValue(vecs, flags, (value, isNull) => {
      if (value === candidate && !isNull) isFree = false;
    });
    if (isFree) return BigInt(candidate);
  }
  // Among any n + 1 candidates, at least one is in none of the n cells.
  const low = BigInt(min);
  const taken = new Uint8Array(Math.min(flags.length, Number(BigInt(max) - low)) + 1);
  forEachValue(vecs, flags, (value, isNull) => {
    const index = Number(BigInt(value) - low);
    if (!isNull && index < taken.length) taken[index] = 1;
  });
  if (taken.includes(0)) return low + BigInt(taken.indexOf(0));
  throw new NdError(
    "invalid-argument",
    `every ${dtype} value is in use, so none can mark the nulls; use a wider dtype`,
  );
}
