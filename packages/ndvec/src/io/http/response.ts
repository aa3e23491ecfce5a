import { NdError } from "../../error.ts";

/** What tells one state of a remote file from another. A server, or CORS, may leave out any of them. */
export interface Version {
  etag?: string;
  modified?: string;
  size?: number;
}

/** RFC 9110, section 14.4. `end` is exclusive. */
export function contentRange({ headers }: Response): { start: number; end: number; size?: number } | undefined {
  const [, first, last, size] = /^bytes[ =]+(\d+)-(\d+)\/(\d+|\*)$/i.exec(headers.get("content-range") ?? "") ?? [];
  if (first === undefined) return undefined;
  return { start: Number(first), end: Number(last) + 1, size: size === "*" ? undefined : Number(size) };
}

/**
 * The ranges and the length of an encoded response count the encoded bytes, which fetch does not show. Labels that
 * are no compression, such as the `aws-chunked` that object stores leave behind, stand on plain bytes.
 */
export function isEncoded({ headers }: Response): boolean {
  return /\b(gzip|deflate|br|zstd|compress|dcb|dcz)\b/i.test(headers.get("content-encoding") ?? "");
}

export function contentLength(response: Response): number | undefined {
  const text = response.headers.get("content-length") ?? "";
  return /^\d+$/.test(text) && !isEncoded(response) ? Number(text) : undefined;
}

export function versionOf(response: Response): Version {
  const { headers } = response;
  return {
    // A server gives the encoded form a tag of its own.
    etag: isEncoded(response) ? undefined : headers.get("etag")?.replace(/^W\//, ""),
    modified: headers.get("last-modified") ?? undefined,
    size: isEncoded(response) ? undefined : contentRange(response)?.size,
  };
}

export function changedError(name: string): NdError {
  return new NdError("io", `${name}: the file changed on the server while it was being read; open it again`);
}

/** Versions are compared here, not with If-Range, which would cost a browser a preflight that many archives refuse. */
export function isSameVersion(known: Version, seen: Version): boolean {
  return (["etag", "modified", "size"] as const).every(
    (key) => known[key] === undefined || seen[key] === undefined || known[key] === seen[key],
  );
}

/**
 * Fills `target` from a body, after its first `skip` bytes. Gives the length of the body, or Infinity if it goes on.
 */
export async function fill(body: AsyncIterable<Uint8Array>, target: Uint8Array, skip = 0): Promise<number> {
  let at = -skip;
  for await (const piece of body) {
    if (at + piece.length > 0) target.set(piece.subarray(Math.max(0, -at), target.length - at), Math.max(0, at));
    at += piece.length;
    if (at > target.length) return Infinity;
  }
  return at + skip;
}
