// A picture that states no colour space is shown as sRGB, so a file that states just that loses nothing with it.

/** The chromaticities x and y of sRGB's white and of its red, green and blue, and its gamma as PNG states it. */
export const SRGB = {
  whitePoint: [0.3127, 0.329],
  primaries: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
  gamma: [1 / 2.2],
} as const;

/** Programs round these values to three or four decimals. */
const TOLERANCE = 1e-3;

/** Whether stated numbers are the usual ones. These are repeated for a field that has them for each band. */
export function isUsual(stated: readonly number[], usual: readonly number[]): boolean {
  return stated.every((value, i) => Math.abs(value - usual[i % usual.length]) < TOLERANCE);
}
