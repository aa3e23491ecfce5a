import { zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { CODED, CODED_PAGES, valueAt } from "../fuzz/coded-samples.js";
import { losslessJpeg, oldJpegPages } from "../fuzz/jpeg-files.js";
import { packBits, rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { exportImage, importImage, importVolume } from "../src/index.ts";
import { expectError, expectSame, listener, noise } from "./volumes.ts";

const picture = (bands) =>
  zeros([8, 16, bands], "uint8").map((_, i) =>
    valueAt(Math.floor(i / bands / 16), Math.floor(i / bands) % 16, i % bands),
  );
const largestError = (image, wanted) => Math.max(...[...image].map((value, i) => Math.abs(value - wanted.data[i])));
const bits = (text) => packBits([...text.replaceAll(" ", "")].map((bit) => [Number(bit), 1]));

test.each(["group3", "group3Relative", "group4"])("libtiff's %s fax gives the stored bits", async (name) => {
  expect([...(await importImage(tiffFile([CODED_PAGES[name]])))]).toEqual(
    [...picture(1)].map((value) => Number(value % 24 > 10)),
  );
});

test("rows of run lengths start at a byte, or at a word, and must fill their width", async () => {
  const rows = [bits("0111 10"), bits("00110101 010 1011")];
  const page = (compression, segment, width = 5) =>
    tiffFile([{ tags: { 256: width, 257: 2, 259: compression }, segments: [segment] }]);
  const wanted = [0, 0, 1, 1, 1, 1, 0, 0, 0, 0];
  expect([...(await importImage(page(2, rows.flat())))]).toEqual(wanted);
  expect([...(await importImage(page(32771, [...rows[0], 0, ...rows[1]])))]).toEqual(wanted);
  await expectError(importImage(page(2, rows.flat(), 4)), "malformed", /row 0 is too long/);
  await expectError(importImage(page(2, rows[0])), "malformed", /fax data/);
  await expectError(importImage(page(3, [0])), "malformed", /fax data/);
});

test.each([
  ["lzma", 1, 0],
  ["lerc", 1, 0],
  ["webp", 3, 0],
  ["lossyWebp", 3, 4],
  ["fourBands", 4, 2],
  ["fourBandsProgressive", 4, 2],
])("a page in %s gives its %i bands to within %i", async (name, bands, tolerance) => {
  const image = await importImage(tiffFile([CODED_PAGES[name]]));
  expect(image.size).toBe(128 * bands);
  expect(largestError(image, picture(bands))).toBeLessThanOrEqual(tolerance);
});

test("a JPEG file of four bands gives them as stored, after stray bytes too", async () => {
  const image = await importImage(Uint8Array.from(CODED.fourBands.toSpliced(18, 0, 1, 2, 3)));
  expect(image.shape).toEqual([8, 16, 4]);
  expect(largestError(image, picture(4))).toBeLessThanOrEqual(2);
});

test.each([1, 2, 3, 4, 5, 6, 7])("lossless JPEG with predictor %i is exact", async (predictor) => {
  for (const [depth, bands, shift, restartRows] of [
    [16, 1, 0, 0],
    [12, 3, 2, 2],
    [8, 3, 0, 1],
  ]) {
    const image = noise([11, 5, bands], depth > 8 ? "uint16" : "uint8").map(
      (value) => ((value % 2 ** depth) >> shift) << shift,
    );
    const stream = losslessJpeg({ width: 5, bands, bits: depth, predictor, shift, restartRows }, [...image]);
    const page = { tags: { 256: 5, 257: 11, 258: depth, 259: 7, 277: bands }, segments: [stream] };
    expect([...(await importImage(Uint8Array.from(stream)))]).toEqual([...image]);
    expect([...(await importImage(tiffFile([page], { littleEndian: false })))]).toEqual([...image]);
  }
});

test("old-style JPEG is read wherever its header is", async () => {
  const file = new MemoryFile("a.jpg");
  await exportImage(noise([16, 16], "uint8"), file);
  for (const page of oldJpegPages(file.bytes(), 16))
    expectSame(await importImage(tiffFile([page])), await importImage(file));
});

test("the layers of a page with an ImageDepth are slices", async () => {
  const tags = { 256: 2, 257: 1, 258: 8, 322: 2, 323: 2, 32997: 3, 32998: 2 };
  const tiles = [
    [1, 2, 0, 0, 3, 4, 0, 0],
    [5, 6, 0, 0, 0, 0, 0, 0],
  ];
  expect((await importVolume(tiffFile([{ tags, segments: tiles }]))).toArray()).toEqual([[[1, 2]], [[3, 4]], [[5, 6]]]);
});

test("a colour map that is too short for the samples is not applied", async () => {
  const read = (values, options) =>
    importImage(tiffFile([rowPage(values, { 262: 3, 320: [0, 1, 0, 2, 0, 3] })]), options);
  expect((await read([1, 0])).toArray()).toEqual([
    [
      [1, 2, 3],
      [0, 0, 0],
    ],
  ]);
  const { heard, onWarning } = listener();
  expect((await read([1, 9], { onWarning })).toArray()).toEqual([[1, 9]]);
  expect(heard).toEqual([expect.stringMatching(/only 2 entries/)]);
});
