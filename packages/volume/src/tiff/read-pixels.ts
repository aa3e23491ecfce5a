import { dtypeInfo } from "ndvec";
import { type ByteSource, forEachParallel, freeBuffer, inflate, readRaw, runTask } from "ndvec/io";
import type { SliceRequest } from "../image/contract.ts";
import { checkDecoded } from "../image/faults.ts";
import { copyRequestedPart, vecOver } from "../image/samples.ts";
import { withBuffer } from "../image/spare-buffers.ts";
import { schemeOf } from "./compressions.ts";
import { type DecodeJob, decodeTask, toSamples } from "./decode-tiff-task.ts";
import { type Page, rowBytes, segmentBytes } from "./page.ts";
import { isOneRun, rowsOf, type Segments } from "./segments.ts";
import { isFullWidth } from "./widen.ts";

/** Decoded bytes of one job: enough to hide the trip to a worker, few enough to spread one image over several. */
const BATCH_BYTES = 2 ** 20;
/** From this size, a deflate segment repays a trip to zlib's own threads, which need no start and no copy. */
const LARGE_SEGMENT = 2 ** 16;

/** A page that is ready to be read. */
export interface StoredPage {
  page: Page;
  segments: Segments;
  /** What its compression needs besides a segment, such as the tables of JPEG. */
  parameters: Uint8Array;
  /** The value of segments that the file leaves out. */
  fill: number;
}

interface StoredSegment {
  position: number;
  length: number;
  rows: number;
  /** Row, column and band in the page. */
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

/** Groups pieces of one band. One that the file leaves out stays alone. */
function* batches(pieces: Iterable<StoredSegment>, most: number): Generator<StoredSegment[], void> {
  let batch: StoredSegment[] = [];
  for (const piece of pieces) {
    const last = batch.at(-1);
    if (last && (batch.length >= most || !last.length || !piece.length || last.origin[2] !== piece.origin[2])) {
      yield batch;
      batch = [];
    }
    batch.push(piece);
  }
  yield batch;
}

/** Reads the stored bytes of a batch into one array, adjacent pieces in one call, and has them decoded. */
function decodeBatch(
  source: ByteSource,
  batch: StoredSegment[],
  decode: (part: Pick<DecodeJob, "stored" | "segments">) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const runs: { position: number; start: number; end: number }[] = [];
  let size = 0;
  const segments = batch.map(({ position, length, rows }) => {
    const run = runs.at(-1);
    // Writers pad segments to even or aligned places; those few bytes are read along.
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
  const isForZlib = scheme.name === "deflate" && !page.reversedBits && segmentBytes(page) >= LARGE_SEGMENT;
  const decode = async (job: DecodeJob): Promise<Uint8Array> => {
    if (!isForZlib) return runTask(decodeTask, job, { totalMs: (request.totalBytes / 2 ** 20) * scheme.msPerMiB });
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
  const most = isForZlib ? 1 : Math.ceil(BATCH_BYTES / segmentBytes(page));
  await forEachParallel(batches(segmentsInBox(stored, request), most), readBatch, { signal });
}
