import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { omeXml, packBits, rowPage, tiffFile, zstdFrame } from "../fuzz/tiff-file.js";
import { importImage, importVolume, VolumeImportInfo } from "../src/index.ts";
import { expectError, listener } from "./volumes.ts";

const read = async (pages, options = {}, layout = {}) =>
  (await importVolume(tiffFile(pages, layout), options)).toArray();
const page = (tags, ...segments) => ({ tags: { 256: 2, 257: 1, 258: 8, ...tags }, segments });
/** Pages of one pixel that hold their own number. */
const stack = (count, description) =>
  Array.from({ length: count }, (_, i) => rowPage([i], i ? {} : { 270: description }));
const codes = (list, lowBitFirst) =>
  packBits(
    list.map((code) => [code, 9]),
    lowBitFirst,
  );

test("absent fields have their defaults: one bit, one band, one strip", async () => {
  expect(await read([{ tags: { 256: 3, 257: 2, 279: null }, segments: [[0b1010_0000, 0b0110_0000]] }])).toEqual([
    [
      [1, 0, 1],
      [0, 1, 1],
    ],
  ]);
});

test.each([
  [2, 1, "uint8", [3, 1]],
  [4, 2, "int8", [-8, 7]],
  [12, 1, "uint16", [4095, 258]],
  [12, 2, "int16", [-2048, 5]],
  [24, 2, "int32", [-70000, 70000]],
  [31, 1, "uint32", [2 ** 31 - 1, 6]],
  [40, 1, "uint64", [2n ** 40n - 2n, 3n]],
  [63, 2, "int64", [-(2n ** 62n), 2n ** 61n + 1n]],
])("%i-bit samples of format %i widen to %s", async (bits, format, dtype, values) => {
  const row = packBits(values.map((value) => [value, bits]));
  const volume = await importVolume(
    tiffFile([page({ 257: 2, 258: bits, 339: format }, [...row, ...row])], { littleEndian: bits % 8 > 0 }),
  );
  expect([volume.dtype, volume.toArray()]).toEqual([dtype, [[values, values]]]);
});

test.each([
  ["little-endian 24-bit integers", { 258: 24 }, [1, 2, 3, 0, 0, 1], [0x030201, 0x010000]],
  ["24-bit floats", { 258: 24, 339: 3 }, [0, 0x80, 0x3f, 0, 0, 0xff], [1.5, -Infinity]],
  ["half floats", { 258: 16, 339: 3 }, [0, 0x3e, 1, 0], [1.5, 2 ** -24]],
  ["min-is-white, as stored", { 262: 0 }, [1, 2], [1, 2]],
  ["reversed bits", { 266: 2 }, [1, 6], [128, 96]],
  ["a predictor left on plain data", { 317: 2 }, [5, 6], [5, 6]],
  ["a wrong count of a lone strip", { 279: 0 }, [5, 6], [5, 6]],
  ["PackBits", { 256: 5, 259: 32773 }, [128, 1, 7, 8, 254, 9], [7, 8, 9, 9, 9]],
  [
    "LZW with a code that it has just defined",
    { 256: 7, 259: 5 },
    codes([256, 7, 258, 259, 9, 257]),
    [7, 7, 7, 7, 7, 7, 9],
  ],
  ["LZW in the old bit order", { 256: 4, 259: 5 }, codes([256, 1, 2, 258, 257], true), [1, 2, 1, 2]],
  ["deflate with differences", { 259: 32946, 317: 2 }, deflateSync(Uint8Array.of(200, 100)), [200, 44]],
  ["zstd that ends in the byte that marks its end", { 256: 3, 259: 50000 }, zstdFrame([1], 0xa5, 2), [1, 0xa5, 0xa5]],
])("reads %s", async (_, tags, data, row) => {
  expect(await read([page(tags, data)])).toEqual([[row]]);
});

test("old-style LZW widens its codes one later than the new", async () => {
  const values = Array.from({ length: 300 }, (_, i) => i % 200);
  for (const [lowBitFirst, narrow] of [
    [false, 254],
    [true, 255],
  ]) {
    const data = packBits([[256, 9], ...values.map((value, i) => [value, i < narrow ? 9 : 10])], lowBitFirst);
    expect(await read([page({ 256: 300, 259: 5 }, data)])).toEqual([[values]]);
  }
});

test("planar tiles are cut at the edges, and one that is left out is filled", async () => {
  const tiles = [[1, 2, 4, 5], [3, 0, 6, 0], [7, 8, 10, 11], []];
  const { heard, onWarning } = listener();
  const pages = [page({ 256: 3, 257: 2, 277: 2, 284: 2, 322: 2, 323: 2, 42113: "99" }, ...tiles)];
  const volume = await importVolume(tiffFile(pages, { big: true, littleEndian: false }), { onWarning });
  expect([...volume.transpose(0, 3, 1, 2)]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 99, 10, 11, 99]);
  expect(heard).toEqual([expect.stringMatching(/leaves out/)]);
});

test("a palette expands, to one band if gray, but not for ImageJ or with raw", async () => {
  const indexed = (map, tags = {}) => page({ 258: 1, 262: 3, 320: map, ...tags }, [0b1000_0000]);
  const colours = [1, 2, 3, 4, 5, 6].map((value) => value * 257);
  expect(await read([indexed(colours), indexed(colours.toReversed())])).toEqual([
    [
      [
        [2, 4, 6],
        [1, 3, 5],
      ],
    ],
    [
      [
        [5, 3, 1],
        [6, 4, 2],
      ],
    ],
  ]);
  expect(await read([indexed(colours)], { offset: [0, 0, 1, 2] })).toEqual([[[[5]]]]);
  expect(await read([indexed([7, 1000, 7, 1000, 7, 1000])])).toEqual([[[1000, 7]]]);
  expect(await read([indexed(colours)], { raw: true })).toEqual([[[1, 0]]]);
  expect(await read([indexed(colours, { 270: "ImageJ=1.54f\n" })])).toEqual([[[1, 0]]]);
});

test("thumbnails and sub-directories are skipped, and unlike pages need a choice", async () => {
  const thumbnail = rowPage([9], { 254: 1, 259: 6 });
  expect(await read([thumbnail, rowPage([1, 2], { 330: 8 }), thumbnail, rowPage([3, 4], { 254: 2 })])).toEqual([
    [[1, 2]],
    [[3, 4]],
  ]);
  const mixed = [rowPage([1, 2]), rowPage([9]), rowPage([3, 4])];
  await expectError(read(mixed), "ambiguous", /2 with 2 × 1 pixels of uint8, 1 with 1 × 1.*image option/);
  await expectError(read([rowPage([1]), rowPage([1], { 339: 2 })]), "ambiguous");
  expect(await read(mixed, { image: 0 })).toEqual([[[1, 2]], [[3, 4]]]);
  await expectError(read(mixed, { image: 2 }), "out-of-range");
});

test("ImageJ channels are bands, and depth with time needs a time", async () => {
  const file = tiffFile(stack(12, "ImageJ=1.54f\nimages=12\nchannels=2\nslices=3\nframes=2\nunit=micron\n"));
  const info = await VolumeImportInfo.open(file);
  expect(info).toMatchObject({
    shape: [3, 1, 1, 2],
    pages: 12,
    timePoints: 2,
    resolution: { x: 1, y: 1, z: 1, unit: "micron" },
  });
  await expectError(importVolume(info), "ambiguous", /time option/);
  await expectError(importVolume(info, { time: 2 }), "out-of-range");
  expect([...(await importVolume(info, { time: 1 }))]).toEqual([6, 7, 8, 9, 10, 11]);
  await expectError(importImage(file, { time: 0 }), "ambiguous", /3 slices/);
  const movie = stack(3, "ImageJ=1.54f\nimages=3\nframes=3\n");
  expect([await read(movie), await read(movie, { time: 2 })]).toEqual([[[[0]], [[1]], [[2]]], [[[2]]]]);
});

test.each([
  ["ImageJ", { 270: "ImageJ=1.54f\nimages=3\n" }],
  ["tifffile", { 270: '{"shape": [3, 1, 2], "truncated": true}' }],
  ["MetaMorph", { 33629: [0, 0, 0] }],
])("one directory of %s stands for all its pages", async (_, tags) => {
  expect(await read([page({ ...tags, 279: 2 }, [1, 2, 3, 4, 5, 6])])).toEqual([[[1, 2]], [[3, 4]], [[5, 6]]]);
  await expectError(
    read([
      page(
        { ...tags, 270: tags[270]?.replace("3", "300") ?? null, 33629: { type: 4, values: [0], count: 300 } },
        [1, 2],
      ),
    ]),
    "truncated",
  );
});

test("a description that counts more pages than there are means a cut file", async () => {
  await expectError(read(stack(2, "ImageJ=1.54f\nimages=3\n")), "truncated", /gives 3 pages, and it has 2/);
  await expectError(read(stack(2, omeXml({ SizeZ: 3 }))), "truncated", /the flat option/);
  expect(await read(stack(2, omeXml({ SizeZ: 3 })), { flat: true })).toEqual([[[0]], [[1]]]);
  await expectError(read(stack(2, omeXml({ SizeZ: 3 }, '<TiffData PlaneCount="3"/>'))), "truncated");
  const { heard, onWarning } = listener();
  expect(await read(stack(3, "ImageJ=1.54f\nimages=2\n"), { onWarning })).toHaveLength(3);
  expect(heard).toHaveLength(1);
});

test("OME places planes by TiffData, and says when some are in other files", async () => {
  const block = (z, c, ifd, uuid = 1) =>
    `<ome:TiffData FirstZ='${z}' FirstC="${c}" IFD="${ifd}"><UUID>urn:uuid:${uuid}</UUID></ome:TiffData>`;
  const pixels = { DimensionOrder: "XYCZT", SizeZ: 2, SizeC: 2, PhysicalSizeX: 0.5, PhysicalSizeY: 0.5 };
  const file = tiffFile(stack(4, omeXml(pixels, block(0, 0, 3) + block(0, 1, 1) + block(1, 0, 0) + block(1, 1, 2))));
  expect([...(await importVolume(file))]).toEqual([3, 1, 0, 2]);
  expect(await VolumeImportInfo.open(file)).toMatchObject({
    name: "a & µ",
    resolution: { x: 0.5, y: 0.5, unit: "µm" },
  });
  const { heard, onWarning } = listener();
  const part = stack(2, omeXml(pixels, block(0, 0, 0, 2) + block(1, 0, 1, 2) + block(0, 1, 1) + block(1, 1, 0)));
  expect(await read(part, { onWarning })).toEqual([[[1]], [[0]]]);
  expect(heard).toEqual([expect.stringMatching(/2 of 4 planes/)]);
});

test.each([
  ["a directory loop", [rowPage([1]), { ...rowPage([2]), next: 8 }], "malformed", /loop/],
  ["a next directory past the end", [{ ...rowPage([1]), next: 9999 }], "truncated", /cut short/],
  ["a terabyte in plain strips", [page({ 256: 2 ** 20, 257: 2 ** 20 }, [1])], "truncated", /cut short/],
  ["a terabyte in deflate", [page({ 256: 2 ** 20, 257: 2 ** 20, 259: 8 }, [1])], "malformed", /cannot hold/],
  [
    "a gigabyte in one tile that is left out",
    [page({ 256: 2 ** 15, 257: 2 ** 15, 322: 2 ** 15, 323: 2 ** 15 }, [])],
    "limit",
    /inflateRatio/,
  ],
  [
    "strips that each claim the whole file",
    [page({ 257: 3, 278: 1, 259: 5, 273: [8, 8, 8], 279: [99, 99, 99] })],
    "malformed",
    /overlap/,
  ],
  ["too few strips", [page({ 257: 2, 278: 1 }, [1, 2])], "malformed", /2 are needed/],
  ["a short strip", [page({ 257: 2, 278: 1 }, [1, 2], [3])], "malformed", /cannot hold/],
  [
    "short LZW",
    [rowPage([1, 2]), page({ 259: 5 }, codes([256, 1, 257])), rowPage([1, 2])],
    "malformed",
    /page 1: .* 1 of 2 bytes/,
  ],
  ["an undefined LZW code", [page({ 259: 5 }, codes([256, 258, 257]))], "malformed", /before it is defined/],
  ["short zstd", [page({ 256: 9, 259: 50000 }, zstdFrame([1], 2, 3))], "malformed", /of 9 bytes/],
  ["deflate that goes on", [page({ 259: 8 }, deflateSync(new Uint8Array(9999)))], "malformed", /more than/],
  ["JPEG XL", [page({ 259: 50002 }, [1])], "unsupported", /JPEG XL/],
  ["subsampled YCbCr", [page({ 262: 6, 277: 3 }, [1, 2, 3, 4, 5, 6])], "unsupported", /subsampled/],
  ["bands of unlike sizes", [page({ 258: [5, 6, 5], 277: 3 }, [1, 2, 3, 4])], "unsupported", /5,6,5/],
  ["no width", [page({ 256: null }, [1])], "malformed", /no ImageWidth/],
])("refuses %s", async (_, pages, code, message) => {
  await expectError(read(pages), code, message);
});

test.each([
  [{ pages: 2 }, /pages = 2/],
  [{ arrayBytes: 2 }, /arrayBytes = 2/],
  [{ headerBytes: 5 }, /headerBytes = 5/],
])("the limits %o hold", async (limits, message) => {
  await expectError(read(stack(3, "a description"), { limits }), "limit", message);
});

test("a page that differs from a long row of like ones is noticed, and so is a loop among them", async () => {
  const pages = Array.from({ length: 40 }, (_, i) => rowPage([i, i]));
  expect([...(await importVolume(tiffFile(pages))).pick(null, 0, 1)]).toEqual([...pages.keys()]);
  await expectError(importVolume(tiffFile(pages.with(30, rowPage([1])))), "ambiguous", /39 with 2 × 1.*1 with 1 × 1/);
  const third = tiffFile(pages.slice(0, 3)).length;
  await expectError(importVolume(tiffFile(pages.with(39, { ...pages[39], next: third }))), "malformed", /loop/);
});
