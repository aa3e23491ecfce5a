// Copies a plainly stored array from one local file to another. This thread and a worker each take whole pieces from
// the read to the write, so the bytes stay in one core's cache and neither thread waits to be woken.
import { dtypeInfo } from "../../../dtype.ts";
import { NdError } from "../../../error.ts";
import { shapeSize } from "../../../shape.ts";
import type { ProgressOptions } from "../../../stream/contract.ts";
import { type ByteSource, checkRange } from "../../contract.ts";
import type { RawPlace, RawWriteAccess } from "../../direct-copy.ts";
import { forEachParallel } from "../../parallel.ts";
import { MIN_MS_TO_START, prepareTask, runTask } from "../../pool/run-task.ts";
import { FileSink } from "../file-sink.ts";
import { FileSource, nowMs } from "../file-source.ts";
import { type CopyResult, copyTask, type End } from "./copy-task.ts";
import { recoder, recodingOf } from "./recoder.ts";

const BYTES_PER_MS = 2 ** 22;
/** Two jobs are queued on the worker while this thread does a third. */
const LANES = 3;
/** A round of copying ends after this long, so that the other calls on the target can run. */
const ROUND_MS = 250;

type Fault = { error: unknown } | undefined;

/**
 * Writes to one file are serialized, so the estimate is capped at what makes the pool start: more threads would only
 * wait.
 */
function workMs(bytes: number): number {
  return Math.min(MIN_MS_TO_START, bytes / BYTES_PER_MS);
}

function endOf({ file, layout }: RawPlace<FileSource>, fd: number): End {
  return { name: file.name, fd, position: layout.position };
}

/** The state of one copy. */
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

  /** False if the target is no local file, and also if a worker has died while it was copying a piece. */
  async run(access: RawWriteAccess): Promise<boolean> {
    do {
      this.#options.signal?.throwIfAborted();
      this.#hasPiecesLeft = false;
      await access(async ({ file, ...to }) =>
        file instanceof FileSink ? this.#copyRound({ file, ...to }) : undefined,
      );
      if (this.#fault) throw this.#fault.error;
    } while (this.#hasPiecesLeft);
    return this.#copied === this.#length;
  }

  *#jobsUntil(deadline: number): Generator<number, void> {
    do yield deadline;
    while (this.#hasPiecesLeft && nowMs() < deadline);
  }

  /**
   * An error thrown here marks the whole target as failed. A failed read or a cancellation must not, so it is thrown
   * later.
   */
  async #copyRound(to: RawPlace<FileSink>): Promise<void> {
    const options = { lanes: LANES, signal: this.#options.signal };
    this.#hasPiecesLeft = true;
    try {
      await forEachParallel(this.#jobsUntil(nowMs() + ROUND_MS), (deadline) => this.#runJob(to, deadline), options);
    } catch (error) {
      this.#fault = { error };
    }
    if (this.#writeFault) throw this.#writeFault.error;
  }

  async #runJob(to: RawPlace<FileSink>, deadline: number): Promise<void> {
    const from = this.#from;
    const length = this.#length;
    const elementBytes = this.#elementBytes;
    const job = { length, elementBytes, recoding: recodingOf(from, to), taken: this.#taken, deadline };
    const write = (source: number): Promise<CopyResult> =>
      to.file.withDescriptorForWrite(to.layout.position + length, (sink) =>
        runTask(copyTask, { ...job, from: endOf(from, source), to: endOf(to, sink) }, { totalMs: workMs(length) }),
      );
    const { bytes, isLast, readFault } = await from.file.withDescriptor((source) =>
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
  to: RawWriteAccess,
  options: ProgressOptions,
): Promise<boolean> {
  return file instanceof FileSource && recoder() !== null && new Copy({ file, ...from }, options).run(to);
}
