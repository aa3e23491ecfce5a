import { blocks, type Region, type Shape, shapeSize } from "ndvec";

/** A tile's region of the image. `index` is its row in the table, and `count` its number of pixels. */
export interface Tile extends Region {
  index: number;
  count: number;
}

/**
 * A batch of this many pixels outweighs the cost of starting a task, yet fits in the cache and leaves enough batches to
 * keep all workers busy.
 */
const BATCH_PIXELS = 2 ** 19;
const MAX_BATCH_TILES = 4096;

/** The tiles that a region touches, in the table's order. */
export function* tilesOf(image: Shape, tile: Shape, region: Region): Generator<Tile, void> {
  if (shapeSize(region.shape) === 0) return;
  const first = region.offset.map((at, axis) => Math.floor(at / tile[axis]));
  const counts = first.map((at, axis) => Math.ceil((region.offset[axis] + region.shape[axis]) / tile[axis]) - at);
  const oneTile = counts.map(() => 1);
  for (const { offset: step } of blocks(counts, oneTile)) {
    const offset = step.map((at, axis) => (first[axis] + at) * tile[axis]);
    const shape = offset.map((at, axis) => Math.min(tile[axis], image[axis] - at));
    const index = offset.reduce((sum, at, axis) => sum * Math.ceil(image[axis] / tile[axis]) + at / tile[axis], 0);
    yield { offset, shape, index, count: shapeSize(shape) };
  }
}

/** Groups tiles into batches, each of which is one task. */
export function* batchesOf<T extends { count: number }>(tiles: Iterable<T>): Generator<T[], void> {
  let batch: T[] = [];
  let pixels = 0;
  for (const tile of tiles) {
    batch.push(tile);
    pixels += tile.count;
    if (pixels < BATCH_PIXELS && batch.length < MAX_BATCH_TILES) continue;
    yield batch;
    batch = [];
    pixels = 0;
  }
  if (batch.length > 0) yield batch;
}

/**
 * Merges consecutive tiles into one box wherever their pixels, one tile after another, are that box in C order. Tiles
 * that are single rows merge in this way, so that they can be copied together.
 */
export function joinTiles(tiles: Region[]): Region[] {
  const boxes: Region[] = [];
  for (const { offset, shape } of tiles) {
    const last = boxes.at(-1);
    const axis = last?.offset.findIndex((at, i) => at !== offset[i]) ?? -1;
    const continues = (at: number, i: number): boolean =>
      i === axis
        ? at + (last as Region).shape[i] === offset[i]
        : at === offset[i] && last?.shape[i] === shape[i] && (i > axis || shape[i] === 1);
    if (last?.offset.every(continues)) last.shape[axis] += shape[axis];
    else boxes.push({ offset, shape: [...shape] });
  }
  return boxes;
}
