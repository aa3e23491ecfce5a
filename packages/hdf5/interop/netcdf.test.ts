import { zeros } from "ndvec";
import { expect, test } from "vitest";
import { hdf5Format } from "../src/model/format.ts";
import { tempPath } from "../test/support.ts";
import { h5py } from "./h5py.ts";

test("variables have the dimensions and the values that netCDF4 gives them", async () => {
  const path = tempPath("run.nc");
  const wanted = h5py(
    `
import netCDF4
rng = np.random.default_rng(1)
with netCDF4.Dataset(path, "w") as f:
    for name, size in ("time", None), ("lat", 5), ("n", 2): f.createDimension(name, size)
    f.createVariable("time", "i4", ["time"])[:] = [6, 12, 18]
    lat = f.createVariable("lat", "f4", ["lat"]); lat[:] = 60.1 - 0.3 * np.arange(5); lat.units = "degrees_north"
    g = f.createGroup("g")
    for name, dtype, attributes in [("packed", "i2", dict(scale_factor=0.01, add_offset=273.15)), ("plain", "f4", {}), ("counts", "i4", dict(missing_value=np.int32(3))),
                                    ("unsigned", "i1", dict(_Unsigned="true", scale_factor=np.float32(0.5)))]:
        v = g.createVariable(name, dtype, ["time", "lat", "n"], fill_value=-9); v.setncatts(attributes); v.set_auto_maskandscale(False)
        v[:] = rng.integers(-10, 5, (3, 5, 2))
with netCDF4.Dataset(path) as f: out({name: v[:].astype("f8").ravel().tolist() for name, v in f["g"].variables.items()})`,
    path,
  );
  await using file = await hdf5Format.open(path, {});
  expect((await file.list()).map(({ name }) => name)).toEqual(["g", "lat", "time"]);
  expect(Object.keys(wanted)).toHaveLength(4);
  for (const [name, values] of Object.entries(wanted)) {
    const item = await file.get(`g/${name}`);
    expect(item.axes).toEqual([
      { name: "time", origin: 6, spacing: 6 },
      { name: "lat", origin: 60.1, spacing: -0.3, unit: "degrees_north" },
      { name: "n" },
    ]);
    expect([...(await item.read({ into: zeros(item.shape) }))], name).toEqual(values.map((value) => value ?? NaN));
    expect([...(await item.attributes()).keys()].sort()).toEqual(item.appliedAttributes.toSorted());
  }
});

test("what netCDF4 masks in a variable without _FillValue is missing", async () => {
  const path = tempPath("gaps.nc");
  const wanted = h5py(
    `
import netCDF4
with netCDF4.Dataset(path, "w") as f:
    f.createDimension("x", 3); f.createDimension("f4", 2)
    for dtype in "i2 u2 i4 u4 i8 u8 f4 f8".split(): f.createVariable(dtype, dtype, ["x"])[:2] = np.ma.masked_equal(np.array([1, 2], dtype), 2)
    f.createVariable("packed", "i2", ["x"]).scale_factor = 0.5; f["packed"][0] = 4
with netCDF4.Dataset(path) as f: out({name: v[:].astype("f8").tolist() for name, v in f.variables.items()})`,
    path,
  );
  await using file = await hdf5Format.open(path, {});
  expect(wanted.f4).toEqual([1, null, null]);
  for (const [name, values] of Object.entries(wanted)) {
    const item = await file.get(name);
    expect([...(await item.read({ into: zeros([3]) }))], name).toEqual(values.map((value) => value ?? NaN));
  }
});
