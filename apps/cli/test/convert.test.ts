import fs from "node:fs";
import { FitsFile, FitsHeader, readHeader, readImage, readTable, writeImage, writeTable } from "@x/fits";
import { Hdf5File } from "@x/hdf5";
import { serveBytes } from "@x/testing";
import { exportVolume, importVolume, VolumeExportInfo, VolumeImportInfo } from "@x/volume";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { counting, workspace } from "./ndx.ts";

const OK = { status: 0, stdout: "", stderr: "" };

async function writeMany(path) {
  const file = await FitsFile.open(path, { mode: "write" });
  file.header.set("TELESCOP", "small");
  for (const name of ["SCI", "SCI"]) {
    file.reachHdu(file.hduCount());
    await file.write(counting([2, 3], "uint16"), { header: new FitsHeader({ EXTNAME: name, GAIN: 1.5 }) });
  }
  file.reachHdu(3);
  const id = { name: "id", values: vec([1, -9], "int32"), nulls: vec([false, true]) };
  await file.writeTable(table([id, { name: "id", values: [vec([1]), vec([2, 3])] }]), {
    header: new FitsHeader({ EXTNAME: "../x" }),
  });
  await file.close();
}

test("a cube goes from FITS to HDF5 to slices and back, the input known by its content", async () => {
  const { ndx, at, files } = workspace();
  const cube = counting([11, 3, 4]);
  await writeImage(at("my cübe.H5"), cube);
  expect(await ndx("convert", "my cübe.H5", "a.HDF5")).toEqual(OK);
  expect((await ndx("convert a.HDF5 out/z{}.tif")).stderr).toMatch(
    /^ndx: warning: .*upside down.*\nndx: warning: .*FITS header is not stored.*\n$/,
  );
  expect(files()).toEqual(expect.arrayContaining(["out/z00.tif", "out/z10.tif"]));
  expect(await ndx("convert out/z07.tif back.fits")).toEqual(OK);
  expect((await readImage(at("back.fits"))).equals(cube)).toBe(true);
});

test("a whole FITS file has layout 1 in HDF5, and comes back byte for byte", async () => {
  const { ndx, at } = workspace();
  await writeMany(at("a.fits"));
  expect(await ndx("convert a.fits a.h5")).toEqual(OK);
  const file = await Hdf5File.open(at("a.h5"));
  expect(file.ls().sort()).toEqual([".._x", "PRIMARY/", "SCI", "SCI_2"]);
  expect(file.getAttribute("/", "ndx_layout_version")).toBe(1n);
  expect(file.listAttributes("SCI_2")).toEqual(["EXTNAME", "GAIN", "fits_hdu", "fits_header"]);
  expect(file.describe(".._x").fields.map(({ name }) => name)).toEqual(["id", "id_2", "id__null"]);
  await file.close();
  expect(await ndx("convert a.h5 b.fits")).toEqual(OK);
  expect(fs.readFileSync(at("b.fits")).equals(fs.readFileSync(at("a.fits")))).toBe(true);
});

test("a later layout is refused", async () => {
  const { ndx, at } = workspace();
  const file = await Hdf5File.open(at("a.h5"), { mode: "new" });
  file.setAttribute("/", "ndx_layout_version", 2n);
  await file.close();
  expect(await ndx("convert a.h5 a.fits")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("layout version 2"),
  });
});

test("several arrays for one are listed, and a choice takes one", async () => {
  const { ndx, at } = workspace();
  await writeMany(at("a.fits"));
  expect(await ndx("convert a.fits a.tif")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--hdu 1 \(SCI, uint16 \[2, 3\]\), --hdu 2/),
  });
  await ndx("convert a.fits a.tif --hdu 2");
  expect(await ndx("convert a.tif b.fits")).toEqual(OK);
  expect((await readImage(at("b.fits"))).equals(counting([2, 3], "uint16"))).toBe(true);
  expect(await ndx("convert a.fits t.fits --hdu 3")).toEqual(OK);
  expect((await readTable(at("t.fits"))).columns[0].nulls.toArray()).toEqual([false, true]);
});

test("a region of a URL moves the reference pixel, and is fetched by ranges", async () => {
  const { ndx, at } = workspace();
  const [file, image] = [new MemoryFile(), counting([1000, 1000], "int32")];
  await writeImage(file, image, { header: new FitsHeader({ CRPIX1: 500.5, CRPIX2: 400, CDELT1: 2, CDELT2: 3 }) });
  const served = await serveBytes(file.bytes());
  expect(await ndx(`convert ${served.url} cut.fits --region 100:110,-20::2`)).toEqual(OK);
  expect((await readImage(at("cut.fits"))).equals(image.slice([100, 110], [-20, null, 2]))).toBe(true);
  const header = await readHeader(at("cut.fits"));
  expect(["CRPIX1", "CRPIX2", "CDELT1", "CDELT2"].map((key) => header.get(key))).toEqual([-239.25, 300, 4, 3]);
  expect(served.bytesSent).toBeLessThan(200_000);
});

test("dtype, chunks and compression apply, and lost precision is counted", async () => {
  const { ndx, json, at } = workspace();
  await writeImage(
    at("a.fits"),
    vec([
      [1, 2.5],
      [300, NaN],
    ]),
  );
  expect((await ndx("convert a.fits a.h5 --dtype uint8 --chunks 1,2 --compression 6 --dataset g/d")).stderr).toMatch(
    /3 of 4 values were rounded.*; 1 of them were missing/,
  );
  expect((await json("info a.h5")).items.at(-1)).toMatchObject({
    path: "/g/d",
    dtype: "uint8",
    chunks: [1, 2],
    compression: "shuffle + gzip 6",
  });
  expect(await ndx("convert a.fits b.fits.fz --dtype float32")).toEqual(OK);
  expect((await json("info b.fits.fz")).items[1]).toMatchObject({ dtype: "float32", compression: "GZIP_2" });
  expect((await ndx("convert a.fits a.png")).stderr).toContain("1 to 300 becomes 0 to 65535");
});

test("a plain HDF5 file becomes HDUs, and what FITS cannot hold is said", async () => {
  const { ndx, at } = workspace();
  const file = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await file.write("g/image", counting([2, 2]));
  await file.write("g/words", vec(["né", "b"]));
  file.setAttribute("g/image", "exposure time", 2.5);
  file.setAttribute("g/image", "matrix", counting([2, 2]));
  file.setAttribute("g/image", "BZERO", 7);
  await file.close();
  const { status, stderr } = await ndx("convert a.h5 a.fits");
  expect([status, ...stderr.trim().split("\n")]).toEqual([
    0,
    ...[/BZERO, matrix/, /table of one column/, /strings were changed/].map((text) => expect.stringMatching(text)),
  ]);
  const header = await readHeader(at("a.fits"));
  expect([header.get("EXTNAME"), header.get("exposure time"), (await readImage(at("a.fits"))).get(1, 1)]).toEqual([
    "g/image",
    2.5,
    3,
  ]);
  expect((await readTable(at("a.fits"))).columns[0].values.toArray()).toEqual(["ne", "b"]);
});

test("bands and voxel sizes survive HDF5, and follow a region", async () => {
  const { ndx, at } = workspace();
  const volume = counting([2, 4, 6, 3], "uint8");
  await exportVolume(volume, new VolumeExportInfo(at("a.tif"), { resolution: { x: 0.5, y: 0.25, z: 2, unit: "mm" } }));
  await ndx("convert a.tif a.h5");
  await ndx("convert a.h5 b.tif --region :,:,::2");
  expect(await VolumeImportInfo.open(at("b.tif"))).toMatchObject({
    bands: 3,
    resolution: { x: 1, y: 0.25, z: 2, unit: "mm" },
  });
  await ndx("convert a.h5 c.png --region 1");
  expect((await importVolume(at("c.png"))).equals(volume.slice([1]))).toBe(true);
});

test("nothing is overwritten without --force, and an input never", async () => {
  const { ndx, at } = workspace();
  await writeImage(at("a.fits"), counting([2, 2, 2]));
  fs.writeFileSync(at("b.h5"), "mine");
  fs.symlinkSync("a.fits", at("link.fits"));
  expect(await ndx("convert a.fits b.h5")).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
  expect(fs.readFileSync(at("b.h5"), "utf8")).toBe("mine");
  expect(await ndx("convert a.fits b.h5 --force")).toEqual(OK);
  await ndx("convert a.fits z7{}.tif");
  for (const line of ["a.fits link.fits", "z70.tif z{}.tif"]) {
    expect(await ndx(`convert ${line} --force`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("it is an input"),
    });
  }
});

test("of attributes that would be one card, the one left out is named", async () => {
  const { ndx, at } = workspace();
  const file = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await file.write("a", counting([2]));
  file.setAttribute("a", "Unit", "km");
  file.setAttribute("a", "unit", "m");
  await file.close();
  expect((await ndx("convert a.h5 a.fits")).stderr).toMatch(/these attributes: unit\n$/);
  expect((await readHeader(at("a.fits"))).get("UNIT")).toBe("km");
});

test("--dataset names the dataset for a lone table", async () => {
  const { ndx, json, at } = workspace();
  await writeTable(at("a.fits"), table({ n: counting([2]) }));
  await ndx("convert a.fits a.h5 --dataset cat");
  expect((await json("info a.h5")).items[1]).toMatchObject({ path: "/cat", kind: "table", rows: 2 });
});

test("a region moves IRAF's map also where its cards were left at their defaults", async () => {
  const { ndx, at } = workspace();
  await writeImage(at("a.fits"), counting([6, 8]), { header: new FitsHeader({ LTV1: -10 }) });
  await ndx("convert a.fits b.fits --region 2:,::2");
  const header = await readHeader(at("b.fits"));
  // The first pixel is the physical (11, 3), and x runs twice as fast.
  expect(["LTV1", "LTM1_1", "LTV2", "LTM2_2"].map((key) => header.get(key))).toEqual([-4.5, 0.5, -2, undefined]);
});

test("a region that forgets the depth of a lone image is refused", async () => {
  const { ndx, at } = workspace();
  await exportVolume(counting([4, 5]), new VolumeExportInfo(at("a.tif")));
  expect((await ndx("convert a.tif a.fits --region 0:2,1:3")).stderr).toContain("start the region with its depth");
  expect(await ndx("convert a.tif a.fits --region 0,0:2,1:3")).toEqual(OK);
  expect([...(await readImage(at("a.fits")))]).toEqual([1, 2, 6, 7]);
});

test("a description that an info file cannot hold is left out with a warning", async () => {
  const { ndx, at } = workspace();
  const file = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await file.write("a", counting([2, 2, 2]));
  file.setAttribute("a", "description", "a\tb");
  await file.close();
  expect(await ndx("convert a.h5 a.info")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/not stored: description/),
  });
});

test("losses are listed in JSON, and --strict makes them a failure that writes nothing", async () => {
  const { ndx, json, at, files } = workspace();
  await writeImage(at("a.fits"), counting([2, 2]));
  expect(await ndx("convert a.fits out/a.tif --strict")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ndx: error: .*--strict.*FITS header is not stored.*\n$/),
  });
  expect(files()).toEqual(["a.fits"]);
  expect((await json("convert a.fits a.tif")).losses).toEqual([
    { item: "/0", what: expect.stringContaining("header") },
  ]);
});
