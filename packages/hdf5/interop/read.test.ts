import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { zeros } from "ndvec";
import { expect, test } from "vitest";
import { code, open, ramp, tempPath } from "../test/support.ts";
import { h5py } from "./h5py.ts";

async function made(script, options, ...args) {
  const path = tempPath();
  h5py(script, path, ...args);
  return open(path, options);
}

test("integers and floats of every width and byte order, as datasets and attributes", async () => {
  const warnings = [];
  const file = await made(
    `
f = h5py.File(path, "w")
values = np.array([[0, 1, 100], [-128, -1, 127]])
def both(name, data, stored):
    space = h5py.h5s.create_simple(data.shape)
    h5py.h5d.create(f.id, name.encode(), stored, space).write(h5py.h5s.ALL, h5py.h5s.ALL, data)
    h5py.h5a.create(f.id, name.encode(), stored, space).write(data)
for order in "<>":
    for name in "i1 i2 i4 i8 f2 f4 f8 f16 c8 c16".split(): both(order + name, values.astype(order + name), h5py.h5t.py_create(np.dtype(order + name)))
    for size, offset, precision in (3, 0, 24), (2, 5, 9), (16, 0, 128):
        t = h5py.h5t.STD_I32LE.copy(); t.set_size(size); t.set_precision(precision); t.set_offset(offset); t.set_order(int(order == ">"))
        both(f"{order}int{precision}", values, t)
t = h5py.h5t.IEEE_F32LE.copy(); t.set_fields(15, 7, 8, 0, 7); t.set_precision(16); t.set_size(2)
both("bfloat16", values.astype("f4"), t)
f["special"] = np.array([np.inf, -np.inf, np.nan, 1e-300, -0.0, 0.1], "g")`,
    { onWarning: (message) => warnings.push(message) },
  );
  expect(file.ls()).toHaveLength(28);
  for (const name of file.ls().filter((name) => name !== "special")) {
    for (const values of [await file.read(name), file.getAttribute("/", name)]) {
      expect(
        [...values].map((value) => Number(value.re ?? value)),
        name,
      ).toEqual([0, 1, 100, -128, -1, 127]);
    }
  }
  expect([...(await file.read("special"))]).toEqual([Infinity, -Infinity, NaN, 1e-300, -0, 0.1]);
  expect(["<int24", "<int9", ">int128", ">f2", "<f16"].map((name) => file.getDatasetDtype(name))).toEqual([
    "int32",
    "int16",
    "int64",
    "float32",
    "float64",
  ]);
  expect(warnings.join()).toMatch(/float128 is rounded to float64/);
});

test.each(["earliest", "latest"])("every chunk index and filter (%s)", async (libver) => {
  const file = await made(
    `
f = h5py.File(path, "w", libver=args[1])
data = ramp((41, 70, 3), "u2")
def make(name, **options):
    d = f.create_dataset(name, data.shape, "u2", fillvalue=7, **options)
    d[:30] = data[:30]; d[39:, 60:] = data[39:, 60:]
for index, options in {"fixed": {}, "first": dict(maxshape=(None, 80, 3)), "middle": dict(maxshape=(50, None, 4)), "several": dict(maxshape=(None, None, 3))}.items():
    make(index, chunks=(1, 1, 2), **options)
    make(index + "-gzip", chunks=(2, 1, 2), compression=1, shuffle=True, fletcher32=True, **options)
make("single", chunks=data.shape); make("single-lzf", chunks=data.shape, compression="lzf")
make("szip", chunks=(8, 16, 3), compression="szip"); make("scaled", chunks=(8, 16, 3), scaleoffset=0)
early = h5py.h5p.create(h5py.h5p.DATASET_CREATE); early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
make("implicit", chunks=(8, 16, 2), dcpl=early)`,
    {},
    libver,
  );
  const [data, want] = [ramp([41, 70, 3], "uint16"), zeros([41, 70, 3], "uint16").fill(7)];
  want.slice([0, 30]).assign(data.slice([0, 30]));
  want.slice([39, 41], [60, 70]).assign(data.slice([39, 41], [60, 70]));
  expect(file.ls()).toHaveLength(13);
  for (const name of file.ls()) {
    expect((await file.read(name)).equals(want), name).toBe(true);
    const block = await file.readBlock(name, [27, 55, 1], [14, 9, 2]);
    expect(block.equals(want.block([27, 55, 1], [14, 9, 2])), name).toBe(true);
    expect([...(await file.readBlock(name, [33, 0, 0], [1, 1, 2]))], name).toEqual([7, 7]);
  }
});

test("an extensible array with paged blocks", async () => {
  const file = await made(`
d = h5py.File(path, "w", libver="latest").create_dataset("d", (300000,), "u1", chunks=(1,), maxshape=(None,))
for at in range(0, 300000, 2999): d[at] = 1 + at % 200`);
  const want = zeros([300_000], "uint8").map((_, at) => (at % 2999 === 0 ? 1 + (at % 200) : 0));
  expect((await file.read("d")).equals(want)).toBe(true);
});

test("compounds: nested, with arrays, strings, lists and references", async () => {
  const file = await made(`
f = h5py.File(path, "w")
inner = np.dtype([("x", ">i2"), ("y", "<f2")])
t = np.zeros(3, [("p", inner), ("many", inner, (2,)), ("s", "S4"), ("v", h5py.string_dtype()), ("l", h5py.vlen_dtype("f4")), ("r", h5py.ref_dtype)])
t["p"]["x"] = [1, 2, 3]; t["many"]["y"] = ramp((3, 2)); t["s"] = [b"ab", b"\\xe9", b"abcd"]; t["v"] = ["é", "", "c"]; t["r"] = f.ref
for i in range(3): t["l"][i] = ramp((i + 1,), "f4")
f["type"] = t.dtype
f.create_dataset("t", data=t, dtype=f["type"])
f.create_dataset("ragged", (2,), h5py.vlen_dtype("i2"))[1] = [4, 5]
f.create_dataset("cells", (2,), np.dtype(("i4", (3,))))[...] = ramp((2, 3))
f["nothing"] = h5py.Empty("f4"); f.attrs["nothing"] = h5py.Empty("i2"); f["blob"] = np.void(b"ab")`);
  expect((await file.readTable("t")).column("r").values.toArray()).toEqual(["/", "/", "/"]);
  const { columns } = await file.readTable("t", { columns: ["p.x", "many.y", "s", "v", 6], rows: [1] });
  expect(columns.map(({ values }) => values.toArray?.() ?? values.map((row) => row.toArray()))).toEqual([
    [2, 3],
    [
      [2, 3],
      [4, 5],
    ],
    ["é", "abcd"],
    ["", "c"],
    [
      [0, 1],
      [0, 1, 2],
    ],
  ]);
  expect((await file.readTable("ragged")).column("ragged").values.map((row) => row.toArray())).toEqual([[], [4, 5]]);
  expect((await file.readBlock("cells", [1, 1], [1, 2])).toArray()).toEqual([[4, 5]]);
  expect([(await file.read("nothing")).shape, file.getAttribute("/", "nothing").shape]).toEqual([[0], [0]]);
  expect((await file.read("blob")).toArray()).toEqual([97, 98]);
  expect([file.describe("type").kind, file.ls().includes("type")]).toEqual(["datatype", false]);
});

test("a file whose messages are shared", async () => {
  const [path, packed] = [tempPath(), tempPath()];
  const script = `
with h5py.File(path, "w") as f:
    for name in "ab": f.create_dataset(name, data=ramp((4, 3), ">i2"), compression=1); f[name + "-text"] = ["x", "é"]`;
  h5py(script, path);
  const sizes = ["dspace", "dtype", "fill", "pline", "attr"].map((kind) => `--ssize=1:${kind}`);
  execFileSync("h5repack", ["-L", ...sizes, path, packed]);
  expect(fs.readFileSync(packed).includes("SMTB")).toBe(true);
  const file = await open(packed);
  for (const name of "ab") {
    expect((await file.read(name)).toArray()).toEqual(ramp([4, 3]).toArray());
    expect((await file.read(`${name}-text`)).toArray()).toEqual(["x", "é"]);
  }
});

test("external storage and virtual datasets stay in the folder unless allowed", async () => {
  const outside = tempPath();
  const script = `
os.makedirs("in/sub")
for name in "out", "in/sub/near":
    with h5py.File(name + ".h5", "w") as f: f["d"] = ramp((2, 3)); f["s"] = ["a", "é"]; f.create_dataset("lzf", data=ramp((2, 3)), compression="lzf")
    open(name + ".raw", "wb").write(b"skip" + ramp((2, 3), ">i2").tobytes())
os.symlink("../out.h5", "in/link.h5"); os.symlink("../out.raw", "in/link.raw")
with h5py.File("in/main.h5", "w") as f:
    f["own"] = ramp((2, 3))
    def virtual(name, file, source="d"):
        layout = h5py.VirtualLayout((2, 3), "i4"); layout[:] = h5py.VirtualSource(file, source, (2, 3)); f.create_virtual_dataset(name, layout)
    for kind, name in dict(near="sub/near", up="../out", absolute=os.path.abspath("out"), symlink="link", missing="none").items():
        virtual("virtual-" + kind, name + ".h5")
        f.create_dataset("raw-" + kind, (2, 3), ">i2", external=[(name + ".raw", 4, 5), (name + ".raw", 9, 7)])
    virtual("self", ".", "own"); virtual("lzf", "sub/near.h5", "lzf"); virtual("loop", ".", "loop")
    layout = h5py.VirtualLayout((2,), h5py.string_dtype()); layout[:] = h5py.VirtualSource("sub/near.h5", "s", (2,)); f.create_virtual_dataset("text", layout)`;
  h5py(script, outside);
  const path = join(dirname(outside), "in/main.h5");
  const [guarded, allowed] = [await open(path), await open(path, { allowOutsideFolder: true })];
  const want = ramp([2, 3]).toArray();
  for (const kind of ["virtual", "raw"]) {
    expect((await guarded.read(`${kind}-near`)).toArray()).toEqual(want);
    for (const way of ["up", "absolute", "symlink"]) {
      await expect(guarded.read(`${kind}-${way}`)).rejects.toThrow(code("unsupported", /allowOutsideFolder/));
      expect((await allowed.read(`${kind}-${way}`)).toArray()).toEqual(want);
    }
    await expect(allowed.read(`${kind}-missing`)).rejects.toThrow(code("not-found", /none\./));
    const inMemory = await open(fs.readFileSync(path), { allowOutsideFolder: true });
    await expect(inMemory.read(`${kind}-absolute`)).rejects.toThrow(code("unsupported"));
  }
  expect((await guarded.read("self")).toArray()).toEqual(want);
  expect((await guarded.read("text")).toArray()).toEqual(["a", "é"]);
  expect((await guarded.read("lzf")).toArray()).toEqual(want);
  await expect(guarded.read("loop")).rejects.toThrow(code("limit", /loop of virtual/));
});

test("many fixed-length strings, of which a few are not ASCII, alone and in rows of small plain chunks", async () => {
  const file = await made(`
names = np.array([("é%d" % i).encode("utf-8" if i == 2000 else "latin-1") if i in (2000, 5000) else b"star number %d" % i for i in range(9000)], "S19")
with h5py.File(path, "w") as f:
    f["names"] = names
    f.create_dataset("rows", data=np.rec.fromarrays([np.arange(9000, dtype=">i2"), names], names="id,name"), chunks=(70,))
    f.create_dataset("numbers", data=ramp([50, 60], ">i4"), chunks=(7, 8))`);
  const names = Array.from({ length: 9000 }, (_, i) => (i === 2000 || i === 5000 ? `é${i}` : `star number ${i}`));
  expect([...(await file.read("names"))]).toEqual(names);
  const rows = await file.readTable("rows");
  expect([[...rows.column("id").values], [...rows.column("name").values]]).toEqual([[...names.keys()], names]);
  expect([...(await file.read("numbers"))]).toEqual(Array.from({ length: 3000 }, (_, i) => i % 100));
});

test("unlimited virtual datasets that take their shapes from each other are refused as a loop", async () => {
  const file = await made(`
with h5py.File(path, "w", libver="latest") as f:
    for name, other in "ab", "ba":
        layout = h5py.VirtualLayout((4,), "i4", maxshape=(None,))
        layout[:h5py.h5s.UNLIMITED] = h5py.VirtualSource(".", other, (4,), maxshape=(None,))[:h5py.h5s.UNLIMITED]
        f.create_virtual_dataset(name, layout)`);
  await expect(file.read("a")).rejects.toThrow(code("limit", /is part of a loop of virtual datasets$/));
});
