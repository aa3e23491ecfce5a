import { canHold, type DType, dtypeInfo, NdError, type NumericDType } from "ndvec";
import type { FitsHeader } from "../header/header.ts";
import { numberOf } from "../header/keywords.ts";
import { STORED, type StoredDType } from "./bitpix.ts";

/** How stored values map to physical ones: physical = zero + scale × stored. */
export interface Scaling {
  stored: NumericDType;
  /** The type of the physical values. */
  dtype: NumericDType;
  /** `shift` means that the offset only converts between signed and unsigned integers, so the values stay exact. */
  kind: "none" | "shift" | "linear";
  scale: number;
  zero: number;
  /** The stored integer that marks a missing value: BLANK or TNULL. */
  blank?: number | bigint;
  /** Whether the blank reads as NaN, so that no number may be stored as it. */
  isBlankReserved?: boolean;
}

export function unscaled(stored: NumericDType): Scaling {
  return { stored, dtype: stored, kind: "none", scale: 1, zero: 0 };
}

/** Parses the value of BLANK or TNULL. One that the stored type cannot hold is ignored. */
function blankOf(value: unknown, stored: NumericDType): number | bigint | undefined {
  const { min, max } = dtypeInfo(stored);
  const number = (typeof value === "string" && /^ *[+-]?\d+$/.test(value) ? BigInt(value) : value) as number | bigint;
  if (max === Infinity || !(typeof number === "bigint" || Number.isInteger(number))) return undefined;
  if (number < min || number > max) return undefined;
  return stored === "int64" ? BigInt(number) : Number(number);
}

/**
 * Reads a scaling from the keywords for its scale, zero and blank. The offsets of table 11 give exact integers, and any
 * other scaling gives doubles.
 */
export function parseScaling(header: FitsHeader, stored: NumericDType, keys: [string, string, string?]): Scaling {
  const scale = Number(numberOf(header, keys[0]) ?? 1);
  const zero = numberOf(header, keys[1]) ?? 0;
  const blank = keys[2] ? blankOf(header.get(keys[2]), stored) : undefined;
  if (scale === 1 && zero === 0) return { stored, dtype: stored, kind: "none", scale, zero, blank };
  const scaling = { stored, scale, zero: Number(zero), blank };
  const shifted = STORED[stored as StoredDType]?.shifted;
  const isShift = scale === 1 && shifted && zero >= shifted.zero && zero <= shifted.zero;
  if (isShift) return { ...scaling, kind: "shift", dtype: shifted.dtype };
  return { ...scaling, kind: "linear", dtype: stored.startsWith("complex") ? "complex128" : "float64" };
}

/**
 * Reads the scaling of an image. Unlike a column, an image turns its blanks into NaN, and uses the narrowest float type
 * that holds its stored values. `hasTileBlanks` says that a ZBLANK column gives a blank for each tile.
 */
export function imageScaling(header: FitsHeader, stored: StoredDType, hasTileBlanks = false): Scaling {
  const scaling = parseScaling(header, stored, ["BSCALE", "BZERO", "BLANK"]);
  const hasBlanks = scaling.blank !== undefined || (hasTileBlanks && !stored.startsWith("float"));
  if (scaling.kind === "shift" || (scaling.kind === "none" && !hasBlanks)) return scaling;
  const isNarrow = stored === "uint8" || stored === "int16" || stored === "float32";
  return { ...scaling, kind: "linear", dtype: isNarrow ? "float32" : "float64", isBlankReserved: true };
}

/**
 * The scaling for a read into a vec of type `target`. Scaled values stay doubles until they are stored there, and the
 * blanks of an unsigned image become NaN if the target can hold that.
 */
export function scalingInto(scaling: Scaling, target: DType | undefined, hasTileBlanks = false): Scaling {
  if (target === undefined || target === scaling.dtype || scaling.kind === "none") return scaling;
  const marksBlanks = (scaling.blank !== undefined || hasTileBlanks) && /^(float|complex)/.test(target);
  if (scaling.kind === "shift" && !marksBlanks) return scaling;
  return { ...scaling, kind: "linear", dtype: target === "float32" ? target : "float64" };
}

/**
 * The scaling with which values of `dtype` are written. If some values of that type may not fit the stored type, the
 * result is a linear scaling, which rounds each value and checks its range.
 */
export function scalingForWrite(given: Scaling, dtype: DType, raw: boolean | undefined): Scaling {
  const scaling = raw ? { ...unscaled(given.stored), blank: given.blank } : given;
  if (canHold(scaling.dtype, dtype)) return scaling;
  const from = dtypeInfo(dtype);
  const to = dtypeInfo(scaling.dtype);
  const isInexact = typeof from.max === "bigint" && typeof to.max === "bigint";
  if (dtype === "string" || from.components > to.components || scaling.dtype === "bool" || isInexact) {
    throw new NdError("invalid-argument", `cannot store ${dtype} as ${scaling.dtype}`);
  }
  return { ...scaling, kind: "linear", dtype: to.components === 2 ? "complex128" : "float64" };
}
