// Decodes a JPEG stream. MozJPEG handles the usual kinds, and our own code handles lossless, 12-bit, and 2 or 4 bands.
import { zeros } from "ndvec";
import { bytesOf, viewOf } from "ndvec/io";
import { cutShort } from "../image/faults.ts";
import { decodeCoefficientScan } from "./coefficients.ts";
import { damaged, type HuffmanTable, readHuffmanTables, ScanReader } from "./entropy.ts";
import type { Frame } from "./frame.ts";
import { inverseDct } from "./inverse-dct.ts";
import { decodeLosslessScan } from "./lossless.ts";
import { MARKER, segmentsOf } from "./markers.ts";
import { decodeJpeg } from "./mozjpeg.ts";
import { type Plane, planesOf, readScanHeader } from "./scan.ts";

/**
 * The number of scans is limited because each costs a pass over the frame, however short it is. Encoders write about
 * ten.
 */
const MAX_SCANS = 256;
/** The value of Adobe's transform that marks the first three of four bands as YCbCr. */
const YCCK = 2;

function readQuantizationTables(body: Uint8Array, tables: Map<number, number[]>): void {
  for (let at = 0; at < body.length; ) {
    const width = body[at] >= 16 ? 2 : 1;
    const start = at + 1;
    const end = start + 64 * width;
    if (end > body.length) throw damaged("a quantization table is too short");
    const step = (_: unknown, k: number): number =>
      width > 1 ? viewOf(body).getUint16(start + 2 * k) : body[start + k];
    tables.set(body[at] & 15, Array.from({ length: 64 }, step));
    at = end;
  }
}

/** Returns the samples of each component, and the colour transform that an Adobe segment states. */
function decodePlanes(stream: Uint8Array, frame: Frame): { planes: Plane[]; transform: number | undefined } {
  const isLossless = frame.marker === MARKER.lossless;
  const isProgressive = frame.marker === MARKER.progressive;
  const planes = planesOf(frame, isLossless ? 1 : 8);
  const huffmanTables = new Map<number, HuffmanTable>();
  const quantizationTables = new Map<number, number[]>();
  let restartInterval = 0;
  let transform: number | undefined;
  let scans = 0;
  let hasEnd = false;
  for (const { marker, body, end } of segmentsOf(stream)) {
    if (marker === MARKER.huffmanTables) readHuffmanTables(body, huffmanTables);
    else if (marker === MARKER.quantizationTables) readQuantizationTables(body, quantizationTables);
    else if (marker === MARKER.restartInterval) restartInterval = (body[0] << 8) | body[1];
    else if (marker === MARKER.adobe) transform ??= body[11];
    else if (marker === MARKER.end) hasEnd = true;
    else if (marker === MARKER.scan) {
      if (++scans > MAX_SCANS) throw damaged(`it has more than ${MAX_SCANS} scans`);
      const scan = {
        ...readScanHeader(body, planes, huffmanTables),
        restartInterval,
        reader: new ScanReader(stream, end),
      };
      for (const { plane } of scan.parts)
        plane.quantization ??= isLossless ? [] : quantizationTables.get(plane.quantizationTable);
      if (isLossless) decodeLosslessScan(scan, frame.bits);
      else decodeCoefficientScan(scan, isProgressive);
    }
  }
  const isComplete = planes.every(({ quantization }) => quantization);
  if (!hasEnd && (isProgressive || !isComplete)) throw cutShort("the JPEG stream has no end");
  if (!isComplete) throw damaged("a component has no scan or no quantization table");
  return { planes: isLossless ? planes : planes.map((plane) => inverseDct(plane, frame.bits)), transform };
}

/**
 * Copies a plane into its band of the output. A subsampled plane is interpolated between the centres of its samples.
 */
function upsampleInto(
  plane: Plane,
  { width, height, bands, components }: Frame,
  out: Uint8Array | Uint16Array,
  band: number,
): void {
  const { values, rowLength } = plane;
  const stepX = plane.across / Math.max(...components.map(({ across }) => across));
  const stepY = plane.down / Math.max(...components.map(({ down }) => down));
  const centre = (index: number, step: number, extent: number): number =>
    Math.max(0, Math.min(extent - 1, (index + 0.5) * step - 0.5));
  const inRow = (row: number, x: number): number => {
    const left = values[row * rowLength + Math.floor(x)];
    return left + (values[row * rowLength + Math.ceil(x)] - left) * (x - Math.floor(x));
  };
  for (let row = 0; row < height; row++) {
    const y = centre(row, stepY, plane.height);
    for (let column = 0; column < width; column++) {
      const x = centre(column, stepX, plane.width);
      const upper = inRow(Math.floor(y), x);
      out[(row * width + column) * bands + band] = Math.round(
        upper + (inRow(Math.ceil(y), x) - upper) * (y - Math.floor(y)),
      );
    }
  }
}

/**
 * Converts the first three bands from YCbCr to RGB as JFIF defines it. In a frame of four bands they become CMY
 * instead.
 */
function fromYCbCr(samples: Uint8Array | Uint16Array, { bands, bits }: Frame): void {
  const maxValue = 2 ** bits - 1;
  const stored = (value: number): number => {
    const clamped = Math.max(0, Math.min(maxValue, Math.round(value)));
    return bands === 4 ? maxValue - clamped : clamped;
  };
  for (let at = 0; at < samples.length; at += bands) {
    const luma = samples[at];
    const blue = samples[at + 1] - 2 ** (bits - 1);
    const red = samples[at + 2] - 2 ** (bits - 1);
    samples[at] = stored(luma + 1.402 * red);
    samples[at + 1] = stored(luma - 0.344136 * blue - 0.714136 * red);
    samples[at + 2] = stored(luma + 1.772 * blue);
  }
}

/** Without an Adobe segment, libjpeg takes three lossy bands for YCbCr unless they are named R, G and B. */
function isYCbCr({ bands, marker, components }: Frame, transform: number | undefined): boolean {
  if (bands !== 3) return bands === 4 && transform === YCCK;
  if (transform !== undefined) return transform > 0;
  return marker !== MARKER.lossless && String.fromCharCode(...components.map(({ id }) => id)) !== "RGB";
}

/** Decodes a stream to interleaved samples, in native byte order. */
export async function decodeFrame(stream: Uint8Array, frame: Frame): Promise<Uint8Array> {
  const { width, height, bands, bits, dtype } = frame;
  if (frame.marker !== MARKER.lossless && bits === 8 && bands % 2 === 1) return decodeJpeg(stream, frame);
  const { planes, transform } = decodePlanes(stream, frame);
  const samples = zeros([width * height * bands], dtype).data;
  for (const [band, plane] of planes.entries()) upsampleInto(plane, frame, samples, band);
  if (isYCbCr(frame, transform)) fromYCbCr(samples, frame);
  return bytesOf(samples);
}
