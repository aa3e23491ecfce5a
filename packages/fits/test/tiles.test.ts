import { gzipSync } from "node:zlib";
import { random, serveBytes } from "@x/testing";
import fc from "fast-check";
import { vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { riceDecode, riceDecodeWasm, riceSlack } from "../src/codecs/rice-decode.ts";
import { riceEncode, riceEncodeWasm } from "../src/codecs/rice-encode.ts";
import { FitsFile, FitsHeader, readHeader, readImage, writeImage } from "../src/index.ts";
import { ditherOffsets } from "../src/tiles/dither.ts";
import { big, failure, filled, hex, REAL_DTYPES, sample, tableFile, tileFile, written } from "./build.ts";

/** Rice decoding a bit at a time, as the standard describes it. */
function plainRice(bytes: Uint8Array, count: number, width: 1 | 2 | 4): number[] {
  let at = 0;
  const take = (bits: number) => {
    let value = 0;
    for (let i = 0; i < bits; i++, at++) value = 2 * value + ((bytes[at >> 3] >> (7 - (at & 7))) & 1);
    return value;
  };
  const [codeBits, rawSplit] = { 1: [3, 6], 2: [4, 14], 4: [5, 25] }[width];
  let [last, split] = [take(8 * width), 0];
  return Array.from({ length: count }, (_, i) => {
    if (i % 32 === 0) split = take(codeBits) - 1;
    let folded = split === rawSplit ? take(8 * width) : 0;
    if (split >= 0 && split < rawSplit) {
      while (take(1) === 0) folded++;
      folded = folded * 2 ** split + take(split);
    }
    last = Number(BigInt.asIntN(8 * width, BigInt(last + (folded % 2 ? -(folded + 1) / 2 : folded / 2))));
    return last;
  });
}

test("the Rice kernels agree with a plain decoder", () => {
  const noise = fc.record({
    width: fc.constantFrom(1, 2, 4),
    bits: fc.nat(32),
    spikes: fc.nat(32),
    count: fc.integer({ min: 1, max: 200 }),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(noise, ({ width, bits, spikes, count, seed }) => {
      const rand = random(seed);
      const wrap = (value: number) => (value << (32 - 8 * width)) >> (32 - 8 * width);
      const values = Int32Array.from({ length: count }, () => wrap(rand() * 2 ** (rand() < 0.03 ? spikes : bits)));
      const bytes = riceEncode(values, width);
      expect(Buffer.compare(riceEncodeWasm(values, width), bytes)).toBe(0);
      expect(plainRice(bytes, count, width)).toEqual([...values]);
      const [slack, out] = [new Uint8Array(bytes.length + riceSlack(32)), new Int32Array(count)];
      slack.set(bytes);
      riceDecode(new DataView(slack.buffer), 0, bytes.length, out, width, 32);
      expect(out.map(wrap)).toEqual(values);
      const narrow = new { 1: Int8Array, 2: Int16Array, 4: Int32Array }[width](values);
      expect(Buffer.from(narrow.buffer).equals(riceDecodeWasm(bytes, count, width, 32))).toBe(true);
      expect(riceDecodeWasm(bytes.subarray(0, -1), count, width, 32)).toBeUndefined();
    }),
    { numRuns: 1000 },
  );
});

test("the dither sequence ends on the value that the standard gives", () => {
  const offsets = ditherOffsets(new Float32Array(10000), 0, 1);
  expect(offsets[9999]).toBe(Math.fround(1043618065 / 2147483647));
});

const plio = (...words: number[]) => big(Int16Array.of(0, 7, -100, 7 + words.length, 0, 0, 0, ...words));

test.each([
  ["RICE_1", 16, hex("0005 19 20"), { ZNAME1: "BYTEPIX", ZVAL1: 2 }, [5, 6, 7]],
  ["GZIP_1", 16, gzipSync(big(Int32Array.of(1, -2, 3))), {}, [1, -2, 3]],
  ["GZIP_2", 16, gzipSync(hex("0001ff 0102ff")), { ZBLANK: -1 }, [1, 258, NaN]],
  ["GZIP_1", -32, gzipSync(big(Int32Array.of(2, -9, 4))), { ZSCALE: 0.5, ZZERO: 10, ZBLANK: -9 }, [11, NaN, 12]],
  ["GZIP_1", -64, gzipSync(hex("0010000000000001")), { ZSCALE: 1, ZZERO: 0 }, [2 ** 52 + 1]],
  ["NOCOMPRESS", -32, big(Float32Array.of(0.5, NaN, 2)), {}, [0.5, NaN, 2]],
  ["PLIO_1", 32, plio(0x5002, 0x1001, 2, 0x4001, 0x7003), {}, [0, 1, 8193, 8190, 0]],
  ["HCOMPRESS_1", 32, hex("dd99 00000002 00000002 00000000 000000000000001c 000000 00"), {}, [7, 7, 7, 7]],
])("%s with ZBITPIX %i", async (codec, bitpix, tile, keys, values) => {
  expect((await readImage(tileFile(codec, bitpix, [values.length], tile, keys))).toArray()).toEqual(values);
});

test("ZBLANK can be a column, and a tile can lie in UNCOMPRESSED_DATA", async () => {
  const tile = gzipSync(big(Int32Array.of(4, 5)));
  const rows = big(Int32Array.of(tile.length, 8, 0, 0, 5, /* next row */ 0, 0, 2, 0, 4));
  const keys = {
    TTYPE1: "COMPRESSED_DATA",
    TTYPE2: "UNCOMPRESSED_DATA",
    TTYPE3: "ZBLANK",
    ZIMAGE: true,
    ZCMPTYPE: "GZIP_1",
  };
  const image = { ZBITPIX: -32, ZNAXIS: 2, ZNAXIS1: 2, ZNAXIS2: 2, ZSCALE: 2 };
  const bytes = tableFile([2, 20], ["1PB", "1PE", "1J"], Buffer.concat([rows, big(Float32Array.of(4, 0.25)), tile]), {
    ...keys,
    ...image,
  });
  expect((await readImage(bytes)).toArray()).toEqual([
    [8, NaN],
    [4, 0.25],
  ]);
});

test.each([
  ["RICE_1", [99], hex("00000005 19 20"), "malformed"],
  ["RICE_1", [2 ** 30], hex("00000005 00"), "malformed"],
  ["GZIP_1", [3], gzipSync(Buffer.alloc(1e6)), "malformed"],
  ["GZIP_1", [3], gzipSync(Buffer.alloc(5)), "malformed"],
  ["HCOMPRESS_1", [5], hex("dd99 00000002 00000002 00000000 000000000000001c 000000 00"), "malformed"],
  ["PLIO_1", [3], plio(1).subarray(0, 14), "malformed"],
  ["BZIP2_1", [3], hex("00"), "unsupported"],
])("a bad %s tile of %j pixels is refused", async (codec, shape, tile, code) => {
  await expect(readImage(tileFile(codec, 32, shape, tile))).rejects.toEqual(failure(code, "HDU 1"));
});

test("any region of any tiling is that of the image", async () => {
  const axis = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 10 }), fc.nat(8), fc.nat(9));
  const choices = [
    fc.array(axis, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(...REAL_DTYPES),
    fc.constantFrom("RICE_1", "GZIP_1", "GZIP_2"),
  ];
  await fc.assert(
    fc.asyncProperty(...choices, async (axes, dtype, compression) => {
      const image = sample(
        axes.map(([extent]) => extent),
        dtype,
      );
      const offset = axes.map(([extent, , start]) => start % extent);
      const shape = axes.map(([extent, , , length], i) => Math.min(length + 1, extent - offset[i]));
      const bytes = await written((file) =>
        file.write(image, { compression, tileShape: axes.map(([, edge]) => edge) }),
      );
      expect((await readImage(bytes, { offset, shape })).equals(image.block(offset, shape))).toBe(true);
    }),
  );
});

test("quantizing moves no value by more than half a step, and keeps NaN, infinities and on request zeros", async () => {
  const rand = random(3);
  const image = zeros([3, 500]).map((_, i) => [NaN, 0][i] ?? (i === 700 ? Infinity : 50 * rand()));
  const bytes = await written((file) =>
    file.write(image, { compression: "RICE_1", quantize: { step: 0.25, dither: 2 } }),
  );
  const read = await readImage(bytes);
  expect([read.at(0), read.at(1), read.at(700)]).toEqual([NaN, 0, Infinity]);
  const { max } = read.map((value, i) => Math.abs(value - image.at(i))).stats();
  expect(max).toBeGreaterThan(0.1);
  expect(max).toBeLessThanOrEqual(0.125);
});

test.each([0, 1, 2])("long tiles with dither %i give the floats of the standard's formula", async (dither) => {
  const count = 5001;
  const codes = Int32Array.from({ length: count }, (_, i) => [-9, -2147483646][i % 50] ?? 7919 * i - 2e7);
  const ZQUANTIZ = ["NO_DITHER", "SUBTRACTIVE_DITHER_1", "SUBTRACTIVE_DITHER_2"][dither];
  const keys = { ZSCALE: 0.3, ZZERO: 1e3, ZBLANK: -9, ZQUANTIZ, ZDITHER0: 5 };
  const offsets = ditherOffsets(new Float32Array(count), 0, 5);
  const wanted = Float32Array.from(codes, (code, i) => {
    if (code === -9) return NaN;
    if (dither === 2 && code === -2147483646) return 0;
    return (dither ? code - offsets[i] + 0.5 : code) * 0.3 + 1e3;
  });
  expect((await readImage(tileFile("GZIP_1", -32, [count], gzipSync(big(codes)), keys))).data).toEqual(wanted);
});

test("of many gzipped tiles, one with padding is read and one with damage is named", async () => {
  const fileOf = (tiles) => {
    const starts = tiles.map((_, i) => Buffer.concat(tiles.slice(0, i)).length);
    const rows = big(Int32Array.from(tiles.flatMap((tile, i) => [tile.length, starts[i]])));
    const keys = { TTYPE1: "COMPRESSED_DATA", ZIMAGE: true, ZCMPTYPE: "GZIP_1" };
    const image = { ZBITPIX: 16, ZNAXIS: 2, ZNAXIS1: 2, ZNAXIS2: 3 };
    return tableFile([3, 8], ["1PB"], Buffer.concat([rows, ...tiles]), { ...keys, ...image });
  };
  const values = [1, 3, 5].map((first) => [first, first + 1]);
  const tiles = values.map((row) => gzipSync(big(Int16Array.from(row))));
  expect((await readImage(fileOf(tiles))).toArray()).toEqual(values);
  // The padding ends as a gzip stream of this tile would.
  const padded = Buffer.concat([tiles[1], hex("0000 04000000")]);
  expect((await readImage(fileOf(tiles.with(1, padded)))).toArray()).toEqual(values);
  const badSum = tiles[1].with(-5, tiles[1].at(-5) ^ 1);
  await expect(readImage(fileOf(tiles.with(1, badSum)))).rejects.toEqual(failure("malformed", "tile 1"));
});

test("a compressed HDU is an image with the image's header, which can be edited", async () => {
  const target = new MemoryFile();
  await writeImage(target, sample([8, 10], "uint16"), {
    compression: "RICE_1",
    tileShape: [4, 99],
    header: new FitsHeader({ EXTNAME: "SCI" }),
  });
  const file = await FitsFile.open(target, { mode: "update" });
  file.reachHdu("sci");
  expect(file.describe()).toEqual({
    ...{ type: "image", name: "SCI", shape: [8, 10], dtype: "uint16", storedDtype: "int16" },
    ...{ compression: "RICE_1", tileShape: [4, 10], quantized: false },
  });
  expect(["BITPIX", "NAXIS1", "TFIELDS", "ZIMAGE"].map((key) => file.header.get(key))).toEqual([
    16,
    10,
    undefined,
    undefined,
  ]);
  file.header.set("ZTILE1", 3);
  for (let i = 0; i < 40; i++) file.header.add("HISTORY", "more");
  await file.close();
  expect((await readHeader(target, { hdu: 1 })).getAll("HISTORY")).toHaveLength(40);
  expect((await readImage(target)).equals(sample([8, 10], "uint16"))).toBe(true);
});

test("a compressed image written over the primary one takes its place", async () => {
  const bytes = await written(async (file) => {
    await file.write(filled(1));
    await file.write(filled(2), { compression: "GZIP_1" });
    expect([file.currentHdu(), (await file.read()).toArray()]).toEqual([1, [2, 2, 2]]);
  });
  expect((await readImage(bytes)).toArray()).toEqual([2, 2, 2]);
});

test.each([
  { compression: "zip" },
  { quantize: 4 },
  { compression: "RICE_1", quantize: 0 },
  { compression: "RICE_1", tileShape: [1, 1] },
])("the options %j are refused", async (options) => {
  await expect(writeImage(new MemoryFile(), vec([1]), options)).rejects.toEqual(failure("invalid-argument"));
});

test("a 200 × 200 cutout of a remote 4096² image moves under 5% of the file in at most 8 requests", async () => {
  const [image, rand] = [zeros([4096, 4096], "int16"), random(1)];
  for (let i = 0; i < image.size; i++) image.data[i] = 1000 + 60 * rand();
  const bytes = await written((file) => file.write(image, { compression: "RICE_1", tileShape: [256, 256] }));
  const served = await serveBytes(bytes);
  const region = { offset: [2000, 3000], shape: [200, 200] };
  expect((await readImage(served.url, region)).equals(image.block(region.offset, region.shape))).toBe(true);
  expect(served.requests.length).toBeLessThanOrEqual(8);
  expect(served.bytesSent / bytes.length).toBeLessThan(0.05);
});
