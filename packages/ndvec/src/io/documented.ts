// What users and their own formats need of `ndvec/io`. The API reference is made from this file.
export { yieldToEventLoop } from "../stream/event-loop.ts";
export {
  type ByteSink,
  type ByteSource,
  type CreateOptions,
  type OpenOptions,
  readBytes,
  type Source,
  type Target,
} from "./contract.ts";
export { checkLimit, DEFAULT_LIMITS, type Limits, resolveLimits } from "./limits.ts";
export { MemoryFile } from "./memory-file.ts";
export { nameOf } from "./names.ts";
export { createSink } from "./open-sink.ts";
export { isStream, openSource } from "./open-source.ts";
export type { RawCoding, RawLayout } from "./raw-layout.ts";
export { readRaw } from "./read-raw.ts";
export type { NamedStream, NodeFileHandle, NodeWritable, ReadStream, WebFileHandle, WriteStream } from "./streams.ts";
export { writeRaw } from "./write-raw.ts";
