// A file that we have edited stays one that its other programs can go on with.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { table, vec } from "ndvec";
import { expect, onTestFinished, test } from "vitest";
import { code, edit, open, tempPath } from "../test/support.ts";
import { h5py } from "./h5py.ts";

/** Has h5py keep a file open until the test ends. */
async function hold(path, mode) {
  const script = "import h5py, sys; f = h5py.File(*sys.argv[1:], locking=True); print(flush=True); sys.stdin.read()";
  const child = spawn(process.env.PYTHON ?? "/usr/bin/python3", ["-c", script, path, mode]);
  onTestFinished(() => void child.stdin.end());
  await once(child.stdout, "data");
}

test.runIf(process.platform === "linux")("a file that h5py has locked is left alone", async () => {
  const [read, written] = [await edit(tempPath(), () => {}), await edit(tempPath(), () => {})];
  const early = await open(written, { mode: "open" });
  early.mkdir("g");
  await Promise.all([hold(read, "r"), hold(written, "r+")]);
  const before = fs.readFileSync(written);
  await expect(open(read, { mode: "open" })).rejects.toThrow(code("io", /locked the file for reading/));
  for (const mode of ["open", "new"]) await expect(open(written, { mode })).rejects.toThrow(code("io", /for writing/));
  await expect(early.close()).rejects.toThrow(code("io", /for writing/));
  expect([fs.readFileSync(written), (await open(written)).ls()]).toEqual([before, []]);
  await edit(read, (file) => file.mkdir("g"), { locking: false });
  await edit(read, (file) => file.mkdir("h"), { mode: "new" });
  expect((await open(read)).ls()).toEqual(["h/"]);
});

test("strings from a fill value are read by h5py, which can then overwrite one alone", async () => {
  const path = await edit(tempPath(), async (file) => {
    await file.createDataset("d", [5], "string", { init: "none", chunks: 2 });
    await file.writeBlock("d", [0], vec(["first"]));
  });
  const script = `
with h5py.File(path) as f: before = f["d"].asstr()[()].tolist()
with h5py.File(path, "r+") as f: f["d"][1] = "second"
out([before, h5py.File(path)["d"].asstr()[()].tolist()])`;
  expect(h5py(script, path)).toEqual([
    ["first", "none", "none", "none", "none"],
    ["first", "second", "none", "none", "none"],
  ]);
});

test("a table of the columns r and i has their values", async () => {
  const rows = table({ r: vec([1, 2]), i: vec([3, 4]) });
  const path = await edit(tempPath(), async (file) => {
    await file.writeTable("t", rows, { maxShape: [4] });
    await file.appendRows("t", rows);
  });
  expect(h5py('t = h5py.File(path)["t"][()]; out([t.real.tolist(), t.imag.tolist()])', path)).toEqual([
    [1, 2, 1, 2],
    [3, 4, 3, 4],
  ]);
});

const NETCDF = `
import netCDF4
with netCDF4.Dataset(path, "w") as f:
    f.createDimension("time", None), f.createDimension("x", 3)
    f.createVariable("x", "f8", ["x"])[:] = [0, 1, 2]
    for name in "t", "u":
        f.createVariable(name, "i4", ["time", "x"])[:] = ramp((2, 3))
        f[name].setncatts({f"a{i}": i for i in range(12)})
`;

test("netCDF goes on editing a file with our groups, datasets and records", async () => {
  const path = tempPath();
  h5py(NETCDF, path);
  await edit(path, async (file) => {
    await file.write("analysis/deep/mean", vec([5, 6]));
    await (await file.writer("x", [9], "int8")).abort();
    await file.append("t", vec([7, 8, 9]));
  });
  const script = `
import netCDF4
with netCDF4.Dataset(path, "a") as f:
    f["analysis/deep"].createVariable("more", "f4", ["x"])[:] = 1
    out([list(f.variables), f["t"][2].tolist(), f["analysis/deep/mean"][:].tolist()])`;
  expect(h5py(script, path)).toEqual([
    ["x", "t", "u"],
    [7, 8, 9],
    [5, 6],
  ]);
});
