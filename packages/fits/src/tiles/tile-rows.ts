import { NdError, type NdVec, zeros } from "ndvec";
import type { Extent } from "../data/extent.ts";
import { readRanges } from "../data/ranges.ts";
import { arrayBytes, copyCells, descriptorWord, heapPosition, packedCells, viewOf } from "../table/cells.ts";
import { ColumnDecoder } from "../table/decode.ts";
import type { Field } from "../table/layout.ts";
import type { TileRow } from "./decode-task.ts";
import type { Tile } from "./grid.ts";
import type { TileLayout } from "./header.ts";

/** The columns that can hold a tile, in the order tried, with the codec of those that have their own. */
const HOLDERS: [string, string?][] = [
  ["COMPRESSED_DATA"],
  ["GZIP_COMPRESSED_DATA", "GZIP_1"],
  ["UNCOMPRESSED_DATA", "NOCOMPRESS"],
];

/** A tile with its row of the table, and the place of its bytes after the rows. */
export interface LocatedTile extends Tile {
  row: TileRow;
  position: number;
}

function numbersOf(field: Field, rows: Uint8Array, rowBytes: number, count: number): NdVec<"float64"> {
  if (
    field.kind !== "number" ||
    field.descriptorBytes > 0 ||
    field.width !== 1 ||
    field.scaling.stored.startsWith("complex")
  ) {
    throw new NdError("malformed", `the column ${field.name} does not hold one number for each tile`);
  }
  const decoder = new ColumnDecoder(field, [count]);
  const cells = decoder.buffer(0, count * field.bytes);
  copyCells({ bytes: rows, offset: field.offset, step: rowBytes }, packedCells(cells, field.bytes), field.bytes, count);
  decoder.decode(cells, 0, 1);
  return decoder.values.astype("float64");
}

/** Reads what the table says of some tiles. */
export async function locateTiles(
  [table, heap]: Extent[],
  layout: TileLayout,
  tiles: Tile[],
  isFloatImage: boolean,
  signal?: AbortSignal,
): Promise<LocatedTile[]> {
  const { columns, values, isQuantized, codec, method } = layout;
  const { rowBytes, heapGap } = layout.table;
  // While an image is being written, its header does not yet have the size of the heap.
  const bounds = { heapGap, heapBytes: heap.size };
  const rows = zeros([tiles.length * rowBytes], "uint8").data;
  await readRanges(
    table,
    tiles.map(({ index }) => index * rowBytes),
    tiles.map(() => rowBytes),
    rows,
    signal,
  );
  const view = viewOf(rows);
  const [scales, offsets, blanks] = ["ZSCALE", "ZZERO", "ZBLANK"].map((name) => {
    const field = columns.get(name);
    const data = field && numbersOf(field, rows, rowBytes, tiles.length).data;
    return (i: number): number | undefined => data?.[i] ?? values.get(name);
  });
  const holders = HOLDERS.flatMap(([name, own]) => {
    const field = columns.get(name);
    return field?.descriptorBytes ? [{ field, own }] : [];
  });
  const mask = columns.get("NULL_PIXEL_MASK");
  const word = ({ offset, descriptorBytes }: Field, i: number, which: 0 | 1): number =>
    descriptorWord(view, i * rowBytes + offset, descriptorBytes, which);

  return tiles.map((tile, i) => {
    const { index, count } = tile;
    const holder = holders.find(({ field }) => word(field, i, 0) > 0);
    if (!holder) throw new NdError("malformed", `tile ${index} has no data`);
    if (mask?.descriptorBytes && word(mask, i, 0) > 0) {
      throw new NdError("unsupported", `tile ${index} marks its null pixels by a mask, which cannot be read`);
    }
    const { field, own } = holder;
    const length = arrayBytes(field, word(field, i, 0));
    const scale = scales(i) ?? 1;
    const zero = offsets(i) ?? 0;
    if (!isFloatImage && !own && (scale !== 1 || zero !== 0)) {
      throw new NdError("unsupported", "an integer image whose tiles are scaled by ZSCALE and ZZERO cannot be read");
    }
    const isLossless = !isQuantized && (method === "NONE" || /^(GZIP|NOCOMPRESS)/.test(codec));
    const isFloat =
      own === "NOCOMPRESS" && field.scaling.stored !== "uint8"
        ? field.scaling.stored.startsWith("float")
        : isFloatImage && (own !== undefined || isLossless);
    const isScaled = isFloatImage && !isFloat && !own;
    const row = { index, count, length, codec: own ?? codec, isFloat, isScaled, scale, zero, blank: blanks(i) ?? NaN };
    return {
      offset: tile.offset,
      shape: tile.shape,
      index,
      count,
      row,
      position: heapPosition(bounds, word(field, i, 1), length, index),
    };
  });
}
