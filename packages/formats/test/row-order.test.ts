// FITS and MRC have the first row at the bottom, and image files at the top.
import { readFileSync } from "node:fs";
import { vec } from "ndvec";
import { rowOrderOf } from "ndvec/format";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { counting, folder, itemOf, look, sentences } from "./items.ts";

const values = counting([3, 4], "uint16");
const axes = [{ name: "y" }, { name: "x" }];
const MARKED = "tif ome.tif png info nii nrrd mha mrc fits h5 zarr ome.zarr".split(" ");

/** A FITS image without ROWORDER, or a TIFF. */
async function start(at, name) {
  await convert(itemOf(values), at(name));
  return at(name);
}

test.each(MARKED)("a .%s file keeps either order, and the values as they were stored", async (ending) => {
  const at = folder();
  for (const [name, order] of [
    ["sky.fits", "bottom-up"],
    ["map.mrc", "bottom-up"],
    ["photo.tif", "top-down"],
  ]) {
    const target = at(`${name}.${ending}`);
    const result = await convert(await start(at, name), target);
    const copy = await look(target);
    expect([rowOrderOf(copy), copy.values.toArray()]).toEqual([order, values.toArray()]);
    expect(sentences(result).join()).not.toMatch(/first row/);
    if (!copy.appliedAttributes?.includes("description")) expect(copy.attributes.has("description")).toBe(false);
    expect(copy.caveats ?? []).toEqual([]);
  }
});

test.each(["npy", "pgm"])("a .%s file names the order that it cannot hold", async (ending) => {
  const at = folder();
  const lost = async (name) => sentences(await convert(await start(at, name), at(`${name}.${ending}`))).join();
  expect(await lost("map.mrc")).toMatch(/first row is at the bottom, so it is shown upside down/);
  expect(await lost("photo.tif")).not.toMatch(/first row/);
});

test("a mark that only we read is a warning, and reversed rows need none", async () => {
  const at = folder();
  for (const [name, target] of [
    ["sky.fits", "sky.png"],
    ["photo.tif", "photo.mrc"],
  ]) {
    const heard = [];
    const options = { overwrite: true, onWarning: (message) => heard.push(message) };
    await convert(await start(at, name), at(target), options);
    await convert(at(name), at(target), { ...options, region: "::-1" });
    expect(heard).toEqual([expect.stringMatching(/other programs will show it upside down/)]);
    expect(readFileSync(at(target), "latin1")).not.toContain("ndx_row_order");
  }
});

test("a description stays beside the mark", async () => {
  const at = folder();
  for (const [ending, isBottomUp] of Object.entries({ tif: true, "ome.tif": true, info: true, mrc: false })) {
    const item = itemOf(values, { axes, isBottomUp }, { description: vec("one\ntwo") });
    await convert(item, at(`a.${ending}`), { strict: true });
    const copy = await look(at(`a.${ending}`));
    expect([copy.isBottomUp, copy.attributes.get("description").get()]).toEqual([isBottomUp, "one\ntwo"]);
  }
});

test("a series that is marked can be replaced by a shorter one", async () => {
  const at = folder();
  const stack = (depth) => itemOf(counting([depth, 3, 4], "uint8"), { isBottomUp: true });
  await convert(stack(3), at("z{}.png"));
  await convert(stack(2), at("z{}.png"), { overwrite: true });
  expect(await look(at("z{}.png"))).toMatchObject({ shape: [2, 3, 4], isBottomUp: true });
});

test("a map has the north at its top", () => {
  const map = (spacing) => itemOf(values, { axes: [{ name: "lat", spacing, unit: "degrees_north" }, { name: "lon" }] });
  expect([map(0.5), map(-0.5), itemOf(values)].map(rowOrderOf)).toEqual(["bottom-up", "top-down", undefined]);
});
