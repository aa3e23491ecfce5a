import { type CodecSettings, loadCodec } from "@x/codecs";
import { checkDecoded, DEFLATE_BEST_RATIO, LZW_BEST_RATIO, unsupported } from "../image/faults.ts";
import { JPEG_BEST_RATIO } from "../jpeg/frame.ts";
import { type Page, rowBytes } from "./page.ts";

/** A value of the Compression field. */
export interface Scheme {
  name: string;
  /** The most bytes that one stored byte can stand for. */
  bestRatio: number;
  /** A rough time to decode one MiB. */
  msPerMiB: number;
  /** Fills `out`, which may be shorter than the whole segment. */
  decode(stored: Uint8Array, out: Uint8Array, page: Page, tables: Uint8Array): void | Promise<void>;
}

/** Takes the wanted start of a segment's decoded bytes. */
export function takeStart(decoded: Uint8Array, out: Uint8Array): void {
  checkDecoded(decoded.length, out.length);
  if (decoded.buffer !== out.buffer) out.set(decoded.subarray(0, out.length));
}

export function segmentBytes(page: Page): number {
  return rowBytes(page) * page.segmentHeight * page.segmentLayers;
}

/** Fills `out` from a segment that decodes to at most `maxBytes`. */
async function fill(
  out: Uint8Array,
  codec: string,
  stored: Uint8Array,
  maxBytes: number,
  settings?: CodecSettings,
): Promise<void> {
  takeStart(await (await loadCodec(codec)).decode(stored, { ...settings, maxBytes, into: out }), out);
}

const DEFLATE: Scheme = {
  name: "deflate",
  bestRatio: DEFLATE_BEST_RATIO,
  msPerMiB: 6,
  decode: (stored, out, page) => fill(out, "deflate", stored, segmentBytes(page)),
};

const ZSTD: Scheme = {
  name: "zstd",
  bestRatio: 2 ** 15,
  msPerMiB: 3,
  decode: (stored, out, page) => fill(out, "zstd", stored, segmentBytes(page)),
};

const SCHEMES: Record<number, Scheme | undefined> = {
  1: { name: "none", bestRatio: 1, msPerMiB: 0, decode: takeStart },
  5: {
    name: "lzw",
    bestRatio: LZW_BEST_RATIO,
    msPerMiB: 6,
    decode(stored, out) {
      // A stream starts with the clear code, 256, whose first bits tell the two orders apart.
      const lowBitFirst = stored[0] === 0 && (stored[1] & 1) === 1;
      return fill(out, "lzw", stored, out.length, { lowBitFirst });
    },
  },
  7: {
    name: "jpeg",
    bestRatio: JPEG_BEST_RATIO,
    msPerMiB: 20,
    decode: async (stored, out, page, tables) =>
      takeStart(await (await import("./jpeg.ts")).decodeJpegSegment(stored, page, tables), out),
  },
  8: DEFLATE,
  32773: {
    name: "packbits",
    bestRatio: 64,
    msPerMiB: 1,
    decode: (stored, out) => fill(out, "packbits", stored, out.length),
  },
  32946: DEFLATE,
  34926: ZSTD,
  50000: ZSTD,
};

const REFUSED: Record<number, string | undefined> = {
  2: "CCITT run lengths",
  3: "CCITT Group 3",
  4: "CCITT Group 4",
  6: "old-style JPEG",
  33003: "JPEG 2000",
  33005: "JPEG 2000",
  34712: "JPEG 2000",
  34887: "LERC",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
};

export function schemeOf({ compression }: Page): Scheme {
  const scheme = SCHEMES[compression];
  if (scheme) return scheme;
  throw unsupported(`TIFF compression ${compression}${REFUSED[compression] ? ` (${REFUSED[compression]})` : ""}`);
}
