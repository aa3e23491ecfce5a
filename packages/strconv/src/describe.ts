import { isVec } from "ndvec";

/** Describes an invalid argument for an error message. */
export function describe(value: unknown): string {
  if (isVec(value)) return `a vec of ${value.dtype}`;
  return value === null || value === undefined || typeof value === "number"
    ? `${value}`
    : `a value of type ${typeof value}`;
}
