import {
  dtypeInfo,
  fromData,
  NdError,
  type NdVec,
  type Region,
  resolveRegion,
  shapeSize,
  type TypedArray,
} from "ndvec";
import { checkLimit, forEachParallel, readTarget, runTask, taskBytes, withPlace } from "ndvec/io";
import { CODECS } from "../codecs/codecs.ts";
import { RICE_BLOCK } from "../codecs/rice.ts";
import { riceSlack } from "../codecs/rice-decode.ts";
import { type Content, type Context, rowsAndHeap } from "../data/content.ts";
import { readRanges } from "../data/ranges.ts";
import type { ImageReadOptions } from "../options.ts";
import { quoted } from "../text.ts";
import type { Scaling } from "../values/scaling.ts";
import { type DecodeJob, decodeTask, type TileRow } from "./decode-task.ts";
import { DITHER_METHODS } from "./dither.ts";
import { batchesOf, joinTiles, tilesOf } from "./grid.ts";
import type { TileLayout } from "./header.ts";
import { type LocatedTile, locateTiles } from "./tile-rows.ts";

/** The rough speed of a codec that states none. */
const PIXELS_PER_MS = 150_000;
const MAX_RICE_BLOCK = 1024;

type DecodeSettings = Omit<DecodeJob, "bytes" | "tiles" | "output">;

/**
 * Checks the compression's parameters. `declared` is the header's scaling, and `scaling` the one that this read uses.
 */
function decodeSettings(tiles: TileLayout, declared: Scaling, scaling: Scaling): DecodeSettings {
  const { codec, values, method, isQuantized, seed } = tiles;
  if (!CODECS.has(codec)) throw new NdError("unsupported", `the compression ${quoted(codec)} is not known`);
  const dither = isQuantized && method ? DITHER_METHODS.indexOf(method) : 0;
  if (dither < 0) throw new NdError("unsupported", `the quantization ${quoted(method)} is not known`);
  const isRice = codec === "RICE_1";
  const bytes = isRice ? (values.get("BYTEPIX") ?? 4) : 4;
  const blockSize = isRice ? (values.get("BLOCKSIZE") ?? RICE_BLOCK) : 0;
  if (
    isRice &&
    (![1, 2, 4].includes(bytes) || !Number.isInteger(blockSize) || blockSize < 1 || blockSize > MAX_RICE_BLOCK)
  ) {
    throw new NdError(
      bytes === 8 ? "unsupported" : "malformed",
      `Rice cannot have BYTEPIX ${bytes} and BLOCKSIZE ${blockSize}`,
    );
  }
  // PLIO cannot hold negative values, so CFITSIO stores the pixels of an unsigned image without subtracting BZERO.
  const plioOffset = declared.stored === "int16" && declared.zero === 32768 ? declared.zero : 0;
  const settings = { bytes, blockSize, smooth: Boolean(values.get("SMOOTH")) };
  return { settings, dither, seed, plioOffset, scaling: { ...scaling, blank: declared.blank } };
}

/** Refuses, before anything is allocated, a tile that claims more pixels than its bytes could give. */
function checkTile({ codec, count, length, index, isFloat }: TileRow, { settings }: DecodeSettings): void {
  const { maxPixelsPerByte, holdsFloats } = CODECS.get(codec) ?? {};
  if (isFloat && !holdsFloats) throw new NdError("unsupported", `${codec} cannot hold floats that are not quantized`);
  if (count <= length * (maxPixelsPerByte?.(settings.blockSize) ?? 0)) return;
  throw new NdError("malformed", `tile ${index} cannot have ${count} pixels in ${length} bytes`);
}

/** Returns a function that gives each lane a reusable buffer. A buffer has some room to spare, for the next batch. */
function laneBuffers(): (lane: number, length: number) => Uint8Array {
  const kept: Uint8Array[] = [];
  return (lane, length) => {
    if (!(kept[lane]?.length >= length)) kept[lane] = taskBytes(length + Math.min(Math.floor(length / 8), 2 ** 20));
    return kept[lane].subarray(0, length);
  };
}

/** Copies the part of each tile that lies inside the region into the result. */
function copyIntoRegion(result: NdVec, region: Region, tiles: Region[], values: TypedArray): void {
  let at = 0;
  for (const { offset, shape } of joinTiles(tiles)) {
    const box = fromData(values.subarray(at, at + shapeSize(shape)), shape);
    at += box.size;
    const first = offset.map((start, axis) => Math.max(start, region.offset[axis]));
    const extents = first.map(
      (start, axis) => Math.min(offset[axis] + shape[axis], region.offset[axis] + region.shape[axis]) - start,
    );
    const within = (origin: number[]): number[] => first.map((start, axis) => start - origin[axis]);
    result.block(within(region.offset), extents).assign(box.block(within(offset), extents));
  }
}

/** Reads a region of a compressed image, decoding only the tiles that it touches. */
export async function readTiles(
  content: Content,
  { shape, tiles: layout, scaling: declared }: { shape: number[]; tiles: TileLayout; scaling: Scaling },
  scaling: Scaling,
  options: ImageReadOptions,
  { where, limits }: Context,
): Promise<NdVec> {
  const { signal } = options;
  const region = resolveRegion(shape, options, where);
  const { rowCount, rowBytes } = layout.table;
  const [table, heap] = rowsAndHeap(content, rowCount * rowBytes, where);
  try {
    const settings = decodeSettings(layout, declared, scaling);
    if (rowBytes === 0 && rowCount > 0) throw new NdError("malformed", "the table has no column for the tiles");
    table.check(0, table.size, where);
    checkLimit(limits, "arrayBytes", shapeSize(layout.shape) * dtypeInfo(scaling.dtype).bytes, where);
    const wanted = [...tilesOf(shape, layout.shape, region)];
    const tiles = await locateTiles([table, heap], layout, wanted, declared.stored.startsWith("float"), signal);
    const heapEnd = tiles.reduce((end, { position, row }) => Math.max(end, position + row.length), 0);
    heap.check(0, heapEnd, where);
    for (const { row } of tiles) checkTile(row, settings);

    const result = readTarget(region.shape, scaling.dtype, { into: options.into, limits, where });
    const totalMs =
      tiles.reduce((sum, { count }) => sum + count, 0) / (CODECS.get(layout.codec)?.pixelsPerMs ?? PIXELS_PER_MS);
    const inputs = laneBuffers();
    const outputs = laneBuffers();
    const readBatch = async (batch: LocatedTile[], lane: number): Promise<void> => {
      const lengths = batch.map(({ row }) => row.length);
      const size = lengths.reduce((sum, length) => sum + length, riceSlack(settings.settings.blockSize));
      checkLimit(limits, "arrayBytes", size, where);
      const bytes = inputs(lane, size);
      const output = outputs(lane, batch.reduce((sum, { count }) => sum + count, 0) * dtypeInfo(scaling.stored).bytes);
      const positions = batch.map(({ position }) => position);
      await readRanges(heap, positions, lengths, bytes, signal);
      const job = { ...settings, bytes, output, tiles: batch.map(({ row }) => row) };
      copyIntoRegion(result, region, batch, await runTask(decodeTask, job, { totalMs }));
    };
    await forEachParallel(batchesOf(tiles), readBatch, { signal });
    return result;
  } catch (error) {
    throw withPlace(error, where);
  }
}
