import { platform } from "#platform";
import type { Source, Target } from "./contract.ts";
import { has, isNodeFileHandle, readStreamOf } from "./streams.ts";

/** What messages call a URL. Its credentials and query can be secrets, and a `data:` URL is the file itself. */
export function urlName(url: URL): string {
  if (url.protocol === "data:" || url.protocol === "blob:") return `(${url.protocol} URL)`;
  return `${url.protocol}//${url.host}${url.pathname}`;
}

/** The URL that a source stands for, if it is not a local file, a Blob or bytes. */
export function remoteUrl(source: Source | Target): URL | undefined {
  const url = typeof source === "string" ? platform.urlOf(source) : source;
  return url instanceof URL && url.protocol !== "file:" ? url : undefined;
}

/**
 * What messages call a source or a target, and what gives its extension: a path, a URL without its credentials and
 * query, or a file's name. What has no name gets a word in brackets, such as `(stream)`.
 */
export function nameOf(file: Source | Target): string {
  const url = remoteUrl(file);
  if (url) return urlName(url);
  if (typeof file === "string" || file instanceof URL) return String(file);
  if (has(file, "name") && typeof file.name === "string" && file.name) return file.name;
  if (has(file, "bodyUsed")) return file.url ? urlName(new URL(file.url)) : "(response)";
  if (isNodeFileHandle(file)) return "(file handle)";
  if (has(file, "byteLength")) return "(bytes)";
  if (has(file, "slice")) return "(blob)";
  // A stream of `node:fs` knows its file.
  return readStreamOf(file) && has(file, "path") && typeof file.path === "string" ? file.path : "(stream)";
}
