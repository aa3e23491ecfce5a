import { dtypeInfo, fromData, type TypedArray, zeros } from "ndvec";
import { type Task, withPlace } from "ndvec/io";
import { CODECS, type CodecSettings, inflateTogether } from "../codecs/codecs.ts";
import { decoding } from "../values/coding.ts";
import { dequantizeSimd } from "../values/pixel-kernel.ts";
import type { Scaling } from "../values/scaling.ts";
import { viewAs } from "../values/typed-view.ts";
import { ditherOffsets, ZERO_CODE } from "./dither.ts";

/** What the table says of one tile. It has `count` pixels, which are compressed into `length` bytes. */
export interface TileRow {
  index: number;
  count: number;
  length: number;
  /** The image's codec, unless the tile is in a fallback column. */
  codec: string;
  isFloat: boolean;
  /** Whether the tile holds quantized floats, which `scale` and `zero` restore. */
  isScaled: boolean;
  scale: number;
  zero: number;
  /** The tile's ZBLANK, or NaN if it has none. */
  blank: number;
}

/** A batch of tiles to decode, possibly on a worker. */
export interface DecodeJob {
  /** The compressed tiles, one after another, followed by the slack that the Rice decoder needs. */
  bytes: Uint8Array;
  /** The buffer that receives the stored values of all the tiles. */
  output: Uint8Array;
  tiles: TileRow[];
  settings: CodecSettings;
  dither: number;
  seed: number;
  /** The offset to subtract from each value that PLIO decodes. */
  plioOffset: number;
  scaling: Scaling;
}

let integerBuffer = new Int32Array(0);
let ditherBuffer: Float32Array = new Float32Array(0);
/** Scratch arrays up to this long are kept from tile to tile. */
const MAX_KEPT_SCRATCH = 2 ** 20;

function integerScratch(count: number): Int32Array {
  if (count > MAX_KEPT_SCRATCH) return zeros([count], "int32").data;
  if (integerBuffer.length < count) integerBuffer = new Int32Array(count);
  return integerBuffer.subarray(0, count);
}

/** Turns the quantized integers of a tile back into floats (section 10.2). */
function dequantize(codes: TypedArray, out: TypedArray, tile: TileRow, { dither, seed }: DecodeJob): void {
  const { scale, zero, blank, count, index } = tile;
  if (ditherBuffer.length < count || ditherBuffer.length > MAX_KEPT_SCRATCH)
    ditherBuffer = zeros([count], "float32").data;
  const random = ditherBuffer.subarray(0, count);
  if (dither > 0) ditherOffsets(random, index, seed);
  else random.fill(0.5);
  const zeroCode = dither === 2 ? ZERO_CODE : NaN;
  if (dequantizeSimd(codes, random, out, tile, zeroCode)) return;
  const given = (codes instanceof BigInt64Array ? Float64Array.from(codes, Number) : codes) as Int32Array;
  for (let i = 0; i < count; i++) {
    const code = given[i];
    // Without dither the two halves cancel, but they would round a code of more than 52 bits.
    const steps = dither > 0 ? code - random[i] + 0.5 : code;
    out[i] = code === blank ? NaN : code === zeroCode ? 0 : steps * scale + zero;
  }
}

/** Decodes a tile into its stored values. */
function decodeTile(bytes: Uint8Array, isInflated: boolean, tile: TileRow, job: DecodeJob, out: TypedArray): void {
  const { count, codec, isFloat, blank } = tile;
  const input = { bytes, isInflated, count, isFloat, scratch: integerScratch };
  const values = CODECS.get(codec)?.decode(input, job.settings) as TypedArray;

  if (codec === "PLIO_1" && job.plioOffset) for (let i = 0; i < count; i++) (values as Int32Array)[i] -= job.plioOffset;
  if (tile.isScaled) {
    dequantize(values, out, tile, job);
    return;
  }
  if (values.constructor === out.constructor) out.set(values as never);
  else fromData(out, [count]).assign(fromData(values, [count]));
  const imageBlank = job.scaling.blank;
  if (imageBlank !== undefined && !Number.isNaN(blank) && blank !== Number(imageBlank)) {
    for (let i = 0; i < count; i++) if (Number(values[i]) === blank) out[i] = imageBlank;
  }
}

/** Sets `values` to NaN wherever the stored value equals the ZBLANK of its tile. */
function markTileBlanks(tiles: TileRow[], stored: TypedArray, values: TypedArray): void {
  let start = 0;
  for (const { count, blank } of tiles) {
    if (!Number.isNaN(blank))
      for (let i = start; i < start + count; i++) if (Number(stored[i]) === blank) values[i] = NaN;
    start += count;
  }
}

/** Decodes the tiles, and returns their physical values, one tile after another. */
function decodeTiles(job: DecodeJob): TypedArray {
  const { tiles, scaling } = job;
  const total = tiles.reduce((sum, { count }) => sum + count, 0);
  const stored = viewAs(scaling.stored, job.output);
  const inflated = inflateTogether(job.bytes, tiles);
  let from = 0;
  let to = 0;
  for (const [i, tile] of tiles.entries()) {
    try {
      const bytes = inflated?.[i] ?? job.bytes.subarray(from, from + tile.length);
      decodeTile(bytes, inflated !== undefined, tile, job, stored.subarray(to, to + tile.count));
    } catch (error) {
      throw withPlace(error, `tile ${tile.index}`);
    }
    from += tile.length;
    to += tile.count;
  }
  const coding = decoding(scaling);
  if (!coding) return stored;
  // If the image has no BLANK, each tile's null pixels still hold that tile's own ZBLANK, and are marked afterwards.
  const usesTileBlanks =
    scaling.kind === "linear" && scaling.blank === undefined && !scaling.stored.startsWith("float");
  const isInPlace = !usesTileBlanks && dtypeInfo(scaling.dtype).bytes === stored.BYTES_PER_ELEMENT;
  const values = isInPlace ? viewAs(scaling.dtype, stored) : zeros([total], scaling.dtype).data;
  coding.run(stored, values);
  if (usesTileBlanks) markTileBlanks(tiles, stored, values);
  return values;
}

export const decodeTask: Task<DecodeJob, TypedArray> = {
  base: import.meta.url,
  module: "./decode-task.js",
  name: "decodeTask",
  run: decodeTiles,
};
