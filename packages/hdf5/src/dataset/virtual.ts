// Reads a virtual dataset by reading its sources, whatever their own layouts and filters are.
import { blocks, type DType, dtypeInfo, growBlock, NdVec, type Shape, shapeSize, zeros } from "ndvec";
import { checkLimit, forEachParallel, withPlace } from "ndvec/io";
import { cellsOf, fillCells, type Storage, type StorageRead } from "../layouts/contract.ts";
import { type Piece, piecesOf, touches } from "../layouts/virtual-pieces.ts";
import { isZero } from "../structures/cursor.ts";
import { malformed, unsupported } from "../structures/image.ts";
import { decodeFields } from "../values/decode.ts";
import { typeName } from "../values/fields.ts";
import { hasPointers } from "../values/pointers.ts";
import type { Dataset } from "./dataset.ts";
import { readArray } from "./read-array.ts";
import type { Mapping } from "./virtual-sources.ts";

/** A piece that is strided in its source is read in boxes of this many elements, including those between the steps. */
const BOX_ELEMENTS = 2 ** 19;

/** Fills a vec from the box of a source that starts at `offset`. */
type SourceReader = (source: Dataset, offset: number[], into: NdVec, options: StorageRead) => Promise<void>;

/** Returns a view with a new shape and strides for the first `rank` axes. The other axes stay as they are. */
function withStrides(vec: NdVec, rank: number, start: Shape, shape: Shape, stride: Shape): NdVec {
  return new NdVec({
    dtype: vec.dtype,
    data: vec.data,
    offset: start.reduce((sum, at, axis) => sum + at * vec.stride[axis], vec.offset),
    shape: [...shape, ...vec.shape.slice(rank)],
    stride: [...stride, ...vec.stride.slice(rank)],
  });
}

/** Fills the part of `into`, which starts at `offset`, that a piece covers. */
async function readPiece(
  { walks, target }: Piece,
  offset: Shape,
  into: NdVec,
  read: (offset: number[], into: NdVec) => Promise<void>,
): Promise<void> {
  const counts = walks.map(({ count }) => count);
  const stride = walks.map(({ targetAxis, targetStep }) => targetStep && targetStep * into.stride[targetAxis]);
  const corner = target.map((at, axis) => at - offset[axis]);
  const view = withStrides(into, offset.length, corner, counts, stride);
  const starts = walks.map(({ start }) => start);
  if (walks.every(({ step, count }) => step === 1 || count === 1)) return read(starts, view);
  const tail = view.shape.slice(walks.length);
  const spanOf = (shape: Shape): number[] => walks.map(({ step }, axis) => (shape[axis] - 1) * step + 1);
  const largest = growBlock(spanOf(counts), BOX_ELEMENTS / shapeSize(tail));
  const partShape = walks.map(({ step }, axis) => Math.ceil(largest[axis] / step));
  for (const part of blocks(counts, partShape)) {
    const box = zeros([...spanOf(part.shape), ...tail], into.dtype);
    const boxOffset = walks.map(({ start, step }, axis) => start + part.offset[axis] * step);
    await read(boxOffset, box);
    const steps = walks.map(({ step }, axis) => step * box.stride[axis]);
    withStrides(view, walks.length, part.offset, part.shape, stride).assign(
      withStrides(box, walks.length, [], part.shape, steps),
    );
  }
}

function cannotConvert(source: Dataset, virtual: Dataset): Error {
  const [from, to] = [source, virtual].map(({ header }) => typeName(header.type));
  return unsupported(`a virtual dataset of ${to} with a source of ${from === to ? "another form or file" : from}`);
}

/**
 * Makes a reader that converts values to the virtual dataset's dtype. As in the HDF5 library, a float that becomes an
 * integer is truncated.
 */
function valueReader(virtual: Dataset, dtype: DType): SourceReader {
  return async (source, offset, into, { signal, depth }) => {
    const [from, to] = [source.dtype, dtype].map((it) => it && dtypeInfo(it));
    const isAlike = from && (from.kind === "string") === (to?.kind === "string") && from.components === to?.components;
    if (!isAlike || source.fields[0].shape.length > 0) throw cannotConvert(source, virtual);
    const options = { offset, shape: into.shape, signal, depth };
    if (source.dtype === dtype) return void (await readArray(source, { ...options, into }, "a source"));
    const values = await readArray(source, options, "a source");
    const isTruncated = from.kind === "float" && to.kind !== "float";
    into.assign((isTruncated ? values.map((value) => Math.trunc(value as number)) : values).astype(dtype));
  };
}

/**
 * Makes a reader that copies stored bytes. That is valid only if the types are equal, and any heap IDs or references
 * point into the same file.
 */
function byteReader(virtual: Dataset): SourceReader {
  const { header, place } = virtual;
  const pointsIntoFile = hasPointers(header.type);
  const type = JSON.stringify(header.type);
  return async (source, offset, into, options) => {
    const isOtherFile = source.place.store !== place.store;
    if (JSON.stringify(source.header.type) !== type || (pointsIntoFile && isOtherFile))
      throw cannotConvert(source, virtual);
    await source.storage.read(offset, into, options);
  };
}

export function virtualStorage(virtual: Dataset, mappings: Mapping[]): Storage {
  const { header, place, dtype, fields } = virtual;
  const { store } = place;

  /** Reads a region from every mapping that touches it. Where mappings overlap, the later one wins. */
  const readMapped = async (
    offset: Shape,
    into: NdVec,
    { signal, depth = 0 }: StorageRead,
    read: SourceReader,
  ): Promise<void> => {
    checkLimit(store.limits, "linkDepth", depth + 1, "a chain or loop of virtual datasets");
    const region = { offset: [...offset], shape: into.shape.slice(0, offset.length) };
    for (const { target, open } of mappings.filter(({ target }) => touches(target, region))) {
      const { dataset, source } = await store.fetching(open);
      const readBox = async (at: number[], box: NdVec): Promise<void> => {
        if (at.some((start, axis) => start + box.shape[axis] > dataset.header.shape[axis])) {
          throw malformed("it is smaller than the virtual dataset expects");
        }
        await read(dataset, at, box, { signal, depth: depth + 1 });
      };
      try {
        if (source.size !== target.size) throw malformed(`${source.size} of its elements are mapped to ${target.size}`);
        const visit = async (piece?: Piece): Promise<void> => piece && readPiece(piece, offset, into, readBox);
        await forEachParallel(piecesOf(target, source, region), visit, { lanes: 1, signal });
      } catch (error) {
        throw withPlace(error, `its source ${dataset.place.path} in ${dataset.place.store.file.name}`);
      }
    }
  };

  const readValues = async (offset: Shape, into: NdVec, options: StorageRead): Promise<void> => {
    if (!options.isBlank || !isZero(header.fill)) {
      const fill = zeros([], dtype as DType);
      const bytes = header.fill ?? new Uint8Array(header.type.size);
      await store.fetching(() =>
        decodeFields({ bytes, size: bytes.length, ...virtual.pointers() }, [
          { field: fields[0], values: fill.data, start: 0 },
        ]),
      );
      const broadcast = into.shape.map(() => 0);
      into.assign(withStrides(fill, 0, [], into.shape, broadcast));
    }
    await readMapped(offset, into, options, valueReader(virtual, dtype as DType));
  };

  const readBytes: Storage["read"] = (offset, into, options) =>
    readMapped(
      offset,
      fillCells(into, cellsOf(header.type), header.fill, options.isBlank),
      options,
      byteReader(virtual),
    );

  return {
    read: header.type.kind === "plain" ? readValues : readBytes,
    readValues: dtype && fields[0].shape.length === 0 ? readValues : undefined,
    write: () => Promise.reject(unsupported("writing into a virtual dataset")),
  };
}
