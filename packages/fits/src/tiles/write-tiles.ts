import { fromData, NdError, type NdVec, type Shape, shapeSize, type TypedArray, zeros } from "ndvec";
import { forEachParallel, runTask, viewOf } from "ndvec/io";
import type { PixelSink } from "../data/content.ts";
import { type Allocate, Extent } from "../data/extent.ts";
import { writeDescriptor } from "../table/cells.ts";
import { encoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { type CodedTiles, encodeTask } from "./encode-task.ts";
import { batchesOf, joinTiles, type Tile, tilesOf } from "./grid.ts";
import type { TilePlan } from "./plan-tiles.ts";

/** Rough encoding speeds, from which the worker pool decides whether a job is worth its threads. */
const PIXELS_PER_MS = { RICE_1: 200_000, GZIP_1: 10_000, GZIP_2: 10_000 };

/** Copies some tiles out of a block, one tile after another, and converts them to stored values. */
function gatherTiles(block: NdVec, origin: Shape, tiles: Tile[], scaling: Scaling): TypedArray {
  const coding = encoding(scaling);
  const total = tiles.reduce((sum, { count }) => sum + count, 0);
  const values = zeros([total], coding?.dtype ?? scaling.stored).data;
  let at = 0;
  for (const { offset, shape } of joinTiles(tiles)) {
    const part = block.block(
      offset.map((start, axis) => start - origin[axis]),
      shape,
    );
    fromData(values.subarray(at, at + part.size), shape).assign(part);
    at += part.size;
  }
  if (!coding) return values;
  const stored = zeros([total], scaling.stored).data;
  coding.run(values, stored);
  return stored;
}

/**
 * Returns a sink that compresses each block's tiles into the heap as they arrive. The table's rows come before the heap
 * in the file, but are written last.
 */
export function tileSink(allocate: Allocate, image: Shape, scaling: Scaling, plan: TilePlan): PixelSink {
  const { codec, quantizer, rowBytes, descriptorBytes, container } = plan;
  const rows = zeros([plan.rowCount * rowBytes], "uint8").data;
  const view = viewOf(rows);
  const table = allocate(rows.length);
  const heap = new Extent(table.source.name);
  const longestTiles = [0, 0];
  const totalMs = shapeSize(image) / PIXELS_PER_MS[codec];

  const store = async (batch: Tile[], coded: CodedTiles): Promise<void> => {
    const { bytes } = coded;
    let offset = heap.size;
    if (descriptorBytes === 8 && offset + bytes.length >= 2 ** 31) {
      throw new NdError("limit", "tiles were written over so often that the heap is full");
    }
    const span = allocate(bytes.length);
    heap.add(span);
    coded.lengths.forEach((length, i) => {
      const row = batch[i].index * rowBytes;
      const column = coded.fallbacks[i];
      rows.fill(0, row, row + rowBytes);
      writeDescriptor(view, row + column * descriptorBytes, descriptorBytes, length, offset);
      if (quantizer) {
        view.setFloat64(row + 2 * descriptorBytes, coded.scales[i]);
        view.setFloat64(row + 2 * descriptorBytes + 8, coded.zeros[i]);
      }
      longestTiles[column] = Math.max(longestTiles[column], length);
      offset += length;
    });
    await span.source.write(span.position, bytes);
  };

  return {
    async write(origin, block, signal) {
      // Batches are stored in order, so that the same image always gives the same file.
      let lastStore = Promise.resolve();
      const writeBatch = (batch: Tile[]): Promise<void> => {
        const indices = new Float64Array(batch.map(({ index }) => index));
        const counts = new Float64Array(batch.map(({ count }) => count));
        const coding = runTask(
          encodeTask,
          { values: gatherTiles(block, origin, batch, scaling), indices, counts, codec, quantizer },
          { totalMs },
        );
        lastStore = Promise.all([coding, lastStore]).then(([coded]) => store(batch, coded));
        return lastStore;
      };
      const region = { offset: [...origin], shape: block.shape };
      await forEachParallel(batchesOf(tilesOf(image, plan.shape, region)), writeBatch, { signal });
    },
    async finish(content) {
      await table.source.write(table.position, rows);
      container.store("PCOUNT", heap.size);
      for (const column of quantizer ? [0, 1] : [0]) {
        container.store(`TFORM${column + 1}`, `1${descriptorBytes === 8 ? "P" : "Q"}B(${longestTiles[column]})`);
      }
      content.parts = [new Extent(heap.name, [table]), heap];
    },
  };
}
