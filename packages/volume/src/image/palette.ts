import { fromData, type NdVec, zeros } from "ndvec";
import type { Palette } from "./contract.ts";
import { malformed } from "./faults.ts";

/** A palette of red, green and blue triples. */
export function paletteOf(triples: Uint8Array | Uint16Array): Palette {
  const colours = fromData(triples, [triples.length / 3, 3]) as Palette;
  const isGray = triples.every((value, i) => value === triples[i - (i % 3)]);
  return isGray ? colours.slice(null, [0, 1]).copy() : colours;
}

/** The colours of `[rows, columns, 1]` indices. */
export function expandPalette(indices: NdVec, palette: Palette): NdVec {
  const [entries, bands] = palette.shape;
  const result = zeros([indices.shape[0], indices.shape[1], bands], palette.dtype);
  const given = indices.elements() as Uint8Array;
  const table = palette.elements();
  const out = result.data;
  for (let i = 0; i < given.length; i++) {
    const index = given[i];
    if (index >= entries) throw malformed(`a pixel has colour ${index}, and the palette has ${entries} colours`);
    for (let band = 0; band < bands; band++) out[i * bands + band] = table[index * bands + band];
  }
  return result;
}

/** The 256 grays, each as `width` equal bytes. */
export function grayRamp(width: number): Uint8Array {
  return Uint8Array.from({ length: 256 * width }, (_, i) => Math.floor(i / width));
}
