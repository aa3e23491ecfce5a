// An array that leaves its file alone keeps the coordinates of its axes.
import { python } from "@x/testing";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { folder, look, sentences } from "../test/items.ts";

const PRELUDE = `import os, h5py, netCDF4, zarr, numpy as np
os.chdir(args[0])
plane, uneven = np.arange(30, dtype="i2").reshape(5, 6), np.array([1, 2, 4, 8, 16.5])
def attributes(name, path):
    found = zarr.open(name, "r").attrs if name.endswith("zarr") else h5py.File(name)[path].attrs
    return {key: np.array(value).tolist() for key, value in found.items() if "coordinate" in key or "position" in key}
`;
const run = (at, script) => python(PRELUDE + script, at());
const attributesIn = (at, name, path = "") => run(at, `out(attributes("${name}", "${path}"))`);

const item = "data/counts";

function nexusFile(energy) {
  const at = folder();
  const script = `with h5py.File("a.nxs", "w") as file:
    data = file.create_group("data")
    data.attrs.update(NX_class="NXdata", signal="counts", axes=["energy", "q"])
    data.update(counts=plane, errors=plane, energy=${energy}, q=np.arange(6) * 0.5)
    data["energy"].attrs["units"] = "eV"`;
  run(at, script);
  return at;
}

test.each(["uneven", "np.arange(5)"])(
  "a NeXus signal without its group keeps its axes and stays upright: %s",
  async (energy) => {
    const at = nexusFile(energy);
    const result = await convert(at("a.nxs"), at("b.h5"), { item });
    expect(sentences(result)).toEqual([expect.stringMatching(/facts in .data.errors are left out/)]);
    const [before, after] = [await look(at("a.nxs")), await look(at("b.h5"))];
    expect([after.axes, after.isBottomUp, after.values.equals(before.values)]).toEqual([before.axes, true, true]);
    const carried = energy === "uneven" ? [1, 2, 4, 8, 16.5] : undefined;
    expect(attributesIn(at, "b.h5", item).ndx_coordinates_energy).toEqual(carried);
  },
);

test("uneven coordinates follow one cut after another, down to a position", async () => {
  const at = nexusFile("uneven");
  await convert(at("a.nxs"), at("b.h5"), { item, region: "::-2, 2:" });
  expect(attributesIn(at, "b.h5", item)).toMatchObject({
    ndx_coordinates_energy: [16.5, 4, 1],
    ndx_coordinate_unit_energy: "eV",
  });
  expect((await look(at("b.h5"))).axes[1]).toEqual({ name: "q", origin: 1, spacing: 0.5 });
  await convert(at("b.h5"), at("c.nrrd"), { region: "1:" });
  await convert(at("c.nrrd"), at("d.h5"), { region: "0", strict: true });
  const last = attributesIn(at, "d.h5", "data");
  expect(last).toMatchObject({ energy_position: 4, energy_position_unit: "eV" });
  expect(Object.keys(last).join()).not.toContain("ndx_coordinate");
});

test("the edges of bins follow a cut, unless it skips bins", async () => {
  const at = nexusFile("[0, 1, 2, 4, 8, 16]");
  const cut = async (region) => {
    const result = await convert(at("a.nxs"), at("b.h5"), { item, region, overwrite: true });
    const { ndx_coordinates_energy: edges, energy_position: position } = attributesIn(at, "b.h5", item);
    return edges ?? position ?? sentences(result)[0];
  };
  expect(await cut("1:3")).toEqual([1, 2, 4]);
  expect(await cut("3:1:-1")).toEqual([8, 4, 2]);
  expect(await cut("3")).toBe(6);
  expect(await cut("::2")).toMatch(/coordinates along energy are left out/);
});

test("an xarray variable keeps its stored form beside its coordinates, and their other facts are named", async () => {
  const at = folder();
  const script = `group = zarr.open_group("a.zarr", "w")
group.array("time", np.array([0, 1, 3, 7, 2**60 + 1]), fill_value=None).attrs.update(_ARRAY_DIMENSIONS=["time"], calendar="noleap")
group.array("T", plane, fill_value=None).attrs.update(_ARRAY_DIMENSIONS=["time", "x"], scale_factor=0.5)`;
  run(at, script);
  const result = await convert(at("a.zarr"), at("b.zarr"), { item: "T", zarrVersion: 2 });
  expect(sentences(result)).toEqual(["/T: these facts of its coordinates /time are left out: calendar"]);
  const check = `b = zarr.open("b.zarr", "r")
out([str(b.dtype), b.attrs["scale_factor"], str(b.attrs["ndx_coordinates_time"][4] - 2**60)])`;
  expect(run(at, check)).toEqual(["int16", 0.5, "1"]);
  expect(sentences(await convert(at("b.zarr"), at("c.h5"), { region: "4" })).join()).toContain(
    "along time are left out",
  );
  expect(sentences(await convert(at("b.zarr"), at("c.npy"))).join()).toContain("ndx_coordinates_time");
});

test("a netCDF variable has its coordinates as a variable in a copy, and as attributes elsewhere", async () => {
  const at = folder();
  const script = `with netCDF4.Dataset("a.nc", "w") as file:
    file.createDimension("level", 5), file.createDimension("x", 6)
    file.createVariable("level", "f8", ("level",))[:] = uneven
    file.createVariable("T", "i2", ("level", "x"))[:] = plane`;
  run(at, script);
  await convert(at("a.nc"), at("b.nc"), { item: "T", region: "3:", strict: true });
  expect(run(at, `b = netCDF4.Dataset("b.nc")\nout([b["level"][:].tolist(), b["T"].ncattrs()])`)).toEqual([
    [8, 16.5],
    [],
  ]);
  await convert(at("a.nc"), at("b.zarr"), { item: "T", region: "3:", zarrVersion: 2, strict: true });
  expect(attributesIn(at, "b.zarr").ndx_coordinates_level).toEqual([8, 16.5]);
  await convert(at("a.nc"), at("c.nc"), { item: "T", region: "3" });
  expect(attributesIn(at, "c.nc", "T").level_position).toBe(8);
});
