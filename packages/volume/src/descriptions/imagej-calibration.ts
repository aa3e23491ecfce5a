// ImageJ's calibration of 8- and 16-bit samples: a function by its number `cf`, with the coefficients `c0` to `c4`.
import { type NdVec, zeros } from "ndvec";
import type { Calibration, SliceType } from "../image/contract.ts";
import type { StackMetadata } from "./stack.ts";

type Curve = (x: number, coefficients: number[]) => number;

const NONE = 20;
const SIGNED_OFFSET = -32768;
const polynomial: Curve = (x, coefficients) => coefficients.reduceRight((sum, factor) => sum * x + factor, 0);

/** Each function with its count of coefficients, by the numbers of `ij.measure.Calibration`. */
const CURVES: Record<number, [count: number, curve: Curve] | undefined> = {
  0: [2, polynomial],
  1: [3, polynomial],
  2: [4, polynomial],
  3: [5, polynomial],
  4: [2, (x, [a, b]) => a * Math.exp(b * x)],
  5: [2, (x, [a, b]) => a * x ** b],
  6: [2, (x, [a, b]) => a * Math.log(b * x)],
  7: [4, (x, [a, b, c, d]) => d + (a - d) / (1 + (x / c) ** b)],
  11: [3, (x, [a, b, c]) => a * Math.exp(-b * x) + c],
  // Optical density, for 8 bits.
  21: [0, (x) => Math.log10(255 / Math.max(0.5, x))],
};

function lookUp(stored: NdVec, table: Float64Array | Int16Array): NdVec {
  const result = zeros(stored.shape, table instanceof Int16Array ? "int16" : "float64");
  const samples = stored.elements() as Uint16Array;
  const values = result.data;
  for (let i = 0; i < samples.length; i++) values[i] = table[samples[i]];
  return result;
}

let signedValues: Int16Array | undefined;

/** ImageJ keeps signed 16-bit data as unsigned, with this calibration. */
const SIGNED: Calibration = {
  dtype: "int16",
  isAlwaysApplied: true,
  apply(stored) {
    signedValues ??= new Int16Array(2 ** 16).map((_, sample) => sample + SIGNED_OFFSET);
    return lookUp(stored, signedValues);
  },
};

/** The values are float32, as in ImageJ, unless that would make those of two samples equal. */
function lookupCalibration(count: number, physical: (sample: number) => number): Calibration {
  const table = new Float64Array(count).map((_, sample) => physical(sample));
  const merges = table.some((value, i) => value !== table[i - 1] && Math.fround(value) === Math.fround(table[i - 1]));
  return { dtype: merges ? "float64" : "float32", apply: (stored) => lookUp(stored, table) };
}

/** The calibration in a description's entries, or a caveat if it cannot be applied. */
export function calibrationOf(entries: Map<string, string>, { dtype, bands }: SliceType): StackMetadata {
  const number = Number(entries.get("cf") ?? NONE);
  if (number === NONE || bands > 1 || !/^(uint8|u?int16)$/.test(dtype)) return {};
  const [count = 0, curve] = CURVES[number] ?? [];
  const coefficients = Array.from({ length: count }, (_, i) => Number(entries.get(`c${i}`) ?? NaN));
  const isLine = (offset: number): boolean => number === 0 && coefficients[0] === offset && coefficients[1] === 1;
  if (isLine(0)) return {};
  if (isLine(SIGNED_OFFSET) && dtype !== "uint8") return dtype === "uint16" ? { calibration: SIGNED } : {};
  if (!curve || dtype === "int16" || !coefficients.every(Number.isFinite)) {
    return { unit: undefined, caveats: [`its ImageJ calibration, function ${number}, is not applied`] };
  }
  const least = entries.get("zeroclip") === "true" ? 0 : -Infinity;
  const physical = (sample: number): number => Math.max(least, curve(sample, coefficients));
  return { calibration: lookupCalibration(dtype === "uint8" ? 2 ** 8 : 2 ** 16, physical) };
}
