import { deflateSync, inflateSync } from "ndvec/io";
import type { Codec } from "./codec.ts";

/** The code is in `ndvec/io`, which needs it to open gzipped files. */
export const deflate: Codec = {
  decode: (bytes, { maxBytes, format }) => inflateSync(bytes, { maxBytes, format }),
  encode: (bytes, { level, format }) => deflateSync(bytes, { level, format }),
};
