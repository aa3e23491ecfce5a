import { type ByteSource, readBytes } from "ndvec/io";

/** Up to `length` of a file's first bytes, as Latin-1. */
export async function readHead(source: ByteSource, length: number): Promise<string> {
  return String.fromCharCode(...(await readBytes(source, 0, Math.min(length, source.size))));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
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

/** Text that no encoding is declared for: UTF-8 if it is valid as such, else Windows' superset of Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  // As a stream, since Node otherwise takes a short cut that gives plain Latin-1.
  return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : text;
}

export function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
