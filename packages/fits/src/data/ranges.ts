import { type ByteSource, forEachParallel } from "ndvec/io";

/** A gap of up to this many bytes costs less to read than to skip. */
const SMALL_GAP = 4096;
/** Ranges are merged into reads of at most this size. */
const WINDOW_BYTES = 2 ** 20;
const PARALLEL_READS = 32;

/**
 * Reads many ranges of a source, and packs them one after another into `target`. Ranges that lie close together are
 * read in one call. Several calls run in parallel, so that a remote source can merge them further.
 */
export async function readRanges(
  source: ByteSource,
  positions: ArrayLike<number>,
  lengths: ArrayLike<number>,
  target: Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  function* mergedReads(): Generator<() => Promise<void>, void> {
    let filled = 0;
    for (let next = 0; next < lengths.length; ) {
      const first = next;
      const at = filled;
      const start = positions[next];
      let end = start;
      let isContiguous = true;
      for (; next < lengths.length; filled += lengths[next++]) {
        if (lengths[next] === 0 && next > first) continue;
        const stop = positions[next] + lengths[next];
        const isNear = positions[next] >= start && positions[next] <= end + SMALL_GAP && stop - start <= WINDOW_BYTES;
        if (next > first && !isNear) break;
        isContiguous &&= positions[next] === end;
        end = Math.max(end, stop);
      }
      if (filled === at) continue;
      const last = next;
      const part = target.subarray(at, filled);
      yield async () => {
        if (isContiguous) return source.readInto(start, part);
        const window = new Uint8Array(end - start);
        await source.readInto(start, window);
        for (let i = first, to = 0; i < last; to += lengths[i++]) {
          if (lengths[i] > 0) part.set(window.subarray(positions[i] - start, positions[i] - start + lengths[i]), to);
        }
      };
    }
  }
  await forEachParallel(mergedReads(), (read) => read(), { lanes: PARALLEL_READS, signal });
}
