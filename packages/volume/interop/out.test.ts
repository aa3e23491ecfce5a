import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { DTYPES, zeros } from "ndvec";
import { expect, test } from "vitest";
import { exportImage, exportVolume, VolumeExportInfo } from "../src/index.ts";
import { open, write } from "../test/model.ts";
import { noise } from "../test/volumes.ts";

const FACTS = `
import hashlib, numpy as np
def facts(a): return [a.dtype.name, list(a.shape), hashlib.sha1(np.ascontiguousarray(a)).hexdigest()]
`;
const facts = (volume) => [volume.dtype, volume.shape, createHash("sha1").update(volume.elements()).digest("hex")];

/** Noise with a flat stretch, so that codes of every length occur. */
function sample(shape, dtype) {
  const volume = noise(shape, dtype);
  volume.slice(null, [10, 30]).fill(3);
  return volume;
}

test("tifffile reads every dtype, and libtiff finds no fault", async () => {
  const dir = tempDir();
  const expected = {};
  for (const dtype of DTYPES.filter((name) => name !== "string" && name !== "bool")) {
    for (const [n, compression] of ["none", "deflate", "lzw", "none", "deflate", "lzw"].entries()) {
      const volume = sample(
        [
          [3, 300, 250],
          [2, 40, 9, 3],
          [4, 40, 9, 5],
          [2, 40, 9, 2],
        ][(n + dtype.length) % 4],
        dtype,
      );
      const path = join(dir, `${dtype}-${n}.tif`);
      const resolution = n % 2 ? { x: 0.65, y: 0.5, z: 2, unit: "µm" } : undefined;
      await exportVolume(volume, new VolumeExportInfo(path, { compression, bigTiff: n > 2, resolution }));
      expect(spawnSync("tiffinfo", ["-D", path], { encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
      // tifffile decodes LZW only with an extra package, so libtiff does that step.
      if (compression === "lzw") execFileSync("tiffcp", ["-c", "zip:1", path, `${path}.copy`]);
      expected[compression === "lzw" ? `${path}.copy` : path] = facts(volume);
    }
  }
  const script = `${FACTS}
import tifffile
def read(series): return np.moveaxis(series.asarray(), series.axes.index("C"), -1) if "C" in series.axes else series.asarray()
out({path: facts(read(tifffile.TiffFile(path).series[0])) for path in args})`;
  expect(python(script, ...Object.keys(expected))).toEqual(expected);
});

test("the spacing is where ImageJ keeps it, and the pixels are one block", async () => {
  const path = join(tempDir(), "v.tif");
  const resolution = { x: 0.65, y: 0.5, z: 2.5, unit: "µm" };
  await exportVolume(noise([4, 5, 6], "uint16"), new VolumeExportInfo(path, { resolution }));
  const script = `
import tifffile
file = tifffile.TiffFile(args[0])
tags, series = file.pages[0].tags, file.series[0]
out([file.imagej_metadata, tags["XResolution"].value, tags["YResolution"].value, series.axes, series.dataoffset])`;
  const metadata = { ImageJ: "1.11a", images: 4, slices: 4, unit: "\\u00b5m", spacing: 2.5 };
  expect(python(script, path)).toEqual([metadata, [20, 13], [2, 1], "ZYX", 16]);
});

test("Pillow reads every format", async () => {
  const dir = tempDir();
  const expected = {};
  const bandCounts = { png: [1, 2, 3, 4], tif: [1, 2, 3, 4], pnm: [1, 3], bmp: [1, 3], gif: [1] };
  for (const [ext, counts] of Object.entries(bandCounts)) {
    for (const dtype of ext === "bmp" || ext === "gif" ? ["uint8"] : ["uint8", "uint16"]) {
      for (const bands of dtype === "uint8" ? counts : [1]) {
        const image = sample(bands > 1 ? [201, 303, bands] : [201, 303], dtype);
        const path = join(dir, `${dtype}-${bands}.${ext}`);
        await exportImage(image, path, ext === "tif" ? { compression: "lzw" } : {});
        expected[path] = facts(image);
      }
    }
  }
  const script = `${FACTS}
from PIL import Image
def read(image): return np.array(image.convert("L") if image.mode == "P" else image, "uint16" if "I" in image.mode else "uint8")
out({path: facts(read(Image.open(path))) for path in args})`;
  expect(python(script, ...Object.keys(expected))).toEqual(expected);
});

test("a picture keeps its opacity from PNG to TIFF, and from one TIFF to another", async () => {
  const dir = tempDir();
  const image = noise([4, 5, 4], "uint8");
  await exportImage(image, join(dir, "a.png"));
  for (const [from, to] of [
    ["a.png", "b.tif"],
    ["b.tif", "c.tif"],
  ]) {
    const source = await open(join(dir, from));
    await write(await source.get(), join(dir, to), { source, compression: "deflate" });
  }
  const script = `${FACTS}\nfrom PIL import Image\nimage = Image.open(args[0])\nout([image.mode, facts(np.array(image))])`;
  expect(python(script, join(dir, "c.tif"))).toEqual(["RGBA", facts(image)]);
});

test("Pillow finds our JPEGs gray or RGB, and near the values", async () => {
  const dir = tempDir();
  const ramp = zeros([40, 50, 3], "uint8").map((_, i) => Math.floor(i / 150) * 2 + (i % 3) * 60);
  await exportImage(ramp, join(dir, "rgb.jpg"));
  await exportImage(ramp.pick(null, null, 1), join(dir, "gray.jpg"));
  const script = `
import numpy as np
from PIL import Image
wanted = np.arange(40)[:, None, None] * 2 + np.arange(3) * 60
rgb, gray = Image.open(args[0] + "/rgb.jpg"), Image.open(args[0] + "/gray.jpg")
out([rgb.mode, gray.mode, bool(abs(np.array(rgb) - wanted).max() <= 3), bool(abs(np.array(gray) - wanted[..., 1]).max() <= 2)])`;
  expect(python(script, dir)).toEqual(["RGB", "L", true, true]);
});

test("VIGRA reads series, stacks and raw data", async () => {
  const dir = tempDir();
  const expected = {};
  const classic = ["uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"];
  const targets = [
    ...classic.flatMap((dtype) => [
      [dtype, "s", ".tif"],
      [dtype, "v.tif", ""],
      [dtype, "v.info", ""],
    ]),
    ...["uint8", "uint16"].flatMap((dtype) => [
      [dtype, "s", ".png"],
      [dtype, "s", ".pgm"],
      [dtype, "z.tif", ""],
    ]),
    ...[".bmp", ".gif"].map((ext) => ["uint8", "s", ext]),
  ];
  for (const [dtype, base, ext] of targets) {
    const volume = sample([11, 33, 20], dtype);
    const options = base === "z.tif" ? { compression: "lzw" } : {};
    const { files } = await exportVolume(volume, new VolumeExportInfo(join(dir, `${dtype}-${base}`), ext, options));
    expected[files[0]] = facts(volume);
  }
  const script = `${FACTS}
import vigra
def read(path): return np.asarray(vigra.impex.readVolume(path, "").transposeToNumpyOrder())[..., 0]
out({path: facts(read(path)) for path in args})`;
  expect(python(script, ...Object.keys(expected))).toEqual(expected);
});
