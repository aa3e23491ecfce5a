/** Evenly spaced colours, with straight lines between them. The coloured maps follow Matplotlib's of the same names. */
const STOPS = {
  gray: [0x000000, 0xffffff],
  inverted: [0xffffff, 0x000000],
  viridis: [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725],
  magma: [0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf],
  inferno: [0x000004, 0x210c4a, 0x57106e, 0x8a226a, 0xbc3754, 0xe45a31, 0xf98e09, 0xf9cb35, 0xfcffa4],
};

/** The name of a colour map. */
export type Colormap = keyof typeof STOPS;

/** The names of all colour maps. */
export const COLORMAPS = Object.keys(STOPS) as readonly Colormap[];

/** Red, green and blue for each of 256 levels. */
export function colorTable(name: Colormap): Uint8Array {
  const stops = STOPS[name];
  return Uint8Array.from({ length: 256 * 3 }, (_, i) => {
    const place = (Math.floor(i / 3) / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const [a, b] = [stops[below], stops[below + 1]].map((color) => (color >> (16 - 8 * (i % 3))) & 255);
    return Math.round(a + (b - a) * (place - below));
  });
}
