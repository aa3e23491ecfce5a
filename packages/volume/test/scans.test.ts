// Reading NIfTI, MRC, NRRD and MetaImage. The files are built from the specifications, in fuzz/scan-files.js.
import { readdirSync, readFileSync } from "node:fs";
import { deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { serveBytes } from "@x/testing";
import { zeros } from "ndvec";
import { rowOrderOf } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { describe, expect, test } from "vitest";
import {
  joined,
  metaImageFile,
  mrcFile,
  nifti2File,
  niftiFile,
  nrrdFile,
  packed,
  ramp,
  SCAN_FILES,
} from "../fuzz/scan-files.js";
import { exportVolume, importVolume, VolumeExportInfo, VolumeImportInfo } from "../src/index.ts";
import { look } from "./model.ts";
import { expectError, expectSame, folderOf, listener, noise, pixel } from "./volumes.ts";

const RAMP = zeros([2, 3, 4], "int16").map((_, i) => i);
const HALVES = [ramp(24).subarray(0, 24), ramp(24).subarray(24)];
const rounded = (affine) => affine.slice(0, 3).map((row) => row.map((value) => Math.round(value * 1e4) / 1e4 + 0));
const valuesOf = async (source, options?) => [...(await look(source, options)).values];

describe("NIfTI", () => {
  const SFORM = { 254: ["i16", 2], 280: ["f32", 0, -2, 0, 5, 2, 0, 0, 6, 0, 0, 3, 7] };
  // A quarter turn about z, with the third axis reversed.
  const QFORM = { 76: ["f32", -1, 2, 2, 3], 252: ["i16", 1], 256: ["f32", 0, 0, Math.SQRT1_2, 5, 6, 7] };

  test("both versions and byte orders give the values as stored", async () => {
    for (const make of [niftiFile, nifti2File]) {
      for (const order of ["LE", "BE"]) expectSame((await look(make({}, ramp(24, order), order))).values, RAMP);
    }
  });

  test("the affine is the sform, else the qform, and a mirrored pair of them is told", async () => {
    const { heard, onWarning } = listener();
    const [fromQform, fromBoth] = [
      await look(niftiFile(QFORM)),
      await look(niftiFile({ ...QFORM, ...SFORM }), { onWarning }),
    ];
    expect(rounded(fromQform.affine).join(" ")).toBe("0,-2,0,5 2,0,0,6 0,0,-3,7");
    expect(rounded(fromBoth.affine).join(" ")).toBe("0,-2,0,5 2,0,0,6 0,0,3,7");
    expect(heard).toEqual([expect.stringMatching(/mirror images.*left and right/)]);
    expect((await look(niftiFile())).affine).toBeUndefined();
    expect((await look(niftiFile({ ...QFORM, 254: ["i16", 1] }))).affine).toEqual(fromQform.affine);
  });

  test("a picture has the patient's front at its top", async () => {
    const withFront = (sign) =>
      look(niftiFile({ 254: ["i16", 1], 280: ["f32", 1, 0, 0, 0, 0, sign, 0, 0, 0, 0, 1, 0] }));
    expect([await withFront(1), await withFront(-1)].map(rowOrderOf)).toEqual(["bottom-up", "top-down"]);
  });

  test("an affine in metres is given in millimetres", async () => {
    const { affine, axes } = await look(niftiFile({ ...SFORM, 123: "\x01" }));
    expect([affine[0], axes[0].unit]).toEqual([[0, -2000, 0, 5000], "m"]);
  });

  test("the slope applies unless it is 0 or NaN, and is not rounded on the way into doubles", async () => {
    const scaled = (slope) => niftiFile({ 112: ["f32", slope, 10] });
    for (const slope of [0, NaN]) expectSame((await look(scaled(slope))).values, RAMP);
    expect((await importVolume(scaled(0.5))).get(0, 0, 3)).toBe(11.5);
    expect((await importVolume(scaled(0.1), { dtype: "float64" })).get(0, 0, 3)).toBe(3 * Math.fround(0.1) + 10);
    expectSame((await look(scaled(0.5), { raw: true })).values, RAMP);
  });

  test("a pair opens by either name, gzipped or not, and from a list", async () => {
    const header = niftiFile({ 108: ["f32", 2], 344: "ni1" }, "").subarray(0, 348);
    const data = joined("..", ramp(24));
    const at = folderOf({
      "a.hdr": header,
      "a.img": data,
      "B.HDR": header,
      "B.IMG": data,
      "c.hdr": header,
      "c.img.gz": gzipSync(data),
      "d.hdr": header,
    });
    for (const name of ["a.hdr", "a.img", "B.HDR", "c.hdr", "c.img.gz"]) {
      expectSame((await look(at(name))).values, RAMP);
      expectSame(await importVolume(at(name)), RAMP);
    }
    expectSame((await look([new File([data], "a.img"), new File([header], "a.hdr")])).values, RAMP);
    await expectError(look(at("d.hdr")), "not-found", /d\.img/);
  });

  test("importVolume takes the fifth dimension for bands, and needs a time point of four", async () => {
    const vectors = await importVolume(niftiFile({ 40: ["i16", 5, 2, 3, 2, 1, 2] }));
    expectSame(vectors, RAMP.reshape([2, 2, 3, 2]).transpose(1, 2, 3, 0));
    const series = niftiFile({ 40: ["i16", 4, 2, 3, 2, 2] });
    await expectError(importVolume(series), "ambiguous");
    expectSame(await importVolume(series, { time: 1 }), RAMP.reshape([2, 2, 3, 2]).pick(1));
    expect((await look(series, { time: 1 })).names).toBe("zyx");
  });

  test("a gzipped file is inflated once, and only its start for an info", async () => {
    const file = gzipSync(
      niftiFile({ 40: ["i16", 3, 256, 256, 64] }, Buffer.from(noise([2 ** 22], "int16").data.buffer)),
    );
    let bytesRead = 0;
    const readInto = async (position, target) => {
      bytesRead += target.length;
      target.set(file.subarray(position, position + target.length));
    };
    const source = { name: "a.nii.gz", size: file.length, readInto, async close() {} };
    const info = await VolumeImportInfo.open(source);
    expect([info.shape, info.fileType, info.files]).toEqual([[64, 256, 256], "nifti", ["a.nii.gz"]]);
    expect(bytesRead / file.length).toBeLessThan(0.5);
    await importVolume(info);
    expect(bytesRead / file.length).toBeLessThan(1.5);
  });
});

describe("MRC", () => {
  const row = (mode, count, data, order?, fields?) =>
    mrcFile({ 0: ["i32", count, 1, 1], 12: ["i32", mode], ...fields }, data, order);

  test("each mode is decoded", async () => {
    expect(await valuesOf(row(0, 1, [200]))).toEqual([-56]);
    expect(await valuesOf(row(0, 1, [200], "LE", { 152: ["i32", 1146047817, 0] }))).toEqual([200]);
    expect(await valuesOf(row(0, 1, [200], "LE", { 152: ["i32", 1146047817, 1] }))).toEqual([-56]);
    expect(await valuesOf(row(12, 2, packed("i16", [0x3c00, 0x0001])))).toEqual([1, 2 ** -24]);
    expect(await valuesOf(row(16, 1, [1, 2, 3]))).toEqual([1, 2, 3]);
    expect(await valuesOf(mrcFile({ 0: ["i32", 3, 2, 1], 12: ["i32", 101] }, [0x21, 0x03, 0x54, 0x06]))).toEqual([
      1, 2, 3, 4, 5, 6,
    ]);
    for (const order of ["LE", "BE"]) {
      expect(await valuesOf(row(3, 1, packed("i16", [-3, 4], order), order))).toEqual([{ re: -3, im: 4 }]);
    }
  });

  test("the cell follows x, y and z, and the start follows the stored axes", async () => {
    const file = mrcFile({
      16: ["i32", 1, 2, 3],
      28: ["i32", 10, 10, 10],
      40: ["f32", 10, 20, 30],
      64: ["i32", 3, 1, 2],
    });
    const axis = (name, spacing, origin) => ({ name, spacing, origin, unit: "angstrom" });
    expect((await look(file)).axes).toEqual([axis("y", 2, 6), axis("x", 1, 2), axis("z", 3, 3)]);
    expectSame(await importVolume(file), RAMP.transpose(2, 0, 1));
    // This limit leaves room for groups of three slices.
    const inGroups = { into: zeros([3, 2, 3], "int16"), offset: [1, 0, 0], limits: { arrayBytes: 36 } };
    expectSame(await importVolume(file, inGroups), RAMP.transpose(2, 0, 1).slice([1, 4]));
  });

  test("a file without a signature or a stamp is known in both byte orders", async () => {
    for (const order of ["LE", "BE"])
      expectSame(await importVolume(mrcFile({ 208: "" }, ramp(24, order), order)), RAMP);
  });

  test("a file as wide as NIfTI's header is long is still MRC", async () => {
    expect((await look(row(1, 348, ramp(348)))).file.format).toBe("mrc");
  });

  test("numbered images are a series only if that is asked for", async () => {
    const image = mrcFile({ 0: ["i32", 6, 4, 1], 88: ["i32", 0] });
    const at = folderOf({ "m1.mrc": image, "m2.mrc": image });
    expect([(await importVolume(at("m1.mrc"))).shape[0], (await importVolume(at("m{}.mrc"))).shape[0]]).toEqual([1, 2]);
  });
});

describe("NRRD and MetaImage", () => {
  test("an affine is the same in each space", async () => {
    const inSpace = (space, x, y) =>
      nrrdFile({
        space,
        "space directions": `(0,${2 * y},0) (${-2 * x},0,0) (0,0,3)`,
        "space origin": `(${5 * x},${6 * y},7)`,
      });
    const matrix = { TransformMatrix: "0 -1 0 1 0 0 0 0 1", ElementSpacing: "2 2 3", Position: "-5 -6 7" };
    for (const file of [
      inSpace("RAS", 1, 1),
      inSpace("left-anterior-superior", -1, 1),
      inSpace("LPS", -1, -1),
      metaImageFile(matrix),
    ]) {
      expect(rounded((await look(file)).affine).join(" ")).toBe("0,-2,0,5 2,0,0,6 0,0,3,7");
    }
    expect((await look(inSpace("scanner-xyz", 1, 1))).affine).toBeUndefined();
    expect((await look(metaImageFile({ Offset: "1 2 3" }))).affine).toBeUndefined();
  });

  test("the origin of a NRRD axis is the centre of its first sample", async () => {
    const { axes } = await look(nrrdFile({ "axis mins": "0 0 1", "axis maxs": "8 8 nan", centers: "cell node ???" }));
    expect(axes).toEqual([{ origin: 1 }, { spacing: 4, origin: 0 }, { spacing: 2, origin: 1 }]);
  });

  test("data is found in lists and patterns of files, after what is to be skipped", async () => {
    const skipped = HALVES.map((half) => joined("line\n", gzipSync(joined("...", half))));
    const at = folderOf({
      "list.nhdr": nrrdFile({ "data file": "LIST 2\nh 1\nh 2" }, ""),
      "down.nhdr": nrrdFile({ encoding: "gz", "line skip": 1, "byte skip": 3, "data file": "z%02d.gz 10 8 -2" }, ""),
      "end.nhdr": nrrdFile({ "byte skip": -1, datafile: "after" }, ""),
      "list.mhd": metaImageFile({ ElementDataFile: "LIST 2D\nh 1\nh 2" }, ""),
      "pattern.mhd": metaImageFile({ ElementDataFile: "h %d 1 2 1" }, ""),
      "end.mhd": metaImageFile({ HeaderSize: -1, ElementDataFile: "after" }, ""),
      "gzip.mhd": metaImageFile({ CompressedData: "True", ElementDataFile: "gzipped" }, ""),
      ...{ "h 1": HALVES[0], "h 2": HALVES[1], "z10.gz": skipped[0], "z08.gz": skipped[1] },
      ...{ after: joined("\x1f", ramp(24)), gzipped: gzipSync(ramp(24)) },
    });
    for (const name of readdirSync(at()).filter((each) => /hdr|mhd/.test(each))) {
      expectSame((await look(at(name))).values, RAMP);
      expectSame(await importVolume(at(name), { offset: [0, 1, 1] }), RAMP.slice(null, [1, 3], [1, 4]));
    }
  });

  test("a data file outside the header's folder needs permission", async () => {
    const data = folderOf({ "a.raw": ramp(24) })("a.raw");
    const at = folderOf({
      "a.nhdr": nrrdFile({ "data file": data }, ""),
      "a.mhd": metaImageFile({ ElementDataFile: data }, ""),
    });
    for (const name of ["a.nhdr", "a.mhd"]) {
      await expectError(look(at(name)), "unsupported", new RegExp(`${name}: its data file.* outside its folder`));
      expectSame(await importVolume(at(name), { allowOutsideFolder: true }), RAMP);
    }
  });

  test("64-bit integers in text are exact", async () => {
    const file = nrrdFile({ type: "uint64", dimension: 1, sizes: 2, encoding: "ascii" }, "18446744073709551615, 1");
    expect(await valuesOf(file)).toEqual([2n ** 64n - 1n, 1n]);
  });
});

test.each([
  ["malformed", /dim\[0\] is 9/, niftiFile({ 40: ["i16", 9] })],
  ["unsupported", /128-bit/, niftiFile({ 70: ["i16", 1536] })],
  ["malformed", /no file can hold/, nifti2File({ 16: ["i64", 3, 2 ** 30, 2 ** 30, 2 ** 30] })],
  ["truncated", /cut short/, gzipSync(niftiFile({ 40: ["i16", 3, 2000, 2000, 2000] }))],
  ["malformed", /mode 7/, mrcFile({ 12: ["i32", 7] })],
  ["limit", /headerBytes/, mrcFile({ 92: ["i32", 2 ** 30] })],
  ["malformed", /"sizes" has 2 entries/, nrrdFile({ sizes: "4 3" })],
  ["malformed", /no field "endian"/, nrrdFile({ endian: undefined })],
  ["malformed", /"70000", which is no int16/, nrrdFile({ encoding: "text" }, "70000 ".repeat(24))],
  ["malformed", /3 data files/, nrrdFile({ "data file": "a%d 1 3 1" }, "")],
  ["malformed", /more than/, nrrdFile({ encoding: "gzip" }, gzipSync(Buffer.alloc(2 ** 22)))],
  ["truncated", /ends after 46 of 48/, metaImageFile({ CompressedData: "True" }, deflateSync(ramp(23)))],
  ["limit", /pages/, metaImageFile({ DimSize: "1 1 9999999", ElementDataFile: "a%d" }, "")],
  ["unsupported", /"Tube"/, metaImageFile({ ObjectType: "Tube" })],
])("a bad file is %s: %s", async (code, message, file) => {
  await expectError(look(file), code, message);
  await expectError(importVolume(file), code, message);
});

test("salvage gives the whole slices of a cut file", async () => {
  for (const file of [niftiFile(), mrcFile(), nrrdFile(), metaImageFile()]) {
    expectSame(await importVolume(file.subarray(0, -1), { salvage: true }), RAMP.slice([0, 1]));
  }
});

test("a block of a file at a URL is fetched alone, and a data file from beside its header", async () => {
  const data = Buffer.alloc(2 ** 24, 1);
  const header = nrrdFile({ type: "uchar", sizes: "512 512 64", "data file": "a b.raw" }, "");
  const server = await serveBytes(
    data,
    (request, response) => request.url === "/file" && Boolean(response.end(header)),
  );
  expect([...(await importVolume(server.url, { offset: [40, 0, 0], shape: [1, 1, 2] }))]).toEqual([1, 1]);
  expect([server.requests.at(-1).url, server.bytesSent < data.length / 8]).toEqual(["/a%20b.raw", true]);
});

test("streams and Blobs open", async () => {
  for (const file of Object.values(SCAN_FILES).flat()) {
    const wanted = await valuesOf(file);
    for (const source of [new Blob([file]), new Blob([file]).stream()]) expect(await valuesOf(source)).toEqual(wanted);
  }
});

test("a scan is the volume of a folder only if there are no slices", async () => {
  expect((await importVolume(folderOf({ "a.tif": pixel(1), "mask.nii": niftiFile() })())).shape).toEqual([1, 1, 1]);
  expectSame((await look(folderOf({ "a.json": "{}", "a.nii.gz": gzipSync(niftiFile()) })())).values, RAMP);
});

test.each(["a.nii", "a.nii.gz", "a.hdr", "a.mrc", "a.nrrd", "a.nhdr", "a.mha", "a.mhd"])(
  "exportVolume writes %s with its resolution",
  async (name) => {
    const path = folderOf({})(name);
    const volume = noise([2, 3, 4, 2], "int16");
    const compression = /nrrd|nhdr|mh/.test(name) ? "deflate" : undefined;
    await exportVolume(
      volume,
      new VolumeExportInfo(path, { resolution: { x: 0.5, y: 2, z: 3, unit: "mm" }, compression }),
    );
    const { resolution } = await VolumeImportInfo.open(path);
    expect(resolution.z / resolution.x).toBeCloseTo(6);
    // MRC has no bands, so they are a stack of volumes.
    if (name === "a.mrc") expectSame(await importVolume(path, { time: 1 }), volume.pick(null, null, null, 1));
    else expectSame(await importVolume(path), volume);
  },
);

test("a new NIfTI file has the bytes of the specification", async () => {
  const [file, path] = [new MemoryFile("a.nii"), folderOf({})("a.nii.gz")];
  for (const target of [file, path]) await exportVolume(RAMP, new VolumeExportInfo(target));
  const wanted = niftiFile({ 40: ["i16", 3, 4, 3, 2, 1, 1, 1, 1], 76: ["f32", 1, 1, 1, 1, 1, 1, 1, 1, 352, 1] });
  expect([Buffer.from(file.bytes()), gunzipSync(readFileSync(path))]).toEqual([wanted, wanted]);
});
