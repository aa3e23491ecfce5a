import { zeros } from "ndvec";
import { type ByteSource, readBytes } from "ndvec/io";

/** Reads up to `length` bytes from the start of a file, as Latin-1. */
export async function readHead(source: ByteSource, length: number): Promise<string> {
  return String.fromCharCode(...(await readBytes(source, 0, Math.min(length, source.size))));
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Decodes text of an unknown encoding, as UTF-8 if it is valid as such, and otherwise as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  // Without `stream`, Node takes a short cut that decodes plain Latin-1 instead.
  return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : text;
}

export function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

const MAX_SPARE_BUFFERS = 16;

/** The buffers are held weakly, so that they are collected once the read is over. */
const spare: WeakRef<Uint8Array>[] = [];

/**
 * Lends `work` a buffer of `length` bytes with arbitrary content. Stored bytes are read into these, since new memory
 * for each strip would cost page faults and pile up until the next garbage collection.
 */
export async function withBuffer<T>(length: number, work: (buffer: Uint8Array) => Promise<T>): Promise<T> {
  const found = spare.pop()?.deref();
  // A new buffer is a little too large, so that the next strip is likely to fit as well.
  const buffer =
    found && found.length >= length ? found : zeros([length + Math.min(length >>> 2, 2 ** 20)], "uint8").data;
  const result = await work(buffer.subarray(0, length));
  if (spare.length < MAX_SPARE_BUFFERS) spare.push(new WeakRef(buffer));
  return result;
}
