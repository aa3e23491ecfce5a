import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zeros } from "ndvec";
import { lostFacts } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { imageJPages } from "../fuzz/stack-files.js";
import { tiffFile } from "../fuzz/tiff-file.js";
import { exportVolume, importVolume, VolumeExportInfo, VolumeImportInfo } from "../src/index.ts";
import { convert, itemOf, look, write } from "./model.ts";
import { expectSame, folderOf, listener, noise } from "./volumes.ts";

const AXES = [
  { name: "t", spacing: 2.5, unit: "min" },
  { name: "z", spacing: 0.5, unit: "mm" },
  { name: "y", spacing: 0.65, unit: "µm" },
  { name: "x", spacing: 250, unit: "nm" },
  { name: "c", labels: ['<a href="x">&amp;', " α\n😀"] },
];

test.each(["a.tif", "a.ome.tif"])("%s holds five axes with their sizes and channel names", async (name) => {
  const file = new MemoryFile(name);
  const values = noise([2, 3, 4, 5, 2], "uint16");
  expect((await write(itemOf(values, AXES), file)).losses).toEqual([]);
  const back = await look(file);
  expect(back.axes).toEqual(AXES);
  expectSame(back.values, values);
  for (const other of ["b.tif", "b.ome.tif"]) {
    const copy = new MemoryFile(other);
    expect((await convert(file, copy)).losses).toEqual([]);
    expect((await look(copy)).axes).toEqual(AXES);
    expect((await VolumeImportInfo.open(copy)).description).toMatch(other === "b.tif" ? /^ImageJ=/ : /^<\?xml/);
  }
});

test("each fact of the axes comes back, or is named as lost", async () => {
  const facts = fc.record(
    {
      spacing: fc.constantFrom(1, 0.3, -2, 1e-12, 1 / 72),
      origin: fc.constantFrom(0, -7.5),
      unit: fc.constantFrom("um", "s", "inch", "deg", "a\nb"),
      labels: fc.constantFrom(["a", "b"], ["", "\0"]),
    },
    { requiredKeys: [] },
  );
  const cases = fc.tuple(
    fc.constantFrom("yx", "zyx", "tyx", "yxc", "tzyxc"),
    fc.array(facts, { minLength: 5, maxLength: 5 }),
    fc.constantFrom("a.tif", "a.ome.tif", "a{}.tif", "a{t}_{z}_{c}.ome.tif", "a.info"),
  );
  const holds = async ([names, all, target]) => {
    fc.pre(!(names.length === 5 && target === "a.info"));
    const item = itemOf(
      noise(
        [...names].map(() => 2),
        "uint8",
      ),
      [...names].map((name, i) => ({ name, ...all[i] })),
    );
    const path = folderOf({})(target);
    const { losses } = await write(item, path);
    const back = await look(path);
    expectSame(back.values, await item.read());
    expect(losses).toEqual([lostFacts(item, back)].filter(Boolean));
  };
  await fc.assert(fc.asyncProperty(cases, holds), { numRuns: 150 });
});

test.each(["a.tif", "a.ome.tif"])(
  "%s keeps the thickness of a lone slice and the name of a lone channel",
  async (name) => {
    const attributes = { slice_thickness: 0.5, slice_thickness_unit: "mm", channel_name: "DAPI" };
    const withAxes = itemOf(noise([1, 2, 2, 1], "uint8"), [...AXES.slice(1, 4), { name: "c", labels: ["DAPI"] }]);
    for (const item of [withAxes, itemOf(noise([2, 2], "uint8"), "yx", { attributes })]) {
      const file = new MemoryFile(name);
      expect((await write(item, file)).losses).toEqual([]);
      const back = await look(file);
      const kept = await back.attributes();
      expect(Object.keys(attributes).map((key) => kept.get(key).get())).toEqual(Object.values(attributes));
      expect(back.caveats).toBeUndefined();
      expect((await convert(file, new MemoryFile("a.png"))).losses.join()).toMatch(/slice_thickness.*channel_name/);
    }
  },
);

test("a name and a description are kept where there is room", async () => {
  const attributes = { name: "a <b>", description: " two\nlines " };
  const through = async (name, axes) => {
    const file = new MemoryFile(name);
    const { losses } = await write(itemOf(noise([2, 2], "uint8"), axes, { attributes }), file);
    const kept = await (await look(file)).attributes();
    return [losses.join(), ...Object.keys(attributes).filter((key) => kept.get(key)?.get() === attributes[key])];
  };
  expect(await through("a.ome.tif", "yx")).toEqual(["", "name", "description"]);
  expect(await through("a.tif", "yx")).toEqual(["these attributes are not stored: name", "description"]);
  expect(await through("a.tif", AXES.slice(2, 4))).toEqual(["these attributes are not stored: name, description"]);
  const int64 = await write(itemOf(zeros([2, 2], "int64"), "yx"), new MemoryFile("a.ome.tif"));
  expect(int64.losses).toEqual([expect.stringMatching(/OME has no type for int64/)]);
});

test("one slice of an export with channels finds its series, and another program's file says that it does not", async () => {
  const at = folderOf({
    "f0.tif": tiffFile(imageJPages(2, "channels=2")),
    "f1.tif": tiffFile(imageJPages(2, "channels=2")),
  });
  const volume = noise([3, 4, 5, 2], "uint16");
  await exportVolume(volume, new VolumeExportInfo(at("s"), ".tif"));
  expectSame(await importVolume(at("s1.tif")), volume);
  const { heard, onWarning } = listener();
  expect((await importVolume(at("f0.tif"), { onWarning })).shape).toEqual([1, 1, 1, 2]);
  expect(heard).toEqual([expect.stringMatching(/read alone; .*f\{\}\.tif/)]);
  expect((await importVolume(at("f{}.tif"))).shape).toEqual([2, 1, 1, 2]);
});

// Version 0.1.0 wrote these from the numbers 0, 1, 2 and so on.
test.each([
  ["two-bands.tif", [2, 3, 4, 2], "uint16", { x: 0.65, y: 0.5, z: 2, unit: "µm" }],
  ["alpha.tif", [2, 3, 4, 4], "uint8", undefined],
  ["inches.tif", [2, 3, 4, 3], "float32", { x: 0.0138888888888889, y: 0.0138888888888889, unit: "inch" }],
  ["no-unit.ome.tif", [1, 3, 4], "int64", { x: 2, y: 1, z: 3 }],
  ["unit-spacing.tif", [1, 3, 4], "uint8", { x: 1, y: 1, z: 3 }],
])("%s of the first release reads as it did", async (name, shape, dtype, resolution) => {
  const bytes = readFileSync(join(import.meta.dirname, "released", name));
  expectSame(
    await importVolume(bytes),
    zeros(shape, dtype).map((_, i) => (dtype === "int64" ? BigInt(i) : i)),
  );
  expect((await VolumeImportInfo.open(bytes)).resolution).toEqual(resolution);
});
