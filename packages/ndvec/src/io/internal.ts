// What only our own packages need of `ndvec/io`. These keep working, but are not in the manual or the API reference.
export { type KernelWorkspace, kernelWorkspace, startKernel } from "../kernel.ts";
export { BufferPool, freeBuffer } from "./buffers.ts";
export { bytesOf, convertByteOrder, crc32, flipSign, HOST_IS_LITTLE_ENDIAN, viewOf, widenFloat16 } from "./bytes.ts";
export { CallQueue } from "./call-queue.ts";
export { checkRange } from "./contract.ts";
export { type DeflateOptions, deflate, deflateSync, type InflateOptions, inflate, inflateSync } from "./deflate.ts";
export {
  offerRawRead,
  offerRawWrite,
  prepareCopy,
  type RawPlace,
  type RawWriteAccess as RawTurn,
} from "./direct-copy.ts";
export type { InflateSourceOptions } from "./inflate-source.ts";
export { remoteUrl } from "./names.ts";
export { createBatch, editSink, fsError } from "./open-sink.ts";
export { inflateSource, isInsideFolder, openFileSync } from "./open-source.ts";
export { forEachParallel } from "./parallel.ts";
export type { DeflateFormat, FileBatch } from "./platform.ts";
export { runTask, taskBytes, threadCount } from "./pool/run-task.ts";
export { readTarget, withPlace } from "./read-target.ts";
export { copyFields, type RecordField } from "./records.ts";
export { shuffle, unshuffle } from "./shuffle.ts";
export { copyBytes, createScratch, gzipInto } from "./spool.ts";
export type { Task } from "./task.ts";
