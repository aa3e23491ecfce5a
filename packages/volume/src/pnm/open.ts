import { NdError } from "ndvec";
import { type ByteSource, checkLimit, checkRange, readBytes, readRaw } from "ndvec/io";
import { unpackRows } from "../image/bits.ts";
import type { Coding, ImageFile, OpenContext, SliceRequest } from "../image/contract.ts";
import { describe } from "../image/faults.ts";
import { copyRequestedPart, sliceBytes, vecOver } from "../image/samples.ts";
import { type PnmHeader, readHeader } from "./header.ts";
import { parseSamples } from "./text.ts";

/** The bytes of a binary image's samples, and the fewest that those of a text image can have. */
function storedBytes(header: PnmHeader): number {
  const { width, height, bands, isText, isBitmap } = header;
  return isText ? width * height * bands : isBitmap ? Math.ceil(width / 8) * height : sliceBytes(header);
}

/** A header ends in one blank, but programs on Windows write CR LF. The size of the file tells whether this one did. */
async function endsInCrLf(source: ByteSource, header: PnmHeader): Promise<boolean> {
  if (header.isText || header.start + storedBytes(header) + 1 !== source.size) return false;
  return String.fromCharCode(...(await readBytes(source, header.start - 1, 2))) === "\r\n";
}

async function readImage(source: ByteSource, header: PnmHeader, request: SliceRequest): Promise<void> {
  const { width, height, bands, dtype, start } = header;
  const shape = [height, width, bands];
  if (header.isText)
    copyRequestedPart(parseSamples(await readBytes(source, start, source.size - start), header), request);
  else if (header.isBitmap) {
    const packed = await readBytes(source, start, storedBytes(header));
    const samples = unpackRows(packed, packed.length / height, 1, new Uint8Array(width * height), width);
    copyRequestedPart(vecOver(samples, shape, dtype), request);
  } else {
    const layout = { position: start, shape, dtype, littleEndian: false };
    await readRaw(source, layout, { ...request, shape: request.into.shape });
  }
}

/** Some programs write an image's own largest value as its maxval, so no scale can be taken from it. */
function codingOf({ maxValue, isBitmap }: PnmHeader): Coding {
  return { range: { maxima: [maxValue], isInverted: isBitmap, canWiden: false } };
}

/** A binary file can hold several images, one after the other; they are its depth. */
export async function open(source: ByteSource, { limits, warn }: OpenContext): Promise<ImageFile> {
  const images: PnmHeader[] = [];
  for (let at = 0; at < source.size; ) {
    const header = await readHeader(source, at);
    if (!header) {
      warn(`${source.size - at} bytes follow the image`);
      break;
    }
    checkRange(source, header.start, storedBytes(header));
    if (await endsInCrLf(source, header)) header.start++;
    checkLimit(limits, "pages", images.push(header), source.name);
    if (describe(header) !== describe(images[0])) {
      throw new NdError("ambiguous", `it holds unlike images: ${describe(images[0])}, and ${describe(header)}`);
    }
    at = header.isText ? source.size : header.start + storedBytes(header);
  }
  const [{ width, height, bands, dtype }] = images;
  return {
    width,
    height,
    bands,
    dtype,
    depth: images.length,
    times: 1,
    pages: images.length,
    compression: "none",
    ...codingOf(images[0]),
    async read(from, request) {
      await readImage(from, images[request.z], request);
      return codingOf(images[request.z]);
    },
  };
}
