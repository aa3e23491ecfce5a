// Writes a header and its data, into one file or two, plain or compressed.
import {
  type ArrayWriter,
  dtypeInfo,
  mergeStats,
  type NumericDType,
  type ProgressOptions,
  type Stats,
  shapeSize,
} from "ndvec";
import { type ByteSink, createScratch, gzipInto, offerRawWrite, type RawLayout, writeRaw } from "ndvec/io";
import type { HeaderPlan, HeaderRequest, Packing } from "./contract.ts";

/** The files of a scan that is being written. They are the caller's to close. */
export interface Sinks {
  header: ByteSink;
  /** Without it, the data follows the header. */
  data?: ByteSink;
}

/** Whether a name asks for a file that is gzipped as a whole, its header included. */
export function isGzipName(name: string): boolean {
  return /\.gz$/i.test(name);
}

/**
 * A writer of the array, whose blocks can come in any order, each once. Data that is to be compressed waits in a scratch
 * file until the writer is closed, and `onProgress` hears how far the compression is. `dtype` is that of the blocks.
 */
export function createScanWriter(
  sinks: Sinks,
  { array, name, isCompressed }: HeaderRequest,
  plan: HeaderPlan,
  { packing, dtype = array.dtype, ...progress }: ProgressOptions & { packing?: Packing; dtype?: NumericDType } = {},
): ArrayWriter {
  const { shape } = array;
  const isWholeGzipped = isGzipName(name);
  const headerBytes = plan.header({}).length;
  const destination = sinks.data ?? sinks.header;
  const scratch = isWholeGzipped || isCompressed ? createScratch(name) : undefined;
  const file = scratch ?? destination;
  const position = sinks.data || isCompressed ? 0 : headerBytes;
  const layout: RawLayout = { position, shape, dtype: plan.dtype, littleEndian: true };
  const encode = packing && { dtype, run: packing.encode };
  let stats: Stats | undefined;
  const writer: ArrayWriter = {
    shape,
    dtype,
    async write(offset, block) {
      const writing = writeRaw(file, layout, offset, block, { encode, signal: progress.signal });
      if (plan.needsStats) {
        const own = block.stats({ finite: true });
        stats = stats ? mergeStats(stats, own) : own;
      }
      await writing;
    },
    async close() {
      let encodedBytes = shapeSize(shape) * dtypeInfo(plan.dtype).bytes;
      if (scratch && isWholeGzipped) await scratch.write(0, plan.header({ stats }));
      else if (scratch && !sinks.data) await destination.write(0, plan.header({}));
      if (scratch) {
        const before = destination.size;
        await gzipInto(scratch, destination, { ...progress, format: isWholeGzipped ? "gzip" : plan.stream });
        encodedBytes = destination.size - before;
        await scratch.abort();
      }
      if (!isWholeGzipped) await sinks.header.write(0, plan.header({ stats, encodedBytes }));
    },
    abort: async () => scratch?.abort(),
  };
  const isAsGiven = !packing && !plan.needsStats && plan.dtype === dtype;
  return isAsGiven ? offerRawWrite(writer, (store) => store({ file, layout })) : writer;
}
