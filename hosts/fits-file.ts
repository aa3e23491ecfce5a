/** The header of a FITS image of 16-bit integers. */
export function fitsHeader(shape) {
  const axes = shape.toReversed().map((extent, i) => [`NAXIS${i + 1}`, extent]);
  const cards = [["SIMPLE", "T"], ["BITPIX", 16], ["NAXIS", shape.length], ...axes];
  const text = cards.map(([key, value]) => `${key.padEnd(8)}= ${String(value).padStart(20)}`.padEnd(80)).join("");
  return Buffer.from(`${text}END`.padEnd(2880));
}

/** The value of a pixel of {@link IMAGE}, by its place in the file. It does not compress well. */
export const pixel = (i) => (i * 7919 + (i % 251) ** 3) % 32_749;

/** A FITS image of 360 × 400 pixels, which is more than a URL's first request brings. */
export const IMAGE = Buffer.concat([
  fitsHeader([360, 400]),
  Buffer.from(Int16Array.from({ length: 360 * 400 }, (_, i) => pixel(i)).buffer).swap16(),
]);
