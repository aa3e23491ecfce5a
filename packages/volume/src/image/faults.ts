import { NdError } from "ndvec";
import type { SliceType } from "./contract.ts";

export function malformed(message: string): NdError {
  return new NdError("malformed", message);
}

export function unsupported(what: string): NdError {
  return new NdError("unsupported", `${what} is not supported`);
}

export function cutShort(what: string): NdError {
  return new NdError("truncated", `the file is cut short: ${what}`);
}

export function checkExtents(width: number, height: number): void {
  if ([width, height].every((extent) => Number.isInteger(extent) && extent > 0 && extent < 2 ** 32)) return;
  throw malformed(`${width} × ${height} pixels is not the size of an image`);
}

/** At best, deflate codes 258 bytes in 2 bits (RFC 1951). */
export const DEFLATE_BEST_RATIO = 1032;
/** A code of 12 bits stands for at most 4096 bytes. */
export const LZW_BEST_RATIO = 2731;

/** Refuses a size that the data cannot hold even at its compression's best ratio, before any memory is spent on it. */
export function checkRatio(storedBytes: number, bestRatio: number, decodedBytes: number): void {
  if (storedBytes * bestRatio >= decodedBytes) return;
  throw malformed(`${storedBytes} bytes of data cannot hold the ${decodedBytes} bytes of pixels declared`);
}

export function checkDecoded(count: number, needed: number): void {
  if (count < needed) throw malformed(`the compressed data ends after ${count} of ${needed} bytes`);
}

/** Describes a slice's size and type for a message. Slices with equal descriptions can be stacked. */
export function describe({ width, height, bands, dtype }: SliceType): string {
  return `${width} × ${height} pixels of ${bands > 1 ? `${bands} × ` : ""}${dtype}`;
}

/** Lists the first few of many names, for a message. */
export function listed(names: readonly string[]): string {
  return names.slice(0, 8).join(", ") + (names.length > 8 ? ` and ${names.length - 8} more` : "");
}

/**
 * Prefixes an NdError's message with the file's name, unless it is there, and with a place in the file. Other errors
 * are returned unchanged.
 */
export function located(error: unknown, name: string, place?: string): unknown {
  if (!(error instanceof NdError)) return error;
  const cause = error.message.startsWith(`${name}: `) ? error.message.slice(name.length + 2) : error.message;
  return new NdError(error.code, `${name}: ${place ? `${place}: ` : ""}${cause}`, { cause: error.cause });
}

/** Returns the caveat that names the parts of a file that are not read, if there are any. */
export function leftOutCaveats(parts: readonly string[]): string[] {
  return parts.length > 0 ? [`these are left out: ${[...new Set(parts)].join("; ")}`] : [];
}
