import { fromData, NdError, type NdVec, type Shape, shapeSize, type TypedArray, zeros } from "ndvec";
import { forEachParallel, runTask } from "ndvec/io";
import type { PixelSink } from "../data/content.ts";
import { type Allocate, Extent } from "../data/extent.ts";
import { putDescriptor, viewOf } from "../table/cells.ts";
import { encoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { type CodedTile, encodeTask } from "./encode-task.ts";
import { batchesOf, joinTiles, type Tile, tilesOf } from "./grid.ts";
import type { TilePlan } from "./plan-tiles.ts";

const PIXELS_PER_MS = { RICE_1: 60_000, GZIP_1: 10_000, GZIP_2: 10_000 };

/** The stored values of some tiles of a block, one tile after another. */
function gather(block: NdVec, origin: Shape, tiles: Tile[], scaling: Scaling): TypedArray {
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

/** Compresses blocks of whole tiles into the heap as they come, and writes the table before it at the end. */
export function tileSink(allocate: Allocate, image: Shape, scaling: Scaling, plan: TilePlan): PixelSink {
  const { codec, quantizer, rowBytes, descriptorBytes, container } = plan;
  const rows = zeros([plan.rowCount * rowBytes], "uint8").data;
  const view = viewOf(rows);
  const table = allocate(rows.length);
  const heap = new Extent(table.source.name);
  const longest = [0, 0];
  const totalMs = shapeSize(image) / PIXELS_PER_MS[codec];

  const store = async (batch: Tile[], bytes: Uint8Array, tiles: CodedTile[]): Promise<void> => {
    let offset = heap.size;
    if (descriptorBytes === 8 && offset + bytes.length >= 2 ** 31) {
      throw new NdError("limit", "tiles were written over so often that the heap is full");
    }
    const span = allocate(bytes.length);
    heap.add(span);
    tiles.forEach(({ length, isFallback, scale, zero }, i) => {
      const row = batch[i].index * rowBytes;
      const column = Number(isFallback);
      rows.fill(0, row, row + rowBytes);
      putDescriptor(view, row + column * descriptorBytes, descriptorBytes, length, offset);
      if (quantizer) {
        view.setFloat64(row + 2 * descriptorBytes, scale);
        view.setFloat64(row + 2 * descriptorBytes + 8, zero);
      }
      longest[column] = Math.max(longest[column], length);
      offset += length;
    });
    await span.source.write(span.position, bytes);
  };

  return {
    async write(origin, block, signal) {
      // Batches are stored in order, so that the same image always gives the same file.
      let turn = Promise.resolve();
      const writeBatch = (batch: Tile[]): Promise<void> => {
        const tiles = batch.map(({ index, count }) => ({ index, count }));
        const coding = runTask(
          encodeTask,
          { values: gather(block, origin, batch, scaling), tiles, codec, quantizer },
          { totalMs },
        );
        turn = Promise.all([coding, turn]).then(([coded]) => store(batch, coded.bytes, coded.tiles));
        return turn;
      };
      const region = { offset: [...origin], shape: block.shape };
      await forEachParallel(batchesOf(tilesOf(image, plan.shape, region)), writeBatch, { signal });
    },
    async finish(content) {
      await table.source.write(table.position, rows);
      container.store("PCOUNT", heap.size);
      for (const column of quantizer ? [0, 1] : [0]) {
        container.store(`TFORM${column + 1}`, `1${descriptorBytes === 8 ? "P" : "Q"}B(${longest[column]})`);
      }
      content.parts = [new Extent(heap.name, [table]), heap];
    },
  };
}
