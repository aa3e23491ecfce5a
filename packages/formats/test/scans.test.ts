// Conversions to and from NIfTI, MRC, NRRD and MetaImage: orientation, own fields, and what is named as lost.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { convert, open } from "../src/index.ts";
import { counting, folder, itemOf, look, sentences } from "./items.ts";

const ORIENTED = [".nii", ".nii.gz", ".hdr", ".nrrd", ".nhdr", ".mha", ".mhd", ".h5"];
/** Oblique and left-handed. */
const AFFINE = [
  [-1.2, 0.8, 0, 10],
  [1.6, 0.6, 0, -20],
  [0, 0, 3, 5],
  [0, 0, 0, 1],
];
const named = (names) => [...names].map((name) => ({ name }));
const scan = (attributes?) => itemOf(counting([3, 4, 5]), { axes: named("zyx"), affine: AFFINE }, attributes);
const lost = async (...args) => sentences(await convert(...args));
const scalars = (attributes) => Object.fromEntries([...attributes].map(([key, value]) => [key, value.toArray()]));

/** For each value of an array, its place in RAS. */
function placesOf({ values, axes, affine }) {
  const strides = values.contiguous().stride;
  const places = [...values].map((value, flat) => {
    const index = [..."xyz"].map((name) => {
      const axis = axes.findIndex((each) => each.name === name);
      return axis < 0 ? 0 : Math.floor(flat / strides[axis]) % values.shape[axis];
    });
    return [
      value,
      affine.slice(0, 3).map((row) => Math.round(1e3 * index.reduce((sum, at, i) => sum + row[i] * at, row[3])) + 0),
    ];
  });
  return Object.fromEntries(places);
}

test.each(ORIENTED)("each voxel stays in its place from %s to each format, under any region", async (first) => {
  const at = folder();
  const whole = placesOf({ ...scan(), values: counting([3, 4, 5]) });
  await convert(scan(), at(`a${first}`), { strict: true });
  for (const [i, region] of [undefined, "1:, ::-1, 1::2", "2", ":, 3", "1, :, 2"].entries()) {
    for (const second of ORIENTED) {
      await convert(at(`a${first}`), at(`${i}${second}/b${second}`), { region, strict: true });
      expect(whole, `${second} ${region}`).toMatchObject(placesOf(await look(at(`${i}${second}/b${second}`))));
    }
  }
});

test("axes in another order, time and channels find their places", async () => {
  const at = folder();
  const item = itemOf(counting([2, 3, 2, 4, 5]), { axes: named("xctzy"), affine: AFFINE });
  for (const [ending, names] of Object.entries({ nii: "ctzyx", nrrd: "zctyx", mha: "tzyxc" })) {
    await convert(item, at(`a.${ending}`), { strict: true });
    const back = await look(at(`a.${ending}`));
    expect(back.axes.map(({ name }) => name).join("")).toBe(names);
    expect(placesOf(back)).toEqual(placesOf({ ...item, values: await item.read() }));
  }
});

test.each([".mrc", ".tif", ".fits", ".npy"])("%s names the orientation that it cannot hold", async (ending) => {
  const at = folder();
  await convert(scan(), at("a.nii"));
  expect((await lost(at("a.nii"), at(`b${ending}`))).join()).toMatch(/orientation \(affine\)/);
});

test("a second transform follows a region, and slice timing is named where it cannot", async () => {
  const at = folder();
  const qform = AFFINE.map((row, i) => row.with(3, i === 3 ? 1 : 0));
  await convert(scan({ nifti_qform: vec(qform), nifti_slice_code: vec(1) }), at("a.nii"), { strict: true });
  expect(await lost(at("a.nii"), at("b.nii"), { region: "2:" })).toEqual([
    expect.stringMatching(/order in which its slices/),
  ]);
  const { attributes, affine } = await look(at("b.nii"));
  expect([affine[2][3], attributes.get("nifti_qform").get(2, 3), attributes.has("nifti_slice_code")]).toEqual([
    11,
    6,
    false,
  ]);
});

test("scaled values are stored as they were, unless they have changed", async () => {
  const at = folder();
  const scaling = { nifti_datatype: vec(4), nifti_scl_slope: vec(0.5), nifti_scl_inter: vec(-3) };
  const physical = counting([4, 5], "float32").map((value) => value * 0.5 - 3);
  await convert(itemOf(physical, {}, scaling), at("a.nii"), { strict: true });
  await convert(at("a.nii"), at("b.h5"), { region: "1:", strict: true });
  await convert(at("b.h5"), at("c.nii"), { strict: true });
  expect((await look(at("c.nii"), undefined, { raw: true })).values.equals(counting([4, 5]).slice([1, 4]))).toBe(true);
  expect(
    await lost(
      itemOf(
        physical.map((value) => value + 0.1),
        {},
        scaling,
      ),
      at("d.nii"),
    ),
  ).toEqual([expect.stringMatching(/no longer fit/)]);
  for (const [options, value] of [
    [{ raw: true }, 19],
    [{ dtype: "float64" }, 6.5],
  ]) {
    await convert(at("a.nii"), at("e.nii"), { ...options, overwrite: true });
    expect((await look(at("e.nii"))).values.get(3, 4)).toBe(value);
  }
});

test("every half-precision value of an MRC file is stored again as it was", async () => {
  const at = folder();
  const bits = counting([256, 256], "uint16").map((value) => ((value & 0x7fff) > 0x7c00 ? 0x7e00 : value));
  await convert(itemOf(bits), at("bits.mrc"));
  const bytes = readFileSync(at("bits.mrc"));
  bytes.writeInt32LE(12, 12);
  writeFileSync(at("a.mrc"), bytes);
  await convert(at("a.mrc"), at("b.mrc"), { strict: true });
  expect(readFileSync(at("b.mrc")).subarray(1024).equals(bytes.subarray(1024))).toBe(true);
});

test("MRC names the values that it rounds, and a unit that it assumes", async () => {
  const item = itemOf(vec([[1, 2 ** 24 + 1]], "int32"), { axes: [{ name: "y" }, { name: "x", spacing: 2 }] });
  expect(await lost(item, folder()("a.mrc"))).toEqual([
    "the array: axis x has no unit, and gets angstrom",
    "the array: 1 of 2 values were rounded to fit float32",
  ]);
});

test("NIfTI names a voxel size that it has to make up, and makes up no time step", async () => {
  const path = folder()("a.nii");
  const axes = [
    { name: "t", unit: "s" },
    { name: "z" },
    ...named("yx").map((axis) => ({ ...axis, spacing: 250, unit: "nm" })),
  ];
  expect(await lost(itemOf(counting([2, 2, 2, 2]), { axes }), path)).toEqual([
    "the array: axis z has no spacing, and gets 1 um",
  ]);
  expect((await look(path)).axes.map(({ spacing }) => spacing)).toEqual([undefined, 1, 0.25, 0.25]);
});

test("the gradients of a diffusion image follow a region", async () => {
  const at = folder();
  const gradients = Object.fromEntries([0, 1, 2].map((i) => [`DWMRI_gradient_000${i}`, vec(`0 0 ${i}`)]));
  await convert(
    itemOf(counting([3, 2, 2, 2]), { axes: [{}, ...named("zyx")], affine: AFFINE }, gradients),
    at("a.nrrd"),
  );
  await convert(at("a.nrrd"), at("b.nrrd"), { region: "2:0:-1", strict: true });
  expect(
    readFileSync(at("b.nrrd"), "latin1")
      .match(/^DWMRI.*/gm)
      .sort(),
  ).toEqual(["DWMRI_gradient_0000:=0 0 2", "DWMRI_gradient_0001:=0 0 1"]);
});

test("displacements that leave NIfTI are said to stay in RAS", async () => {
  const item = itemOf(
    counting([3, 2, 2, 2]),
    { axes: named("czyx"), affine: AFFINE },
    { nifti_intent_code: vec(1006) },
  );
  expect(await lost(item, folder()("a.mha"))).toEqual([expect.stringMatching(/vectors stay in RAS/)]);
});

test.each([".nrrd", ".mha"])(
  "attributes return from %s with their types, and no text becomes a field",
  async (ending) => {
    const at = folder();
    const kept = {
      GAIN: vec(1.5),
      ID64: vec(2n ** 62n + 1n),
      M: vec([[1, 2]], "int16"),
      OK: vec(true),
      code: vec("007"),
      description: vec("é"),
    };
    const hostile = {
      "type: float\nx": vec("a"),
      ElementDataFile: vec("b\n\nencoding: hex"),
      "#a": vec("c"),
      "a:=b": vec("d"),
      cr: vec("e\r"),
    };
    const losses = await lost(scan({ ...kept, ...hostile }), at(`a${ending}`));
    const { attributes, values } = await look(at(`a${ending}`));
    expect(values.equals(counting([3, 4, 5]))).toBe(true);
    expect(scalars(attributes)).toMatchObject(scalars(Object.entries(kept)));
    for (const [key, value] of Object.entries(hostile)) {
      expect(attributes.get(key)?.equals(value) || losses.join().includes(key), key).toBe(true);
    }
  },
);

test("compression is by the option or the name, and stays from a format to itself", async () => {
  const at = folder();
  const item = itemOf(zeros([40, 40, 40], "uint8"));
  expect((await convert(item, at("a.nhdr"), { compression: "gzip" })).files).toEqual([at("a.nhdr"), at("a.raw.gz")]);
  expect((await convert(item, at("a.mhd"), { compression: "gzip" })).files).toEqual([at("a.mhd"), at("a.zraw")]);
  await convert(at("a.mhd"), at("b.mha"));
  expect((await look(at("b.mha"))).compression).toBe("zlib");
  await expect(convert(item, at("c.nii"), { compression: "gzip" })).rejects.toThrow(/c\.nii: .*\.nii\.gz/);
  await expect(convert(item, new MemoryFile("c.mhd"))).rejects.toThrow(/needs a path/);
});

test("a pair appears whole or not at all, and never replaces the data that it is made from", async () => {
  const at = folder();
  await convert(scan(), at("a.mhd"));
  await expect(convert(at("a.mhd"), at("a.nhdr"), { overwrite: true })).rejects.toThrow(/a\.raw: it is an input/);
  const failing = { ...scan(), read: () => Promise.reject(new Error("no disk")) };
  for (const name of ["b.hdr", "b.nii.gz"]) await expect(convert(failing, at(name))).rejects.toThrow("no disk");
  expect(readdirSync(at()).sort()).toEqual(["a.mhd", "a.raw"]);
});

test("a gzipped file is fetched and inflated once", async () => {
  const file = new MemoryFile("a.nii");
  await convert(scan(), file);
  let requests = 0;
  const fetch = async () => {
    requests++;
    return new Response(gzipSync(file.bytes()));
  };
  const opened = await open("http://127.0.0.1/a.nii.gz", { fetch });
  expect((await (await opened.get()).read()).equals(counting([3, 4, 5]))).toBe(true);
  await opened.close();
  expect(requests).toBe(1);
});
