import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { tempDir } from "@x/testing";
import { copyArray, full, vec, vecReader, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { FitsFile, FitsHeader, readHeader, readImage, writeImage } from "../src/index.ts";
import { big, extension, failure, hex, primary, REAL_DTYPES, sample, written } from "./build.ts";

test.each([
  [8, "00 ff", {}, "uint8", [0, 255]],
  [8, "00 ff", { BZERO: -128 }, "int8", [-128, 127]],
  [16, "8000 7fff", { BZERO: 32768, BSCALE: 1 }, "uint16", [0, 65535]],
  [16, "8000 7fff", { BZERO: 32768, BLANK: -32768 }, "uint16", [0, 65535]],
  [32, "80000000 7fffffff", { BZERO: 2 ** 31 }, "uint32", [0, 2 ** 32 - 1]],
  [64, "8000000000000001 7fffffffffffffff", { BZERO: 2n ** 63n }, "uint64", [1n, 2n ** 64n - 1n]],
  [16, "0002 fffd", { BSCALE: 0.5, BZERO: 10 }, "float32", [11, 8.5]],
  [16, "0002 fffd", { BLANK: -3 }, "float32", [2, NaN]],
  [32, "7fffffff 00000001", { BZERO: 1 }, "float64", [2 ** 31, 2]],
  [64, "7ffffffffffffffe 7fffffffffffffff", { BLANK: 2n ** 63n - 1n }, "float64", [2 ** 63, NaN]],
  [-32, "3fc00000 00000000", { BSCALE: 2, BLANK: 0 }, "float32", [3, 0]],
  [-64, "3ff8000000000000 fff0000000000000", {}, "float64", [1.5, -Infinity]],
])("BITPIX %i, bytes %s, with %o is %s", async (bitpix, bytes, keys, dtype, values) => {
  const image = await readImage(primary(bitpix, [2], hex(bytes), keys));
  expect([image.dtype, image.toArray()]).toEqual([dtype, values]);
});

test.each([
  [8, Uint8Array, -128],
  [16, Int16Array, 32768],
  [32, Int32Array, 2 ** 31],
  [64, BigInt64Array, 2n ** 63n],
])("a long image of BITPIX %i has its offset added and taken off exactly", async (bitpix, Type, zero) => {
  const stored = new Type(Uint8Array.from({ length: 20_003 * (bitpix / 8) }, (_, i) => (i * i) >> 3).buffer);
  const file = primary(bitpix, [stored.length], big(stored), { EXTEND: true, BSCALE: 1, BZERO: zero });
  const image = await readImage(file);
  expect([...image.data]).toEqual(Array.from(stored, (value) => value + zero));
  expect(file.equals(await written((made) => made.write(image)))).toBe(true);
});

test.each([undefined, -32768, 0, 65535])("every 16-bit value is scaled as a double, with BLANK %s", async (blank) => {
  const stored = Int16Array.from({ length: 2 ** 16 + 3 }, (_, i) => i);
  const keys = { BSCALE: 0.0173, BZERO: -41.9, ...(blank !== undefined && { BLANK: blank }) };
  const { data } = await readImage(primary(16, [stored.length], big(stored), keys));
  expect(data).toEqual(Float32Array.from(stored, (value) => (value === blank ? NaN : value * 0.0173 - 41.9)));
});

test("an image is written as the standard lays it out", async () => {
  const bytes = await written((file) =>
    file.write(
      vec(
        [
          [0, 1],
          [65535, 2],
        ],
        "uint16",
      ).transpose(),
    ),
  );
  expect(bytes).toEqual(primary(16, [2, 2], hex("8000 7fff 8001 8002"), { EXTEND: true, BSCALE: 1, BZERO: 32768 }));
});

test.each(REAL_DTYPES)("%s is read by regions, and into a vec of another type", async (dtype) => {
  const image = sample([3, 4, 5], dtype);
  const bytes = await written((file) => file.write(image));
  expect(
    (await readImage(bytes, { offset: [1, 1, 2], shape: [2, 2, 3] })).equals(image.block([1, 1, 2], [2, 2, 3])),
  ).toBe(true);
  expect((await readImage(bytes, { into: zeros([3, 4, 5]) })).equals(image.astype("float64"))).toBe(true);
});

const scaled = primary(16, [3], big(Int16Array.of(2, -3, 9)), { BSCALE: 0.5, BZERO: 10, BLANK: 9, OBJECT: "M 13" });

test("a reused header does not shift the values", async () => {
  const header = await readHeader(scaled);
  const bytes = await written((file) => file.write(vec([2, 9], "int16"), { header }));
  expect(bytes).toEqual(primary(16, [2], big(Int16Array.of(2, 9)), { OBJECT: "M 13" }));
});

test("raw and keepFormat store values by the header's scaling", async () => {
  const [header, stored, physical] = await Promise.all([
    readHeader(scaled),
    readImage(scaled, { raw: true }),
    readImage(scaled),
  ]);
  expect(stored.toArray()).toEqual([2, -3, 9]);
  expect(await written((file) => file.write(stored, { header, raw: true }))).toEqual(scaled);
  expect(await written((file) => file.write(physical, { header, keepFormat: true }))).toEqual(scaled);
  const tooLarge = writeImage(new MemoryFile(), vec([1e9]), { header, keepFormat: true });
  await expect(tooLarge).rejects.toEqual(failure("out-of-range", "HDU 0.*cannot hold 1000000000"));
});

test.each([undefined, "RICE_1"])(
  "a number that would be stored as BLANK is refused (compression %s)",
  async (compression) => {
    const options = { header: await readHeader(scaled), keepFormat: true, compression };
    // 10 + 0.5 × 9
    await expect(writeImage(new MemoryFile(), vec([11, NaN, 14.5]), options)).rejects.toEqual(
      failure("out-of-range", "14.5 would be stored as BLANK"),
    );
  },
);

test("what an image cannot be is refused, and bool is written as bytes", async () => {
  const target = new MemoryFile();
  await expect(writeImage(target, vec(["a"]))).rejects.toEqual(failure("unsupported"));
  await expect(writeImage(target, zeros([2], "complex64"))).rejects.toEqual(failure("unsupported"));
  await expect(writeImage(target, zeros([]))).rejects.toEqual(failure("invalid-argument"));
  await expect(writeImage(target, [1, 2])).rejects.toEqual(failure("invalid-argument"));
  await expect(writeImage(target, vec([1]), { header: { A: 1 } })).rejects.toEqual(failure("invalid-argument"));
  expect(target.exists()).toBe(false);
  await writeImage(target, vec([true, false]));
  expect((await readImage(target)).equals(vec([1, 0], "uint8"))).toBe(true);
  await writeImage(target, zeros([0, 5], "int32"), { compression: "RICE_1" });
  expect((await readImage(target)).shape).toEqual([0, 5]);
});

test.each([undefined, "RICE_1"])(
  "blocks come in any order, and what is left out is 0 (compression %s)",
  async (compression) => {
    const bytes = await written(async (file) => {
      const writer = await file.createImage([3, 4], "uint16", { compression, tileShape: compression && [1, 2] });
      await writer.write([2, 2], vec([[7.4, 8]]));
      await expect(writer.write([2, 4], vec([[1, 2]]))).rejects.toEqual(failure("out-of-range"));
      await writer.write([0, 0], full([1, 4], 65535, "uint16"));
      await expect(file.flush()).rejects.toEqual(failure("invalid-argument", "writer"));
      await writer.close();
      await expect(writer.write([0, 0], vec([[1, 2]]))).rejects.toEqual(failure("closed"));
    });
    expect((await readImage(bytes)).toArray()).toEqual([
      [65535, 65535, 65535, 65535],
      [0, 0, 0, 0],
      [0, 0, 7, 8],
    ]);
  },
);

test("an aborted writer leaves the HDU as it was, and an unfinished one leaves the file", async () => {
  const target = new MemoryFile("a.fits", scaled);
  const file = await FitsFile.open(target, { mode: "update" });
  await (await file.createImage([9, 9], "int32", { compression: "GZIP_1" })).abort();
  expect([file.hduCount(), file.currentHdu(), file.imageDims()]).toEqual([1, 0, [3]]);
  await file.flush();
  await file.createImage([9], "int32");
  await expect(file.close()).rejects.toEqual(failure("invalid-argument", "unfinished"));
  expect(Buffer.from(target.bytes())).toEqual(scaled);
});

test("an image streams from a reader into the HDU that it replaces", async () => {
  const image = sample([40, 30], "int32");
  const target = new MemoryFile(
    "a.fits",
    await written(async (file) => copyArray(vecReader(image), await file.createImage(image.shape, "int32"))),
  );
  const file = await FitsFile.open(target, { mode: "update" });
  const reader = file.reader();
  await copyArray(reader, await file.createImage(reader.shape, "float64", { header: new FitsHeader({ A: 1 }) }), {
    slabBytes: 500,
  });
  await file.flush();
  await expect(reader.read()).rejects.toEqual(failure("closed", "replaced"));
  await file.close();
  expect((await readImage(target)).equals(image.astype("float64"))).toBe(true);
});

test("gzip is written by the name, read by the content, and kept by an update", async () => {
  const target = new MemoryFile("A.FITS.GZ");
  await writeImage(target, vec([5], "uint8"));
  expect(gunzipSync(target.bytes())).toEqual(primary(8, [1], hex("05"), { EXTEND: true }));
  const disguised = new MemoryFile("a.dat", gzipSync(scaled));
  const file = await FitsFile.open(disguised, { mode: "update" });
  file.reachHdu(1);
  await file.write(vec([5], "uint8"));
  await file.close();
  expect(gunzipSync(disguised.bytes())).toEqual(Buffer.concat([scaled, extension("IMAGE", 8, [1], hex("05"))]));
});

test("regions of a sparse 5 GiB image, and the HDU after it, are read", async () => {
  const path = join(tempDir(), "sparse.fits");
  const [rows, columns] = [40960, 32768];
  const end = 2880 + Math.ceil((rows * columns * 4) / 2880) * 2880;
  const fd = openSync(path, "w");
  ftruncateSync(fd, end);
  writeSync(fd, primary(32, [rows, columns]), 0, 2880, 0);
  const marked = [16383, 16384, 32768, rows - 1];
  for (const row of marked) writeSync(fd, big(Int32Array.of(row)), 0, 4, 2880 + (row * columns + columns - 1) * 4);
  writeSync(fd, extension("IMAGE", 8, [1], hex("2a")), 0, 5760, end);
  closeSync(fd);
  for (const row of marked) {
    expect((await readImage(path, { offset: [row, columns - 2], shape: [1, 2] })).toArray()).toEqual([[0, row]]);
  }
  expect((await readImage(path, { hdu: 1 })).toArray()).toEqual([42]);
});
