import { type DType, dtypeInfo, NdError, type NdVec, type TypedArray } from "ndvec";

function visitAll(vecs: NdVec[], flags: Uint8Array, visit: (value: number | bigint, isNull: boolean) => void): void {
  let at = 0;
  for (const vec of vecs) for (const value of vec.elements() as TypedArray) visit(value, flags[at++] !== 0);
}

/**
 * A value to stand for the nulls of an integer column, which no other cell has: the one that they hold already if it
 * can be, else one from the ends of the type's range.
 */
export function chooseNull(vecs: NdVec[], nulls: NdVec<"bool">, dtype: DType): bigint {
  const { min, max, kind } = dtypeInfo(dtype);
  const flags = nulls.elements();
  let held: number | bigint | undefined;
  visitAll(vecs, flags, (value, isNull) => {
    if (isNull) held ??= value;
  });
  const ends = kind === "uint" ? [max, min] : [min, max];
  // Zero is what a null cell holds by default, and what later rows are likely to need.
  for (const candidate of held ? [held, ...ends] : ends) {
    let isFree = true;
    visitAll(vecs, flags, (value, isNull) => {
      if (value === candidate && !isNull) isFree = false;
    });
    if (isFree) return BigInt(candidate);
  }
  // Among any n + 1 candidates, at least one is in none of the n cells.
  const low = BigInt(min);
  const taken = new Uint8Array(Math.min(flags.length, Number(BigInt(max) - low)) + 1);
  visitAll(vecs, flags, (value, isNull) => {
    const index = Number(BigInt(value) - low);
    if (!isNull && index < taken.length) taken[index] = 1;
  });
  if (taken.includes(0)) return low + BigInt(taken.indexOf(0));
  throw new NdError(
    "invalid-argument",
    `every ${dtype} value is in use, so none can mark the nulls; use a wider dtype`,
  );
}
