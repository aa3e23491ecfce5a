// Turns blocks of coefficients into samples with the inverse DCT (ITU T.81, A.3.3).
import type { Plane } from "./scan.ts";

/** The position in a block of each stored coefficient. They follow the block's diagonals in alternating directions. */
const ZIGZAG = Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const diagonal = (place: number): number => (place >> 3) + (place & 7);
  return diagonal(a) - diagonal(b) || (diagonal(a) % 2 === 1 ? a - b : b - a);
});

/** The weight of frequency `u` in sample `x`, at `8 * x + u`. */
const BASIS = Float64Array.from({ length: 64 }, (_, i) => {
  const x = i >> 3;
  const u = i & 7;
  return (u === 0 ? Math.SQRT1_2 : Math.cos(((2 * x + 1) * u * Math.PI) / 16)) / 2;
});

/** Transforms the rows of a block and writes them as columns, so that two calls transform both directions. */
function transformRows(from: Float64Array, to: Float64Array): void {
  for (let row = 0; row < 8; row++) {
    for (let x = 0; x < 8; x++) {
      let sum = 0;
      for (let u = 0; u < 8; u++) sum += BASIS[8 * x + u] * from[8 * row + u];
      to[8 * x + row] = sum;
    }
  }
}

/** Turns a plane of coefficients into a plane of samples. */
export function inverseDct(plane: Plane, bits: number): Plane {
  const { values, rowLength, quantization = [] } = plane;
  const samples = new Int32Array(values.length);
  const block = new Float64Array(64);
  const half = new Float64Array(64);
  const middle = 2 ** (bits - 1);
  for (let index = 0; index < values.length / 64; index++) {
    for (let k = 0; k < 64; k++) block[ZIGZAG[k]] = values[64 * index + k] * quantization[k];
    transformRows(block, half);
    transformRows(half, block);
    const corner = 64 * (index - (index % rowLength)) + 8 * (index % rowLength);
    for (let k = 0; k < 64; k++) {
      const sample = Math.max(0, Math.min(2 * middle - 1, Math.round(block[k] + middle)));
      samples[corner + 8 * rowLength * (k >> 3) + (k & 7)] = sample;
    }
  }
  return { ...plane, values: samples, rowLength: 8 * rowLength };
}
