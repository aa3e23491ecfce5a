import { type DType, NdError } from "ndvec";

/** The types that FITS stores (table 8 of the standard). */
export type StoredDType = "uint8" | "int16" | "int32" | "int64" | "float32" | "float64";

interface Storage {
  bitpix: number;
  /** The integer type of the opposite signedness, and the BZERO by which it is stored as this type (table 11). */
  shifted?: { dtype: "int8" | "uint16" | "uint32" | "uint64"; zero: bigint };
}

export const STORED: Record<StoredDType, Storage> = {
  uint8: { bitpix: 8, shifted: { dtype: "int8", zero: -128n } },
  int16: { bitpix: 16, shifted: { dtype: "uint16", zero: 2n ** 15n } },
  int32: { bitpix: 32, shifted: { dtype: "uint32", zero: 2n ** 31n } },
  int64: { bitpix: 64, shifted: { dtype: "uint64", zero: 2n ** 63n } },
  float32: { bitpix: -32 },
  float64: { bitpix: -64 },
};

const STORED_DTYPES = Object.keys(STORED) as StoredDType[];

/** The stored type for a value of BITPIX. `key` names the keyword in the error message. */
export function dtypeOfBitpix(bitpix: unknown, key: string): StoredDType {
  const dtype = STORED_DTYPES.find((stored) => STORED[stored].bitpix === bitpix);
  if (dtype) return dtype;
  throw new NdError("malformed", `${key} must be 8, 16, 32, 64, -32 or -64`);
}

/** The FITS type that stores a dtype exactly, with the BZERO that it needs. Undefined if there is no such type. */
export function storageOf(dtype: DType): { stored: StoredDType; zero?: bigint } | undefined {
  const stored = STORED_DTYPES.find((name) => name === dtype || STORED[name].shifted?.dtype === dtype);
  return stored && { stored, zero: stored === dtype ? undefined : STORED[stored].shifted?.zero };
}
