// The lower resolutions of an image, each made from the one before it.
import {
  type ArrayReader,
  blocks,
  fromData,
  type NdVec,
  type Region,
  resolveRegion,
  type Selection,
  type Shape,
  type TypedArray,
  zeros,
} from "ndvec";
import { forEachParallel, freeBuffer } from "ndvec/io";

/** Levels are added until no axis of space is longer than this. */
const COARSEST = 256;

/**
 * For each level after the first, the axes that are halved for it. An axis whose voxels are twice as long as the
 * shortest waits, so that they become as cubic as they can. `spacings` has a length for each axis that may be halved.
 */
export function halvings(shape: Shape, spacings: readonly (number | undefined)[]): number[][] {
  const extents = [...shape];
  const lengths = spacings.map((spacing) => Math.abs(spacing ?? NaN));
  const levels: number[][] = [];
  const space = [...shape.keys()].filter((axis) => spacings[axis] !== undefined);
  while (!shape.includes(0) && space.some((axis) => extents[axis] > COARSEST)) {
    const open = space.filter((axis) => extents[axis] > 1);
    const shortest = Math.min(...open.map((axis) => lengths[axis]));
    const halved = open.filter((axis) => !(lengths[axis] >= 2 * shortest) || lengths[axis] === shortest);
    for (const axis of halved) {
      extents[axis] = Math.ceil(extents[axis] / 2);
      lengths[axis] *= 2;
    }
    levels.push(halved);
  }
  return levels;
}

function release(values: NdVec): void {
  freeBuffer((values.data as TypedArray).buffer);
}

/** The mean of each box of neighbours. NaN counts as missing, and at an odd edge a box has fewer. */
function means(values: NdVec, halved: readonly number[], shape: Shape): NdVec {
  const sums = zeros(shape).data;
  const counts = new Uint8Array(sums.length);
  const data = values.elements() as Float64Array;
  const last = values.ndim - 1;
  const width = values.shape[last];
  const shift = halved.includes(last) ? 1 : 0;
  const row = values.shape.map((_, axis) => (axis === last ? width : 1));
  let from = 0;
  for (const { offset } of blocks(values.shape, row)) {
    const to = offset.reduce((sum, at, axis) => sum * shape[axis] + (halved.includes(axis) ? at >> 1 : at), 0);
    for (let i = 0; i < width; i++) {
      const value = data[from + i];
      if (Number.isNaN(value)) continue;
      sums[to + (i >> shift)] += value;
      counts[to + (i >> shift)]++;
    }
    from += width;
  }
  for (let i = 0; i < sums.length; i++) sums[i] /= counts[i];
  return fromData(sums, shape);
}

/** An array with some axes halved: by means, or else by taking every second element. */
export function halvedReader(finer: ArrayReader, halved: readonly number[], takesMeans: boolean): ArrayReader {
  const factors = finer.shape.map((_, axis) => (halved.includes(axis) ? 2 : 1));
  const shape = finer.shape.map((extent, axis) => Math.ceil(extent / factors[axis]));
  const steps = factors.map((step): Selection => [null, null, step]);
  // A piece is made of whole chunks of the finer level, each of which is then decoded once.
  const chunks = finer.chunkShape ?? finer.shape;
  const pieceShape = chunks.map((extent, axis) => (extent % factors[axis] === 0 ? extent / factors[axis] : extent));
  return {
    shape,
    dtype: finer.dtype,
    async read({ into, signal, ...options } = {}) {
      const region = resolveRegion(shape, options);
      const result = into ?? zeros(region.shape, finer.dtype);
      const readPiece = async (piece: Region): Promise<void> => {
        const offset = piece.offset.map((at, axis) => (at + region.offset[axis]) * factors[axis]);
        const extents = piece.shape.map((n, axis) => Math.min(n * factors[axis], finer.shape[axis] - offset[axis]));
        const values = await finer.read({ offset, shape: extents, signal });
        const coarse = takesMeans ? means(values, halved, piece.shape) : values.slice(...steps);
        result.block(piece.offset, piece.shape).assign(coarse);
        for (const used of [values, coarse]) release(used);
      };
      await forEachParallel(blocks(region.shape, pieceShape), readPiece, { lanes: 2, signal });
      return result;
    },
  };
}
