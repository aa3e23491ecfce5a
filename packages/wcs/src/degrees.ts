/** One degree, in radians. */
export const DEGREE = Math.PI / 180;

/** The sine of an angle in degrees. It is exact for multiples of 90, which the poles and many default angles are. */
export function sind(angle: number): number {
  return angle % 90 === 0 ? Math.round(Math.sin(angle * DEGREE)) : Math.sin(angle * DEGREE);
}

export function cosd(angle: number): number {
  return angle % 90 === 0 ? sind(angle + 90) : Math.cos(angle * DEGREE);
}

export function atan2d(y: number, x: number): number {
  return Math.atan2(y, x) / DEGREE;
}

const UNITS: [RegExp, number][] = [
  [/^(d|deg|degrees?|°)$/, 1],
  [/^(arcmin|arcminutes?|arcmins|amin|m|')$/, 1 / 60],
  [/^(arcsec|arcseconds?|arcsecs|asec|s|"|'')$/, 1 / 3600],
  [/^(mas|milliarcsec)$/, 1 / 3_600_000],
  [/^(rad|radians?)$/, 1 / DEGREE],
];

/** The size in degrees of a unit such as `arcsec`. Undefined if the text names no unit of angle. */
export function degreesIn(unit: string): number | undefined {
  return UNITS.find(([names]) => names.test(unit.toLowerCase()))?.[1];
}

/** The angle between two positions, by Vincenty's formula, which is accurate at any distance. */
export function separation([lon1, lat1]: readonly number[], [lon2, lat2]: readonly number[]): number {
  const across = cosd(lat2) * sind(lon2 - lon1);
  const along = cosd(lat1) * sind(lat2) - sind(lat1) * cosd(lat2) * cosd(lon2 - lon1);
  return atan2d(Math.hypot(across, along), sind(lat1) * sind(lat2) + cosd(lat1) * cosd(lat2) * cosd(lon2 - lon1));
}
