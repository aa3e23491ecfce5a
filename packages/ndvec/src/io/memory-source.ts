import { NdError } from "../error.ts";
import { freeBuffer } from "./buffers.ts";
import { type ByteSource, checkRange } from "./contract.ts";

declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

export function bytesSource(bytes: Uint8Array, name: string): ByteSource {
  const facts = { name, size: bytes.length };
  const readIntoSync = (position: number, target: Uint8Array): void => {
    // The length is looked at again, since a buffer that was transferred meanwhile is empty.
    checkRange({ name, size: bytes.length }, position, target.length);
    target.set(bytes.subarray(position, position + target.length));
  };
  return {
    ...facts,
    readIntoSync,
    readInto: async (position, target) => readIntoSync(position, target),
    async close() {},
  };
}

export function blobSource(blob: Blob, name: string): ByteSource {
  const facts = { name, size: blob.size };
  const part = (position: number, length: number): Blob => {
    checkRange(facts, position, length);
    return blob.slice(position, position + length);
  };
  const fail = (cause: unknown): never => {
    throw new NdError("io", `${facts.name}: cannot be read; has the file changed? (${String(cause)})`, { cause });
  };
  const deliver = (buffer: ArrayBuffer, position: number, target: Uint8Array): void => {
    checkRange({ ...facts, size: position + buffer.byteLength }, position, target.length);
    target.set(new Uint8Array(buffer));
    freeBuffer(buffer);
  };
  const source: ByteSource = {
    ...facts,
    async readInto(position, target) {
      deliver(await part(position, target.length).arrayBuffer().catch(fail), position, target);
    },
    async close() {},
  };
  if (typeof FileReaderSync === "undefined") return source;
  const readSync = (piece: Blob): ArrayBuffer => {
    try {
      return new FileReaderSync().readAsArrayBuffer(piece);
    } catch (cause) {
      return fail(cause);
    }
  };
  source.readIntoSync = (position, target) => deliver(readSync(part(position, target.length)), position, target);
  return source;
}
