import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { tempDir } from "@x/testing";
import { zeros } from "ndvec";
import { openSource } from "ndvec/io";
import { expect, test } from "vitest";
import { rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { exportVolume, importImage, importVolume, VolumeExportInfo, VolumeImportInfo } from "../src/index.ts";
import { expectError, expectSame, folder, listener, noise, pixel, values } from "./volumes.ts";

test.each([
  ["numeric order", ["s9.tif", "s10.tif", "s11.tif"], "s10.tif"],
  ["any case of the extension", ["I0.TIF", "I1.tif", "I2.Tif"], "I0.TIF"],
  ["characters of patterns", ["50% (a+b) é[.0.tif", "50% (a+b) é[.1.tif", "50% (a+b) é[.2.tif"], "50% (a+b) é[.1.tif"],
  ["a number before a constant one", ["z0_c1.tif", "z1_c1.tif", "z2_c1.tif"], "z2_c1.tif"],
  [
    "numbers past 2^53",
    ["90071992547409930.tif", "90071992547409931.tif", "90071992547409932.tif"],
    "90071992547409931.tif",
  ],
  ["a wrong extension", ["s0.png", "s1.png", "s2.png"], "s0.png"],
  ["no extension", ["s0", "s1", "s2"], "s0"],
  ["the number as the extension", ["s.001", "s.002", "s.003"], "s.002"],
])("a series with %s is found from a slice and from its folder", async (_, names, given) => {
  const at = folder(...names, ".hidden1.tif", "._s0.png");
  for (const name of ["notes1.txt", "notes2.txt", "Thumbs.db"]) writeFileSync(at(name), "width = 3");
  mkdirSync(at("s3.png"));
  const { heard, onWarning } = listener();
  for (const source of [at(given), at(), pathToFileURL(at(given))])
    expect(await values(source, { onWarning })).toEqual([0, 1, 2]);
  expect(heard).toEqual([]);
  expect((await VolumeImportInfo.open(at(given))).files).toEqual(names.map((name) => at(name)));
});

test("a gap warns once, and so does an earlier number that varies", async () => {
  const at = folder("t1_z1.tif", "t1_z5.tif", "t1_z9.tif", "t2_z1.tif", "t2_z2.tif");
  const { heard, onWarning } = listener();
  expect(await values(at("t1_z1.tif"), { onWarning })).toEqual([0, 1, 2]);
  expect(heard).toEqual([
    expect.stringMatching(/t\{\}_z1\.tif is one too/),
    expect.stringMatching(/2 gaps, the first between t1_z1\.tif and t1_z5/),
  ]);
  expect(await values(at("t"), "_z1.tif")).toEqual([0, 3]);
  expect(await values(at("t1_z5.tif"), { series: false })).toEqual([1]);
  await expectError(importVolume(at()), "ambiguous", /t1_z\{\}\.tif \(3 files\), t2_z\{\}\.tif \(2 files\)/);
  await expectError(importVolume(at("q"), ".tif"), "not-found", /q\{\}\.tif/);
});

test("a folder gives its one series, or its one file", async () => {
  const at = folder("0.tif", "1.tif", "preview.tif");
  const { heard, onWarning } = listener();
  expect(await values(at(), { onWarning })).toEqual([0, 1]);
  expect(heard).toEqual([expect.stringMatching(/without preview\.tif/)]);
  expect(await values(`${at()}/`, "tif")).toEqual([0, 1]);
  expect(await values(folder("only.tif")())).toEqual([0]);
  await expectError(importVolume(folder("a.tif", "b.tif")()), "ambiguous", /a\.tif, b\.tif/);
  await expectError(importVolume(folder()()), "not-found");
});

test("a multi-page file wins over its siblings, and is no slice of theirs", async () => {
  const at = folder("s0.tif");
  writeFileSync(at("s1.tif"), tiffFile([rowPage([7]), rowPage([8])]));
  expect(await values(at("s1.tif"))).toEqual([7, 8]);
  await expectError(importVolume(at("s0.tif")), "malformed", /s1\.tif: slice 1: it has 2 pages/);
  writeFileSync(at("s0.tif"), readFileSync(at("s1.tif")));
  await expectError(importVolume(at()), "ambiguous", /a volume itself/);
});

test.each([
  [
    "another size",
    tiffFile([rowPage([1, 2])]),
    "malformed",
    /s1\.tif: slice 1: it has 2 × 1 pixels of uint8, and .*s0\.tif has 1 × 1/,
  ],
  ["another type", tiffFile([rowPage([1], { 339: 2 })]), "malformed", /s1\.tif: slice 1: .* of int8, and/],
  ["no image", "some text", "malformed", /s1\.tif: slice 1: it is not an image/],
  ["nothing", "", "truncated", /s1\.tif: slice 1: the file is empty/],
  ["a part", pixel(1).subarray(0, -1), "truncated", /^[^:]*s1\.tif: slice 1: the file is cut short/],
])("a slice that holds %s is named, unless a block leaves it out", async (_, content, code, message) => {
  const at = folder("s0.tif", "s1.tif", "s2.tif");
  writeFileSync(at("s1.tif"), content);
  await expectError(importVolume(at("s0.tif")), code, message);
  expect(await values(at("s0.tif"), { offset: [2, 0, 0] })).toEqual([2]);
});

test("two files with one number are ambiguous", async () => {
  await expectError(importVolume(folder("s01.tif", "s1.tif", "s2.tif")("s2.tif")), "ambiguous", /s01\.tif and s1\.tif/);
});

test("a list of Files is put in order, and with series: false is taken as it is", async () => {
  const files = [10, 9, 11].map((n) => new File([pixel(n)], `s${n}.tif`));
  expect(await values([new File(["x"], "Thumbs.db"), ...files])).toEqual([9, 10, 11]);
  expect(await values(files, { series: false })).toEqual([10, 9, 11]);
  expect(await values([pixel(5), new Blob([pixel(4)])])).toEqual([5, 4]);
  await expectError(
    importVolume([new File([pixel(1)], "a.tif"), new File([pixel(1)], "b.tif")]),
    "ambiguous",
    /series: false/,
  );
  await expectError(importVolume([]), "invalid-argument");
});

test("gzipped, linked and read-only slices, views of larger buffers and sources of one's own all read", async () => {
  const at = folder("elsewhere", "s1.tif.gz");
  symlinkSync(at("elsewhere"), at("s0.tif.gz"));
  chmodSync(at("s1.tif.gz"), 0o444);
  writeFileSync(at("s2.tif.gz"), gzipSync(pixel(2)));
  expect(await values(at("s0.tif.gz"))).toEqual([0, 1, 2]);
  expect(await values(Buffer.from([9, ...pixel(6), 9]).subarray(1, -1))).toEqual([6]);
  const own = await openSource(at("elsewhere"));
  expect([await values(own), await values(own)]).toEqual([[0], [0]]);
  await own.close();
});

test.each([
  ["", "truncated", /a\.tif: the file is empty$/],
  [
    "SIMPLE  =  T",
    "unsupported",
    /a\.tif: it is not a TIFF, PNG, PNM, BMP, GIF or JPEG image, a NIfTI, .*, nor an info file$/,
  ],
  ["BMW owners' club, minutes of the meeting", "unsupported", /not a TIFF/],
  [undefined, "not-found", /a\.tif: no such file/],
])("a file of %j gives one clear error", async (content, code, message) => {
  const path = folder()("a.tif");
  if (content !== undefined) writeFileSync(path, content);
  await expectError(importVolume(path), code, message);
});

test("blocks, dtype and into work together, on any view", async () => {
  const volume = noise([5, 6, 7, 3], "uint16");
  for (const [name, options] of [
    ["v.tif", {}],
    ["v.tif", { compression: "lzw" }],
    ["v.info", {}],
  ]) {
    const { files } = await exportVolume(volume, new VolumeExportInfo(join(tempDir(), name), options));
    const [offset, shape] = [
      [1, 2, 3, 1],
      [3, 4, 2, 2],
    ];
    const block = volume.block(offset, shape);
    expectSame(await importVolume(files[0], { offset, shape, dtype: "int16" }), block.astype("int16"));
    const into = zeros(shape.toReversed(), "float64").transpose();
    expect(await importVolume(files[0], { offset, shape, into })).toBe(into);
    expectSame(into, block.astype("float64"));
    expect((await importVolume(files[0], { shape: [5, 0, 7, 3] })).size).toBe(0);
    await expectError(importVolume(files[0], { offset: [6, 0, 0, 0] }), "out-of-range");
    await expectError(importVolume(files[0], { into }), "invalid-argument");
  }
  const into = zeros([1, 3], "int8").slice(null, [1, 3]);
  await importImage(tiffFile([rowPage([1, 2, 3])]), { offset: [0, 1], into });
  expect([...into.data]).toEqual([0, 2, 3]);
});

test("progress counts slices, and a signal stops the read", async () => {
  const at = folder(...Array.from({ length: 60 }, (_, z) => `${z}.tif`));
  const seen = [];
  await importVolume(at(), { shape: [3, 1, 1], onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([1, 2, 3].map((done) => ({ done, total: 3 })));
  const controller = new AbortController();
  let done = 0;
  const onProgress = () => ++done === 2 && controller.abort("enough");
  await expect(importVolume(at(), { signal: controller.signal, onProgress })).rejects.toBe("enough");
  expect(done).toBeLessThan(30);
  await expectError(importVolume(at(), { limits: { pages: 59 } }), "limit");
});

test("a reader serves many reads at once, notices a changed file, and closes", async () => {
  const path = join(tempDir(), "v.tif");
  const volume = noise([20, 3, 3], "int32");
  await exportVolume(volume, new VolumeExportInfo(path, { compression: "deflate" }));
  const reader = (await VolumeImportInfo.open(path)).reader();
  expect(reader.chunkShape).toEqual([1, 3, 3]);
  const tails = await Promise.all(Array.from({ length: 20 }, (_, z) => reader.read({ offset: [z, 0, 0] })));
  for (const [z, tail] of tails.entries()) expectSame(tail, volume.slice([z, null]));
  await exportVolume(noise([20, 3, 4], "int32"), new VolumeExportInfo(path));
  await expectError(reader.read(), "io", /has changed/);
  await reader.close();
  await expectError(reader.read(), "closed");
});
