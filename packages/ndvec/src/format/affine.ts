// Whether two affines put an array in the same place.

/** The part of a voxel by which two affines may differ. Near a half turn, a NIfTI qform is no more exact than this. */
const TOLERANCE = 1e-3;
/** The rounding of a coordinate that was stored in single precision. */
const SINGLE_PRECISION = 1e-6;

function determinant([a, b, c]: readonly number[][]): number {
  return [0, 1, 2].reduce((sum, i) => {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    return sum + a[i] * (b[j] * c[k] - b[k] * c[j]);
  }, 0);
}

/** How one affine stands to another. They are `mirrored` if one is right-handed and the other left-handed. */
export function compareAffines(a: readonly number[][], b: readonly number[][]): "same" | "mirrored" | "different" {
  if (determinant(a) * determinant(b) < 0) return "mirrored";
  const lengths = [0, 1, 2, 3].map((j) => Math.hypot(a[0][j], a[1][j], a[2][j]));
  const steps = lengths.slice(0, 3).map((length) => TOLERANCE * length);
  const rooms = [...steps, Math.max(...steps) + SINGLE_PRECISION * lengths[3]];
  const isSame = rooms.every((room, j) => [0, 1, 2].every((i) => Math.abs(a[i][j] - b[i][j]) <= room));
  return isSame ? "same" : "different";
}
