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

const SCALES = `
with h5py.File(path, "w", libver=args[1]) as f:
    for name in "x", "t", "u", "gone": f[name] = ramp((3,))
    f["x"].make_scale("position")
    for name in "t", "u", "gone":
        f[name].dims[0].attach_scale(f["x"])
        f[name].attrs.update({f"a{i}": "text" for i in range(12)})`;

/** For each dataset, its scales and its number of attributes; and the datasets that the scale lists. */
const ATTACHED = `
with h5py.File(path, "r+") as f:
    found = {name: [[scale.name for scale in d.dims[0].values()], len(d.attrs)] for name, d in f.items() if name != "x"}
    users = [f[record[0]].name for record in f["x"].attrs["REFERENCE_LIST"]] if "x" in f else None
    if users:
        assert f[users[0]].dims[0].keys() == ["position"]
        f[users[0]].dims[0].detach_scale(f["x"])
    for d in f.values(): d.attrs["more"] = 1
out([found, users])`;

test.each(["earliest", "latest"])("scales and their datasets stay attached when replaced (%s)", async (libver) => {
  const path = tempPath();
  h5py(SCALES, path, libver);
  const warnings = [];
  const replace = async (file) => {
    const writer = await file.writer("t", [3], "int8");
    file.setAttribute("t", "unit", "K");
    await file.write("x", vec([5, 6, 7]));
    await writer.close();
    await file.remove("gone");
  };
  await edit(path, replace, { onWarning: (message) => warnings.push(message) });
  expect([h5py(ATTACHED, path), warnings]).toEqual([[{ t: [["/x"], 2], u: [["/x"], 13] }, ["/t", "/u"]], []]);
});

test.each(["earliest", "latest"])("a scale that no longer fits, or is removed, is named (%s)", async (libver) => {
  const path = tempPath();
  h5py(SCALES, path, libver);
  const warnings = [];
  const change = async (file) => {
    await file.write("gone", vec([1]));
    await file.write("x", vec([5, 6]));
    await file.remove("x");
  };
  await edit(path, change, { onWarning: (message) => warnings.push(message) });
  expect(h5py(ATTACHED, path)).toEqual([{ gone: [[], 0], t: [[], 12], u: [[], 12] }, null]);
  expect(warnings).toEqual(
    [/no longer its dimension scales/, /an axis of 3/, /scale of 2 axes/].map((text) => expect.stringMatching(text)),
  );
});

test("netCDF keeps its dimensions when a coordinate and a variable are replaced", async () => {
  const path = tempPath();
  h5py(NETCDF, path);
  await edit(path, async (file) => {
    await file.write("x", vec([5, 6, 7]));
    await file.write("time", vec([10, 20]), { maxShape: [Infinity] });
    await file.write(
      "t",
      vec([
        [1, 2, 3],
        [4, 5, 6],
      ]),
      { maxShape: [Infinity, 3] },
    );
  });
  const script = `
import netCDF4
with netCDF4.Dataset(path, "a") as f:
    f["t"][2] = 9
    out([{name: v.dimensions for name, v in f.variables.items()}, f["x"][:].tolist(), f["t"][:, 0].tolist()])`;
  const dimensions = { time: ["time"], x: ["x"], t: ["time", "x"], u: ["time", "x"] };
  expect(h5py(script, path)).toEqual([dimensions, [5, 6, 7], [1, 4, 9]]);
});
