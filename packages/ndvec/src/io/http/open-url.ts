import { platform } from "#platform";
import { NdError } from "../../error.ts";
import type { ByteSource, OpenOptions } from "../contract.ts";
import { blobSource } from "../memory-source.ts";
import { urlName } from "../names.ts";
import { BlockCache } from "./block-cache.ts";
import { RemoteFile } from "./remote-file.ts";

/** These URLs are in memory, where ranges gain nothing, and where some runtimes get them wrong. */
async function openInMemory(url: URL): Promise<ByteSource> {
  const name = urlName(url);
  try {
    const blob = (await platform.blobAt?.(url)) ?? (await (await fetch(url.href)).blob());
    return blobSource(blob, name);
  } catch {
    if (url.protocol === "data:")
      throw new NdError("malformed", `${name}: it has no comma, or its base64 is not valid`);
    throw new NdError("not-found", `${name}: it has been revoked, or was made by another page or process`);
  }
}

export async function openUrl(url: URL, options: OpenOptions): Promise<ByteSource> {
  if (url.protocol === "blob:" || url.protocol === "data:") return openInMemory(url);
  const source = await RemoteFile.open(url, options);
  return source instanceof RemoteFile ? new BlockCache(source, source.head) : source;
}
