// Copies a plainly stored array from one local file to another. This thread and a worker each take whole pieces from the
// read to the write, so the bytes stay in one core's cache and neither thread waits to be woken.
import { dtypeInfo } from "../../../dtype.ts";
import { NdError } from "../../../error.ts";
import { shapeSize } from "../../../shape.ts";
import type { ProgressOptions } from "../../../stream/contract.ts";
import { type ByteSource, checkRange } from "../../contract.ts";
import { forEachParallel } from "../../parallel.ts";
import { MIN_MS_TO_START, prepareTask, runTask } from "../../pool/run-task.ts";
import type { RawPlace, RawTurn } from "../../raw-offer.ts";
import { nowMs } from "../clock.ts";
import { FileSink } from "../file-sink.ts";
import { FileSource } from "../file-source.ts";
import { type CopyResult, copyTask, type End } from "./copy-task.ts";
import { recoder, recodingOf } from "./recoder.ts";

const BYTES_A_MS = 2 ** 22;
/** Two jobs for the worker, and one for this thread. */
const LANES = 3;
/** After this long, the other calls on the target get their turn. */
const TURN_MS = 250;

type Fault = { error: unknown } | undefined;

/** A file takes one write at a time, so many threads would only wait: the pool is told of no more than starts it. */
function workMs(bytes: number): number {
  return Math.min(MIN_MS_TO_START, bytes / BYTES_A_MS);
}

function endOf({ file, layout }: RawPlace<FileSource>, fd: number): End {
  return { name: file.name, fd, position: layout.position };
}

/** One array on its way. */
class Copy {
  readonly #from: RawPlace<FileSource>;
  readonly #options: ProgressOptions;
  readonly #length: number;
  readonly #elementBytes: number;
  readonly #taken = new Int32Array(new SharedArrayBuffer(4));
  #copied = 0;
  #hasPiecesLeft = false;
  #fault: Fault;
  #writeFault: Fault;

  constructor(from: RawPlace<FileSource>, options: ProgressOptions) {
    this.#from = from;
    this.#options = options;
    this.#elementBytes = dtypeInfo(from.layout.dtype).bytes;
    this.#length = shapeSize(from.layout.shape) * this.#elementBytes;
    checkRange(from.file, from.layout.position, this.#length, from.layout.where);
  }

  /** False if the target is no local file, and also if a worker has died with a piece in its hands. */
  async run(turn: RawTurn): Promise<boolean> {
    do {
      this.#options.signal?.throwIfAborted();
      this.#hasPiecesLeft = false;
      await turn(async ({ file, ...to }) => (file instanceof FileSink ? this.#takeTurn({ file, ...to }) : undefined));
      if (this.#fault) throw this.#fault.error;
    } while (this.#hasPiecesLeft);
    return this.#copied === this.#length;
  }

  *#jobsUntil(deadline: number): Generator<number, void> {
    do yield deadline;
    while (this.#hasPiecesLeft && nowMs() < deadline);
  }

  /** What a turn throws spoils the target's whole file. A failed read or a cancellation must not, so it is kept. */
  async #takeTurn(to: RawPlace<FileSink>): Promise<void> {
    const options = { lanes: LANES, signal: this.#options.signal };
    this.#hasPiecesLeft = true;
    try {
      await forEachParallel(this.#jobsUntil(nowMs() + TURN_MS), (deadline) => this.#runJob(to, deadline), options);
    } catch (error) {
      this.#fault = { error };
    }
    if (this.#writeFault) throw this.#writeFault.error;
  }

  async #runJob(to: RawPlace<FileSink>, deadline: number): Promise<void> {
    const [from, length, elementBytes] = [this.#from, this.#length, this.#elementBytes];
    const job = { length, elementBytes, recoding: recodingOf(from, to), taken: this.#taken, deadline };
    const write = (source: number): Promise<CopyResult> =>
      to.file.lendToWrite(to.layout.position + length, (sink) =>
        runTask(copyTask, { ...job, from: endOf(from, source), to: endOf(to, sink) }, { totalMs: workMs(length) }),
      );
    const { bytes, isLast, readFault } = await from.file.lend((source) =>
      write(source).catch((error) => {
        this.#writeFault ??= { error };
        throw error;
      }),
    );
    if (readFault) throw new NdError(readFault.code, readFault.message);
    if (isLast) this.#hasPiecesLeft = false;
    if (bytes === 0) return;
    this.#copied += bytes;
    this.#options.onProgress?.({ done: Math.floor(this.#copied / elementBytes), total: length / elementBytes });
  }
}

export function prepare(bytes: number): Promise<void> {
  return prepareTask(copyTask, workMs(bytes));
}

export async function copy(
  { file, ...from }: RawPlace<ByteSource>,
  to: RawTurn,
  options: ProgressOptions,
): Promise<boolean> {
  return file instanceof FileSource && recoder() !== null && new Copy({ file, ...from }, options).run(to);
}
