// The files in layout-1/ were written by commit c018dc6, and then gzipped. It converted survey.fits to survey.h5, and
// stack.tif to stack.h5 and stack.fits.
import fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { compare, convert } from "../src/index.ts";
import { counting, folder, look } from "./items.ts";

const released = (name) => gunzipSync(fs.readFileSync(new URL(`layout-1/${name}.gz`, import.meta.url)));
const VOXELS = [
  { name: "z", spacing: 2, unit: "mm" },
  { name: "y", spacing: 0.25, unit: "mm" },
  { name: "x", spacing: 0.5, unit: "mm" },
];

test("a FITS file in HDF5 converts back byte for byte", async () => {
  const at = folder();
  expect((await convert(released("survey.h5"), at("back.fits"))).losses).toEqual([]);
  expect(fs.readFileSync(at("back.fits")).equals(released("survey.fits"))).toBe(true);
  expect((await compare(released("survey.h5"), released("survey.fits"))).equal).toBe(true);
});

test("it does so after a copy to another HDF5 file too", async () => {
  const at = folder();
  await convert(released("survey.h5"), at("copy.h5"), { compression: "gzip", strict: true });
  await convert(at("copy.h5"), at("back.fits"), { strict: true });
  expect(fs.readFileSync(at("back.fits")).equals(released("survey.fits"))).toBe(true);
});

test("its items have the axes, names and nulls of their HDUs", async () => {
  expect(await look(released("survey.h5"), "SCI")).toMatchObject({
    axes: [{}, { name: "FREQ", spacing: 10, origin: 990, unit: "Hz" }],
    unit: "K",
    isBottomUp: true,
    order: 1,
  });
  const { values } = await look(released("survey.h5"), "A_CAT");
  expect(values.columns.map(({ name }) => name)).toEqual(["id", "id", "", "x__null", "none"]);
  expect(values.columns[0].nulls.toArray()).toEqual([false, true]);
});

test.each(["stack.tif", "stack.h5"])("%s has its voxel size and bands, and gives them to a TIFF", async (name) => {
  const at = folder();
  await convert(released(name), at("back.tif"), { compression: "lzw" });
  for (const { axes, values } of [await look(released(name)), await look(at("back.tif"))]) {
    expect(axes).toEqual([...VOXELS, { name: "c" }]);
    expect(values.equals(counting([2, 4, 6, 3], "uint8"))).toBe(true);
  }
});

test("a volume in FITS has its voxel size", async () => {
  expect((await look(released("stack.fits"))).axes).toEqual([...VOXELS, {}]);
});
