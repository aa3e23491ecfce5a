import { execFileSync } from "node:child_process";
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { zeros } from "ndvec";
import { plainUnit } from "ndvec/format";
import { expect, test } from "vitest";
import { create } from "../src/tiff/writer.ts";
import { itemOf, look, open, write } from "../test/model.ts";
import { noise } from "../test/volumes.ts";

const JAR = process.env.IMAGEJ_JAR ?? "/usr/share/java/ij.jar";
const AXES = [
  { name: "t", spacing: 1.5, unit: "min" },
  { name: "z", spacing: 2, unit: "mm" },
  { name: "y", spacing: 0.5, unit: "µm" },
  { name: "x", spacing: 250, unit: "nm" },
  { name: "c", labels: ['<a b="c">&', "α-tubulin"] },
];

function imageJ(...args) {
  const program = ["-Djava.awt.headless=true", "-cp", JAR, join(import.meta.dirname, "ImageJ.java")];
  const lines = execFileSync("java", [...program, ...args], { encoding: "utf8" }).split("\n");
  return lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
}

function expectAxes({ spacings, units, labels }, axes) {
  expect(spacings).toEqual(axes.slice(0, 4).map(({ spacing }) => expect.closeTo(spacing, 5)));
  expect(units.map(plainUnit)).toEqual(axes.slice(0, 4).map(({ unit }) => plainUnit(unit)));
  expect(labels).toEqual(axes[4].labels);
}

test("ImageJ opens our hyperstacks with their channels, frames, voxel size and interval", async () => {
  const dir = tempDir();
  const cases = [];
  for (const dtype of ["uint8", "uint16", "int16", "float32"]) {
    for (const compression of ["none", "deflate", "lzw"]) {
      const values = noise([2, 3, 4, 5, 2], dtype);
      const path = join(dir, `${dtype}-${compression}.tif`);
      expect((await write(itemOf(values, AXES), path, { compression })).losses).toEqual([]);
      cases.push({ path, values, compression });
    }
  }
  const opened = imageJ("read", ...cases.map(({ path }) => path));
  expect(opened).toHaveLength(cases.length);
  for (const [i, { path, values, compression }] of cases.entries()) {
    expect([path, opened[i].shape, opened[i].values]).toEqual([path, values.shape, [...values]]);
    // ImageJ reads the labels only of a stack that is not compressed.
    expectAxes(opened[i], compression === "none" ? AXES : AXES.with(4, { labels: ["", ""] }));
  }
}, 120_000);

test("ImageJ's own files have the axes and the calibrated values that it shows", async () => {
  const dir = tempDir();
  const saved = imageJ("write", dir);
  expect(saved).toHaveLength(13);
  for (const [i, shown] of saved.entries()) {
    const { shape, axes, values, caveats = [] } = await look(join(dir, `${i}.tif`));
    // ImageJ saves a display range with nearly every file of more than 8 bits.
    const others = caveats.filter((caveat) => caveat !== "its display range is left out");
    expect([i, shape, others]).toEqual([i, shown.shape, []]);
    expectAxes(shown, axes);
    const wrong = [...values].filter((value, at) => !(Math.abs(value - shown.values[at]) <= 1e-6 * Math.abs(value)));
    expect([i, wrong]).toEqual([i, []]);
  }
}, 120_000);

test("tifffile finds the axes of our hyperstacks and OME-TIFFs, and an XML parser the names", async () => {
  const dir = tempDir();
  const values = noise([2, 3, 4, 5, 2], "uint16");
  for (const name of ["a.tif", "a.ome.tif"]) await write(itemOf(values, AXES), join(dir, name));
  const script = `
import tifffile, xml.etree.ElementTree as tree
hyperstack, ome = (tifffile.TiffFile(f"{args[0]}/{name}") for name in ("a.tif", "a.ome.tif"))
pixels = tree.fromstring(ome.ome_metadata).find(".//{*}Pixels")
out({
    "series": [[s.kind, s.axes, s.asarray().transpose(0, 1, 3, 4, 2).ravel().tolist()] for s in (hyperstack.series[0], ome.series[0])],
    "interval": hyperstack.imagej_metadata["finterval"],
    "sizes": [f"{pixels.get(key)} {pixels.get(key + 'Unit')}" for key in ("TimeIncrement", "PhysicalSizeZ", "PhysicalSizeY", "PhysicalSizeX")],
    "names": [channel.get("Name") for channel in pixels.findall("{*}Channel")],
})`;
  expect(python(script, dir)).toEqual({
    series: ["imagej", "ome"].map((kind) => [kind, "TZCYX", [...values]]),
    interval: 1.5,
    sizes: ["1.5 min", "2 mm", "0.5 µm", "250 nm"],
    names: AXES[4].labels,
  });
});

test.each([
  ["a.tif", { isBig: false, kind: "imagej", directories: 1 }],
  ["a.ome.tif", { isBig: true, kind: "ome", directories: 1030 }],
])("%s of more than 4 GiB is laid out as its readers need it", async (fileName, layout) => {
  const path = join(tempDir(), fileName);
  const descriptor = openSync(path, "w");
  // The file stays sparse: of a long write, only the last bytes reach the disk.
  const sink = {
    name: path,
    async write(position, bytes) {
      const skipped = bytes.length >= 2 ** 20 ? bytes.length - 2 : 0;
      writeSync(descriptor, bytes, skipped, bytes.length - skipped, position + skipped);
    },
  };
  const sizes = { times: 10, depth: 103, height: 1024, width: 2048, bands: 1 };
  const writer = create(sink, { ...sizes, fileName, dtype: "uint16", compression: "none", bigTiff: false });
  const slice = zeros([1024, 2048, 1], "uint16");
  for (let index = 0; index < 1030; index++) {
    slice.data[slice.size - 1] = index;
    await writer.write(index, slice);
  }
  await writer.finish();
  closeSync(descriptor);
  const script = `
import tifffile
file, values = tifffile.TiffFile(args[0]), tifffile.memmap(args[0], mode="r")
out(dict(isBig=file.is_bigtiff, kind=file.series[0].kind, directories=len(file.pages), shape=values.shape, last=int(values[-1, -1, -1, -1])))`;
  expect(python(script, path)).toEqual({ ...layout, shape: [10, 103, 1024, 2048], last: 1029 });
  const item = await (await open(path)).get();
  expect([...(await item.read({ offset: [9, 102, 1023, 2047] }))]).toEqual([1029]);
});
