import { dtypeInfo, fromData, NdVec, type NumericDType, type Shape, type TypedArray, zeros } from "ndvec";
import { type ByteSource, bytesOf, convertByteOrder, type RawPlace, type RawTurn } from "ndvec/io";
import { isZero } from "../structures/cursor.ts";
import type { Datatype } from "../structures/datatype.ts";

/**
 * How storage sees elements. Plain numbers are themselves, so that they are copied just once; any other element is a
 * last axis of bytes, the `tail`.
 */
export interface Cells {
  dtype: NumericDType;
  littleEndian: boolean;
  tail: number[];
}

export interface StorageRead {
  signal?: AbortSignal;
  /** Whether the target is new: all zeros, packed, and of the cells' dtype. */
  isBlank?: boolean;
  /** The virtual datasets that the read has come through. */
  depth?: number;
}

/** Moves the cells of one dataset. The vecs have the tail, and the offsets do not. */
export interface Storage {
  read(offset: Shape, into: NdVec, options: StorageRead): Promise<void>;
  /** Reads values in place of cells. A virtual dataset has this, since its sources can store them in other ways. */
  readValues?: Storage["read"];
  write(offset: Shape, block: NdVec): Promise<void>;
  /**
   * Gives a chunked dataset another shape. What a smaller one cuts off is gone, and reads as unwritten if it grows
   * again.
   */
  resize?(shape: Shape): Promise<void>;
  /** These two are there if the cells are one stretch of the file. */
  locate?(): RawPlace<ByteSource> | undefined;
  writeWith?: RawTurn;
  /** Frees the room of a dataset that is gone. */
  discard?(): void;
}

export function cellsOf(type: Datatype): Cells {
  if (type.kind === "plain") return { dtype: type.dtype, littleEndian: type.littleEndian, tail: [] };
  return { dtype: "uint8", littleEndian: true, tail: [type.size] };
}

/** An offset with a 0 for the tail. */
export function withTail(offset: Shape, { tail }: Cells): number[] {
  return tail.length > 0 ? [...offset, 0] : [...offset];
}

/** Converts between the stored byte order and this machine's, in place. */
export function reorder({ dtype, littleEndian }: Cells, bytes: Uint8Array): Uint8Array {
  const info = dtypeInfo(dtype);
  convertByteOrder(bytes, info.bytes / info.components, littleEndian);
  return bytes;
}

/** Views stored bytes as a vec, swapping them in place if need be. */
export function cellsFrom(cells: Cells, shape: Shape, stored: Uint8Array): NdVec {
  const bytes = reorder(cells, stored.byteOffset % 8 === 0 ? stored : stored.slice());
  const Type = zeros([0], cells.dtype).data.constructor as Float64ArrayConstructor;
  const data = new Type(bytes.buffer, bytes.byteOffset, bytes.length / Type.BYTES_PER_ELEMENT);
  return fromData(data as TypedArray, [...shape, ...cells.tail], cells.dtype);
}

/** The stored bytes of a block, in an array of their own. */
export function bytesFrom(cells: Cells, block: NdVec): Uint8Array {
  return reorder(cells, bytesOf(block.astype(cells.dtype).data));
}

/** The stored bytes of a block, which may share the block's memory. */
export function storedBytes(cells: Cells, block: NdVec): Uint8Array {
  return cells.littleEndian ? bytesOf(block.elements() as TypedArray) : bytesFrom(cells, block);
}

/** Sets every cell of a vec to the fill value. */
export function fillCells(into: NdVec, cells: Cells, fill: Uint8Array | undefined, isBlank = false): NdVec {
  if (!fill || isZero(fill)) return isBlank ? into : into.fill(0);
  const { dtype, data } = cellsFrom(cells, [], fill.slice());
  const stride = into.shape.map((_, axis) => Number(axis >= into.ndim - cells.tail.length));
  return into.assign(new NdVec({ dtype, data, shape: into.shape, stride, offset: 0 }));
}
