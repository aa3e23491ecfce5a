import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { vec, zeros } from "ndvec";
import { arrayItem, itemAt } from "ndvec/format";
import { expect, test } from "vitest";
import { hdf5Format } from "../src/model/format.ts";
import { asFloat32, copy, cutTo } from "../test/copying.ts";
import { edit, tempPath } from "../test/support.ts";
import { h5dump, h5py } from "./h5py.ts";

const CHOICES = [{}, { compression: "gzip" }, { compression: "none", chunks: 3 }];

/** Makes a file by a script, and gives it with a path beside it. */
function made(script, ...rest) {
  const from = tempPath();
  h5py(script, from, ...rest);
  return [from, join(dirname(from), "copy.h5")];
}

const EVERYTHING = `
from h5py import h5d, h5p, h5s, h5t
with h5py.File(path, "w", libver=args[1], track_order=args[1] == "latest", userblock_size=1024) as f:
    text = h5py.string_dtype()
    f["z/big"] = ramp((4, 5), ">i2")
    f["half"], f["long"], f["bits"] = ramp((3,), "f2"), ramp((3,), np.longdouble), np.array([0x7f800001], "u4").view("f4")
    f["codes"], f["blob"], f["none"] = np.array([b"a\\0b", b"c"], "S4"), np.void(b"\\1\\0\\2"), h5py.Empty("f4")
    f["kind"] = np.dtype([("id", "u1"), ("name", text), ("xy", "f4", (2,))], align=True)
    rows = f.create_dataset("rows", (3,), f["kind"], maxshape=(None,))
    rows[1] = (7, "é", (1, 2))
    rows.attrs.create("first", rows[:2], dtype=f["kind"])
    f.create_dataset("surface", data=[0, 7], dtype=h5py.enum_dtype({"LAND": 0, "ICE": 7}, "u1"))
    f.create_dataset("sparse", (90, 90), "f4", chunks=(9, 9), maxshape=(None, 99), fillvalue=-5, fletcher32=True)[10, 80] = 1
    f.create_dataset("unwritten", (50,), "i4", fillvalue=3)
    f.create_dataset("empty", (0, 3), "i4", maxshape=(None, 3))
    f.create_dataset("words", data=["", "x" * 70000, "ü"] * 9, dtype=text, chunks=(4,))
    f.create_dataset("lists", (2,), h5py.vlen_dtype("i2"))[0] = [1, 2]
    f["title"] = "a scalar"
    f.create_dataset("refs", data=[f["z"].ref, f["half"].ref, h5py.Reference(), f.ref], dtype=h5py.ref_dtype)
    f.create_dataset("regions", data=[f["z/big"].regionref[1:3, ::2]], dtype=h5py.regionref_dtype)
    plan = h5p.create(h5p.DATASET_CREATE)
    plan.set_layout(h5d.COMPACT)
    h5d.create(f.id, b"compact", h5t.py_create(text, logical=True), h5s.create_simple((2,)), plan)
    f["compact"][0] = "small"
    f["twin"], f["z/up"], f["soft"], f["far"] = f["half"], f["/"], h5py.SoftLink("z/big"), h5py.ExternalLink("no.h5", "/x")
    f["caf\\xe9".encode("latin-1")] = 1
    f["half"].make_scale("x"), f["long"].dims[0].attach_scale(f["half"])
    f.attrs.update({"z": h5py.Empty("i1"), "ref": f["rows"].ref, "fixed": np.bytes_("abc"), "a": ["one", "two"]})
    f["z"].attrs.update({f"k{i * 7 % 30}": ramp((i * 50,)) for i in range(30)})
    if args[1] == "latest": f["z"].attrs["huge"] = ramp((40000,))
    f.id.set_comment(b"z", b"a comment")
    many = f.create_group("many", track_order=args[1] == "latest")
    for i in range(1500): many[f"m{i * 7 % 1500}"] = f["title"]
with open(path, "r+b") as f: f.write(b"a user block")`;

/** Prints what differs between two files, as h5py sees them. */
const DIFFERENCES = `
def plain(value, f):
    if isinstance(value, h5py.RegionReference): return f[value].name, f[value][value].tolist()
    if isinstance(value, h5py.Reference): return f[value].name if value else None
    if isinstance(value, (np.ndarray, np.void)) and value.dtype.names: return [plain(value[n], f) for n in value.dtype.names]
    if isinstance(value, np.ndarray) and value.dtype.hasobject: return [plain(each, f) for each in value.flat]
    return value.tobytes() if isinstance(value, np.ndarray) else repr(value)
def facts(path):
    f, found, seen = h5py.File(path), {}, {}
    def visit(name, item):
        found[name, "first name"] = seen.setdefault(item.id, name)
        if seen[item.id] != name: return
        found[name, "count"] = h5py.h5o.get_info(item.id).rc
        found[name, "attributes"] = [(key, item.attrs.get_id(key).get_type().encode(), plain(item.attrs[key], f)) for key in item.attrs]
        if isinstance(item, h5py.Dataset):
            kind = item.id.get_type()
            found[name, "type"] = kind.encode(), kind.committed(), item.shape, item.maxshape, item.fletcher32
            found[name, "values"] = plain(item[()], f), item.dtype.kind in "iuf" and item.fillvalue
        for key in item if isinstance(item, h5py.Group) else []:
            raw = key if isinstance(key, bytes) else key.encode()
            found.setdefault((name, "members"), []).append(key)
            if item.id.links.get_info(raw).type == h5py.h5l.TYPE_HARD: visit(f"{name}/{key}", item[key])
            else: found[name, key] = item.id.links.get_val(raw)
    visit("", f["/"])
    return {**found, "block": open(path, "rb").read(f.userblock_size), "comment": f.id.get_comment(b"z")}
old, new = facts(path), facts(args[1])
out([str(key) for key in {**old, **new} if old.get(key) != new.get(key)])`;

const GO_ON = `
with h5py.File(path, "r+") as f:
    many, z = f["many"], f["z"]
    for name in list(many)[::2]: del many[name]
    for i in range(3000): many[f"new{i}"] = f["half"]
    for name in list(z.attrs)[::2]: del z.attrs[name]
    z.attrs.update({f"n{i}": ramp((i * 40,)) for i in range(40)})
    f["rows"].resize((9,))
    f["words"][0] = "changed"
    del f["twin"], f["kind"]
with h5py.File(path, "r+") as f:
    assert all(np.array_equal(f["z"].attrs[f"n{i}"], ramp((i * 40,))) for i in range(40))
    found = [len(list(f["many"].values())), f["words"][2].decode(), f["rows"][1]["name"].decode()]
    del f["many"], f["z"]
out(found)`;

test.each(["earliest", "latest"])("h5py sees no difference in a copy, and goes on editing it (%s)", async (libver) => {
  const [from, to] = made(EVERYTHING, libver);
  for (const choices of CHOICES) {
    expect(await copy(from, to, choices)).toEqual([]);
    expect(h5py(DIFFERENCES, from, to)).toEqual([]);
    const storage = 'd = h5py.File(path)["sparse"]; out([d.compression, d.chunks[0], d.id.get_num_chunks()])';
    expect(h5py(storage, to)).toEqual(choices.chunks ? [null, 3, 9] : [choices.compression ?? null, 9, 1]);
    await edit(to, async (file) => {
      await file.write("many/m3", vec([1]));
      await file.remove("café");
      file.setAttribute("z", "k7", true);
    });
    expect(h5py(GO_ON, to)).toEqual([3750, "ü", "é"]);
  }
});

test("a file with shared messages is copied", async () => {
  const [plain, to] = made(`with h5py.File(path, "w") as f:
    for name in "abc": f.create_dataset(name, data=ramp((9,)), compression="gzip").attrs["same"] = ramp((50,))`);
  const from = join(dirname(plain), "shared.h5");
  execFileSync("h5repack", ["-L", "-s", "1", plain, from]);
  await copy(from, to);
  h5dump(to);
  execFileSync("h5diff", [plain, to]);
});

const NETCDF = `
import netCDF4
with netCDF4.Dataset(path, "w") as f:
    f.createDimension("time", None), f.createDimension("x", 3)
    f.createVariable("x", "f8", ["x"])[:] = [0, 1, 5]
    for name in "u", "t":
        f.createVariable(name, "f8", ["time", "x"])[:] = ramp((2, 3))
        f[name].long_name = "a field"`;

const ADD_A_RECORD = `
import netCDF4
with netCDF4.Dataset(path, "a") as f:
    f["t"][2] = 9
    out([[[name, v.dimensions, str(v.dtype)] for name, v in f.variables.items()], f["t"][:, 1].tolist(), f["t"].long_name])`;

test("netCDF extends a copy: whole, of one variable, and in another dtype", async () => {
  const [from, to] = made(NETCDF);
  for (const [options, names, dtype] of [
    [{ compression: "gzip" }, ["x", "u", "t"], "float64"],
    [{ item: "t" }, ["x", "t"], "float64"],
    [{ change: asFloat32 }, ["x", "u", "t"], "float32"],
  ]) {
    expect(await copy(from, to, options)).toEqual([]);
    const variables = names.map((name) => [name, name === "x" ? ["x"] : ["time", "x"], dtype]);
    expect(h5py(ADD_A_RECORD, to)).toEqual([variables, [1, 4, 9], "a field"]);
  }
});

const PACKED = `
import netCDF4
with netCDF4.Dataset(path, "w") as f:
    f.createDimension("time", None), f.createDimension("lat", 4), f.createDimension("lon", 2)
    f.createVariable("time", "f8", ["time"])[:] = [0, 1]
    f.createVariable("lat", "f4", ["lat"])[:] = [0, 1, 3, 7]
    t = f.createVariable("t", "i2", ["time", "lat", "lon"], fill_value=-99, zlib=True)
    t.scale_factor, t.units = 0.5, "K"
    t[:] = np.ma.masked_equal(ramp((2, 4, 2)), 11)
    f.createVariable("sky", f.createEnumType("u1", "cloud", {"clear": 0, "rain": 1}), ["lat"])[:] = [0, 1, 1, 0]`;

const VARIABLE = `
import netCDF4
with netCDF4.Dataset(path, "a") as f:
    v = f[args[1]]
    out([v.dimensions, str(v.dtype), v[:].tolist(), f["lat"][:].tolist()])`;

test("a cut of a netCDF variable stays packed, and has its coordinates cut", async () => {
  const [from, to] = made(PACKED);
  expect(await copy(from, to, { item: "t", change: cutTo("1,1::2") })).toEqual([
    expect.stringMatching(/no axis for \/time/),
  ]);
  expect(h5py(VARIABLE, to, "t")).toEqual([
    ["lat", "lon"],
    "int16",
    [
      [10, null],
      [14, 15],
    ],
    [1, 7],
  ]);
  const unpacked = (item) => asFloat32(cutTo(":,1:2,1")(item));
  expect(await copy(from, to, { item: "t", change: unpacked })).toEqual([]);
  expect(h5py(VARIABLE, to, "t")).toEqual([["time", "lat"], "float32", [[3], [null]], [1]]);
  expect(await copy(from, to, { item: "sky", change: cutTo("2:") })).toEqual([]);
  expect(h5py(VARIABLE, to, "sky")).toEqual([["lat"], "uint8", [1, 0], [3, 7]]);
});

test("the axes of an array of another format serve h5py, and come back", async () => {
  const values = zeros([2, 3, 4, 5, 2], "int16");
  const facts = {
    axes: [
      { name: "t", spacing: -2, origin: 10, unit: "s" },
      ...["z", "y", "x"].map((name, i) => ({ name, spacing: 0.5 + i, origin: i, unit: "um" })),
      { name: "c", labels: ["DAPI", "GFP é"] },
    ],
    unit: "counts",
    nullValue: -1,
    affine: [
      [0, 2, 0, 1],
      [3, 0, 0, 2],
      [0, 0, -4, 3],
      [0, 0, 0, 1],
    ],
  };
  const cards = new Map(Array.from({ length: 300 }, (_, i) => [`k${i}`, vec([i, `${i}`, i % 4 === 2, ""][i % 4])]));
  const read = async ({ into }) => into ?? values;
  const item = arrayItem(
    { shape: values.shape, dtype: "int16", read },
    { ...itemAt("/a/b"), ...facts, attributes: async () => cards },
  );
  const to = tempPath();
  const { signal } = new AbortController();
  const progressOf = () => ({ signal, onProgress() {} });
  const writer = await hdf5Format.create(to, { signal, progressOf, onLoss: (_, what) => expect.fail(what) });
  await writer.write([item]);
  await writer.close();
  const seen = h5py(
    `with h5py.File(path, "r+") as f:
    d = f["a/b"]
    d.attrs["k1"] = "changed"
    out([[dim.label for dim in d.dims], d.attrs["voxel_size"].tolist(), d.attrs["units"], d.attrs["k297"], bool(d.attrs["k2"]), d.attrs["k3"]])`,
    to,
  );
  expect(seen).toEqual([[..."tzyxc"], [0.5, 1.5, 2.5], "counts", "297", true, ""]);
  await using back = await hdf5Format.open(to, {});
  expect(await back.get()).toMatchObject(facts);
});

test("pandas reads the copy of a frame and of a table", async () => {
  const frame = 'import pandas; frame = pandas.DataFrame({"n": [1, 2], "name": ["a", "bc"]})';
  const [from, to] = made(`${frame}\nfor key in "fixed", "table": frame.to_hdf(path, key=key, format=key)`);
  await copy(from, to, { compression: "gzip", chunks: 7 });
  const read = `${frame}\nout([pandas.read_hdf(path, key).equals(frame) for key in ("fixed", "table")])`;
  expect(h5py(read, to)).toEqual([true, true]);
});

test("a MAT-file keeps its header, also in the copy of one variable", async () => {
  const [from] = made(`
with h5py.File(path, "w", userblock_size=512) as f: f["x"], f["y"] = 1, 2
with open(path, "r+b") as f: f.write(b"MATLAB 7.3 MAT-file")`);
  const to = tempPath("x.mat");
  expect(await copy(from, to, { item: "x" })).toEqual([]);
  expect([fs.readFileSync(to, "latin1").slice(0, 10), h5py("out(list(h5py.File(path)))", to)]).toEqual([
    "MATLAB 7.3",
    ["x"],
  ]);
});

test("a virtual dataset stays so where its sources are found from the copy, and is otherwise filled in", async () => {
  const [from, beside] = made(`
with h5py.File("frames.h5", "w") as frames, h5py.File(path, "w") as f:
    frames["d"] = f["own"] = ramp((4,))
    for name, file, source in ("v", "frames.h5", "d"), ("w", ".", "own"):
        layout = h5py.VirtualLayout((6,), "i4")
        layout[1:5] = h5py.VirtualSource(file, source, (4,))
        f.create_virtual_dataset(name, layout, fillvalue=-1)
    f["link"] = h5py.ExternalLink("frames.h5", "d")`);
  const read = 'f = h5py.File(path); out([[f[n].is_virtual, f[n][()].tolist()] for n in "vw"])';
  const values = [-1, 0, 1, 2, 3, -1];
  expect(await copy(from, beside)).toEqual([]);
  expect(h5py(read, beside)).toEqual([
    [true, values],
    [true, values],
  ]);
  const far = tempPath();
  expect(await copy(from, far)).toEqual([
    expect.stringMatching(/^\/link: .* frames\.h5, which must be put beside/),
    expect.stringMatching(/^\/v: its values are stored in the copy/),
  ]);
  expect(h5py(read, far)).toEqual([
    [false, values],
    [true, values],
  ]);
});

test("filters that we do not write are kept, unless the chunks change", async () => {
  const [from, to] = made(`
with h5py.File(path, "w") as f:
    f.create_dataset("lzf", data=ramp((99,)), compression="lzf")
    f.create_dataset("other", (2,), "u1", compression=40123, allow_unknown_filter=True).id.write_direct_chunk((0,), b"abc")`);
  const read =
    'f = h5py.File(path); out([f["lzf"].compression, int(f["lzf"][98]), f["other"].id.read_direct_chunk((0,))[1].decode()])';
  expect([await copy(from, to), h5py(read, to)]).toEqual([[], ["lzf", 98, "abc"]]);
  expect([await copy(from, to, { chunks: 1 }), h5py(read, to)]).toEqual([
    [expect.stringMatching(/gzip takes its place/), expect.stringMatching(/stays as it is stored/)],
    ["gzip", 98, "abc"],
  ]);
});
