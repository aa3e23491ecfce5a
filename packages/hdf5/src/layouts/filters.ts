import { decode } from "@x/codecs";
import { deflate, deflateSync, freeBuffer, inflate, inflateSync, shuffle, unshuffle } from "ndvec/io";
import type { Filter } from "../structures/dataset-header.ts";
import { malformed, unsupported } from "../structures/image.ts";
import { addFletcher32, checkFletcher32 } from "./fletcher32.ts";

export const FILTER = { gzip: 1, shuffle: 2, nbit: 5, scaleoffset: 6 } as const;
/** Below this size, the trip to another thread costs more than the work. */
const OFF_THREAD_BYTES = 2 ** 15;
/** With no other chunk to work on meanwhile, only one that would hold up the event loop is worth the trip. */
const LONE_BYTES = 2 ** 20;

interface Codec {
  name: string;
  /** Whether h5wasm has it, and we do not. */
  inEngine?: true;
  /** The bytes that it adds, if that is a fixed number. */
  growth?: number;
  decode?(bytes: Uint8Array, values: number[], maxBytes: number, isAlone: boolean): Uint8Array | Promise<Uint8Array>;
  /** A chunk that we write skips a filter without one, and says so in its mask. */
  encode?(bytes: Uint8Array, values: number[]): Uint8Array;
}

function regroup(run: typeof shuffle): (bytes: Uint8Array, values: number[]) => Uint8Array {
  return (bytes, [width]) => {
    if (!(width > 0)) throw malformed("the shuffle filter lacks its element size");
    if (width === 1 || width > bytes.length) return bytes;
    const out = new Uint8Array(bytes.length);
    run(bytes, out, width);
    return out;
  };
}

const CODECS: Record<number, Codec | undefined> = {
  [FILTER.gzip]: {
    name: "gzip",
    decode: (bytes, _, maxBytes, isAlone) =>
      (maxBytes < (isAlone ? LONE_BYTES : OFF_THREAD_BYTES) ? inflateSync : inflate)(bytes, {
        maxBytes,
        where: "a chunk",
      }),
    encode: (bytes, [level]) => deflateSync(bytes, { level }),
  },
  [FILTER.shuffle]: { name: "shuffle", growth: 0, decode: regroup(unshuffle), encode: regroup(shuffle) },
  3: { name: "fletcher32", growth: 4, decode: checkFletcher32, encode: addFletcher32 },
  4: { name: "szip", inEngine: true },
  [FILTER.nbit]: { name: "nbit", inEngine: true },
  [FILTER.scaleoffset]: { name: "scaleoffset", inEngine: true },
  307: { name: "bzip2" },
  32000: { name: "lzf", decode: (bytes, _, maxBytes) => decode("lzf", bytes, { maxBytes }) },
  32001: { name: "blosc" },
  32004: { name: "lz4" },
  32008: { name: "bitshuffle" },
  32013: { name: "zfp" },
  32015: { name: "zstd" },
  32026: { name: "blosc2" },
};

export function filterName({ id, name }: Filter): string {
  return CODECS[id]?.name ?? (name || `filter ${id}`);
}

export function needsEngine(filters: Filter[]): boolean {
  return filters.some(({ id }) => CODECS[id]?.inEngine);
}

/** Throws for the first filter that is not a part of the HDF5 library itself. */
export function checkEngineHas(filters: Filter[]): void {
  const missing = filters.find(({ id }) => id < 1 || id > 6);
  if (missing) throw missingFilter(missing);
}

/** The n-bit and scale-offset filters decode as many elements as their third value says, whatever the chunk holds. */
export function checkElementCounts(filters: Filter[], count: number): void {
  const wrong = filters.find(
    ({ id, values }) => (id === FILTER.nbit || id === FILTER.scaleoffset) && values[2] !== count,
  );
  if (wrong) throw malformed(`the ${filterName(wrong)} filter does not fit the chunks`);
}

function missingFilter(filter: Filter): Error {
  return unsupported(`the filter "${filterName(filter)}" (id ${filter.id})`);
}

/** Undoes the filters that the mask does not exempt, and uses up `stored`. The result has exactly `size` bytes. */
export async function decodeChunk(
  stored: Uint8Array,
  filters: Filter[],
  mask: number,
  size: number,
  isAlone = false,
): Promise<Uint8Array> {
  const applied = filters.filter((_, i) => !((mask >>> i) & 1));
  const bounds = [size];
  for (const [i, { id }] of applied.entries())
    bounds.push(bounds[i] + (CODECS[id]?.growth ?? 64 + Math.ceil(size / 16)));
  let bytes = stored;
  for (let i = applied.length - 1; i >= 0; i--) {
    const decode = CODECS[applied[i].id]?.decode;
    if (!decode) throw missingFilter(applied[i]);
    const { buffer } = bytes;
    bytes = await decode(bytes, applied[i].values, bounds[i], isAlone);
    if (bytes.buffer !== buffer) freeBuffer(buffer);
  }
  if (bytes.length !== size) throw malformed(`a chunk has ${bytes.length} bytes, not ${size}`);
  return bytes;
}

/** The mask of the chunks that we write. */
export function skippedFilters(filters: Filter[]): number {
  return filters.reduce((mask, { id }, i) => (CODECS[id]?.encode ? mask : mask + 2 ** i), 0);
}

export function encodeChunkSync(plain: Uint8Array, filters: Filter[]): Uint8Array {
  return filters.reduce((bytes, { id, values }) => CODECS[id]?.encode?.(bytes, values) ?? bytes, plain);
}

export async function encodeChunk(plain: Uint8Array, filters: Filter[]): Promise<Uint8Array> {
  let bytes = plain;
  for (const filter of filters) {
    const isOffThread = filter.id === FILTER.gzip && bytes.length >= OFF_THREAD_BYTES / 8;
    bytes = isOffThread ? await deflate(bytes, { level: filter.values[0] }) : encodeChunkSync(bytes, [filter]);
  }
  return bytes;
}
