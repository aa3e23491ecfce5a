import type { NdError } from "../../../error.ts";
import type { Recoder, Recoding } from "../../recode.ts";
import type { Task } from "../../task.ts";
import { FileSink } from "../file-sink.ts";
import { FileSource, nowMs } from "../file-source.ts";
import { PIECE_BYTES, recoder } from "./recoder.ts";

/** A job ends after this long, so that progress can be reported and a cancellation noticed. */
const JOB_MS = 15;

/** A file that the caller keeps open, and the byte at which the array starts in it. */
export interface End {
  name: string;
  fd: number;
  position: number;
}

export interface CopyJob {
  from: End;
  to: End;
  length: number;
  elementBytes: number;
  recoding?: Recoding;
  /** The count of the pieces that any thread has taken. */
  taken: Int32Array;
  /** A time of `nowMs`, past which the job takes no second piece. */
  deadline: number;
}

export interface CopyResult {
  bytes: number;
  /** Whether it found no piece left. */
  isLast?: boolean;
  /** A failed read is handed back and a failed write is thrown, since only that one spoils the target. */
  readFault?: Pick<NdError, "code" | "message">;
}

/**
 * Takes the next piece, in bytes from the array's start. Pieces end at multiples of their size in the target, even
 * within an element: the system then caches each write in one large page, which is quicker.
 */
function takePiece({ to, length, taken }: CopyJob): [start: number, end: number] {
  const start = Atomics.add(taken, 0, 1) * PIECE_BYTES - (to.position % PIECE_BYTES);
  return [Math.max(0, start), Math.min(length, start + PIECE_BYTES)];
}

function copyPieces(job: CopyJob): CopyResult {
  const { from, to, elementBytes, recoding } = job;
  const source = new FileSource(from.name, from.fd, Infinity);
  const sink = new FileSink(to.name, to.fd, 0);
  const { memory, recode } = recoder() as Recoder;
  const deadline = Math.min(job.deadline, nowMs() + JOB_MS);
  let bytes = 0;
  do {
    const [start, end] = takePiece(job);
    if (start >= end) return { bytes, isLast: true };
    const first = start - (start % elementBytes);
    const elements = new Uint8Array(memory.buffer, 0, Math.ceil((end - first) / elementBytes) * elementBytes);
    try {
      source.readIntoSync(from.position + first, elements);
    } catch (error) {
      const { code, message } = error as NdError;
      return { bytes, readFault: { code, message } };
    }
    if (recoding) recode(elements.length, ...recoding);
    sink.writeSync(to.position + start, elements.subarray(start - first, end - first));
    bytes += end - start;
  } while (nowMs() < deadline);
  return { bytes };
}

export const copyTask: Task<CopyJob, CopyResult> = {
  base: import.meta.url,
  module: "./copy-task.js",
  name: "copyTask",
  run: copyPieces,
};
