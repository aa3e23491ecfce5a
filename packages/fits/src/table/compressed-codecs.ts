// Decompresses the columns of tile-compressed tables (section 10.3.5) to the bytes that a plain table would have.
import { dtypeInfo, NdError, zeros } from "ndvec";
import { bytesOf, freeBuffer, inflate, inflateSync, unshuffle } from "ndvec/io";
import { CODECS } from "../codecs/codecs.ts";
import { RICE_BLOCK } from "../codecs/rice.ts";
import { riceSlack } from "../codecs/rice-decode.ts";
import { quoted } from "../text.ts";
import { swapBigEndian } from "../values/typed-view.ts";
import type { Field } from "./layout.ts";

/** No data compresses by more than this. It is the limit of deflate, and that of Rice is lower. */
const MAX_RATIO = 1032;
/** From this size on, inflating on another thread gains more than it costs. */
const MIN_THREADED_BYTES = 2 ** 16;
const GZIP = { format: "gzip", where: "gzip" } as const;
/** The number of spare bytes that must follow compressed data in its buffer. */
export const SLACK = riceSlack(RICE_BLOCK);

/** How a run of bytes is coded. `width` is that of the values that Rice codes, or that GZIP_2 shuffles. */
interface Coding {
  codec: string;
  width: number;
}

/** Checks that a codec can be used for a column, and returns how the column's bytes are coded. */
export function codingOf({ kind, scaling, descriptorBytes }: Field, codec: string): Coding {
  const { bytes, components } = dtypeInfo(scaling.stored);
  const isInteger = kind === "number" && /int(8|16|32)$/.test(scaling.stored);
  if (!["GZIP_1", "GZIP_2", "NOCOMPRESS"].includes(codec) && !(codec === "RICE_1" && isInteger)) {
    throw new NdError("unsupported", `the compression ${quoted(codec)} is not known for its type`);
  }
  // fpack does not shuffle complex values, except for single-precision ones in variable-length arrays.
  const isUnshuffled = components > 1 && (descriptorBytes === 0 || bytes > 8);
  return { codec, width: isUnshuffled ? 1 : bytes };
}

/** Throws if `length` compressed bytes cannot decode to `size` bytes, so that a damaged file allocates no memory. */
export function checkRatio(length: number, size: number): void {
  if (size > length * MAX_RATIO) throw new NdError("malformed", `${length} compressed bytes cannot hold ${size}`);
}

function copyOrUnshuffle(bytes: Uint8Array, target: Uint8Array, { codec, width }: Coding): void {
  if (bytes.length !== target.length) {
    throw new NdError("malformed", `it holds ${bytes.length} bytes in place of ${target.length}`);
  }
  if (codec === "GZIP_2" && width > 1) unshuffle(bytes, target, width);
  else target.set(bytes);
}

function riceToBigEndian(bytes: Uint8Array, count: number, width: number): Uint8Array {
  const tile = { bytes, count, isFloat: false, scratch: () => zeros([count], "int32").data };
  const values = CODECS.get("RICE_1")?.decode(tile, { bytes: width, blockSize: RICE_BLOCK, smooth: false });
  return bytesOf(swapBigEndian(values as Int32Array));
}

/** Decompresses `bytes` into `target`, which must have exactly the right size. */
export function decode(bytes: Uint8Array, target: Uint8Array, coding: Coding): void {
  const { codec, width } = coding;
  let plain = bytes;
  if (codec === "RICE_1") plain = riceToBigEndian(bytes, target.length / width, width);
  else if (codec !== "NOCOMPRESS") plain = inflateSync(bytes, { ...GZIP, maxBytes: target.length });
  copyOrUnshuffle(plain, target, coding);
}

/** Like {@link decode}, but a large tile is inflated on another thread. */
export async function decodeTile(bytes: Uint8Array, target: Uint8Array, coding: Coding): Promise<void> {
  if (!coding.codec.startsWith("GZIP") || target.length < MIN_THREADED_BYTES) return decode(bytes, target, coding);
  const inflated = await inflate(bytes, { ...GZIP, maxBytes: target.length });
  copyOrUnshuffle(inflated, target, coding);
  freeBuffer(inflated.buffer);
}
