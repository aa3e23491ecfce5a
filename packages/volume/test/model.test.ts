import { readdirSync, readFileSync, rmSync } from "node:fs";
import { OptionError } from "ndvec/format";
import { expect, test } from "vitest";
import { rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { exportVolume, VolumeExportInfo } from "../src/index.ts";
import { volumeFormats } from "../src/model/formats.ts";
import { convert, formatNamed, itemOf, look, write } from "./model.ts";
import { expectError, expectSame, folder, folderOf, noise, pixel } from "./volumes.ts";

test("each type knows its own files, and sets of files are taken", async () => {
  const at = folderOf({ "note.txt": "hello" });
  const image = noise([4, 5], "uint8");
  for (const { name, extensions } of volumeFormats) {
    const path = at(`a${extensions[0]}`);
    await write(itemOf(image, "yx"), path);
    const found = volumeFormats.filter((format) => format.detect(readFileSync(path).subarray(0, 1024)));
    expect(found.map((format) => format.name)).toEqual(name === "raw" ? [] : [name]);
    expect(await look(path)).toMatchObject({ path: "/data", label: "the volume", names: "yx", file: { format: name } });
  }
  const takes = (source) => formatNamed("raw").detectSet(source, {});
  const sources = [at("a.info"), at(), at("z{}.tif"), [at("a.tif")], at("note.txt")];
  expect(await Promise.all(sources.map(takes))).toEqual([true, true, true, true, false]);
});

test("a series has depth, and an info file its sizes, name and description", async () => {
  const series = await look(folder("s1.tif", "s2.tif", "s3.tif")("s{}.tif"));
  expect([series.names, [...series.values], series.file.title]).toEqual([
    "zyx",
    [0, 1, 2],
    "a series of 3 TIFF slices",
  ]);
  const at = folderOf({});
  const facts = { resolution: { x: 1, y: 2, z: 3, unit: "mm" }, name: "knee", description: "left" };
  await exportVolume(noise([2, 3, 4, 2], "int16"), new VolumeExportInfo(at("a.info"), facts));
  const { axes, attributes, file } = await look(at("a.info"));
  const sized = ["z", "y", "x"].map((name, i) => ({ name, spacing: 3 - i, unit: "mm" }));
  expect(axes).toEqual([...sized, { name: "c" }]);
  expect([...(await attributes())].map(([key, value]) => `${key} ${value.get()}`)).toEqual([
    "name knee",
    "description left",
  ]);
  expect(file.files).toEqual([at("a.info"), at("a.raw")]);
  expect((await convert(at("a.info"), at("b.info"))).losses).toEqual([]);
});

test("a file that is converted to its own format is copied byte for byte, unless an option changes it", async () => {
  const bytes = tiffFile([rowPage([1, 2], { 315: "an artist" })], { littleEndian: false });
  const at = folderOf({ "a.tif": bytes });
  expect(await convert(at("a.tif"), at("b.tif"))).toEqual({ files: [at("b.tif")], losses: [] });
  expect(new Uint8Array(readFileSync(at("b.tif")))).toEqual(bytes);
  await convert(at("a.tif"), at("c.tif"), { compression: "gzip" });
  expect(await look(at("c.tif"))).toMatchObject({ compression: "deflate" });
  await expectError(convert(at("a.tif"), at("b.tif")), "exists");
});

test("a name with fields writes and reads a series along several axes", async () => {
  const at = folderOf({});
  const values = noise([2, 3, 4, 5, 2], "uint8");
  const { files, losses } = await write(itemOf(values, "tzyxc"), at("e_t{t}_z{z}_c{c}.png"));
  expect([files.length, files.at(-1), losses]).toEqual([12, at("e_t1_z2_c1.png"), []]);
  expectSame((await look(at("e_t1_z2_c0.png"), { series: false })).values, values.pick(1, 2, null, null, 0));
  const back = await look(at("e_t{t}_z{z}_c{c}.png"));
  expect(back.names).toBe("tzyxc");
  expectSame(back.values, values);
  rmSync(at("e_t1_z0_c1.png"));
  await expectError(look(at("e_t{t}_z{z}_c{c}.png")), "not-found", /e_t1_z0_c1\.png is missing/);
});

test("files of several pages join along {t}", async () => {
  const at = folderOf({});
  const values = noise([3, 4, 2, 5], "uint16");
  await write(itemOf(values, "tzyx"), at("t{t}.tif"));
  expect(readdirSync(at())).toEqual(["t0.tif", "t1.tif", "t2.tif"]);
  expectSame((await look(at("t1.tif"))).values, values.pick(1));
  expectSame((await look(at("t{t}.tif"))).values, values);
  const uneven = folderOf({ "t0.tif": tiffFile([rowPage([1]), rowPage([2])]), "t1.tif": pixel(3) });
  await expectError(look(uneven("t{t}.tif")), "malformed", /t1\.tif: it has 1 pages/);
});

test.each([
  ["cyx", [3, 4, 5], "a.png", "yxc", [4, 5, 3], /^$/],
  ["zx", [4, 5], "a.png", "yx", [4, 5], /name of axis z/],
  ["tyx", [2, 4, 5], "a{}.png", "zyx", [2, 4, 5], /name of axis t/],
  [undefined, [2, 4, 5], "a{t}.png", "tyx", [2, 4, 5], /^$/],
  [undefined, [1, 2, 1, 4, 5], "a.tif", "zyx", [2, 4, 5], /^$/],
  [undefined, [2, 4, 5, 3], "a.tif", "zyxc", [2, 4, 5, 3], /last axis of \[2, 4, 5, 3\] becomes the bands/],
  [undefined, [5], "a.tif", "yx", [1, 5], /^$/],
])("axes %s of %j go to %s as %s", async (axes, shape, target, names, back, loss) => {
  const at = folderOf({});
  const { losses } = await write(itemOf(noise(shape, "uint8"), axes), at(target));
  expect(losses.join()).toMatch(loss);
  expect(await look(at(target))).toMatchObject({ names, shape: back });
});

test("what does not fit is refused", async () => {
  const at = folderOf({});
  const stack = itemOf(noise([2, 3, 4, 5], "uint8"), "tzyx");
  await expectError(write(stack, at("z{}.png")), "unsupported", /slices hold three axes/);
  await expectError(write(stack, at("a.tif"), { chunks: 4 }), "invalid-argument", /chunks/);
  await expect(write(stack, at("a.tif"), { compression: "rice" })).rejects.toBeInstanceOf(OptionError);
  expect(readdirSync(at())).toEqual([]);
});

test("each loss is named, and a FITS header is one", async () => {
  const at = folderOf({});
  const attributes = { fits_header: "OBJECT  = 'M31'\nHIERARCH ESO X = 1", OBJECT: "M31", "ESO X": 1, note: "a" };
  const values = noise([2, 2], "float32").map((_, i) => 100 * i);
  const { losses } = await write(itemOf(values, undefined, { attributes }), at("a.png"));
  expect(losses).toEqual([
    `its FITS header is not stored in ${at("a.png")}`,
    "these attributes are not stored: note",
    "float32 values are mapped onto a range of uint16: 0 to 300 becomes 0 to 65535",
  ]);
  const odd = itemOf(values, [{ name: "y", origin: 3 }, { name: "x" }], { attributes: { description: "a\tb" } });
  expect((await write(odd, at("a.info"))).losses).toEqual([
    "the target cannot hold the origin of axis y",
    "these attributes are not stored: description",
  ]);
});
