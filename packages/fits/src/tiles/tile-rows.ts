import { NdError, type NdVec, zeros } from "ndvec";
import { copyFields, viewOf } from "ndvec/io";
import type { Extent } from "../data/extent.ts";
import { readRanges } from "../data/ranges.ts";
import { arrayBytes, descriptorCount, descriptorOffset, heapPosition } from "../table/cells.ts";
import { ColumnDecoder } from "../table/decode.ts";
import type { Field } from "../table/layout.ts";
import type { TileRow } from "./decode-task.ts";
import type { Tile } from "./grid.ts";
import type { TileLayout } from "./header.ts";

/**
 * The columns that can hold a tile's data, in the order in which they are tried. A fallback column has a fixed codec.
 */
const DATA_COLUMNS: [string, string?][] = [
  ["COMPRESSED_DATA"],
  ["GZIP_COMPRESSED_DATA", "GZIP_1"],
  ["UNCOMPRESSED_DATA", "NOCOMPRESS"],
];

/** A tile with what the table says of it. `position` is where its bytes start, counted from the end of the rows. */
export interface LocatedTile extends Tile {
  row: TileRow;
  position: number;
}

/** Decodes a column that has one number for each tile, such as ZSCALE. */
function decodeNumberColumn(field: Field, rows: Uint8Array, rowBytes: number, count: number): NdVec<"float64"> {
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
  copyFields("gather", rows.subarray(0, count * rowBytes), rowBytes, [
    { offset: field.offset, size: field.bytes, cells },
  ]);
  decoder.decode(cells, 0, 1);
  return decoder.values.astype("float64");
}

/** Reads the table's rows for some tiles, to find where their bytes are and how to decode them. */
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
  const rowPositions = tiles.map(({ index }) => index * rowBytes);
  const rowLengths = tiles.map(() => rowBytes);
  await readRanges(table, rowPositions, rowLengths, rows, signal);
  const view = viewOf(rows);
  // Each of these values is either a column, or one keyword for all the tiles.
  const columnOrKeyword = (name: string): ((i: number) => number | undefined) => {
    const field = columns.get(name);
    const data = field && decodeNumberColumn(field, rows, rowBytes, tiles.length).data;
    return (i) => data?.[i] ?? values.get(name);
  };
  const scaleOf = columnOrKeyword("ZSCALE");
  const zeroOf = columnOrKeyword("ZZERO");
  const blankOf = columnOrKeyword("ZBLANK");
  const dataColumns = DATA_COLUMNS.flatMap(([name, fallbackCodec]) => {
    const field = columns.get(name);
    return field?.descriptorBytes ? [{ field, fallbackCodec }] : [];
  });
  const mask = columns.get("NULL_PIXEL_MASK");
  const countIn = ({ offset, descriptorBytes }: Field, i: number): number =>
    descriptorCount(view, i * rowBytes + offset, descriptorBytes);

  return tiles.map((tile, i) => {
    const { index, count } = tile;
    const dataColumn = dataColumns.find(({ field }) => countIn(field, i) > 0);
    if (!dataColumn) throw new NdError("malformed", `tile ${index} has no data`);
    if (mask?.descriptorBytes && countIn(mask, i) > 0) {
      throw new NdError("unsupported", `tile ${index} marks its null pixels by a mask, which cannot be read`);
    }
    const { field, fallbackCodec } = dataColumn;
    const length = arrayBytes(field, countIn(field, i));
    const heapOffset = descriptorOffset(view, i * rowBytes + field.offset, field.descriptorBytes);
    const scale = scaleOf(i) ?? 1;
    const zero = zeroOf(i) ?? 0;
    if (!isFloatImage && !fallbackCodec && (scale !== 1 || zero !== 0)) {
      throw new NdError("unsupported", "an integer image whose tiles are scaled by ZSCALE and ZZERO cannot be read");
    }
    const isLossless = !isQuantized && (method === "NONE" || /^(GZIP|NOCOMPRESS)/.test(codec));
    const isFloat =
      fallbackCodec === "NOCOMPRESS" && field.scaling.stored !== "uint8"
        ? field.scaling.stored.startsWith("float")
        : isFloatImage && (fallbackCodec !== undefined || isLossless);
    const isScaled = isFloatImage && !isFloat && !fallbackCodec;
    const row = {
      index,
      count,
      length,
      codec: fallbackCodec ?? codec,
      isFloat,
      isScaled,
      scale,
      zero,
      blank: blankOf(i) ?? NaN,
    };
    return {
      offset: tile.offset,
      shape: tile.shape,
      index,
      count,
      row,
      position: heapPosition(bounds, heapOffset, length, index),
    };
  });
}
