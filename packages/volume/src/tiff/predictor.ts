import { unsupported } from "../image/faults.ts";
import type { Unsigned } from "../image/samples.ts";
import type { Page } from "./page.ts";
import { PREDICTOR } from "./tags.ts";

export function checkPredictor({ predictor, bits, dtype }: Page): void {
  if (predictor === PREDICTOR.none) return;
  if (predictor === PREDICTOR.horizontal && [8, 16, 32, 64].includes(bits) && !dtype.startsWith("complex")) return;
  if (predictor === PREDICTOR.float && dtype.startsWith("float")) return;
  throw unsupported(`predictor ${predictor} on ${bits}-bit samples of ${dtype}`);
}

function accumulate(values: Unsigned, rowLength: number, bands: number): void {
  for (let row = 0; row < values.length; row += rowLength) {
    for (let band = 0; band < bands; band++) {
      let sum = 0;
      for (let i = row + band; i < row + rowLength; i += bands) {
        sum = (sum + values[i]) | 0;
        values[i] = sum;
      }
    }
  }
}

/** Undoes horizontal differencing (TIFF 6.0, section 14) on native-order samples of `width` bytes. */
export function undoDifferences(bytes: Uint8Array, width: number, rowLength: number, bands: number): void {
  const viewArguments = [bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / width] as const;
  if (width < 8) {
    accumulate(
      width === 1 ? bytes : width === 2 ? new Uint16Array(...viewArguments) : new Uint32Array(...viewArguments),
      rowLength,
      bands,
    );
    return;
  }
  const values = new BigUint64Array(...viewArguments);
  for (let row = 0; row < values.length; row += rowLength) {
    for (let i = row + bands; i < row + rowLength; i++) values[i] += values[i - bands];
  }
}

/** Applies horizontal differencing in place. */
export function takeDifferences(values: Unsigned, rowLength: number, bands: number): void {
  for (let row = 0; row < values.length; row += rowLength) {
    for (let i = row + rowLength - 1; i >= row + bands; i--) values[i] -= values[i - bands];
  }
}

/**
 * Undoes the floating-point predictor (Adobe's TIFF Technical Note 3). It stores the most significant bytes of all
 * samples of a row first, then the next bytes, and differences the result. The samples come out big-endian, whatever
 * the byte order of the file.
 */
export function undoFloatPredictor(bytes: Uint8Array, width: number, rowLength: number, bands: number): void {
  accumulate(bytes, rowLength * width, bands);
  const planes = new Uint8Array(rowLength * width);
  for (let row = 0; row < bytes.length; row += planes.length) {
    planes.set(bytes.subarray(row, row + planes.length));
    for (let plane = 0; plane < width; plane++) {
      for (let i = 0; i < rowLength; i++) bytes[row + i * width + plane] = planes[plane * rowLength + i];
    }
  }
}
