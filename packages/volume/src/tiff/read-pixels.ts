import { dtypeInfo } from "ndvec";
import { type ByteSource, forEachParallel, freeBuffer, inflate, readRaw, runTask } from "ndvec/io";
import { withBuffer } from "../image/bytes.ts";
import type { SliceRequest } from "../image/contract.ts";
import { checkDecoded } from "../image/faults.ts";
import { copyRequestedPart, vecOver } from "../image/samples.ts";
import { schemeOf } from "./compressions.ts";
import { type DecodeJob, decodeTask, toSamples } from "./decode-tiff-task.ts";
import { type Page, rowBytes, segmentBytes } from "./page.ts";
import { isOneRun, rowsOf, type Segments } from "./segments.ts";
import { isFullWidth } from "./widen.ts";

/**
 * One job decodes about this many bytes. That outweighs the cost of messaging a worker, yet spreads an image over
 * several workers.
 */
const BATCH_BYTES = 2 ** 20;
/** Deflate segments of at least this size go to zlib's own threads, which need no start-up and no copy of the data. */
const LARGE_SEGMENT_BYTES = 2 ** 16;

/** A page that is ready to be read. */
export interface StoredPage {
  page: Page;
  segments: Segments;
  /** The data that all segments of the page share, such as JPEG tables. */
  parameters: Uint8Array;
  /** The value of segments that the file leaves out. */
  fill: number;
}

interface StoredSegment {
  position: number;
  length: number;
  rows: number;
  /** The row, column and band at which the segment starts in the page. */
  origin: number[];
}

function* segmentsInBox(
  { page, segments }: StoredPage,
  { offset, into }: SliceRequest,
): Generator<StoredSegment, void> {
  const size = [page.segmentHeight, page.segmentWidth, page.segmentBands];
  const first = offset.map((at, axis) => Math.floor(at / size[axis]));
  const end = offset.map((at, axis) => Math.ceil((at + into.shape[axis]) / size[axis]));
  for (let band = first[2]; band < end[2]; band++) {
    for (let row = first[0]; row < end[0]; row++) {
      for (let column = first[1]; column < end[1]; column++) {
        const i = (band * segments.down + row) * segments.across + column;
        const origin = [row * size[0], column * size[1], band * size[2]];
        yield {
          position: segments.offsets[i],
          length: segments.byteCounts[i],
          rows: segments.skippedRows + rowsOf(page, row),
          origin,
        };
      }
    }
  }
}

/** Groups segments of the same band into batches. A segment that the file leaves out is a batch of its own. */
function* batches(segmentList: Iterable<StoredSegment>, maxLength: number): Generator<StoredSegment[], void> {
  let batch: StoredSegment[] = [];
  for (const segment of segmentList) {
    const last = batch.at(-1);
    if (
      last &&
      (batch.length >= maxLength || !last.length || !segment.length || last.origin[2] !== segment.origin[2])
    ) {
      yield batch;
      batch = [];
    }
    batch.push(segment);
  }
  yield batch;
}

/** Reads the stored bytes of a batch into one array and decodes them. Adjacent segments are read in one call. */
function decodeBatch(
  source: ByteSource,
  batch: StoredSegment[],
  decode: (part: Pick<DecodeJob, "stored" | "segments">) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const runs: { position: number; start: number; end: number }[] = [];
  let size = 0;
  const segments = batch.map(({ position, length, rows }) => {
    const run = runs.at(-1);
    // Writers pad segments to aligned offsets. Reading those few bytes is cheaper than a separate call.
    const gap = run ? position - (run.position + run.end - run.start) : -1;
    if (run && gap >= 0 && gap < 16) run.end += gap + length;
    else runs.push({ position, start: size, end: size + length });
    size = runs[runs.length - 1].end;
    return { start: size - length, length, rows };
  });
  return withBuffer(size, async (stored) => {
    await forEachParallel(runs, (run) => source.readInto(run.position, stored.subarray(run.start, run.end)), {
      lanes: runs.length,
    });
    return decode({ stored, segments });
  });
}

/** Reads a box of one page, decoding only the strips or tiles that it touches. */
export async function readPixels(source: ByteSource, stored: StoredPage, request: SliceRequest): Promise<void> {
  const { page, segments, parameters, fill } = stored;
  const { offset, into, signal } = request;
  const { dtype, littleEndian, segmentWidth, segmentBands } = page;
  if (isFullWidth(page) && !page.reversedBits && isOneRun(page, segments)) {
    const isPlanar = segmentBands < page.bands;
    const order = isPlanar ? [2, 0, 1] : [0, 1, 2];
    const shape = order.map((axis) => [page.height, page.width, page.bands][axis]);
    const view = into.transpose(order);
    const box = { offset: order.map((axis) => offset[axis]), shape: view.shape, into: view, signal };
    await readRaw(source, { position: segments.offsets[0], shape, dtype, littleEndian }, box);
    return;
  }
  const scheme = schemeOf(page);
  const usesZlibThreads = scheme.name === "deflate" && !page.reversedBits && segmentBytes(page) >= LARGE_SEGMENT_BYTES;
  const decode = async (job: DecodeJob): Promise<Uint8Array> => {
    if (!usesZlibThreads)
      return runTask(decodeTask, job, { totalMs: (request.totalBytes / 2 ** 20) * scheme.msPerMiB });
    const rows = await inflate(job.stored, { maxBytes: segmentBytes(page) });
    const needed = job.segments[0].rows * rowBytes(page);
    checkDecoded(rows.length, needed);
    return toSamples(rows.subarray(0, needed), page);
  };
  const readBatch = async (batch: StoredSegment[]): Promise<void> => {
    if (batch[0].length === 0) {
      const [{ rows, origin }] = batch;
      const size = [rows - segments.skippedRows, segmentWidth, segmentBands];
      const box = origin.map((at, axis): [number, number] => [
        Math.max(0, at - offset[axis]),
        at + size[axis] - offset[axis],
      ]);
      into.slice(...box).fill(fill);
      return;
    }
    const samples = await decodeBatch(source, batch, (part) => decode({ page, parameters, ...part }));
    const rowCount = samples.length / (segmentWidth * segmentBands * dtypeInfo(dtype).bytes);
    const column = vecOver(samples, [rowCount, segmentWidth, segmentBands], dtype);
    let top = 0;
    for (const { rows, origin } of page.tiled ? batch : [{ ...batch[0], rows: rowCount }]) {
      copyRequestedPart(column.slice([top + segments.skippedRows, top + rows]), request, origin);
      top += rows;
    }
    freeBuffer(samples.buffer);
  };
  const maxLength = usesZlibThreads ? 1 : Math.ceil(BATCH_BYTES / segmentBytes(page));
  await forEachParallel(batches(segmentsInBox(stored, request), maxLength), readBatch, { signal });
}
