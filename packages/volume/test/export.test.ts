import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { copyArray, DTYPES, vec, vecReader, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import {
  exportImage,
  exportVolume,
  importImage,
  importVolume,
  VolumeExportInfo,
  VolumeImportInfo,
  WRITABLE_EXTENSIONS,
} from "../src/index.ts";
import { expectError, expectSame, noise, snapshot } from "./volumes.ts";

test.each([
  [1, "s0.tif", "s0.tif"],
  [3, "s0.tif", "s2.tif"],
  [4, "s0.tif", "s3.tif"],
  [10, "s0.tif", "s9.tif"],
  [11, "s00.tif", "s10.tif"],
  [100, "s00.tif", "s99.tif"],
  [101, "s000.tif", "s100.tif"],
])("depth %i is numbered %s to %s, and reads back in all three forms", async (depth, first, last) => {
  const dir = tempDir();
  const volume = noise([depth, 4, 3], "uint16");
  const { files, mapping, losses } = await exportVolume(volume, new VolumeExportInfo(join(dir, "s"), ".tif"));
  const names = readdirSync(dir).sort();
  expect([names.length, names[0], names.at(-1), mapping, losses]).toEqual([depth, first, last, undefined, []]);
  expect(files).toEqual(names.map((name) => join(dir, name)));
  expectSame(await importVolume(join(dir, last)), volume);
  expectSame(await importVolume(join(dir, "s"), ".tif"), volume);
  expectSame(await importVolume(await VolumeImportInfo.open(dir)), volume);
});

test.each(DTYPES.filter((dtype) => dtype !== "string"))("%s survives TIFF and raw data", async (dtype) => {
  const volume = noise([3, 5, 7, 2], dtype);
  for (const compression of ["none", "deflate", "lzw"]) {
    const file = new MemoryFile("v.tif");
    expect((await exportVolume(volume, new VolumeExportInfo(file, { compression }))).losses).toEqual([]);
    expectSame(await importVolume(file), dtype === "bool" ? volume.astype("uint8") : volume);
    expect(await VolumeImportInfo.open(file)).toMatchObject({
      compression,
      pages: /^(u?int64|int8|complex)/.test(dtype) ? 3 : 6,
      bands: 2,
      fileType: "tiff",
    });
  }
  const path = join(tempDir(), "v.info");
  await exportVolume(volume, new VolumeExportInfo(path));
  expectSame(await importVolume(path), volume);
});

test("the bytes of a TIFF stay as released", async () => {
  const file = new MemoryFile("v.tif");
  await exportVolume(vec([[[1, 2]], [[3, 258]]], "uint16"), new VolumeExportInfo(file));
  const start = "49492a0018000000" + "0000000000000000" + "0100020003000201" + "0e00" + "000104000100000002000000";
  expect(Buffer.from(file.bytes()).toString("hex").slice(0, start.length)).toBe(start);
});

test("an info file has the text that VIGRA reads, and more keys only where needed", async () => {
  const dir = tempDir();
  const { files } = await exportVolume(vec([[[1, 258]]], "uint16"), new VolumeExportInfo(join(dir, "a.raw")));
  expect(files).toEqual([join(dir, "a.info"), join(dir, "a.raw")]);
  expect(readFileSync(files[0], "utf8")).toBe(
    "filename = a.raw\nwidth = 2\nheight = 1\ndepth = 1\ndatatype = UINT16\n",
  );
  expect(readFileSync(files[1], "hex")).toBe("01000201");
  const facts = {
    name: ' "odd" ',
    description: "µCT #2\nsecond line",
    resolution: { x: 1e-7, y: 2, z: 3, unit: "µm" },
  };
  await exportVolume(noise([2, 2, 2, 3], "uint8"), new VolumeExportInfo(join(dir, "b #1.info"), facts));
  expect(await VolumeImportInfo.open(join(dir, "b #1.info"))).toMatchObject({ ...facts, shape: [2, 2, 2, 3] });
  const injected = new VolumeExportInfo(join(dir, "c.info"), { name: "x\nfilename = other" });
  await expectError(exportVolume(zeros([1, 1, 1]), injected), "invalid-argument", /cannot hold the name/);
});

test.each([
  { x: 0.65, y: 0.65, z: 2.5, unit: "µm" },
  { x: 1.23456789e-3, y: 40000, unit: "cm" },
  { x: 1, y: 1, z: 1, unit: "a=b\n\\u0041" },
  { x: 3, y: 7 },
])("the resolution %o comes back from a stack and from a series", async (resolution) => {
  const dir = tempDir();
  const volume = noise([2, 2, 2], "uint8");
  await exportVolume(volume, new VolumeExportInfo(join(dir, "v.tif"), { resolution }));
  await exportVolume(volume, new VolumeExportInfo(join(dir, "s"), "tif", { resolution }));
  for (const name of ["v.tif", "s1.tif"]) {
    const info = await VolumeImportInfo.open(join(dir, name));
    expect([info.shape, info.resolution]).toEqual([[2, 2, 2], resolution]);
  }
});

test.each([
  ["png", "uint16", [1, 2, 3, 4]],
  ["png", "uint8", [1, 2, 3, 4]],
  ["pnm", "uint16", [1, 3]],
  ["bmp", "uint8", [1, 3]],
  ["gif", "uint8", [1]],
  ["tiff", "float32", [1, 5]],
])("one %s image of %s goes to memory and back, from any view", async (fileType, dtype, counts) => {
  for (const bands of counts) {
    const image = bands === 1 ? noise([131, 90], dtype).transpose() : noise([bands, 9, 13], dtype).transpose(1, 2, 0);
    const [file, before] = [new MemoryFile(), image.copy()];
    await exportImage(image, file, { fileType });
    expectSame(await importImage(file.bytes()), before);
    expectSame(image, before);
  }
});

test("every writable extension can be written and read", async () => {
  const dir = tempDir();
  for (const extension of WRITABLE_EXTENSIONS) {
    const { files } = await exportImage(zeros([8, 8], "uint8").fill(200), join(dir, `a${extension.toUpperCase()}`));
    expect((await importImage(files[0])).get(7, 7)).toBe(200);
  }
});

test("the plan tells the files and the losses, and touches nothing", () => {
  const plan = (name, dtype, options = {}) =>
    new VolumeExportInfo("/no/such/s", name, options).plan({ shape: [2, 3, 3], dtype });
  expect(plan("_c1.png", "uint16")).toEqual({
    files: ["/no/such/s0_c1.png", "/no/such/s1_c1.png"],
    fileType: "png",
    dtype: "uint16",
    mapped: false,
    losses: [],
  });
  expect(plan(".png", "int8")).toMatchObject({
    dtype: "uint16",
    mapped: true,
    losses: [expect.stringMatching(/mapped/)],
  });
  expect(plan(".png", "bool")).toMatchObject({ dtype: "uint8", mapped: false, losses: [] });
  expect(plan(".tif", "float64", { dtype: "float32" })).toMatchObject({
    mapped: false,
    losses: [expect.stringMatching(/rounded/)],
  });
  expect(plan(".jpg", "uint8", { resolution: { x: 1, y: 1 } }).losses.join()).toMatch(/JPEG.*resolution/);
});

test.each([
  ["a.xyz", {}, [1, 1, 1], "uint8", "unsupported", /names no format/],
  ["a.png", {}, [2, 1, 1], "uint8", "invalid-argument", /holds one slice, not 2/],
  ["a.png", {}, [1, 1, 1, 5], "uint8", "unsupported", /bands, not 5/],
  ["a.gif", {}, [1, 1, 65536], "uint8", "unsupported", /cannot hold/],
  ["a.png", { dtype: "float32" }, [1, 1, 1], "uint8", "unsupported", /cannot store float32/],
  ["a.png", {}, [1, 1, 1], "complex64", "unsupported", /complex64/],
  ["a.tif", {}, [1, 1, 1], "string", "unsupported", /strings/],
  ["a.tif", {}, [0, 1, 1], "uint8", "invalid-argument", /no volume/],
  ["a.tif", {}, [4], "uint8", "invalid-argument", /no volume/],
  ["a.tif", { compression: "zstd" }, [1, 1, 1], "uint8", "invalid-argument", /none, deflate, lzw/],
  ["a.tif", { resolution: { x: 0, y: 1 } }, [1, 1, 1], "uint8", "invalid-argument", /resolution/],
  ["a.tif", { mapping: { from: [0, NaN] } }, [1, 1, 1], "uint8", "invalid-argument", /finite/],
  ["no/a.tif", {}, [1, 1, 1], "uint8", "not-found", /a\.tif/],
])("%s with %o refuses %o of %s", async (name, options, shape, dtype, code, message) => {
  const dir = tempDir();
  await expectError(
    (async () => exportVolume(zeros(shape, dtype), new VolumeExportInfo(join(dir, name), options)))(),
    code,
    message,
  );
  expect(readdirSync(dir)).toEqual([]);
});

test("slices of an earlier export are refused, or replaced when asked", async () => {
  const dir = tempDir();
  const to = (options = {}) => new VolumeExportInfo(join(dir, "s"), ".tif", options);
  await exportVolume(noise([11, 2, 2], "uint8"), to());
  writeFileSync(join(dir, "s_notes.txt"), "kept");
  const before = snapshot(dir);
  const volume = noise([3, 2, 2], "uint8", 2);
  await expectError(exportVolume(volume, to()), "exists", /s00\.tif.*replace/);
  await expectError(exportVolume(noise([11, 2, 2], "uint8", 3), to({ overwrite: false })), "exists");
  expect(snapshot(dir)).toEqual(before);
  await exportVolume(volume, to({ replace: true }));
  expect(readdirSync(dir).sort()).toEqual(["s0.tif", "s1.tif", "s2.tif", "s_notes.txt"]);
  await exportVolume(volume.slice([null, null, -1]), to());
  expectSame(await importVolume(dir), volume.slice([null, null, -1]));
});

test.each(["a.tif", "a.info", "a.raw"])("overwrite: false leaves %s alone", async (name) => {
  const dir = tempDir();
  writeFileSync(join(dir, name), "old");
  const info = new VolumeExportInfo(join(dir, name.replace(".raw", ".info")), { overwrite: false });
  await expectError(exportVolume(zeros([1, 1, 1]), info), "exists");
  expect(Object.keys(snapshot(dir))).toEqual([name]);
});

test("a writer takes whole slices in any order, and needs them all", async () => {
  const volume = noise([3, 4, 5], "int16");
  const file = new MemoryFile("v.tif");
  const info = new VolumeExportInfo(file, { compression: "lzw" });
  const writer = await info.writer(volume);
  expect(writer.chunkShape).toEqual([1, 4, 5]);
  await expectError(writer.write([0, 0, 0], volume.slice([0, 1], [0, 2])), "invalid-argument", /whole slices/);
  const writes = [2, 0, 1].map((z) => writer.write([z, 0, 0], volume.slice([z, z + 1]).astype("float64")));
  await expectError(writer.write([1, 0, 0], volume.slice([1, 2])), "invalid-argument", /not been written/);
  await Promise.all([...writes, writer.close()]);
  expectSame(await importVolume(file), volume);
  await expectError(writer.write([0, 0, 0], volume), "closed");

  const dir = tempDir();
  const partial = await new VolumeExportInfo(join(dir, "s"), ".tif").writer(volume);
  await partial.write([0, 0, 0], volume.slice([0, 2]));
  await expectError(partial.close(), "invalid-argument", /2 of 3/);
  expect(readdirSync(dir)).toEqual([]);
});

test("copyArray streams a series into a stack, and an array of two axes is one slice", async () => {
  const dir = tempDir();
  const volume = noise([7, 4, 5, 3], "uint8");
  await exportVolume(volume, new VolumeExportInfo(join(dir, "s"), ".png"));
  const reader = (await VolumeImportInfo.open(dir)).reader();
  await copyArray(reader, await new VolumeExportInfo(join(dir, "v.tif")).writer(reader), { slabBytes: 130 });
  expectSame(await importVolume(join(dir, "v.tif")), volume);
  const flat = noise([4, 5], "int32");
  await copyArray(vecReader(flat), await new VolumeExportInfo(join(dir, "flat.tif")).writer(flat), { slabBytes: 8 });
  expectSame(await importImage(join(dir, "flat.tif")), flat);
});
