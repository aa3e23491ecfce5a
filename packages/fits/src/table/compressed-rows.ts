// Reads a tile-compressed table (section 10.3). A tile is a run of rows, and each of its columns is compressed apart.
import { NdError, zeros } from "ndvec";
import { checkLimit, copyFields, forEachParallel, viewOf, withPlace } from "ndvec/io";
import { type Content, type Context, rowsAndHeap } from "../data/content.ts";
import { readRanges } from "../data/ranges.ts";
import { quoted } from "../text.ts";
import { arrayBytes, descriptorCount, descriptorOffset, heapPosition } from "./cells.ts";
import { checkRatio, codingOf, decode, decodeTile, SLACK } from "./compressed-codecs.ts";
import type { Field, TableLayout, TableTiles } from "./layout.ts";
import type { ColumnSink, RowSource } from "./read-rows.ts";

/** Section 10.3.6: each array has a second descriptor, of type Q, which points to its compressed bytes. */
const Q_BYTES = 16;

/** One column of one tile. */
interface ColumnTile {
  tile: number;
  rowCount: number;
  position: number;
  length: number;
  /** Its size after decompression. `length` is its compressed size. */
  size: number;
}

/**
 * Caches, for each column, the tile in which the last read ended. Without this, reading in batches would decompress the
 * same tile again for each batch.
 */
const LAST_TILES = new WeakMap<Content, Map<number, { tile: number; bytes: Uint8Array }>>();

/** Locates the tiles that hold some columns and rows, checks their sizes, and returns a source that reads them. */
export async function compressedRows(
  content: Content,
  { rowCount: total, tiles }: TableLayout & { tiles: TableTiles },
  fields: Field[],
  [start, end]: number[],
  { where, limits }: Context,
  signal?: AbortSignal,
): Promise<RowSource> {
  const { container, rowCount: tileRows } = tiles;
  const [table, heap] = rowsAndHeap(content, container.rowCount * container.rowBytes, where);
  const first = Math.floor(start / tileRows);
  const tileCount = start < end && fields.some(({ bytes }) => bytes > 0) ? Math.ceil(end / tileRows) - first : 0;
  const rowsAt = tileCount && first * container.rowBytes;
  table.check(rowsAt, tileCount * container.rowBytes, where);
  const rows = zeros([tileCount * container.rowBytes], "uint8").data;
  await table.readInto(rowsAt, rows);
  const rowsView = viewOf(rows);
  const withColumn = (error: unknown, field: Field, tile?: number): unknown =>
    error instanceof NdError && !error.message.startsWith(where)
      ? withPlace(error, `${where}: column ${quoted(field.name)}${tile === undefined ? "" : `: tile ${tile}`}`)
      : error;

  const locate = (field: Field): ColumnTile[] => {
    const containerField = container.fields[field.index];
    if (!containerField?.descriptorBytes)
      throw new NdError("malformed", `TFORM${field.index + 1} points to no compressed bytes`);
    codingOf(field, tiles.codecs[field.index]);
    return Array.from({ length: tileCount }, (_, i) => {
      const { offset, descriptorBytes } = containerField;
      const at = i * container.rowBytes + offset;
      const tile = first + i;
      const rowCount = Math.min(tileRows, total - tile * tileRows);
      const length = arrayBytes(containerField, descriptorCount(rowsView, at, descriptorBytes));
      const position = heapPosition(container, descriptorOffset(rowsView, at, descriptorBytes), length, tile);
      const size = rowCount * (field.stride + (field.descriptorBytes && Q_BYTES));
      heap.check(position, length, where);
      checkRatio(length, size);
      checkLimit(limits, "arrayBytes", size, where);
      return { tile, rowCount, position, length, size };
    });
  };
  const columnTiles = new Map<Field, ColumnTile[]>();
  for (const field of fields.filter(({ bytes }) => bytes > 0 && tileCount > 0)) {
    try {
      columnTiles.set(field, locate(field));
    } catch (error) {
      throw withColumn(error, field);
    }
  }

  const lastTiles = LAST_TILES.get(content) ?? new Map<number, { tile: number; bytes: Uint8Array }>();
  LAST_TILES.set(content, lastTiles);
  const decodeInto = async (field: Field, { position, length }: ColumnTile, target: Uint8Array): Promise<void> => {
    const stored = zeros([length + SLACK], "uint8").data.subarray(0, length);
    await heap.readInto(position, stored);
    // The descriptors of a variable-length column are always gzipped. ZCTYPn applies only to the arrays themselves.
    await decodeTile(stored, target, codingOf(field, field.descriptorBytes ? "GZIP_1" : tiles.codecs[field.index]));
  };
  const decodeCached = async (field: Field, columnTile: ColumnTile): Promise<Uint8Array> => {
    const { tile, rowCount, size } = columnTile;
    const cached = lastTiles.get(field.index);
    const bytes = cached?.tile === tile ? cached.bytes : zeros([size], "uint8").data;
    if (bytes !== cached?.bytes) await decodeInto(field, columnTile, bytes);
    if (end < tile * tileRows + rowCount) lastTiles.set(field.index, { tile, bytes });
    else if (lastTiles.get(field.index)?.tile === tile) lastTiles.delete(field.index);
    return bytes;
  };

  /** For each variable-length column, the length and the position of each row's compressed array. */
  const arrayPlaces = new Map<Field, { lengths: Float64Array; positions: Float64Array }>();
  const recordArrayPlaces = (field: Field, descriptors: Uint8Array, firstRow: number): void => {
    const places = arrayPlaces.get(field) ?? {
      lengths: zeros([end - start]).data,
      positions: zeros([end - start]).data,
    };
    arrayPlaces.set(field, places);
    const { lengths, positions } = places;
    const view = viewOf(descriptors);
    for (let at = 0, row = firstRow; at < descriptors.length; at += Q_BYTES, row++) {
      lengths[row] = descriptorCount(view, at, Q_BYTES);
      positions[row] = heapPosition(container, descriptorOffset(view, at, Q_BYTES), lengths[row], start + row);
    }
  };
  const readColumnTile = async ({ field, buffer, write }: ColumnSink, columnTile: ColumnTile): Promise<void> => {
    const { tile, rowCount, size } = columnTile;
    const from = Math.max(0, start - tile * tileRows);
    const count = Math.min(rowCount, end - tile * tileRows) - from;
    const row = tile * tileRows + from - start;
    const cells = buffer(row, count);
    if (cells.length === size) await decodeInto(field, columnTile, cells);
    else {
      const { stride, descriptorBytes } = field;
      const bytes = await decodeCached(field, columnTile);
      const wanted = bytes.subarray(from * stride, (from + count) * stride);
      copyFields("gather", wanted, stride, [{ offset: 0, size: field.bytes, cells }]);
      const descriptors = bytes.subarray(rowCount * stride + from * Q_BYTES).subarray(0, count * Q_BYTES);
      if (descriptorBytes) recordArrayPlaces(field, descriptors, row);
    }
    write(cells, row);
  };

  return {
    readCells(sinks) {
      const wanted = sinks.filter(({ field }) => columnTiles.has(field));
      // Text columns are decoded last, since every garbage collection has to visit the strings that exist by then.
      const groups = [false, true].map((isText) => wanted.filter(({ field }) => (field.kind === "text") === isText));
      function* inOrder(): Generator<[ColumnSink, ColumnTile], void> {
        for (const group of groups) {
          for (let i = 0; i < tileCount; i++)
            for (const sink of group) yield [sink, columnTiles.get(sink.field)?.[i] as ColumnTile];
        }
      }
      const read = async ([sink, columnTile]: [ColumnSink, ColumnTile]): Promise<void> => {
        try {
          await readColumnTile(sink, columnTile);
        } catch (error) {
          throw withColumn(error, sink.field, columnTile.tile);
        }
      };
      return forEachParallel(inOrder(), read, { signal });
    },

    arrayReader(field, { lengths: sizes }) {
      // A column has no recorded places only if no rows were read, and then `sizes` is empty.
      const { lengths, positions } = arrayPlaces.get(field) ?? { lengths: sizes, positions: sizes };
      for (let row = 0; row < sizes.length; row++) {
        if (sizes[row] === 0) lengths[row] = 0;
        checkRatio(lengths[row], sizes[row]);
        if (lengths[row] > 2 * sizes[row] + 1024)
          throw new NdError("malformed", `the array of row ${start + row} is too long`);
        heap.check(positions[row], lengths[row], where);
      }
      const coding = codingOf(field, tiles.codecs[field.index]);
      return async (from, to, target) => {
        const stored = zeros([lengths.subarray(from, to).reduce((sum, length) => sum + length, SLACK)], "uint8").data;
        await readRanges(heap, positions.subarray(from, to), lengths.subarray(from, to), stored, signal);
        for (let row = from, at = 0, filled = 0; row < to; at += lengths[row], filled += sizes[row++]) {
          const bytes = stored.subarray(at, at + lengths[row]);
          // An array that would not shrink is stored as it is.
          if (lengths[row] === sizes[row]) target.set(bytes, filled);
          else decode(bytes, target.subarray(filled, filled + sizes[row]), coding);
        }
      };
    },
  };
}
