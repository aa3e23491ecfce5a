// The values of a scan: stored, or scaled to physical ones.
import { dtypeInfo, type NdVec, type NumericDType, type ReadOptions, type TypedArray } from "ndvec";
import { survivesFloat32 } from "ndvec/format";
import { type Limits, type RawLayout, readRaw } from "ndvec/io";
import type { Packing, Scaling, Scan } from "./contract.ts";
import type { Data } from "./data.ts";

/** The dtype of the values before any scaling. */
export function storedDType({ decode, dtype }: Scan): NumericDType {
  return decode?.dtype ?? dtype;
}

/** The dtype of scaled values: float32 where that keeps all stored values apart. */
export function scaledDType(stored: NumericDType, { slope, intercept }: Scaling): NumericDType {
  if (dtypeInfo(stored).kind === "complex") return "complex128";
  return survivesFloat32(stored, slope, intercept) ? "float32" : "float64";
}

/** Storage as `dtype` under a scaling. Both parts of a complex number are scaled alike. */
export function scaledPacking(dtype: NumericDType, { slope, intercept }: Scaling): Packing {
  const isInteger = dtype.includes("int");
  const isBig = dtype.endsWith("int64");
  return {
    dtype,
    decode(stored, values) {
      for (let i = 0; i < stored.length; i++) values[i] = Number(stored[i]) * slope + intercept;
    },
    encode(values, stored) {
      for (let i = 0; i < stored.length; i++) {
        const exact = (Number(values[i]) - intercept) / slope;
        const value = isInteger ? Math.round(exact) : exact;
        stored[i] = isBig ? BigInt(Number.isFinite(value) ? value : 0) : value;
      }
    },
  };
}

export function layoutOf({ shape, dtype, littleEndian }: Scan, { position }: Pick<Data, "position">): RawLayout {
  return { position, shape, dtype, littleEndian };
}

/** Reads a block, under a scaling if one is given. */
export function readBlock(
  scan: Scan,
  data: Omit<Data, "close">,
  options: ReadOptions & { limits: Readonly<Limits>; scaling?: Scaling },
): Promise<NdVec> {
  const { scaling, into } = options;
  if (!scaling) return readRaw(data.source, layoutOf(scan, data), { ...options, decode: scan.decode });
  const usual = scaledDType(scan.dtype, scaling);
  // A read into a wider type must not round to float32 on the way.
  const dtype = usual === "float32" && into && into.dtype !== usual ? "float64" : usual;
  const run: (from: TypedArray, to: TypedArray) => void = scaledPacking(scan.dtype, scaling).decode;
  return readRaw(data.source, layoutOf(scan, data), { ...options, decode: { dtype, run } });
}
