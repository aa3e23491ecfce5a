import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { importVolume, VolumeImportInfo } from "../src/index.ts";
import { expectError } from "../test/volumes.ts";
import { expectCases, NUMPY } from "./numpy.ts";

test("reads what tifffile writes, in every layout", async () => {
  const dir = tempDir();
  python(
    `${NUMPY}
import itertools, tifffile
dtypes = "uint8 int8 uint16 int16 uint32 int32 uint64 int64 float16 float32 float64 complex64 complex128".split()
codings = [{}, {"compression": "zlib"}, {"compression": "zlib", "predictor": 2}]
for n, (dtype, order, coding, planar, tiled) in enumerate(itertools.product(dtypes, "<>", codings, ["contig", "separate"], [0, 1])):
    if "predictor" in coding and "int" not in dtype or "predictor" in coding and "64" in dtype: continue
    a = noise((2, 21, 35, 2), dtype)
    path = case(f"{dtype}-{n}.tif", a.astype("float32") if dtype == "float16" else a)
    layout = {"tile": (16, 16)} if tiled else {"rowsperstrip": 4}
    tifffile.imwrite(path, a if planar == "contig" else np.moveaxis(a, 3, 1), photometric="minisblack", planarconfig=planar,
                     byteorder=order, bigtiff=n % 3 == 0, **coding, **layout)
a = noise((2, 300, 400), "uint16")
tifffile.imwrite(case("large-strips.tif", a), a, compression="zlib", predictor=2, byteorder=">", rowsperstrip=128)
tifffile.imwrite(case("large-tiles.tif", a), a, compression="zlib", tile=(256, 256))
a = noise((2, 9, 13), "uint8") > 127
tifffile.imwrite(case("bilevel.tif", a.astype("uint8")), a)
a = noise((5, 9, 13), "int16")
tifffile.imwrite(case("one-directory.tif", a), a, truncate=True)
`,
    dir,
  );
  await expectCases(dir, 260);
});

test("reads what libtiff compresses", async () => {
  const dir = tempDir();
  python(
    `${NUMPY}
import subprocess, tifffile
for dtype in "uint8 int16 uint32 uint64 float16 float32 float64".split():
    a = noise((2, 150, 70, 3), dtype)
    a[:, 40:90] = a[0, 0, 0, 0]
    tifffile.imwrite(args[0] + "/plain", a, photometric="rgb")
    codings = ["lzw", "lzw:2", "zstd", "zstd:2", "packbits", "none"] + (["lzw:3", "zip:3"] if "float" in dtype else [])
    for n, coding in enumerate(codings):
        for m, layout in enumerate([["-r", "150"], ["-t", "-w", "32", "-l", "48", "-8"], ["-r", "7", "-f", "lsb2msb", "-L" if ":3" in coding else "-B"]]):
            path = case(f"{dtype}-{n}-{m}.tif", a.astype("float32") if dtype == "float16" else a)
            subprocess.run(["tiffcp", "-c", coding, *layout, args[0] + "/plain", path], check=True)
`,
    dir,
  );
  await expectCases(dir, 144);
});

test("reads libtiff's fax codings, with runs of every length, and its LZMA and LERC", async () => {
  const dir = tempDir();
  python(
    `${NUMPY}
import subprocess, tifffile
def recode(name, wanted, *options):
    subprocess.run(["tiffcp", *options, args[0] + "/plain", case(name, wanted)], check=True)
rows = [np.arange(2700) // length % 2 for length in [*range(1, 70), *range(64, 2700, 64)]]
a = np.array([rows + [rng.random(2700) < 0.3 for _ in range(9)]], "uint8")
tifffile.imwrite(args[0] + "/plain", a > 0)
for n, coding in enumerate(["g3:1d", "g3:2d", "g3:1d:fill", "g3:2d:fill", "g4"]):
    recode(f"fax-{n}.tif", a, "-c", coding, "-r", "50")
    recode(f"fax-tiles-{n}.tif", a, "-c", coding, "-t", "-f", "lsb2msb")
for dtype in ["uint8", "int16", "float32"]:
    a = noise((2, 50, 70), dtype)
    tifffile.imwrite(args[0] + "/plain", a)
    for coding in ["lzma", "lerc"]:
        recode(f"{dtype}-{coding}.tif", a, "-c", coding, "-r", "16")
`,
    dir,
  );
  await expectCases(dir, 16);
});

test("follows the axes of ImageJ, OME and tifffile descriptions", async () => {
  const dir = tempDir();
  python(
    `${NUMPY}
import itertools, tifffile
a = noise((2, 4, 3, 6, 7), "uint16")
wanted = np.moveaxis(a[1], 1, 3)
tifffile.imwrite(case("imagej.tif", wanted), a, imagej=True, resolution=(2, 4), metadata={"axes": "TZCYX", "spacing": 1.5, "unit": "um"})
tifffile.imwrite(case("imagej-one.tif", wanted), a, imagej=True, truncate=True, byteorder=">")
for order in itertools.permutations(range(3)):
    axes = "".join("TZC"[i] for i in order) + "YX"
    stored = a.transpose(*order, 3, 4)
    size = {"PhysicalSizeX": 0.5, "PhysicalSizeY": 0.25, "PhysicalSizeZ": 2, "PhysicalSizeZUnit": "mm"}
    tifffile.imwrite(case(f"{axes}.ome.tif", wanted), stored, photometric="minisblack", metadata={"axes": axes, **size})
    tifffile.imwrite(case(f"{axes}.tif", wanted), stored, photometric="minisblack", metadata={"axes": axes})
rgb = noise((2, 4, 6, 7, 3), "uint8")
tifffile.imwrite(case("rgb.ome.tif", rgb[1]), rgb, photometric="rgb", metadata={"axes": "TZYXS"})
with tifffile.TiffWriter(args[0] + "/two.ome.tif") as file:
    file.write(a[0, :2, 0], metadata={"axes": "ZYX"})
    file.write(np.full((5, 2, 2), 9, "uint8"), metadata={"axes": "ZYX"})
`,
    dir,
  );
  await expectCases(dir, 15, { time: 1 });
  const resolution = async (name) => (await VolumeImportInfo.open(join(dir, name))).resolution;
  expect(await resolution("imagej.tif")).toEqual({ x: 0.5, y: 0.25, z: 1.5, unit: "um" });
  expect(await resolution("TZCYX.ome.tif")).toEqual({ x: 0.5, y: 0.25, z: expect.closeTo(2000), unit: "µm" });
  await expectError(importVolume(join(dir, "two.ome.tif")), "ambiguous", /2 OME images/);
  expect([...(await importVolume(join(dir, "two.ome.tif"), { image: 1 }))]).toEqual(new Array(20).fill(9));
});

test("reads JPEG in TIFF as libtiff does", async () => {
  const dir = tempDir();
  python(
    `${NUMPY}
import subprocess, tifffile
from PIL import Image
for bands in (1, 3):
    tifffile.imwrite(args[0] + "/plain", noise((40, 50, bands), "uint8").squeeze())
    for n, flags in enumerate([["jpeg", "-r", "16"], ["jpeg:r", "-r", "16"], ["jpeg", "-t", "-w", "32", "-l", "32"]]):
        name = f"{bands}-{n}.tif"
        subprocess.run(["tiffcp", "-c", *flags, args[0] + "/plain", args[0] + "/" + name], check=True)
        case(name, np.array(Image.open(args[0] + "/" + name))[None])
`,
    dir,
  );
  await expectCases(dir, 6);
});
