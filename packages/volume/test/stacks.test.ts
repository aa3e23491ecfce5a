import fc from "fast-check";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { imageJPages, lsmPages } from "../fuzz/stack-files.js";
import { omeXml, packBits, rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { importVolume, VolumeImportInfo } from "../src/index.ts";
import { itemOf, look, open, write } from "./model.ts";
import { expectError, expectSame, listener, noise, values } from "./volumes.ts";

const imageJ = (...args) => tiffFile(imageJPages(...args));
const described = (count, description, tags = {}) =>
  Array.from({ length: count }, (_, i) => rowPage([i], i === 0 ? { 270: description, ...tags } : {}));
const ratio = (...pair) => ({ type: 5, values: pair });

test("a hyperstack has five named axes, each with its own size, unit and labels", async () => {
  const lines =
    "images=12\nchannels=2\nslices=3\nframes=2\nunit=nm\nyunit=\\u00B5m\nzunit=mm\nspacing=4\nfinterval=5\ntunit=min\nzorigin=2";
  const pages = imageJPages(12, lines, { info: ["a note"], labl: new Array(6).fill(["DAPI", "αβ"]).flat() });
  Object.assign(pages[0].tags, { 282: ratio(1, 250), 283: ratio(2, 1) });
  const stack = await look(tiffFile(pages));
  expect(stack.axes).toEqual([
    { name: "t", spacing: 5, unit: "min" },
    { name: "z", spacing: 4, origin: -8, unit: "mm" },
    { name: "y", spacing: 0.5, unit: "µm" },
    { name: "x", spacing: 250, unit: "nm" },
    { name: "c", labels: ["DAPI", "αβ"] },
  ]);
  expect([...stack.values]).toEqual([...new Array(12).keys()]);
  expect((await stack.attributes()).get("imagej_info").get()).toBe("a note");
  expect((await VolumeImportInfo.open(tiffFile(pages))).resolution).toEqual({ x: 250, y: 500, z: 4e6, unit: "nm" });
  const item = await (await open(tiffFile(pages))).get();
  expect([...(await item.read({ offset: [1, 1, 0, 0, 1], shape: [1, 2, 1, 1, 1] }))]).toEqual([9, 11]);
  expect(await look(tiffFile(pages), { time: 1 })).toMatchObject({ names: "zyxc", shape: [3, 1, 1, 2] });
});

test("ImageJ's order is followed, and what has no place in the model is named", async () => {
  const file = imageJ(4, "channels=2\nslices=2\norder=zct", { labl: ["a", "b", "c", "d"], over: ["x"] });
  expect(await values(file)).toEqual([0, 2, 1, 3]);
  expect((await look(file)).caveats).toEqual([expect.stringMatching(/overlay, slice labels/)]);
  await expectError(values(imageJ(4, "channels=2\norder=zz")), "malformed", /order/);
});

test("a description is applied if it says no more than the axes do", async () => {
  const applied = async (file, options) => (await look(file, options)).appliedAttributes;
  for (const text of ["ImageJ=1\nimages=2\nunit=mm", omeXml({ SizeZ: 2 }), '{"shape": [2, 1, 1]}']) {
    expect(await applied(tiffFile(described(2, text)))).toEqual(["description"]);
  }
  for (const text of ["a knee", "ImageJ=1\nfree text", "ImageJ=1\ncf=8", '{"shape": [2, 1, 1], "laser": 488}']) {
    expect(await applied(tiffFile(described(2, text)))).toBeUndefined();
  }
  expect(await applied(imageJ(2, "cf=0\nc0=1\nc1=2"), { raw: true })).toBeUndefined();
  expect(await applied(imageJ(2, "channels=2"), { flat: true })).toBeUndefined();
});

test("signed data gets its sign everywhere, and another calibration in the model", async () => {
  const signed = tiffFile([
    {
      tags: { 256: 2, 257: 1, 258: 16, 270: "ImageJ=1\ncf=0\nc0=-32768.0\nc1=1.0\nvunit=Gray Value" },
      segments: [[0, 0, 1, 128]],
    },
  ]);
  expect([await values(signed), await values(signed, { raw: true })]).toEqual([
    [-32768, 1],
    [0, 32769],
  ]);
  expect(await look(signed)).toMatchObject({ dtype: "int16", unit: undefined });
  const curve = imageJ(3, "cf=1\nc0=0.5\nc1=2\nc2=3\nvunit=HU");
  const calibrated = await look(curve);
  expect([calibrated.dtype, calibrated.unit, ...calibrated.values]).toEqual(["float32", "HU", 0.5, 5.5, 16.5]);
  expect(await look(curve, { raw: true })).toMatchObject({ dtype: "uint8", unit: undefined });
  expect((await look(imageJ(3, "cf=0\nc0=1e9\nc1=0.5"))).dtype).toBe("float64");
  const { heard, onWarning } = listener();
  expect(await values(curve, { onWarning })).toEqual([0, 1, 2]);
  expect([...(await look(imageJ(2, "cf=8\nc0=1"), { onWarning })).values]).toEqual([0, 1]);
  expect(heard).toEqual([expect.stringMatching(/calibration is not applied/), expect.stringMatching(/function 8/)]);
});

test.each([
  [{ 282: ratio(72, 1) }, undefined],
  [{ 282: ratio(96, 1), 296: 2 }, undefined],
  [{ 282: ratio(2835, 100), 296: 3 }, undefined],
  [
    { 282: ratio(100, 1), 296: 2 },
    { x: 0.01, y: 0.01, unit: "inch" },
  ],
  [
    { 282: ratio(1, 1), 270: "ImageJ=1\nunit=inch" },
    { x: 1, y: 1, unit: "inch" },
  ],
  [{ 270: omeXml({ PhysicalSizeZ: 3 }) }, { x: 1, y: 1, z: 3, unit: "µm" }],
  [{ 270: omeXml({ PhysicalSizeX: 2, PhysicalSizeZ: 3, PhysicalSizeZUnit: "um" }) }, { x: 2, y: 2, z: 3, unit: "µm" }],
])("the fields %j give the resolution %j", async (tags, resolution) => {
  expect((await VolumeImportInfo.open(tiffFile([rowPage([1], tags)]))).resolution).toEqual(resolution);
});

test("OME sizes stand each on its own, and entities are not expanded", async () => {
  const xml = omeXml(
    { SizeZ: 2, SizeC: 2, SizeT: 2, PhysicalSizeZ: 3, TimeIncrement: 4, TimeIncrementUnit: "ms" },
    '<Channel Name="&big;&lt;"/><Channel/><TiffData/>',
  );
  const { axes } = await look(tiffFile(described(8, `<!DOCTYPE OME [<!ENTITY big "expanded">]>${xml}`)));
  expect(axes).toEqual([
    { name: "t", spacing: 4, unit: "ms" },
    { name: "z", spacing: 3, unit: "µm" },
    { name: "y" },
    { name: "x" },
    { name: "c", labels: ["&big;<", ""] },
  ]);
});

test("tifffile's axes hold however it cut the array into pages", async () => {
  const rows = (axes) =>
    tiffFile(
      [0, 3, 6, 9].map((at) =>
        rowPage([at, at + 1, at + 2], { 270: `{"shape": [2, 2, 3], "axes": "${axes}", "a": NaN}` }),
      ),
    );
  expect(await look(rows("YXC"))).toMatchObject({ names: "yxc", shape: [2, 2, 3] });
  expect(await look(rows("ZYX"))).toMatchObject({ names: "zyx", shape: [2, 2, 3] });
  expect(await values(rows("YXZ"))).toEqual([0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11]);
  expect(await values(rows("CXY"), { offset: [0, 1, 1, 0] })).toEqual([4, 10, 5, 11]);
  const { heard, onWarning } = listener();
  const positions = tiffFile(described(4, '{"shape": [2, 2, 1, 1], "axes": "PCYX"}'));
  expect(await look(positions, { onWarning })).toMatchObject({ names: "zyxc" });
  expect(heard).toEqual([expect.stringMatching(/axis P \(2\) is read as depth/)]);
});

test("an LSM file has its axes, and an item for each position", async () => {
  const stack = await look(tiffFile(lsmPages({ z: 3, t: 2 })));
  expect(stack.axes).toEqual([
    { name: "t", spacing: 3, unit: "s" },
    { name: "z", spacing: 5e-7, unit: "m" },
    { name: "y", spacing: 2e-7, unit: "m" },
    { name: "x", spacing: 1e-7, unit: "m" },
    { name: "c", labels: ["Ch1", "ChS2"] },
  ]);
  expect(stack.values.pick(1, null, 0, 0, 1).toArray()).toEqual([103, 104, 105]);
  const { heard, onWarning } = listener();
  expect((await importVolume(tiffFile(lsmPages({ z: 3, t: 2 })), { onWarning })).shape).toEqual([6, 1, 1, 2]);
  expect(heard).toEqual([expect.stringMatching(/3 slices at 2 time points/)]);
  const file = await open(tiffFile(lsmPages({ z: 2, t: 1, positions: 2 })));
  expect([...(await (await file.get("1")).read())]).toEqual([2, 102, 3, 103]);
});

test("an LSM file counts the decoded bytes of a compressed strip", async () => {
  const pages = lsmPages({ z: 1, t: 1, tags: { 259: 5, 279: [1, 1] } });
  pages[0].segments = [7, 9].map((value) => packBits([256, value, 257].map((code) => [code, 9])));
  expect(await values(tiffFile(pages))).toEqual([7, 9]);
});

test("no page is left out in silence", async () => {
  expect(await values(tiffFile([rowPage([1]), rowPage([2], { 254: 1 })]))).toEqual([1, 2]);
  expect((await look(tiffFile([rowPage([1, 2]), rowPage([2], { 254: 1 })]))).caveats).toEqual([
    expect.stringMatching(/thumbnails/),
  ]);
  const { heard, onWarning } = listener();
  expect(await values(tiffFile(described(5, omeXml({ SizeZ: 2 }))), { onWarning })).toEqual([0, 1]);
  expect(heard).toEqual([expect.stringMatching(/3 of its 5 pages are not in its OME description/)]);
  const unlike = await open(tiffFile([rowPage([1]), rowPage([2, 3])]));
  expect((await unlike.list()).map(({ path, shape }) => `${path} ${shape}`)).toEqual(["/0 1,1", "/1 1,2"]);
  await expectError(unlike.get(), "ambiguous");
});

test.each([
  ["ImageJ", imageJPages(2, "images=999999999999999\nchannels=3\nframes=333333333333333")],
  ["OME", described(2, omeXml({ SizeZ: 1e7, SizeT: 1e8 }))],
  ["tifffile", described(2, '{"shape": [1000000, 1000000, 1, 1], "axes": "TZYX"}')],
])("counts of %s that exceed the file are an error before memory is spent", async (_, pages) => {
  await expectError(look(tiffFile(pages)), "truncated", /salvage/);
  expect([...(await look(tiffFile(pages), { salvage: true })).values]).toEqual([0, 1]);
});

test("further entries of ImageJ and the texts of TIFF are attributes, and other fields are named", async () => {
  const tags = { 262: 0, 315: "Ada", 330: [8], 33550: [1, 1], 34735: [1], 65000: [1] };
  const pages = described(2, "ImageJ=1\nlaser=488", tags);
  Object.assign(pages[1].tags, { 262: 0, 270: "the second frame" });
  const { attributes, appliedAttributes, caveats } = await look(tiffFile(pages));
  const kept = await attributes();
  expect([kept.get("imagej_laser").get(), kept.get("Artist").get(), ...appliedAttributes]).toEqual([
    "488",
    "Ada",
    "description",
  ]);
  expect(caveats).toEqual([
    expect.stringMatching(
      /sub-directories; its GeoTIFF coordinates; its private field 65000; the mark that 0 is white$/,
    ),
    "the descriptions of its later pages are left out",
  ]);
  const folded = `${omeXml({ SizeT: 2 })}<ModuloAlongT Type="lifetime"/>`;
  expect((await look(tiffFile(described(2, folded)))).caveats).toEqual([expect.stringMatching(/lifetime in t$/)]);
});

test("stacks that follow each other in one file are items, each with the axes of its own description", async () => {
  const summary = async (pages) => {
    const items = await (await open(tiffFile(pages))).list();
    return Promise.all(
      items.map(async (item) => `${item.axes.map(({ name }) => name).join("")} ${[...(await item.read())]}`),
    );
  };
  const film = described(2, '{"shape": [2, 1, 1], "axes": "TYX"}');
  const channels = imageJPages(4, "images=4\nchannels=2\nslices=2\norder=zct");
  expect(await summary([...film, ...channels])).toEqual(["tyx 0,1", "zyxc 0,2,1,3"]);
  expect(await summary([...channels, rowPage([8, 9])])).toEqual(["zyxc 0,2,1,3", "yx 8,9"]);
  expect((await importVolume(tiffFile([...film, ...channels]))).shape).toEqual([6, 1, 1]);
  const appended = await look(tiffFile([...film, rowPage([2])]));
  expect([appended.names, appended.appliedAttributes, ...appended.caveats]).toEqual([
    "zyx",
    undefined,
    "its description gives 2 pages, and it has 3; they are read as depth",
  ]);
});

test.each([
  ["channels", [2, 3, 4, 5, 2], "uint16"],
  ["colours", [2, 3, 4, 5, 3], "uint8"],
])("any block of a plain stack of %s is right, whether its pages are adjacent or not", async (_, shape, dtype) => {
  const stack = noise(shape, dtype);
  const file = new MemoryFile("a.tif");
  await write(itemOf(stack, "tzyxc"), file);
  const item = await (await open(file)).get();
  const ranges = shape.map((extent) => fc.uniqueArray(fc.nat(extent), { minLength: 2, maxLength: 2 }));
  const isRight = async (ends) => {
    const block = { offset: ends.map((pair) => Math.min(...pair)), shape: ends.map(([a, b]) => Math.abs(a - b)) };
    expectSame(await item.read(block), stack.block(block.offset, block.shape));
  };
  await fc.assert(fc.asyncProperty(fc.tuple(...ranges), isRight));
});

test("display ranges and colours are named as lost, without a warning on reading", async () => {
  const { heard, onWarning } = listener();
  const caveatsOf = async (file) => (await look(file, { onWarning })).caveats;
  const coloured = (colour) => tiffFile(described(1, omeXml({}, `<Channel Color="${colour}"/><TiffData/>`)));
  expect(await caveatsOf(imageJ(2, "min=3\nmax=80"))).toEqual(["its display range is left out"]);
  expect(await caveatsOf(imageJ(2, "channels=2\nmin=3\nmax=80", { rang: ["x"], luts: ["x", "y"] }))).toEqual([
    "its display range is left out",
    "the colours of its channels are left out",
  ]);
  expect(await caveatsOf(coloured(65535))).toEqual(["the colours of its channels are left out"]);
  expect([await caveatsOf(imageJ(2, "min=0\nmax=255")), await caveatsOf(coloured(-1)), heard]).toEqual([
    undefined,
    undefined,
    [],
  ]);
});

test("the times of OME's planes give the interval if they are even", async () => {
  const timeAxis = async (...times) => {
    const planes = times.map((time, t) => `<Plane TheZ="0" TheC="0" TheT="${t}" DeltaT="${time}" DeltaTUnit="ms"/>`);
    const xml = omeXml({ SizeT: times.length }, `<TiffData/>${planes.reverse().join("")}`);
    return (await look(tiffFile(described(times.length, xml)))).axes[0];
  };
  expect(await timeAxis(7, 507.4, 1007)).toEqual({ name: "t", spacing: 500, unit: "ms" });
  for (const times of [
    [0, 100, 1000],
    [0, 0, 0],
    [0, "", 8],
  ])
    expect(await timeAxis(...times)).toEqual({ name: "t" });
});

test("an origin that is no whole number of pixels comes back from ImageJ's description", async () => {
  const axes = [
    { name: "y", spacing: 1.3, origin: 7, unit: "nm" },
    { name: "x", spacing: 0.1, origin: 0.3, unit: "nm" },
  ];
  const file = new MemoryFile("a.tif");
  await write(itemOf(noise([2, 2], "uint8"), axes), file);
  expect((await look(file.bytes())).axes).toEqual(axes);
});

test("a resolution is in the unit that ImageJ or tifffile means", async () => {
  const sizeOf = async (description, perUnit, code) => {
    const pages = described(1, description, { 282: ratio(perUnit, 1), 283: ratio(perUnit, 1), 296: code });
    return (await VolumeImportInfo.open(tiffFile(pages))).resolution;
  };
  expect(await sizeOf("ImageJ=1\nunit=um", 20000, 3)).toEqual({ x: 0.5, y: 0.5, unit: "um" });
  expect(await sizeOf("ImageJ=1\nunit=nm", 2, 3)).toEqual({ x: 0.5, y: 0.5, unit: "nm" });
  expect(await sizeOf("a cell", 2, 4)).toEqual({ x: 0.5, y: 0.5, unit: "mm" });
  expect(await sizeOf("a cell", 2, 5)).toEqual({ x: 0.5, y: 0.5, unit: "µm" });
});

test("a time lapse without depth is given no voxel depth of 0", async () => {
  const axes = [{ name: "t" }, ...["y", "x"].map((name) => ({ name, spacing: 0.5, unit: "um" }))];
  const file = new MemoryFile("a.tif");
  await write(itemOf(noise([3, 2, 2], "uint8"), axes), file);
  const stack = await look(file.bytes());
  expect((await stack.attributes()).get("description").get()).not.toContain("spacing");
  expect(stack.axes).toEqual(axes);
});
