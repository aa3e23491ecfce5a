import { NdError } from "ndvec";
import { nameOf, type OpenOptions, openSource } from "ndvec/io";
import { type Store, unlessMissing } from "./store.ts";

const DOCUMENT = /(^|\/)(zarr\.json|\.z[a-z]+)$/;

/** A store on a web server. The query of its URL, which may be a signature, goes with every request. */
export function urlStore(root: URL, options: OpenOptions): Store {
  // Without its Range header, the first request brings the whole object.
  const fetchWhole: typeof fetch = (url, init) => {
    const headers = new Headers(init?.headers);
    headers.delete("range");
    return (options.fetch ?? fetch)(url, { ...init, headers });
  };
  return {
    name: nameOf(root),
    isRemote: true,
    async open(key, inParts) {
      const url = new URL(root);
      url.pathname = `${root.pathname.replace(/\/+$/, "")}/${key.split("/").map(encodeURIComponent).join("/")}`;
      const send = inParts ? options.fetch : fetchWhole;
      try {
        return await unlessMissing(openSource(url, { ...options, fetch: send, gunzip: false, onWarning: undefined }));
      } catch (error) {
        // S3 answers 403 for a missing key if the bucket cannot be listed. A chunk that is refused is never taken for a
        // missing one, since it would read as the fill value.
        if (DOCUMENT.test(key) && error instanceof NdError && /HTTP 403/.test(error.message)) return undefined;
        throw error;
      }
    },
    async close() {},
  };
}
