// The codecs of tile-compressed tables (section 10.3.5), from stored bytes to those of the plain table.
import { dtypeInfo, NdError, zeros } from "ndvec";
import { bytesOf, freeBuffer, inflate, inflateSync, unshuffle } from "ndvec/io";
import { CODECS } from "../codecs/codecs.ts";
import { RICE_BLOCK } from "../codecs/rice.ts";
import { riceSlack } from "../codecs/rice-decode.ts";
import { quoted } from "../text.ts";
import { swapped } from "../values/typed-view.ts";
import type { Field } from "./layout.ts";

/** Deflate's best ratio, which is beyond that of Rice. */
const BEST_RATIO = 1032;
/** From this size on, inflating is worth the trip to another thread. */
const LARGE_BYTES = 2 ** 16;
const GZIP = { format: "gzip", where: "gzip" } as const;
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

function arrange(bytes: Uint8Array, target: Uint8Array, { codec, width }: Coding): void {
  if (bytes.length !== target.length) {
    throw new NdError("malformed", `it holds ${bytes.length} bytes in place of ${target.length}`);
  }
  if (codec === "GZIP_2" && width > 1) unshuffle(bytes, target, width);
  else target.set(bytes);
}

function riceBytes(bytes: Uint8Array, count: number, width: number): Uint8Array {
  const tile = { bytes, count, isFloat: false, scratch: () => zeros([count], "int32").data };
  const values = CODECS.get("RICE_1")?.decode(tile, { bytes: width, blockSize: RICE_BLOCK, smooth: false });
  return bytesOf(swapped(values as Int32Array));
}

/** Fills `target` with the bytes as the plain table has them. */
export function decode(bytes: Uint8Array, target: Uint8Array, coding: Coding): void {
  const { codec, width } = coding;
  let plain = bytes;
  if (codec === "RICE_1") plain = riceBytes(bytes, target.length / width, width);
  else if (codec !== "NOCOMPRESS") plain = inflateSync(bytes, { ...GZIP, maxBytes: target.length });
  arrange(plain, target, coding);
}

/** Like {@link decode}, with the inflating of a large tile on another thread. */
export async function decodeTile(bytes: Uint8Array, target: Uint8Array, coding: Coding): Promise<void> {
  if (!coding.codec.startsWith("GZIP") || target.length < LARGE_BYTES) return decode(bytes, target, coding);
  const inflated = await inflate(bytes, { ...GZIP, maxBytes: target.length });
  arrange(inflated, target, coding);
  freeBuffer(inflated.buffer);
}
