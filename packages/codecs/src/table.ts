import { NdError } from "ndvec";
import type { Codec } from "./codec.ts";
import { loadZstd } from "./zstd.ts";

/** A row of the table of codecs. */
export interface CodecRow {
  /** Called once, when the codec is first used. */
  load(): Codec | Promise<Codec>;
  /**
   * The URL of a module whose default export is the same codec. A function cannot be sent to another thread, so only a
   * row with a module decodes on the worker pool.
   */
  module?: string | URL;
  /** A rough time to decode one MiB, which tells whether workers repay their start; by default 5. */
  msPerMiB?: number;
}

/** Every thread has these rows, since each loads this module. */
const BUILT_IN = new Map<string, CodecRow>(
  Object.entries({
    bitshuffle: { msPerMiB: 1.5, load: async () => (await import("./bitshuffle.ts")).bitshuffle },
    blosc: { msPerMiB: 1.5, load: async () => (await import("./blosc.ts")).blosc },
    bzip2: { msPerMiB: 50, load: async () => (await import("./bzip2.ts")).bzip2 },
    compress: { msPerMiB: 15, load: async () => (await import("./compress.ts")).compress },
    deflate: { msPerMiB: 6, load: async () => (await import("./deflate.ts")).deflate },
    lz4: { msPerMiB: 1, load: async () => (await import("./lz4.ts")).lz4 },
    "lz4-hdf5": { msPerMiB: 1, load: async () => (await import("./lz4.ts")).lz4Hdf5 },
    lzf: { msPerMiB: 1.5, load: async () => (await import("./lzf.ts")).lzf },
    lzw: { msPerMiB: 6, load: async () => (await import("./lzw.ts")).lzw },
    nbit: { msPerMiB: 10, load: async () => (await import("./nbit.ts")).nbit },
    packbits: { msPerMiB: 1, load: async () => (await import("./packbits.ts")).packbits },
    scaleoffset: { msPerMiB: 10, load: async () => (await import("./scaleoffset.ts")).scaleoffset },
    szip: { msPerMiB: 15, load: async () => (await import("./szip.ts")).szip },
    vbz: { msPerMiB: 4, load: async () => (await import("./vbz.ts")).vbz },
    xz: { msPerMiB: 60, load: async () => (await import("./xz.ts")).xz },
    zstd: { msPerMiB: 2, load: loadZstd },
  }),
);

const added = new Map<string, CodecRow>();
const loaded = new Map<string, Promise<Codec>>();

/** The names of the table's rows. */
export function codecNames(): string[] {
  return [...BUILT_IN.keys(), ...added.keys()];
}

/** Whether the table has a row of this name. It loads nothing. */
export function hasCodec(name: string): boolean {
  return BUILT_IN.has(name) || added.has(name);
}

/**
 * Adds a row. A name that is taken is refused, so that a name means the same on every thread.
 *
 * @example
 * ```ts
 * const module = new URL("./lzo.js", import.meta.url);
 * registerCodec("hdf5-filter-305", { module, load: async () => (await import(module.href)).default });
 * ```
 */
export function registerCodec(name: string, row: CodecRow): void {
  if (hasCodec(name)) throw new NdError("exists", `there is a codec named "${name}" already`);
  if (typeof row?.load !== "function")
    throw new NdError("invalid-argument", `the codec "${name}" needs a load function`);
  added.set(name, row);
}

/** A row, and whether a worker thread can find its codec. */
export function rowOf(name: string): CodecRow & { reachesWorkers: boolean } {
  const row = BUILT_IN.get(name) ?? added.get(name);
  if (row) return { ...row, reachesWorkers: BUILT_IN.has(name) || row.module !== undefined };
  throw new NdError("unsupported", `there is no codec named "${name}"; the codecs are ${codecNames().join(", ")}`);
}

/** The codec of this name, whose code is loaded at the first call. A load that fails is tried again at the next. */
export function loadCodec(name: string): Promise<Codec> {
  let codec = loaded.get(name);
  if (!codec) {
    codec = (async () => rowOf(name).load())();
    loaded.set(name, codec);
    codec.catch(() => loaded.delete(name));
  }
  return codec;
}
