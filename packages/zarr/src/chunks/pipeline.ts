// From the list of an array's codecs to the function that reads its chunks.
import { decodeElements } from "@x/codecs/numpy";
import { fromData, NdError, type NdVec, type NumericDType, type Shape, shapeSize, showShape, zeros } from "ndvec";
import { type ByteSource, checkLimit, checkRange, type Limits, openSource, readRaw } from "ndvec/io";
import { byteOrderOf, type CodecStep, codecSteps, extentsOf } from "../metadata/array.ts";
import { type DataType, numpyType } from "../metadata/data-type.ts";
import { type ByteCodec, byteCodec } from "./byte-codecs.ts";
import { FILTERS } from "./filters.ts";
import { boxOf, type Grid, type ReadChunk, type ReadJob, readGrid } from "./grid.ts";
import { decodeStrings } from "./strings.ts";

/** What goes into a list of codecs. */
export interface ChunkForm {
  shape: Shape;
  type: DataType;
  fill: NdVec;
  limits: Readonly<Limits>;
}

export interface Pipeline {
  read: ReadChunk;
  /** The smallest block that is decoded at once: the chunk, or a chunk within its shards. */
  unit: Shape;
  /** Whether a part of a chunk can be read from a part of its bytes. */
  readsInParts: boolean;
  /** The size of a stored chunk, if all have the same. */
  storedBytes?: number;
}

const SERIALIZERS = ["bytes", "vlen-utf8", "vlen-bytes", "sharding_indexed"];
/** The most that a chunk may hold if its shape does not tell its size. */
const LARGEST_UNKNOWN = 2 ** 30;
/** What a compressor may add to data that does not shrink, beyond an eighth. */
const COMPRESSOR_OVERHEAD = 2 ** 12;
/** Both numbers of an entry in a shard's index have this value if its chunk is missing. */
const NO_CHUNK = 2n ** 64n - 1n;

/** The most that a compressor makes of so many bytes. */
export function compressedBound(size: number): number {
  return Math.ceil(size * 1.125) + COMPRESSOR_OVERHEAD;
}

/** Undoes byte codecs. Each stops at the most that the one before it can have given. */
function byteDecoder(
  codecs: readonly ByteCodec[],
  size: number,
  limits: Readonly<Limits>,
): (source: ByteSource, job: ReadJob) => Promise<Uint8Array> {
  const bounds = [size];
  for (const [i, codec] of codecs.entries()) bounds.push(codec.encodedSize?.(bounds[i]) ?? compressedBound(bounds[i]));
  return async (source, { totalBytes, pool }) => {
    checkLimit(limits, "arrayBytes", Math.max(source.size, size), "its size");
    let bytes = await pool.read(source, 0, source.size);
    for (let i = codecs.length - 1; i >= 0; i--) {
      const coded = bytes;
      const maxBytes = Math.min(bounds[i], Number.MAX_SAFE_INTEGER);
      bytes = await pool.fill(maxBytes, (into) => codecs[i].decode(coded, { maxBytes, totalBytes, into }));
      pool.release(coded, bytes);
    }
    return bytes;
  };
}

function decodeChunk(bytes: Uint8Array, { shape, type }: ChunkForm): NdVec {
  if (type.element) return decodeElements(bytes, type.element, shape);
  if (!type.record) return decodeStrings(bytes, shape);
  const size = shapeSize(shape) * type.bytes;
  if (bytes.length === size) return fromData(bytes, [...shape, type.bytes]);
  throw wrongSize(bytes.length, size);
}

function wrongSize(size: number, needed: number): NdError {
  return new NdError(
    size < needed ? "truncated" : "malformed",
    `it has ${size} bytes, and its elements take ${needed}`,
  );
}

function plainPipeline(codecs: readonly ByteCodec[], form: ChunkForm): Pipeline {
  const { shape, type, limits } = form;
  const isSized = Boolean(type.element ?? type.record);
  const size = isSized ? shapeSize(shape) * type.bytes : Math.min(limits.arrayBytes, LARGEST_UNKNOWN);
  if (isSized && type.bytes === 0) throw new NdError("unsupported", "an array of elements that have no length");
  const storedBytes = codecs.reduce<number | undefined>((sum, codec) => sum && codec.encodedSize?.(sum), size);
  if (codecs.length === 0 && type.element?.isPlain && type.dtype !== "bool") {
    const layout = { position: 0, shape, dtype: type.dtype as NumericDType, littleEndian: type.element.littleEndian };
    const read: ReadChunk = async (source, part, into, { signal }) => {
      if (source.size !== size) throw wrongSize(source.size, size);
      await readRaw(source, layout, { ...part, into, signal });
    };
    return { read, unit: shape, readsInParts: true, storedBytes };
  }
  const decodeBytes = byteDecoder(codecs, size, limits);
  const read: ReadChunk = async (source, part, into, job) => {
    const bytes = await decodeBytes(source, job);
    into.assign(boxOf(decodeChunk(bytes, form), part));
    job.pool.release(bytes);
  };
  return { read, unit: shape, readsInParts: false, storedBytes };
}

/** A range of a source. Closing it leaves the source open. */
function windowOf(source: ByteSource, start: number, size: number): ByteSource {
  checkRange(source, start, size, "its index points past its end");
  return { name: source.name, size, readInto: (at, target) => source.readInto(start + at, target), async close() {} };
}

/** The codec `sharding_indexed`: chunks one after another, with an index of their places before or after them. */
function shardPipeline({ settings }: CodecStep, codecs: readonly ByteCodec[], form: ChunkForm): Pipeline {
  const { shape, fill, limits } = form;
  const chunkShape = extentsOf(settings.chunk_shape, "shape of the chunks in a shard", 1, shape.length);
  const counts = shape.map((extent, axis) => extent / chunkShape[axis]);
  const { index_location: location = "end" } = settings;
  if (!counts.every(Number.isInteger)) throw new NdError("malformed", "its shards do not hold whole chunks");
  if (location !== "start" && location !== "end")
    throw new NdError("malformed", "its shards have no valid index_location");
  const inner = pipelineOf(codecSteps(settings.codecs), { ...form, shape: chunkShape });
  const indexCodecs = codecSteps(settings.index_codecs);
  const indexBox = { offset: [...counts.map(() => 0), 0], shape: [...counts, 2] };
  const indexType = numpyType(`${byteOrderOf(indexCodecs)}u8`, limits);
  const indexPipeline = pipelineOf(indexCodecs, { ...form, shape: indexBox.shape, type: indexType });
  const indexBytes = indexPipeline.storedBytes;
  if (indexBytes === undefined) throw new NdError("malformed", "the index of its shards has no fixed size");
  const decodeBytes = byteDecoder(codecs, Math.min(limits.arrayBytes, LARGEST_UNKNOWN), limits);

  const read: ReadChunk = async (stored, part, into, job) => {
    const decoded = codecs.length > 0 && (await decodeBytes(stored, job));
    const shard = decoded ? await openSource(decoded, { gunzip: false }) : stored;
    if (shard.size < indexBytes) throw new NdError("truncated", "it is shorter than its index");
    const index = zeros(indexBox.shape, "uint64");
    await indexPipeline.read(
      windowOf(shard, location === "end" ? shard.size - indexBytes : 0, indexBytes),
      indexBox,
      index,
      job,
    );
    const open: Grid["open"] = async (coordinates) => {
      const [start, size] = [0, 1].map((which) => index.get(...coordinates, which));
      return start === NO_CHUNK && size === NO_CHUNK ? undefined : windowOf(shard, Number(start), Number(size));
    };
    const placeOf = (coordinates: Shape): string => `its chunk ${showShape(coordinates)}`;
    await readGrid({ chunkShape, fill, open, read: inner.read, placeOf }, part, into, job);
    if (decoded) job.pool.release(decoded);
  };
  return { read, unit: inner.unit, readsInParts: codecs.length === 0 };
}

function transposedPipeline({ settings }: CodecStep, rest: readonly CodecStep[], form: ChunkForm): Pipeline {
  const axes = [...form.shape.keys()];
  // Drafts of version 3 named the two usual orders.
  const named = settings.order === "C" ? axes : settings.order === "F" ? axes.toReversed() : settings.order;
  const order = extentsOf(named, "order of a transposition", 0, axes.length);
  if (!axes.every((axis) => order.includes(axis)))
    throw new NdError("malformed", "its transposition leaves out an axis");
  const permuted = (list: Shape): number[] => order.map((axis) => list[axis]);
  const inner = pipelineOf(rest, { ...form, shape: permuted(form.shape) });
  const withTail = [...order, ...form.type.tail.map(() => order.length)];
  return {
    ...inner,
    unit: axes.map((axis) => inner.unit[order.indexOf(axis)]),
    read: (source, { offset, shape }, into, job) =>
      inner.read(source, { offset: permuted(offset), shape: permuted(shape) }, into.transpose(withTail), job),
  };
}

/** It throws `unsupported` for a codec that we do not know, before any chunk is read. */
export function pipelineOf(steps: readonly CodecStep[], form: ChunkForm): Pipeline {
  if (steps[0]?.name === "transpose") return transposedPipeline(steps[0], steps.slice(1), form);
  const { element, record } = form.type;
  const serializer = steps.find(({ name }) => SERIALIZERS.includes(name));
  // Version 3 has the filters of numcodecs before `bytes`. On little-endian values they do the same after it.
  const codecs = steps
    .filter((step) => step !== serializer)
    .map((step) => FILTERS.get(step.name)?.(step.settings, element?.text ?? "") ?? byteCodec(step));
  const before = serializer ? steps.slice(0, steps.indexOf(serializer)) : [];
  if (!serializer || before.some(({ name }) => !FILTERS.has(name))) {
    throw new NdError("malformed", "its codecs do not lead from an array to bytes");
  }
  if (before.length > 0 && (serializer.name !== "bytes" || element?.littleEndian === false)) {
    throw new NdError("unsupported", `an array with the filter ${before[0].name} before shards or big-endian bytes`);
  }
  if (serializer.name === "sharding_indexed") return shardPipeline(serializer, codecs, form);
  if ((serializer.name === "bytes") !== Boolean(element ?? record)) {
    throw new NdError("malformed", `its data type does not go with the codec ${serializer.name}`);
  }
  return plainPipeline(codecs, form);
}
