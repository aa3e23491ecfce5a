import type { NdErrorCode } from "../../error.ts";

/** The built module of a task, and its export. */
export interface TaskAddress {
  url: string;
  name: string;
}

/** Without an input, the worker only loads the task. */
export interface Request extends TaskAddress {
  id: number;
  job?: { input: unknown; buffers: ArrayBuffer[] };
}

/** `failed` means that the worker could not do it, and the main thread should. */
export type Reply = { id: number } & (
  | { output: unknown }
  | { error: { code: NdErrorCode; message: string } }
  | { failed: true }
);

/**
 * Makes a value cheap to post. Posting a view would copy all of its buffer, so each typed array is replaced by a copy
 * of its own bytes, or with `giveAway` is moved if it is most of its buffer. `transfer` collects the buffers.
 */
export function pack(value: unknown, transfer: Set<ArrayBuffer>, giveAway: boolean): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => pack(item, transfer, giveAway));
  if (ArrayBuffer.isView(value)) {
    if (value instanceof DataView || value.buffer[Symbol.toStringTag] === "SharedArrayBuffer") return value;
    const isMoved = giveAway && 2 * value.byteLength > value.buffer.byteLength;
    // The method of typed arrays, since a Buffer's own `slice` does not copy.
    const own = isMoved ? value : Uint8Array.prototype.slice.call(value);
    transfer.add(own.buffer as ArrayBuffer);
    return own;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  let packed = value;
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (typeof item === "object") packed = { ...packed, [key]: pack(item, transfer, giveAway) };
  }
  return packed;
}
