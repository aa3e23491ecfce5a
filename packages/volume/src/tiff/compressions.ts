import { type CodecSettings, loadCodec } from "@x/codecs";
import type { ByteSource } from "ndvec/io";
import { checkDecoded, DEFLATE_BEST_RATIO, LZW_BEST_RATIO, malformed, unsupported } from "../image/faults.ts";
import { JPEG_BEST_RATIO } from "../jpeg/frame.ts";
import type { Directory } from "./directory.ts";
import type { FaxCoding } from "./fax.ts";
import { type Page, rowBytes, segmentBytes } from "./page.ts";

/** A value of the Compression field. */
export interface Scheme {
  name: string;
  /** The most bytes that one stored byte can stand for. */
  bestRatio: number;
  /** A rough time to decode one MiB. */
  msPerMiB: number;
  /** Whether it gives samples of the page's dtype in native order, and not the packed bytes of rows. */
  givesSamples?: boolean;
  /** Reads what all segments of a page need besides their own bytes. */
  readParameters?(directory: Directory, page: Page, source: ByteSource, firstSegment: number): Promise<Uint8Array>;
  /** Fills `out`, which has only zeros, and may be shorter than the whole segment. */
  decode(stored: Uint8Array, out: Uint8Array, page: Page, parameters: Uint8Array): void | Promise<void>;
}

/** Copies the start of a segment's decoded bytes to `out`, unless they were decoded in place. */
export function copyDecoded(decoded: Uint8Array, out: Uint8Array): void {
  checkDecoded(decoded.length, out.length);
  if (decoded.buffer !== out.buffer) out.set(decoded.subarray(0, out.length));
}

/** Fills `out` from a segment that decodes to at most `maxBytes`. */
async function decodeInto(
  out: Uint8Array,
  codec: string,
  stored: Uint8Array,
  maxBytes: number,
  settings?: CodecSettings,
): Promise<void> {
  copyDecoded(await (await loadCodec(codec)).decode(stored, { ...settings, maxBytes, into: out }), out);
}

const DEFLATE: Scheme = {
  name: "deflate",
  bestRatio: DEFLATE_BEST_RATIO,
  msPerMiB: 6,
  decode: (stored, out, page) => decodeInto(out, "deflate", stored, segmentBytes(page)),
};

const ZSTD: Scheme = {
  name: "zstd",
  bestRatio: 2 ** 15,
  msPerMiB: 3,
  decode: (stored, out, page) => decodeInto(out, "zstd", stored, segmentBytes(page)),
};

/** For the compressions in which a few bits can stand for a whole row or segment. */
const FLAT_RATIO = 2 ** 22;

/** `coding` gets the value of T4Options, whose lowest bit allows rows that are coded by the one above. */
function fax(coding: (options: number) => FaxCoding): Scheme {
  return {
    name: "ccitt",
    bestRatio: FLAT_RATIO,
    msPerMiB: 4,
    readParameters: async (directory) => Uint8Array.of(await directory.integer("T4Options", 0)),
    async decode(stored, out, { bits, segmentBands, segmentWidth }, [options]) {
      if (bits * segmentBands !== 1) throw malformed(`fax data has 1 bit a pixel, not ${bits * segmentBands}`);
      (await import("./fax.ts")).decodeFax(stored, out, segmentWidth, coding(options));
    },
  };
}

const JPEG = { name: "jpeg", bestRatio: JPEG_BEST_RATIO, msPerMiB: 20, givesSamples: true };

const SCHEMES: Record<number, Scheme | undefined> = {
  1: { name: "none", bestRatio: 1, msPerMiB: 0, decode: copyDecoded },
  2: fax(() => "bytes"),
  3: fax((options) => (options & 1 ? "group3-2d" : "group3")),
  4: fax(() => "group4"),
  5: {
    name: "lzw",
    bestRatio: LZW_BEST_RATIO,
    msPerMiB: 6,
    decode(stored, out) {
      // A stream starts with the clear code, 256, whose first bits tell the two orders apart.
      const lowBitFirst = stored[0] === 0 && (stored[1] & 1) === 1;
      return decodeInto(out, "lzw", stored, out.length, { lowBitFirst });
    },
  },
  6: {
    ...JPEG,
    readParameters: async (directory, page, source, firstSegment) =>
      (await import("./old-jpeg.ts")).readOldHeader(source, directory, page, firstSegment),
    async decode(stored, out, page, header) {
      const { decodeOldSegment } = await import("./old-jpeg.ts");
      copyDecoded(await decodeOldSegment(stored, out.length / rowBytes(page), page, header), out);
    },
  },
  7: {
    ...JPEG,
    readParameters: (directory) => directory.bytes("JPEGTables"),
    decode: async (stored, out, page, tables) =>
      copyDecoded(await (await import("./jpeg.ts")).decodeJpegSegment(stored, page, tables), out),
  },
  8: DEFLATE,
  32771: fax(() => "words"),
  32773: {
    name: "packbits",
    bestRatio: 64,
    msPerMiB: 1,
    decode: (stored, out) => decodeInto(out, "packbits", stored, out.length),
  },
  32946: DEFLATE,
  34887: {
    name: "lerc",
    bestRatio: FLAT_RATIO,
    msPerMiB: 10,
    givesSamples: true,
    readParameters: async (directory) => Uint8Array.from(await directory.counts("LercParameters", 2)),
    decode: async (stored, out, page, parameters) =>
      copyDecoded(await (await import("./lerc.ts")).decodeLerc(stored, page, parameters), out),
  },
  34925: {
    name: "lzma",
    bestRatio: 2 ** 15,
    msPerMiB: 60,
    decode: (stored, out, page) => decodeInto(out, "xz", stored, segmentBytes(page)),
  },
  34926: ZSTD,
  50000: ZSTD,
  50001: {
    name: "webp",
    bestRatio: FLAT_RATIO,
    msPerMiB: 10,
    givesSamples: true,
    decode: async (stored, out, page) => copyDecoded(await (await import("./webp.ts")).decodeWebp(stored, page), out),
  },
};

const REFUSED: Record<number, string | undefined> = {
  33003: "JPEG 2000",
  33005: "JPEG 2000",
  34712: "JPEG 2000",
  50002: "JPEG XL",
};

export function schemeOf({ compression }: Page): Scheme {
  const scheme = SCHEMES[compression];
  if (scheme) return scheme;
  throw unsupported(`TIFF compression ${compression}${REFUSED[compression] ? ` (${REFUSED[compression]})` : ""}`);
}
