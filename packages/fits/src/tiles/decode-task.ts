import { dtypeInfo, fromData, type TypedArray, zeros } from "ndvec";
import { type Task, withPlace } from "ndvec/io";
import { CODECS, type CodecSettings } from "../codecs/codecs.ts";
import { decoding } from "../values/coding.ts";
import type { Scaling } from "../values/scaling.ts";
import { viewAs } from "../values/typed-view.ts";
import { ditherOffsets, ZERO_CODE } from "./dither.ts";

/** A tile, as its row of the table describes it. */
export interface TileRow {
  index: number;
  count: number;
  length: number;
  /** The image's codec, unless the tile is in a fallback column. */
  codec: string;
  isFloat: boolean;
  /** Whether its integers stand for floats, by `scale` and `zero`. */
  isScaled: boolean;
  scale: number;
  zero: number;
  /** ZBLANK, or NaN. */
  blank: number;
}

export interface DecodeJob {
  /** The tiles' bytes, one after another, and then the slack that Rice needs. */
  bytes: Uint8Array;
  /** For the stored values of all the tiles. */
  output: Uint8Array;
  tiles: TileRow[];
  settings: CodecSettings;
  dither: number;
  seed: number;
  /** What to take from each PLIO value. */
  plioOffset: number;
  scaling: Scaling;
}

let integers = new Int32Array(0);
let offsets: Float32Array = new Float32Array(0);
/** Scratch arrays up to this long are kept from tile to tile. */
const KEPT_SCRATCH = 2 ** 20;

function integerScratch(count: number): Int32Array {
  if (count > KEPT_SCRATCH) return zeros([count], "int32").data;
  if (integers.length < count) integers = new Int32Array(count);
  return integers.subarray(0, count);
}

function dequantize(codes: TypedArray, out: TypedArray, tile: TileRow, { dither, seed }: DecodeJob): void {
  const { scale, zero, blank, count, index } = tile;
  const given = (codes instanceof BigInt64Array ? Float64Array.from(codes, Number) : codes) as Int32Array;
  if (dither === 0) {
    for (let i = 0; i < count; i++) out[i] = given[i] === blank ? NaN : given[i] * scale + zero;
    return;
  }
  if (offsets.length < count || offsets.length > KEPT_SCRATCH) offsets = zeros([count], "float32").data;
  const random = ditherOffsets(offsets.subarray(0, count), index, seed);
  const zeroCode = dither === 2 ? ZERO_CODE : NaN;
  for (let i = 0; i < count; i++) {
    const code = given[i];
    out[i] = code === blank ? NaN : code === zeroCode ? 0 : (code - random[i] + 0.5) * scale + zero;
  }
}

/** Decodes a tile into its stored values. */
function decodeTile(bytes: Uint8Array, tile: TileRow, job: DecodeJob, out: TypedArray): void {
  const { count, codec, isFloat, blank } = tile;
  const input = { bytes, count, isFloat, scratch: () => integerScratch(count) };
  const values = CODECS.get(codec)?.decode(input, job.settings) as TypedArray;

  if (codec === "PLIO_1" && job.plioOffset) for (let i = 0; i < count; i++) (values as Int32Array)[i] -= job.plioOffset;
  if (tile.isScaled) {
    dequantize(values, out, tile, job);
    return;
  }
  if (values.constructor === out.constructor) out.set(values as never);
  else fromData(out, [count]).assign(fromData(values, [count]));
  const marker = job.scaling.blank;
  if (marker !== undefined && !Number.isNaN(blank) && blank !== Number(marker)) {
    for (let i = 0; i < count; i++) if (Number(values[i]) === blank) out[i] = marker;
  }
}

function markTileBlanks(tiles: TileRow[], stored: TypedArray, values: TypedArray): void {
  let start = 0;
  for (const { count, blank } of tiles) {
    if (!Number.isNaN(blank))
      for (let i = start; i < start + count; i++) if (Number(stored[i]) === blank) values[i] = NaN;
    start += count;
  }
}

/** The physical values of the tiles, one tile after another. */
function decodeTiles(job: DecodeJob): TypedArray {
  const { tiles, scaling } = job;
  const total = tiles.reduce((sum, { count }) => sum + count, 0);
  const stored = viewAs(scaling.stored, job.output);
  let from = 0;
  let to = 0;
  for (const tile of tiles) {
    try {
      decodeTile(job.bytes.subarray(from, from + tile.length), tile, job, stored.subarray(to, to + tile.count));
    } catch (error) {
      throw withPlace(error, `tile ${tile.index}`);
    }
    from += tile.length;
    to += tile.count;
  }
  const coding = decoding(scaling);
  if (!coding) return stored;
  // Without a BLANK to stand for them all, the nulls of each tile are known only by its own ZBLANK.
  const marksByTile = scaling.kind === "linear" && scaling.blank === undefined && !scaling.stored.startsWith("float");
  const isInPlace = !marksByTile && dtypeInfo(scaling.dtype).bytes === stored.BYTES_PER_ELEMENT;
  const values = isInPlace ? viewAs(scaling.dtype, stored) : zeros([total], scaling.dtype).data;
  coding.run(stored, values);
  if (marksByTile) markTileBlanks(tiles, stored, values);
  return values;
}

export const decodeTask: Task<DecodeJob, TypedArray> = {
  base: import.meta.url,
  module: "./decode-task.js",
  name: "decodeTask",
  run: decodeTiles,
};
