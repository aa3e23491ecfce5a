import { canHold, type DType, dtypeInfo, type TypedArray } from "./dtype.ts";
import { NdError } from "./error.ts";
import { convertWithKernel } from "./piece-kernel.ts";
import { load, store } from "./scalar.ts";

/** Throws `invalid-argument` for the pairs that have no conversion. */
export function checkConvertible(to: DType, from: DType): void {
  if ((to === "string") !== (from === "string") || dtypeInfo(from).components > dtypeInfo(to).components) {
    throw new NdError("invalid-argument", `cannot convert ${from} to ${to}`);
  }
}

/** Whether a typed array's own `set` converts as we do. It wraps integers around, and it does not mix with bigints. */
function canUseSet(to: DType, from: DType): boolean {
  const target = dtypeInfo(to);
  const source = dtypeInfo(from);
  const hasBigints = typeof target.max === "bigint" || typeof source.max === "bigint";
  return !hasBigints && target.components === source.components && (target.max === Infinity || canHold(to, from));
}

/** Converts adjacent elements, as `castScalar` would. */
export function convertRun(to: DType, target: TypedArray, from: DType, source: TypedArray): void {
  // V8's own `set` needs no copies, and has vector loops for integers. It is slowest where it must round doubles.
  const isSettable = canUseSet(to, from);
  if ((!isSettable || from === "float64") && convertWithKernel(to, target, from, source)) return;
  if (isSettable) target.set(source as never);
  else for (let i = 0; i < source.length; i++) store(to, target, i, load(from, source, i));
}
