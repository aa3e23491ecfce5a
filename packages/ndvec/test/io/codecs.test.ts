import zlib from "node:zlib";
import { random } from "@x/testing";
import { describe, expect, test } from "vitest";
import { deflater as browserDeflater } from "../../src/io/browser/deflater.ts";
import { platform as browser } from "../../src/io/browser/platform.ts";
import {
  convertByteOrder,
  deflate,
  inflate,
  inflateSync,
  shuffle,
  unshuffle,
  widenFloat16,
} from "../../src/io/index.ts";
import { bytesSource } from "../../src/io/memory-source.ts";
import { platform as node } from "../../src/io/node/platform.ts";
import { deflater as nodeDeflater } from "../../src/io/node/zlib.ts";
import { piecesOf } from "../../src/io/spool.ts";

const next = random(3);
const DATA = Uint8Array.from({ length: 5000 }, () => 240 + next() * 16);
const FORMATS = [
  ["zlib", zlib.deflateSync, zlib.inflateSync],
  ["gzip", zlib.gzipSync, zlib.gunzipSync],
  ["raw", zlib.deflateRawSync, zlib.inflateRawSync],
];

const PLATFORMS = { node: { ...node, ...nodeDeflater }, browser: { ...browser, ...browserDeflater } };

describe.each(Object.entries(PLATFORMS))("the %s platform", (_, platform) => {
  test.each(FORMATS)("agrees with zlib on %s streams, padded ones too", async (format, compress, expand) => {
    const padded = Buffer.concat([compress(DATA), Buffer.alloc(3)]);
    expect(platform.inflateSync(padded, format, DATA.length)).toEqual(DATA);
    expect(await platform.inflate(compress(DATA), format, 30_000)).toEqual(DATA);
    expect(platform.inflateSync(compress(DATA), format, 100)).toBeUndefined();
    expect(expand(await platform.deflate(DATA, format, 4)).equals(DATA)).toBe(true);
  });

  test.each(FORMATS.slice(0, 2))("verifies the checksum of a %s stream", (format, compress) => {
    const stored = compress(DATA, { level: 0 });
    stored[500] ^= 1;
    expect(() => platform.inflateSync(stored, format, DATA.length)).toThrow(/incorrect data check/);
  });

  test("streams gzip both ways", async () => {
    async function* pieces() {
      yield* [DATA.subarray(0, 9), DATA.subarray(9)];
    }
    const [packed, out] = [[], []];
    for await (const piece of platform.gzipPieces(pieces())) packed.push(piece);
    const source = bytesSource(Buffer.concat(packed), "packed");
    const piecesFrom = (start) => piecesOf(source, 1000, start);
    for await (const piece of platform.gunzip({ source, piecesFrom })) out.push(piece);
    expect(Buffer.concat(out).equals(DATA)).toBe(true);
  });

  test("gives the check value of CRC-32, also in parts", () => {
    expect(platform.crc32(Buffer.from("6789"), platform.crc32(Buffer.from("12345"), 0))).toBe(0xcbf43926);
  });

  test.each([2, 4, 8])("swaps groups of %i bytes at any alignment", (width) => {
    for (const start of [0, 1, 2, 4]) {
      const bytes = Uint8Array.from({ length: 4000 }, (_, i) => i).subarray(start, start + 301 * width);
      const expected = bytes.map((_, i) => bytes[i - (i % width) + width - 1 - (i % width)]);
      platform.swap(bytes, width);
      expect(bytes).toEqual(expected);
    }
  });
});

test("inflate stops at the declared size, and names the place of damage", async () => {
  const stream = await deflate(DATA);
  const options = { maxBytes: DATA.length - 1, where: "f: chunk 3" };
  await expect(inflate(stream, options)).rejects.toMatchObject({
    code: "malformed",
    message: expect.stringMatching(/^f: chunk 3.*more than/),
  });
  expect(() => inflateSync(stream.subarray(0, 99), { maxBytes: 2 ** 40 })).toThrow(
    expect.objectContaining({ code: "malformed" }),
  );
  await expect(deflate(DATA, { level: 12 })).rejects.toMatchObject({ code: "invalid-argument" });
});

test.each([2, 4, 8])("a large array of %i-byte values is swapped as Node swaps it", (width) => {
  const bytes = Buffer.from(Uint8Array.from({ length: 100_009 }, () => next() * 256)).subarray(1);
  const expected = Buffer.from(bytes)[`swap${8 * width}`]();
  for (const platform of [node, browser]) {
    const copy = Buffer.concat([Buffer.alloc(1), bytes]).subarray(1);
    platform.swap(copy, width);
    expect(copy.equals(expected)).toBe(true);
  }
});

test("big-endian bytes become this machine's numbers", () => {
  const bytes = Uint8Array.of(1, 2);
  convertByteOrder(bytes, 2, false);
  expect(new Uint16Array(bytes.buffer)[0]).toBe(0x0102);
});

test.each([1, 2, 3, 4, 8])("shuffle gathers each byte of %i-byte values, at any length and alignment", (width) => {
  for (const [start, length] of [
    [0, 0],
    [0, 7],
    [0, 4096],
    [1, 4096],
    [4, 1003],
    [3, 300_001],
  ]) {
    const source = Uint8Array.from({ length: start + length }, () => next() * 256).subarray(start);
    const count = Math.floor(length / width);
    const expected = source.map((byte, i) =>
      i < count * width ? source[(i % count) * width + Math.floor(i / count)] : byte,
    );
    const [shuffled, restored] = [new Uint8Array(length), new Uint8Array(start + length).subarray(start)];
    shuffle(source, shuffled, width);
    unshuffle(expected, restored, width);
    expect([Buffer.compare(shuffled, expected), Buffer.compare(restored, source)]).toEqual([0, 0]);
  }
});

test("float16 widens exactly", () => {
  const values = new Float32Array(8);
  widenFloat16(Uint16Array.of(0x3c00, 0xc000, 0x7bff, 0x0001, 0x8000, 0xfc00, 0x7e00, 0x3555), values);
  expect([...values]).toEqual([1, -2, 65504, 2 ** -24, -0, -Infinity, NaN, 0.333251953125]);
});
