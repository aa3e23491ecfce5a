import { dtypeInfo, NdError, type NdVec, vec, zeros } from "ndvec";
import type { Attributes } from "ndvec/format";
import { type ByteSource, checkLimit, checkRange, readBytes, readRaw } from "ndvec/io";
import type { Coding, ImageFile, OpenContext, SliceRequest } from "../image/contract.ts";
import { cutShort, describe, leftOutCaveats, malformed } from "../image/faults.ts";
import { copyRequestedPart, sliceBytes, unpackRows, vecOver } from "../image/samples.ts";
import { HASH, type PnmHeader, readHeader } from "./header.ts";

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const ZERO = 0x30;
/** The comments in which GIMP, IrfanView, XV and others name themselves. */
const CREDIT = /^(creator:|(created|generated|written) (by|with) )/i;

/** Parses the samples of P1, P2 or P3. A bitmap's digits need no blanks between them. */
function parseSamples(text: Uint8Array, { width, height, bands, dtype, isBitmap }: PnmHeader): NdVec {
  const image = zeros([height, width, bands], dtype as "uint8" | "uint16");
  const { data } = image;
  const largest = isBitmap ? 1 : Number(dtypeInfo(dtype).max);
  let count = 0;
  let value = -1;
  for (let at = 0; at < text.length && count < data.length; at++) {
    const digit = text[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = Math.max(0, value) * 10 + digit;
      if (value > largest) throw malformed(`sample ${count} is over ${largest}`);
      if (!isBitmap) continue;
    } else if (text[at] === HASH) while (at < text.length && text[at] !== LINE_FEED && text[at] !== RETURN) at++;
    else if (text[at] > SPACE) throw malformed(`sample ${count} is not a number`);
    if (value >= 0) data[count++] = value;
    value = -1;
  }
  if (count === data.length) return image;
  // The format requires a blank after every number. Without one, the last number may have lost digits.
  throw cutShort(value < 0 ? `it has ${count} of ${data.length} samples` : `no line end follows sample ${count}`);
}

/** Returns the size of a binary image's samples, or the smallest possible size of a text image's. */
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

/** The comments of an image are its description, but for those that name the program which wrote it. */
function attributesOf({ comments }: PnmHeader): Attributes {
  const lines = {
    description: comments.filter((line) => !CREDIT.test(line)),
    Software: comments.filter((line) => CREDIT.test(line)),
  };
  return new Map(Object.entries(lines).flatMap(([name, own]) => (own.length > 0 ? [[name, vec(own.join("\n"))]] : [])));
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
  const [{ width, height, bands, dtype, hasAlpha, isBitmap }] = images;
  const comments = new Set(images[0].comments);
  const hasOtherComments = images.some((image) => image.comments.some((line) => !comments.has(line)));
  return {
    width,
    height,
    bands,
    dtype,
    depth: images.length,
    times: 1,
    pages: images.length,
    compression: "none",
    hasAlpha,
    attributes: attributesOf(images[0]),
    caveats: leftOutCaveats([
      ...(isBitmap ? ["the mark that 0 is white"] : []),
      ...(hasOtherComments ? ["the comments of its later images"] : []),
    ]),
    ...codingOf(images[0]),
    async read(from, request) {
      await readImage(from, images[request.z], request);
      return codingOf(images[request.z]);
    },
  };
}
