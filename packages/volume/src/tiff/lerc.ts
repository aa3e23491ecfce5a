// Esri's LERC, as libtiff and GDAL store it: one Lerc2 blob in each strip or tile, perhaps compressed once more.
/// <reference path="./lerc-module.d.ts" />
import { loadCodec } from "@x/codecs";
import Lerc from "lerc";
import { dtypeInfo, type NumericDType, zeros } from "ndvec";
import { bytesOf, viewOf } from "ndvec/io";
import { malformed, unsupported } from "../image/faults.ts";
import { type Page, segmentBytes } from "./page.ts";

/** The additional compression of a blob, indexed by the second value of LercParameters. */
const OUTER_CODECS = [undefined, "deflate", "zstd"];
/** The dtypes, indexed by the type code in a blob's header. */
const DTYPES: NumericDType[] = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"];
const HEADER_BYTES = 42;
const NEWEST_VERSION = 4;

/**
 * Checks a blob's header against its page, because the decoder allocates whatever the header declares. Returns the
 * blob's numbers of pixels, bands and bytes.
 */
function checkHeader(blob: Uint8Array, page: Page): { pixels: number; bands: number; length: number } {
  if (blob.length < HEADER_BYTES || String.fromCharCode(...blob.subarray(0, 6)) !== "Lerc2 ") {
    throw malformed("a LERC segment has no header");
  }
  const version = viewOf(blob).getInt32(6, true);
  if (version > NEWEST_VERSION) throw unsupported(`LERC version ${version}`);
  const words = Array.from({ length: 8 }, (_, i) => viewOf(blob).getUint32(10 + 4 * i, true));
  // Version 3 put a checksum before the fields, and version 4 added the number of bands.
  const fields = version >= 3 ? words.slice(1) : words;
  const [height, width, bands, , , length, type] = version >= 4 ? fields : fields.toSpliced(2, 0, 1);
  // libtiff stores an alpha band that has only the values 0 and 255 as the blob's mask, so the blob has one band less.
  const hasBands = bands === page.segmentBands || (bands === page.segmentBands - 1 && page.dtype === "uint8");
  if (
    width === page.segmentWidth &&
    height <= page.segmentHeight &&
    hasBands &&
    DTYPES[type] === page.dtype &&
    length <= blob.length
  ) {
    return { pixels: width * height, bands, length };
  }
  throw malformed(`a LERC segment has ${width} × ${height} pixels of ${bands} × ${DTYPES[type]}`);
}

/** Decodes a segment to samples in native byte order. Masked floats become NaN, and masked integers 0. */
export async function decodeLerc(stored: Uint8Array, page: Page, [, outer = 0]: Uint8Array): Promise<Uint8Array> {
  const codec = OUTER_CODECS[outer];
  const blob = codec
    ? await (await loadCodec(codec)).decode(stored, { maxBytes: 2 * segmentBytes(page) + 1024 })
    : stored;
  const { pixels, bands, length } = checkHeader(blob, page);
  if (blob.length - length > HEADER_BYTES) throw unsupported("LERC with a mask for each band");
  let decoded: ReturnType<typeof Lerc.decode>;
  try {
    decoded = Lerc.decode(blob.slice(0, length).buffer, { returnPixelInterleavedDims: true });
  } catch (cause) {
    throw malformed(`the LERC data is damaged (${cause})`);
  }
  const { segmentBands, dtype } = page;
  const [values] = decoded.pixels;
  if (values?.length !== pixels * bands) throw malformed("the LERC data is damaged (it has too few values)");
  const samples = zeros([pixels * segmentBands], dtype).data as Float64Array;
  const masked = dtypeInfo(dtype).kind === "float" ? NaN : 0;
  for (let i = 0; i < pixels; i++) {
    const isValid = decoded.mask?.[i] !== 0;
    for (let band = 0; band < bands; band++)
      samples[i * segmentBands + band] = isValid ? values[i * bands + band] : masked;
    if (bands < segmentBands) samples[i * segmentBands + bands] = isValid ? 255 : 0;
  }
  return bytesOf(samples);
}
