import { decode, hasCodec } from "@x/codecs";
import { type BufferPool, deflate, deflateSync, inflate, inflateSync, shuffle, unshuffle } from "ndvec/io";
import { FILTER, type Filter } from "../structures/filter-pipeline.ts";
import { malformed, unsupported } from "../structures/image.ts";
import { addFletcher32, checkFletcher32 } from "./fletcher32.ts";
import { PLUGINS } from "./plugins.ts";

/** Below this size, handing a chunk to another thread costs more than decoding it. */
const OFF_THREAD_BYTES = 2 ** 15;
/** A single chunk goes to another thread only from this size on, where it would block the event loop. */
const SINGLE_CHUNK_OFF_THREAD_BYTES = 2 ** 20;
/** No compressor adds more than this many bytes, and a quarter, to data that it cannot shrink. */
const MOST_GROWTH = 1024;
/** Rough times to decode small chunks. */
const MS_PER_MIB = { gzip: 6, others: 0.7 };

/** What a read knows of the work around one chunk. */
export interface ChunkJob {
  /** Whether no other chunk is being decoded. */
  isAlone?: boolean;
  /** The decoded bytes of all the chunks that the read needs. */
  totalBytes?: number;
  pool: BufferPool;
}

/** `maxBytes` is the most that the result may have, and `into` is room of that size, which it may use. */
type FilterJob = Omit<ChunkJob, "pool"> & { maxBytes: number; into?: Uint8Array };

interface Codec {
  name: string;
  /** The bytes that it adds, if that is a fixed number. */
  growth?: number;
  decode(bytes: Uint8Array, values: number[], job: FilterJob): Uint8Array | Promise<Uint8Array>;
  encode(bytes: Uint8Array, values: number[]): Uint8Array;
}

function shuffleFilter(run: typeof shuffle): (bytes: Uint8Array, values: number[], job?: FilterJob) => Uint8Array {
  return (bytes, [width], job) => {
    if (!(width > 0)) throw malformed("the shuffle filter lacks its element size");
    if (width === 1 || width > bytes.length) return bytes;
    const out =
      job?.into && job.maxBytes >= bytes.length ? job.into.subarray(0, bytes.length) : new Uint8Array(bytes.length);
    run(bytes, out, width);
    return out;
  };
}

/** The filters that we also write. */
const CODECS: Record<number, Codec | undefined> = {
  [FILTER.gzip]: {
    name: "gzip",
    decode: (bytes, _, { maxBytes, isAlone }) =>
      (maxBytes < (isAlone ? SINGLE_CHUNK_OFF_THREAD_BYTES : OFF_THREAD_BYTES) ? inflateSync : inflate)(bytes, {
        maxBytes,
        where: "a chunk",
      }),
    encode: (bytes, [level]) => deflateSync(bytes, { level }),
  },
  [FILTER.shuffle]: { name: "shuffle", growth: 0, decode: shuffleFilter(unshuffle), encode: shuffleFilter(shuffle) },
  [FILTER.fletcher32]: { name: "fletcher32", growth: 4, decode: checkFletcher32, encode: addFletcher32 },
};

export function filterName({ id, name }: Filter): string {
  return (CODECS[id] ?? PLUGINS[id])?.name ?? (name || `filter ${id}`);
}

function decoderOf(filter: Filter): Codec["decode"] {
  const { id } = filter;
  if (CODECS[id]) return CODECS[id].decode;
  const plugin = PLUGINS[id];
  const codec = [plugin?.codec ?? plugin?.name, `hdf5-filter-${id}`].find((name) => name && hasCodec(name));
  if (!codec) throw unsupported(`the filter "${filterName(filter)}" (id ${id})`);
  return (bytes, values, { maxBytes, into, isAlone, totalBytes }) =>
    decode(codec, bytes, {
      ...(plugin?.settings?.(values) ?? { values }),
      maxBytes,
      into,
      totalBytes: isAlone ? 0 : totalBytes,
    });
}

/**
 * The time of a read that is to be decoded on the workers run by run. It is 0 where that gains nothing: without filters,
 * with chunks that go to zlib's own threads, and with a user's codec, which a worker may not have.
 */
export function msForWorkers(filters: Filter[], chunkBytes: number, totalBytes: number): number {
  const suitsWorker = ({ id }: Filter): boolean =>
    id === FILTER.gzip ? chunkBytes < OFF_THREAD_BYTES : id in CODECS || (id in PLUGINS && !PLUGINS[id]?.needsCodec);
  if (filters.length === 0 || !filters.every(suitsWorker)) return 0;
  return (MS_PER_MIB[filters.some(({ id }) => id === FILTER.gzip) ? "gzip" : "others"] * totalBytes) / 2 ** 20;
}

/** The most that a compressor adds to so many bytes. */
export function mostGrowth(size: number): number {
  return MOST_GROWTH + Math.ceil(size / 4);
}

/** Undoes the filters that the mask does not exempt. The result has at most `size` bytes, and may lie within `stored`. */
export async function decodeChunk(
  stored: Uint8Array,
  filters: Filter[],
  mask: number,
  size: number,
  { pool, isAlone, totalBytes }: ChunkJob,
): Promise<Uint8Array> {
  const applied = filters.filter((_, i) => !((mask >>> i) & 1));
  const bounds = [size];
  for (const [i, { id }] of applied.entries()) bounds.push(bounds[i] + (CODECS[id]?.growth ?? mostGrowth(size)));
  let bytes = stored;
  for (let i = applied.length - 1; i >= 0; i--) {
    const coded = bytes;
    const maxBytes = bounds[i];
    const run = decoderOf(applied[i]);
    bytes = await pool.fill(maxBytes, (into) => run(coded, applied[i].values, { maxBytes, into, isAlone, totalBytes }));
    if (coded.buffer !== stored.buffer) pool.release(coded, bytes);
  }
  if (bytes.length > size) throw malformed(`a chunk has ${bytes.length} bytes, not ${size}`);
  return bytes;
}

/** The mask of the chunks that we write, which skip the filters that we cannot encode. */
export function skippedFilters(filters: Filter[]): number {
  return filters.reduce((mask, { id }, i) => (CODECS[id] ? mask : mask + 2 ** i), 0);
}

export function encodeChunkSync(plain: Uint8Array, filters: Filter[]): Uint8Array {
  return filters.reduce((bytes, { id, values }) => CODECS[id]?.encode(bytes, values) ?? bytes, plain);
}

export async function encodeChunk(plain: Uint8Array, filters: Filter[]): Promise<Uint8Array> {
  let bytes = plain;
  for (const filter of filters) {
    const isOffThread = filter.id === FILTER.gzip && bytes.length >= OFF_THREAD_BYTES / 8;
    bytes = isOffThread ? await deflate(bytes, { level: filter.values[0] }) : encodeChunkSync(bytes, [filter]);
  }
  return bytes;
}
