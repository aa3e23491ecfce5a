// The linear step from pixels to intermediate world coordinates (Paper I, section 2.1).

import { cosd, sind } from "./degrees.ts";
import { type Keywords, unsupported } from "./keywords.ts";

/** The reference pixel and the matrix. Axes are in FITS order, and count from 0. */
export interface Linear {
  /** The reference pixel, counted from 0. */
  origin: number[];
  /** `matrix[i][j]` is the change in world axis i for a step along pixel axis j. It includes CDELT. */
  matrix: number[][];
  /** The factor that CDELT contributes to each row. It is 1 if the header has a CD matrix. */
  scales: number[];
}

function squareMatrix<T>(size: number, cell: (i: number, j: number) => T): T[][] {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => cell(i, j)));
}

function isGiven(cells: (number | undefined)[][]): boolean {
  return cells.some((row) => row.some((cell) => cell !== undefined));
}

/** Applies CROTA to a diagonal matrix (Paper II, equation 189). Only the CROTA of the latitude axis is used. */
function applyCrota(matrix: number[][], keywords: Keywords, pair: [number, number] | undefined): void {
  if (!pair) {
    const rotatedAxis = matrix.findIndex((_, i) => (keywords.number(`CROTA${i + 1}`) ?? 0) % 360 !== 0);
    if (rotatedAxis >= 0) unsupported(`${keywords.show(`CROTA${rotatedAxis + 1}`)} is defined only for celestial axes`);
    return;
  }
  const [lon, lat] = pair;
  const angle = keywords.number(`CROTA${lat + 1}`) ?? 0;
  const lonStep = matrix[lon][lon];
  const latStep = matrix[lat][lat];
  matrix[lon][lon] = lonStep * cosd(angle);
  matrix[lon][lat] = -latStep * sind(angle);
  matrix[lat][lon] = lonStep * sind(angle);
  matrix[lat][lat] = latStep * cosd(angle);
}

/**
 * Reads the linear transformation. PC overrules CD, which overrules CROTA. `pair` holds the longitude and latitude
 * axes, if there are any.
 */
export function readLinear(keywords: Keywords, size: number, pair: [number, number] | undefined): Linear {
  const perAxis = (stem: string, fallback: number): number[] =>
    Array.from({ length: size }, (_, i) => keywords.number(stem + (i + 1)) ?? fallback);
  const origin = perAxis("CRPIX", 0).map((pixel) => pixel - 1);
  const pc = squareMatrix(size, (i, j) => keywords.indexed("PC", i + 1, j + 1));
  const cd = isGiven(pc) ? [] : squareMatrix(size, (i, j) => keywords.indexed("CD", i + 1, j + 1));
  if (isGiven(cd)) {
    // An axis that the matrix leaves out would make it singular. WCSLIB gives such an axis steps of 1.
    const isLeftOut = (n: number): boolean => cd.every((row, i) => !row[n] && !cd[n][i]);
    const matrix = squareMatrix(size, (i, j) => (i === j && isLeftOut(i) ? 1 : (cd[i][j] ?? 0)));
    return { origin, matrix, scales: origin.map(() => 1) };
  }
  const scales = perAxis("CDELT", 1);
  const matrix = squareMatrix(size, (i, j) => scales[i] * (pc[i][j] ?? Number(i === j)));
  if (!isGiven(pc)) applyCrota(matrix, keywords, pair);
  return { origin, matrix, scales };
}
