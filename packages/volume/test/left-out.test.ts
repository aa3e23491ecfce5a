// What a picture or a map says besides its values, and a conversion cannot keep.
import { zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { CODED } from "../fuzz/coded-samples.js";
import { ascii, bmpFile, gifFile, pngChunks, pngFile } from "../fuzz/image-files.js";
import { nrrdFile } from "../fuzz/scan-files.js";
import { tiffFile } from "../fuzz/tiff-file.js";
import { exportImage } from "../src/index.ts";
import { convert, itemOf, look, open, write } from "./model.ts";

const lossesOf = async (bytes) => (await convert(bytes, new MemoryFile("a.tif"))).losses;
const bigEndian = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

async function exported(name) {
  const file = new MemoryFile(name);
  await exportImage(zeros([8, 8], "uint8"), file);
  return Buffer.from(file.bytes());
}

test("a PNG's pixel size, texts and transparency are named, and a default resolution is not", async () => {
  const png = (...chunks) => pngFile(pngChunks({ width: 1, height: 1 }, [0, 7], chunks));
  const perMetre = (count) => ["pHYs", [...bigEndian(count), ...bigEndian(count), 1]];
  expect(await lossesOf(png(perMetre(2835)))).toEqual([]);
  expect(await lossesOf(png(perMetre(100000), ["tEXt", ascii("Comment\0a")], ["tRNS", [0, 7]]))).toEqual([
    "these are left out: its pixel size; its texts; its transparency",
  ]);
});

test("a PNG's texts are named if they follow its pixels, and pixels that spell a chunk's type are not", async () => {
  const chunks = pngChunks({ width: 4, height: 1 }, [0, ...ascii("tEXt")]);
  expect(await lossesOf(pngFile(chunks))).toEqual([]);
  expect(await lossesOf(pngFile(chunks.toSpliced(-1, 0, ["prVt", ascii("\0\0\0\0tEXt1234")])))).toEqual([]);
  const withText = pngFile(chunks.toSpliced(-1, 0, ["tEXt", ascii("Comment\0\xe9")]));
  expect(await lossesOf(withText)).toEqual(["these are left out: its texts"]);
  const filler = ["prVt", new Array(300_000).fill(0)];
  const farFromTheEnd = pngFile(chunks.toSpliced(-1, 0, filler, ["zTXt", ascii("Comment\0\0x")], filler));
  expect(await lossesOf(farFromTheEnd)).toEqual(["these are left out: its texts"]);
});

test("a PNG's gamma and chromaticities are named, unless they are those of sRGB", async () => {
  const png = (gamma, white) =>
    pngFile(
      pngChunks(
        { width: 1, height: 1 },
        [0, 7],
        [
          ["gAMA", bigEndian(gamma)],
          ["cHRM", [...white, 64000, 33000, 30000, 60000, 15000, 6000].flatMap(bigEndian)],
        ],
      ),
    );
  expect(await lossesOf(png(45455, [31270, 32900]))).toEqual([]);
  expect(await lossesOf(png(100000, [34570, 35850]))).toEqual(["these are left out: its gamma; its chromaticities"]);
});

test.each([
  ["P5\n# Created by GIMP\n# 20 °C\n1 # second\n1\n255\n#"],
  ["P7\n# Created by GIMP\n# 20 °C\nWIDTH 1\nHEIGHT 1\n#second\nDEPTH 1\nMAXVAL 255\nENDHDR\n#"],
])("the comments of a PNM header are kept, and a pixel that spells one is not: %#", async (text) => {
  const bytes = new TextEncoder().encode(text);
  const attributes = await (await (await open(bytes)).get()).attributes();
  expect([...attributes].map(([name, value]) => [name, value.get()])).toEqual([
    ["description", "20 °C\nsecond"],
    ["Software", "Created by GIMP"],
  ]);
  expect(await lossesOf(bytes)).toEqual([]);
  expect((await convert(bytes, new MemoryFile("a.png"))).losses).toEqual([
    "these attributes are not stored: description",
  ]);
});

test("the comments of a PNM file's later images are named", async () => {
  const file = Uint8Array.from(ascii("P5 1 1 255 aP5 # later\n1 1 255 b"));
  expect(await lossesOf(file)).toEqual(["these are left out: the comments of its later images"]);
});

test("a GIF's transparency, timing and comment are named", async () => {
  const grays = [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3];
  expect(await lossesOf(gifFile(1, 1, grays, [{ indices: [1] }, { indices: [2], transparent: 0 }]))).toEqual([]);
  const file = gifFile(1, 1, grays, [{ indices: [1], transparent: 0 }, { indices: [2] }]);
  const firstDelay = 13 + grays.length + 4;
  const commented = Uint8Array.from([...file.with(firstDelay, 10).subarray(0, -1), 0x21, 0xfe, 1, 65, 0, 0x3b]);
  expect(await lossesOf(commented)).toEqual([
    "these are left out: its transparency; the timing of its frames; its comment",
  ]);
});

test("the colour models of a PBM and of a JPEG of four bands are named", async () => {
  expect(await lossesOf(Uint8Array.from(ascii("P1 2 1 0 1\n")))).toEqual([
    "these are left out: the mark that 0 is white",
  ]);
  expect(await lossesOf(Uint8Array.from(CODED.fourBands))).toEqual([expect.stringMatching(/its bands are inks/)]);
});

test.each([
  [
    "BMP",
    bmpFile(
      { width: 1, height: 1, bits: 32, compression: 6 },
      [255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255],
      [1, 2, 3, 4],
    ),
  ],
  [
    "PAM",
    Uint8Array.from(ascii("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n\x01\x02\x03\x04")),
  ],
])("a %s with alpha becomes a TIFF of one page", async (_, bytes) => {
  const source = await open(bytes);
  const target = new MemoryFile("a.tif");
  await write(await source.get(), target, { source });
  const picture = await look(target.bytes(), { flat: true });
  expect([picture.names, picture.values.toArray()]).toEqual(["yxc", [[[1, 2, 3, 4]]]]);
});

test("a JPEG's pixel size and EXIF metadata are named", async () => {
  const plain = await exported("a.jpg");
  expect(await lossesOf(plain)).toEqual([]);
  const segment = (marker, body) => Buffer.from([0xff, marker, 0, body.length + 2, ...body]);
  const jfif = segment(0xe0, [...ascii("JFIF\0"), 1, 1, 1, 1, 44, 1, 44, 0, 0]);
  const photo = Buffer.concat([plain.subarray(0, 2), jfif, segment(0xe1, ascii("Exif\0\0")), plain.subarray(2)]);
  expect(await lossesOf(photo)).toEqual([expect.stringMatching(/its pixel size; its EXIF metadata/)]);
});

test.each([
  ["premultiplied alpha", { 338: 1 }, "the mark that its colours are premultiplied by an alpha band"],
  ["palette beside a second band", { 262: 3, 320: new Array(768).fill(0).with(1, 65535) }, "its colour table"],
  ["position", { 286: { type: 5, values: [3, 2] } }, "its position on the page"],
  ["transfer function", { 301: new Array(256).fill(1) }, "its transfer function"],
  ["gray response", { 290: 2, 291: new Array(256).fill(1) }, "its gray response curve"],
  ["unknown field", { 297: [0, 1], 18246: 5 }, "its field 18246"],
])("a TIFF's %s is named", async (_, tags, what) => {
  const file = tiffFile([{ tags: { 256: 1, 257: 1, 258: [8, 8], 277: 2, ...tags }, segments: [[1, 128]] }]);
  expect((await look(file)).caveats).toEqual([`these are left out: ${what}`]);
});

test("a BMP's pixel size is named", async () => {
  const file = await exported("a.bmp");
  expect(await lossesOf(file)).toEqual([]);
  file.writeInt32LE(100000, 38);
  expect(await lossesOf(file)).toEqual(["these are left out: its pixel size"]);
});

test("a NRRD file whose axes are in an order that only their labels tell is named", async () => {
  const lossesIn = async (names) =>
    (await write(itemOf(zeros([2, 3, 4], "int16"), names), new MemoryFile("a.nrrd"))).losses;
  expect(await lossesIn("zyx")).toEqual([]);
  expect(await lossesIn("zxy")).toEqual([expect.stringMatching(/run y, x, z, fastest first/)]);
});

test("directions in a space that is no patient's are named where they give no orientation", async () => {
  const lossesIn = async (directions, name) => {
    const file = nrrdFile({ "space dimension": "3", "space directions": directions, "space origin": "(1,2,3)" });
    return (await convert(file, new MemoryFile(name))).losses.filter((what) => /no orientation/.test(what));
  };
  expect(await lossesIn("(0,2,0) (2,0,0) (0,0,3)", "a.mha")).toHaveLength(1);
  expect(await lossesIn("(0,2,0) (2,0,0) (0,0,3)", "a.nrrd")).toEqual([]);
  expect(await lossesIn("(2,0,0) (0,2,0) (0,0,3)", "a.mha")).toEqual([]);
});
