// Builds the kinds of JPEG that no common tool writes.
import { packBits } from "./tiff-file.js";

const segment = (marker, body) => [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 255, ...body];
const word = (value) => [value >> 8, value & 255];

/** Lossless JPEG of interleaved samples (ITU T.81, annex H). Each size of difference has its own number as a 5-bit code. */
export function losslessJpeg({ width, bands = 1, bits, predictor, shift = 0, restartRows = 0 }, samples) {
  const height = samples.length / width / bands;
  const at = (y, x, band) => samples[(y * width + x) * bands + band] >> shift;
  const data = [];
  for (let top = 0; top < height; top += restartRows || height) {
    const codes = [];
    for (let i = top * width * bands; i < Math.min(height, top + (restartRows || height)) * width * bands; i++) {
      const [y, x, band] = [Math.floor(i / bands / width), Math.floor(i / bands) % width, i % bands];
      const [a, b, c] = [at(y, x - 1, band), at(y - 1, x, band), at(y - 1, x - 1, band)];
      const inner = [a, b, c, a + b - c, a + ((b - c) >> 1), b + ((a - c) >> 1), (a + b) >> 1][predictor - 1];
      const prediction = y === top ? (x === 0 ? 2 ** (bits - shift - 1) : a) : x === 0 ? b : inner;
      const difference = ((at(y, x, band) - prediction) << 16) >> 16;
      const size = 32 - Math.clz32(Math.abs(difference));
      codes.push([size, 5], [difference < 0 ? difference + 2 ** size - 1 : difference, size % 16]);
    }
    if (top > 0) data.push(0xff, 0xd0 + ((top / restartRows - 1) % 8));
    data.push(...packBits(codes).flatMap((byte) => (byte === 0xff ? [byte, 0] : [byte])));
  }
  const ids = [...new Array(bands).keys()];
  return [
    ...[0xff, 0xd8],
    ...segment(0xc3, [bits, ...word(height), ...word(width), bands, ...ids.flatMap((id) => [id, 0x11, 0])]),
    ...segment(0xc4, [0, ...[0, 0, 0, 0, 17], ...new Array(11).fill(0), ...new Array(17).keys()]),
    ...segment(0xdd, word(restartRows * width)),
    ...segment(0xda, [bands, ...ids.flatMap((id) => [id, 0]), predictor, 0, shift]),
    ...data,
    ...[0xff, 0xd9],
  ];
}

/** A square gray JPEG as TIFF 6.0 pages: with the whole stream in its strip, with a header apart, and with tables in fields. */
export function oldJpegPages(stream, edge) {
  const segments = [];
  let at = 2;
  while (segments.at(-1)?.marker !== 0xda) {
    const end = at + 2 + 256 * stream[at + 2] + stream[at + 3];
    segments.push({ marker: stream[at + 1], body: [...stream.subarray(at + 4, end)] });
    at = end;
  }
  const data = [...stream.subarray(at, -2)];
  const tags = { 256: edge, 257: edge, 258: 8, 259: 6, 262: 1 };
  /** A page whose strip follows some bytes that its further fields point into. */
  const after = (bytes, fieldsAt) => {
    const start = 8 + 2 + 12 * (7 + Object.keys(fieldsAt(0)).length) + 4;
    return {
      tags: { ...tags, ...fieldsAt(start), 273: start + bytes.length, 279: data.length },
      segments: [[...bytes, ...data]],
    };
  };
  const quantization = segments.find(({ marker }) => marker === 0xdb).body.slice(1);
  const huffman = segments.filter(({ marker }) => marker === 0xc4).flatMap(({ body }) => body);
  const dcLength = huffman.slice(1, 17).reduce((sum, count) => sum + count, 17);
  return [
    { tags, segments: [[...stream]] },
    after([...stream.subarray(0, at)], (start) => ({ 513: start })),
    after([...quantization, ...huffman], (start) => ({ 519: start, 520: start + 65, 521: start + 65 + dcLength })),
  ];
}
