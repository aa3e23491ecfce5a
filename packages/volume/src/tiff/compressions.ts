import { type CodecSettings, loadCodec } from "@x/codecs";
import type { ByteSource } from "ndvec/io";
import { checkDecoded, DEFLATE_BEST_RATIO, LZW_BEST_RATIO, malformed, unsupported } from "../image/faults.ts";
import { JPEG_BEST_RATIO } from "../jpeg/frame.ts";
import type { Directory } from "./directory.ts";
import type { FaxCoding } from "./fax.ts";
import { type Page, rowBytes, segmentBytes } from "./page.ts";

/** A compression scheme, as named by one value of the Compression field. */
export interface Scheme {
  name: string;
  /** The most bytes that one stored byte can stand for. */
  bestRatio: number;
  /** The rough time that decoding one MiB takes, which decides whether workers are used. */
  msPerMiB: number;
  /**
   * Whether the decoder returns samples of the page's dtype in native byte order, rather than the packed bytes of rows.
   */
  returnsSamples?: boolean;
  /** Reads the data that all segments of a page share, such as JPEG tables. */
  readParameters?(directory: Directory, page: Page, source: ByteSource, firstSegment: number): Promise<Uint8Array>;
  /** Decodes one segment into `out`, which starts as zeros and may be shorter than the whole segment. */
  decode(stored: Uint8Array, out: Uint8Array, page: Page, parameters: Uint8Array): void | Promise<void>;
}

/** Copies the start of a segment's decoded bytes to `out`, unless they were decoded in place. */
function copyDecoded(decoded: Uint8Array, out: Uint8Array): void {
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

/** The best ratio assumed for schemes in which a few bits can stand for a whole row or segment. */
const UNIFORM_IMAGE_RATIO = 2 ** 22;

/** Makes a CCITT scheme. `coding` is given the value of T4Options, whose lowest bit allows two-dimensional coding. */
function faxScheme(coding: (options: number) => FaxCoding): Scheme {
  return {
    name: "ccitt",
    bestRatio: UNIFORM_IMAGE_RATIO,
    msPerMiB: 4,
    readParameters: async (directory) => Uint8Array.of(await directory.integer("T4Options", 0)),
    async decode(stored, out, { bits, segmentBands, segmentWidth }, [options]) {
      if (bits * segmentBands !== 1) throw malformed(`fax data has 1 bit a pixel, not ${bits * segmentBands}`);
      (await import("./fax.ts")).decodeFax(stored, out, segmentWidth, coding(options));
    },
  };
}

const JPEG = { name: "jpeg", bestRatio: JPEG_BEST_RATIO, msPerMiB: 20, returnsSamples: true };

const SCHEMES: Record<number, Scheme | undefined> = {
  1: { name: "none", bestRatio: 1, msPerMiB: 0, decode: copyDecoded },
  2: faxScheme(() => "bytes"),
  3: faxScheme((options) => (options & 1 ? "group3-2d" : "group3")),
  4: faxScheme(() => "group4"),
  5: {
    name: "lzw",
    bestRatio: LZW_BEST_RATIO,
    msPerMiB: 6,
    decode(stored, out) {
      // Early versions of libtiff packed the codes from the low bit up. Every stream starts with the clear code, 256,
      // so its first two bytes show the bit order.
      const lowBitFirst = stored[0] === 0 && (stored[1] & 1) === 1;
      return decodeInto(out, "lzw", stored, out.length, { lowBitFirst });
    },
  },
  6: {
    ...JPEG,
    readParameters: async (directory, page, source, firstSegment) =>
      (await import("./jpeg.ts")).readOldHeader(source, directory, page, firstSegment),
    async decode(stored, out, page, header) {
      const { decodeOldSegment } = await import("./jpeg.ts");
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
  32771: faxScheme(() => "words"),
  32773: {
    name: "packbits",
    bestRatio: 64,
    msPerMiB: 1,
    decode: (stored, out) => decodeInto(out, "packbits", stored, out.length),
  },
  32946: DEFLATE,
  34887: {
    name: "lerc",
    bestRatio: UNIFORM_IMAGE_RATIO,
    msPerMiB: 10,
    returnsSamples: true,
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
    bestRatio: UNIFORM_IMAGE_RATIO,
    msPerMiB: 10,
    returnsSamples: true,
    decode: async (stored, out, page) => copyDecoded(await (await import("./webp.ts")).decodeWebp(stored, page), out),
  },
};

/** The names of well-known schemes that are not supported, for the error message. */
const UNSUPPORTED_SCHEMES: Record<number, string | undefined> = {
  33003: "JPEG 2000",
  33005: "JPEG 2000",
  34712: "JPEG 2000",
  50002: "JPEG XL",
};

/** Returns a page's compression scheme, or throws if it is not supported. */
export function schemeOf({ compression }: Page): Scheme {
  const scheme = SCHEMES[compression];
  if (scheme) return scheme;
  throw unsupported(
    `TIFF compression ${compression}${UNSUPPORTED_SCHEMES[compression] ? ` (${UNSUPPORTED_SCHEMES[compression]})` : ""}`,
  );
}
