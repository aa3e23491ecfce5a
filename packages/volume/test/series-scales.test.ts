import { expect, test } from "vitest";
import { ascii, bmpFile, pngChunks, pngFile } from "../fuzz/image-files.js";
import { rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { importVolume } from "../src/index.ts";
import { expectError, folderOf, listener, values } from "./volumes.ts";

const png = (bits, byte, colour = 0, extra = []) =>
  pngFile(pngChunks({ width: 1, height: 1, bits, colour }, [0, ...[byte].flat()], extra));
const page = (bits, bytes, tags = {}) => ({ tags: { 256: 1, 257: 1, 258: bits, ...tags }, segments: [bytes] });
const tiff = (...args) => tiffFile([page(...args)]);
const pnm = (text) => Uint8Array.from(ascii(text));
const series = (files) => folderOf(Object.fromEntries(files.map((file, z) => [`s${z}`, file])));

test.each([
  ["PNG", [png(1, 0x80), png(2, 0x40), png(8, 7), png(4, 0x30)]],
  ["TIFF", [tiff(1, [0x80]), tiff(2, [0x40]), tiff(8, [7]), tiff(4, [0x30])]],
])("%s slices of 1, 2 and 4 bits take the scale of one of 8, from any start", async (_, files) => {
  const at = series(files);
  for (const start of ["s0", "s1", "s2", ""]) expect(await values(at(start))).toEqual([255, 85, 7, 51]);
  expect(await values(at("s0"), { shape: [1, 1, 1], dtype: "float32" })).toEqual([255]);
  const { heard, onWarning } = listener();
  expect(await values(at("s2"), { raw: true, onWarning })).toEqual([1, 1, 7, 3]);
  expect(heard.join()).toMatch(/s0: a slice has 1-bit samples, and .*s2 has 8-bit/);
});

test("so do the pages of one TIFF, and a slice beside a gray palette", async () => {
  expect(await values(tiffFile([page(1, [0x80]), rowPage([7])]))).toEqual([255, 7]);
  const grays = png(1, 0x80, 3, [["PLTE", [0, 0, 0, 9, 9, 9]]]);
  expect(await values(series([png(1, 0x80), grays])())).toEqual([255, 9]);
  const { heard, onWarning } = listener();
  await values(series([png(8, 1), grays])(), { raw: true, onWarning });
  expect(heard.join()).toMatch(/another palette/);
});

test("slices that are all narrow keep their stored values", async () => {
  expect(await values(series([png(1, 0x80), png(1, 0)])())).toEqual([1, 0]);
});

const bmp = (bits) => bmpFile({ width: 1, height: 1, bits }, [], [1, 0, 0, 0]);

test.each([
  [/12-bit samples, and .* 16-bit/, tiff(16, [1, 0]), tiff(12, [0, 0x10])],
  [/in which 0 is white/, tiff(8, [1]), tiff(8, [1], { 262: 0 })],
  [/7-bit samples with the maxval 100/, pnm("P2 1 1 255 1\n"), pnm("P2 1 1 100 1\n")],
  [/1-bit samples in which 0 is white/, pnm("P2 1 1 255 1\n"), pnm("P1 1 1 1\n")],
  [/5-bit samples, and .* 8-bit/, bmp(24), bmp(16)],
])("a slice with %s is refused, unless raw", async (message, ...files) => {
  const at = series(files);
  await expectError(importVolume(at("s0")), "malformed", message);
  expect((await values(at("s0"), { raw: true })).filter(Boolean)).toEqual([1, 1]);
});

test("images of one PNM file, and 8 bits among 16, are refused too", async () => {
  await expectError(importVolume(pnm("P5 1 1 255 aP5 1 1 100 a")), "malformed", /maxval 100/);
  await expectError(importVolume(series([png(16, [1, 1]), png(8, 1)])()), "malformed", /s1: .*bit depth/);
});
