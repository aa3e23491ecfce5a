// The codecs of tile-compressed tables (section 10.3.5), from stored bytes to those of the plain table.
import { dtypeInfo, NdError, zeros } from "ndvec";
import { bytesOf, inflate, inflateSync, unshuffle } from "ndvec/io";
import type { Field } from "../table/layout.ts";
import { quoted } from "../text.ts";
import { swapped } from "../typed-view.ts";
import { CODECS } from "./codecs.ts";
import { RICE_BLOCK } from "./rice.ts";
import { riceSlack } from "./rice-decode.ts";

/** Deflate's best ratio, which is beyond that of Rice. */
const BEST_RATIO = 1032;
/** From this size on, inflating is worth the trip to another thread. */
const LARGE_BYTES = 2 ** 16;
/** The bytes that must follow the stored ones in their buffer. */
export const SLACK = riceSlack(RICE_BLOCK);

/** How a run of bytes is coded. `width` is that of the values that Rice codes, or that GZIP_2 shuffles. */
interface Coding {
  codec: string;
  width: number;
}

export function codingOf({ kind, scaling, descriptorBytes }: Field, codec: string): Coding {
  const { bytes, components } = dtypeInfo(scaling.stored);
  const isInteger = kind === "number" && /int(8|16|32)$/.test(scaling.stored);
  if (!["GZIP_1", "GZIP_2", "NOCOMPRESS"].includes(codec) && !(codec === "RICE_1" && isInteger)) {
    throw new NdError("unsupported", `the compression ${quoted(codec)} is not known for its type`);
  }
  // fpack shuffles no complex values, except those of 8 bytes in arrays.
  const isPlain = components > 1 && (descriptorBytes === 0 || bytes > 8);
  return { codec, width: isPlain ? 1 : bytes };
}

export function checkRatio(length: number, size: number): void {
  if (size > length * BEST_RATIO) throw new NdError("malformed", `${length} compressed bytes cannot hold ${size}`);
}

function unshuffled(bytes: Uint8Array, size: number, { codec, width }: Coding): Uint8Array {
  if (bytes.length !== size) throw new NdError("malformed", `it holds ${bytes.length} bytes in place of ${size}`);
  if (codec !== "GZIP_2" || width === 1) return bytes;
  const result = new Uint8Array(size);
  unshuffle(bytes, result, width);
  return result;
}

/** The bytes as the plain table has them. Those of Rice are valid only until the next call. */
export function decode(bytes: Uint8Array, size: number, coding: Coding): Uint8Array {
  const { codec, width } = coding;
  if (codec === "NOCOMPRESS") return unshuffled(bytes, size, coding);
  if (codec !== "RICE_1")
    return unshuffled(inflateSync(bytes, { format: "gzip", maxBytes: size, where: "gzip" }), size, coding);
  const count = size / width;
  const tile = { bytes, count, isFloat: false, scratch: () => zeros([count], "int32").data };
  const values = CODECS.get(codec)?.decode(tile, { bytes: width, blockSize: RICE_BLOCK, smooth: false });
  return bytesOf(swapped(values as Int32Array));
}

export async function decodeTile(bytes: Uint8Array, size: number, coding: Coding): Promise<Uint8Array> {
  if (coding.codec === "RICE_1") return decode(bytes, size, coding).slice();
  if (coding.codec === "NOCOMPRESS" || size < LARGE_BYTES) return decode(bytes, size, coding);
  return unshuffled(await inflate(bytes, { format: "gzip", maxBytes: size, where: "gzip" }), size, coding);
}
