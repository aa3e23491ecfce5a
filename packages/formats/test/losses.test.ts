// What a cut, the option `raw` or a format of one array would drop is kept, or named.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { vec } from "ndvec";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { card, counting, folder, itemOf, look, sentences } from "./items.ts";

const plain = ({ attributes }) => Object.fromEntries([...attributes].map(([name, value]) => [name, value.toArray()]));
const stack = itemOf(counting([3, 4, 5, 2], "uint16"), {
  axes: [
    { name: "z", spacing: 3, origin: 6, unit: "um" },
    { name: "y", spacing: 0.5, unit: "um" },
    { name: "x", spacing: 0.5, unit: "um" },
    { name: "c", labels: ["DAPI", "GFP"] },
  ],
});

test.each(["tif", "h5", "fits", "zarr", "nrrd"])("one slice of one channel keeps its facts in .%s", async (ending) => {
  const target = folder()(`plane.${ending}`);
  await convert(stack, target, { region: "2, :, :, 1", strict: true });
  const facts = { slice_thickness: 3, slice_position: 12, slice_thickness_unit: "um", channel_name: "GFP" };
  expect(plain(await look(target))).toMatchObject(facts);
});

test("a target without room for them names them, and MRC has the slice in its cell", async () => {
  const at = folder();
  const lost = async (name) => sentences(await convert(stack, at(name), { region: "2, :, :, 1" })).join();
  expect(await lost("plane.png")).toMatch(/slice_thickness, slice_position, slice_thickness_unit, channel_name/);
  expect(await lost("plane.mrc")).toMatch(/not stored: channel_name$/);
  expect(plain(await look(at("plane.mrc")))).toMatchObject({ mrc_section_spacing: 3e4, mrc_section_origin: 12e4 });
});

test("any other axis that is dropped leaves its coordinate", async () => {
  const target = folder()("plane.h5");
  const axes = [{ name: "energy", origin: 700, spacing: 0.5, unit: "eV" }, {}];
  await convert(itemOf(counting([9, 4]), { axes }), target, { region: "4" });
  expect(plain(await look(target))).toMatchObject({ energy_position: 702, energy_position_unit: "eV" });
});

test("stored values name the scaling that they leave behind, and do not claim its unit", async () => {
  const at = folder();
  const cards = "SIMPLE=T BITPIX=8 NAXIS=1 NAXIS1=2 BSCALE=0.5 BZERO=-10 BUNIT='Jy'".split(" ");
  const header = cards.map((text) =>
    text.replace(/(.*)=(.*)/, (_, key, value) => `${key.padEnd(8)}= ${value.padStart(20)}`),
  );
  const text = [...header, "END"].map((line) => line.padEnd(80)).join("");
  writeFileSync(at("a.fits"), text.padEnd(2880) + "\x01\x02".padEnd(2880, "\0"));
  const result = await convert(at("a.fits"), at("b.fits"), { raw: true });
  expect(sentences(result)).toEqual([
    "HDU 0: its values are the stored ones, and its scaling (0.5 × stored - 10) is left out",
  ]);
  const copy = await look(at("b.fits"));
  expect([copy.dtype, copy.values.toArray(), copy.unit, card(copy, "BSCALE")]).toEqual([
    "uint8",
    [1, 2],
    undefined,
    undefined,
  ]);

  const fields = { nifti_datatype: vec(2), nifti_scl_slope: vec(2), nifti_scl_inter: vec(3) };
  await convert(itemOf(vec([5, 7], "float32"), {}, fields), at("a.nii"));
  expect(sentences(await convert(at("a.nii"), at("a.nrrd"), { raw: true })).join()).toContain("(2 × stored + 3)");
});

test("an OME-Zarr image loses nothing with a group that has only its axes", async () => {
  const at = folder();
  await convert(stack, at("a.ome.zarr"));
  expect(sentences(await convert(at("a.ome.zarr"), at("a.tif")))).toEqual([]);

  await convert(stack, at("b.ome.zarr"), { zarrVersion: 2 });
  const attributes = JSON.parse(readFileSync(at("b.ome.zarr/.zattrs"), "utf8"));
  attributes.omero.channels[0].window.end = 400;
  writeFileSync(at("b.ome.zarr/.zattrs"), JSON.stringify(attributes));
  expect(sentences(await convert(at("b.ome.zarr"), at("b.tif"))).join()).toContain("not the attributes of /");
});

test("an array of xarray takes its coordinates along, even or not", async () => {
  const at = folder();
  const write = (key, content) => {
    mkdirSync(dirname(at(`a.zarr/${key}`)), { recursive: true });
    writeFileSync(at(`a.zarr/${key}`), content instanceof Uint8Array ? content : JSON.stringify(content));
  };
  const array = (name, shape, names, values, units) => {
    const storage = { zarr_format: 2, dtype: "|u1", order: "C", compressor: null, filters: null, fill_value: null };
    write(`${name}/.zarray`, { ...storage, shape, chunks: shape });
    write(`${name}/.zattrs`, { _ARRAY_DIMENSIONS: names, units });
    write(`${name}/${shape.map(() => 0).join(".")}`, Uint8Array.from(values));
  };
  write(".zgroup", { zarr_format: 2 });
  array("y", [4], ["y"], [10, 12, 14, 16], "km");
  array("x", [3], ["x"], [1, 2, 4], "km");
  array("height", [4, 3], ["y", "x"], new Array(12).fill(7), "m");
  const result = await convert(at("a.zarr"), at("a.h5"), { item: "height", region: "1::2" });
  expect(sentences(result)).toEqual([]);
  const copy = await look(at("a.h5"));
  expect(copy.attributes.get("ndx_coordinates_x").toArray()).toEqual([1, 2, 4]);
  expect([copy.axes[0], copy.isBottomUp]).toEqual([{ name: "y", origin: 12, spacing: 4, unit: "km" }, true]);
});
