// The rows of a tile-compressed table (section 10.3). Each column of a run of rows is compressed on its own.
import { NdError, zeros } from "ndvec";
import { checkLimit, forEachParallel, withPlace } from "ndvec/io";
import { type Content, type Context, rowsAndHeap } from "../data/content.ts";
import { readRanges } from "../data/ranges.ts";
import { quoted } from "../text.ts";
import { arrayBytes, copyCells, descriptorWord, heapPosition, packedCells, viewOf } from "./cells.ts";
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
  /** The bytes that it decodes to. */
  size: number;
}

/**
 * For each column, the tile that the last read ended in. Reads in batches would otherwise decode it again and again.
 */
const LAST_TILES = new WeakMap<Content, Map<number, { tile: number; bytes: Uint8Array }>>();

/** Finds the tiles that hold these columns and rows, and checks that they can hold so much. */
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
      const word = (which: 0 | 1): number =>
        descriptorWord(
          viewOf(rows),
          i * container.rowBytes + containerField.offset,
          containerField.descriptorBytes,
          which,
        );
      const tile = first + i;
      const rowCount = Math.min(tileRows, total - tile * tileRows);
      const length = arrayBytes(containerField, word(0));
      const position = heapPosition(container, word(1), length, tile);
      const size = rowCount * (field.stride + (field.descriptorBytes && Q_BYTES));
      heap.check(position, length, where);
      checkRatio(length, size);
      checkLimit(limits, "arrayBytes", size, where);
      return { tile, rowCount, position, length, size };
    });
  };
  const pieces = new Map<Field, ColumnTile[]>();
  for (const field of fields.filter(({ bytes }) => bytes > 0 && tileCount > 0)) {
    try {
      pieces.set(field, locate(field));
    } catch (error) {
      throw withColumn(error, field);
    }
  }

  const lastTiles = LAST_TILES.get(content) ?? new Map<number, { tile: number; bytes: Uint8Array }>();
  LAST_TILES.set(content, lastTiles);
  const decodeInto = async (field: Field, { position, length }: ColumnTile, target: Uint8Array): Promise<void> => {
    const stored = zeros([length + SLACK], "uint8").data.subarray(0, length);
    await heap.readInto(position, stored);
    // The descriptors of arrays are gzipped, whatever codes the arrays themselves.
    await decodeTile(stored, target, codingOf(field, field.descriptorBytes ? "GZIP_1" : tiles.codecs[field.index]));
  };
  const load = async (field: Field, piece: ColumnTile): Promise<Uint8Array> => {
    const { tile, rowCount, size } = piece;
    const kept = lastTiles.get(field.index);
    const bytes = kept?.tile === tile ? kept.bytes : zeros([size], "uint8").data;
    if (bytes !== kept?.bytes) await decodeInto(field, piece, bytes);
    if (end < tile * tileRows + rowCount) lastTiles.set(field.index, { tile, bytes });
    else if (lastTiles.get(field.index)?.tile === tile) lastTiles.delete(field.index);
    return bytes;
  };

  /** For each variable-length column, the length and the position of each row's compressed array. */
  const arrayPlaces = new Map<Field, Float64Array[]>();
  const noteArrays = (field: Field, descriptors: Uint8Array, firstRow: number): void => {
    const [lengths, positions] = arrayPlaces.get(field) ?? [zeros([end - start]).data, zeros([end - start]).data];
    arrayPlaces.set(field, [lengths, positions]);
    const view = viewOf(descriptors);
    for (let at = 0, row = firstRow; at < descriptors.length; at += Q_BYTES, row++) {
      lengths[row] = descriptorWord(view, at, Q_BYTES, 0);
      positions[row] = heapPosition(container, descriptorWord(view, at, Q_BYTES, 1), lengths[row], start + row);
    }
  };
  const readPiece = async ({ field, buffer, write }: ColumnSink, piece: ColumnTile): Promise<void> => {
    const { tile, rowCount, size } = piece;
    const from = Math.max(0, start - tile * tileRows);
    const count = Math.min(rowCount, end - tile * tileRows) - from;
    const row = tile * tileRows + from - start;
    const cells = buffer(row, count);
    if (cells.length === size) await decodeInto(field, piece, cells);
    else {
      const { stride, descriptorBytes } = field;
      const bytes = await load(field, piece);
      copyCells({ bytes, offset: from * stride, step: stride }, packedCells(cells, field.bytes), field.bytes, count);
      const descriptors = bytes.subarray(rowCount * stride + from * Q_BYTES).subarray(0, count * Q_BYTES);
      if (descriptorBytes) noteArrays(field, descriptors, row);
    }
    write(cells, row);
  };

  return {
    readCells(sinks) {
      const wanted = sinks.filter(({ field }) => pieces.has(field));
      // Text columns are decoded last, since every garbage collection has to visit the strings that exist by then.
      const groups = [false, true].map((isText) => wanted.filter(({ field }) => (field.kind === "text") === isText));
      function* inOrder(): Generator<[ColumnSink, ColumnTile], void> {
        for (const group of groups) {
          for (let i = 0; i < tileCount; i++)
            for (const sink of group) yield [sink, pieces.get(sink.field)?.[i] as ColumnTile];
        }
      }
      const read = async ([sink, piece]: [ColumnSink, ColumnTile]): Promise<void> => {
        try {
          await readPiece(sink, piece);
        } catch (error) {
          throw withColumn(error, sink.field, piece.tile);
        }
      };
      return forEachParallel(inOrder(), read, { signal });
    },

    arrayReader(field, { lengths: sizes }) {
      const [lengths, positions] = arrayPlaces.get(field) ?? [sizes, sizes];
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
