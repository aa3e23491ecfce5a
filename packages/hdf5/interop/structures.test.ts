// Random files from h5py, read by both.
import fc from "fast-check";
import { expect, test } from "vitest";
import { code, open, tempPath } from "../test/support.ts";
import { h5py } from "./h5py.ts";

/** Each dataset in `/` must have the values of the plain one in `/want`, whole and in random blocks. */
async function expectWanted(path, fewest) {
  const file = await open(path);
  const names = file.ls("want");
  expect(names.length).toBeGreaterThanOrEqual(fewest);
  for (const name of names) {
    const want = await file.read(`want/${name}`);
    expect((await file.read(name)).toArray(), name).toEqual(want.toArray());
    for (const ends of fc.sample(fc.tuple(...want.shape.map((n) => fc.tuple(fc.nat(n), fc.nat(n)))), 4)) {
      const box = [ends.map((pair) => Math.min(...pair)), ends.map(([a, b]) => Math.abs(a - b))];
      expect((await file.readBlock(name, ...box)).toArray(), `${name} ${box}`).toEqual(want.block(...box).toArray());
    }
  }
}

const KEEP_WANTED = `
f.close()
with h5py.File(path) as f: wanted = {name: f[name][()] for name in f if name[0] != "_"}
with h5py.File(path, "r+") as f:
    for name, values in wanted.items(): f["want/" + name] = values`;

test("szip, n-bit and scale-offset give the library's values to the last bit", async () => {
  const path = tempPath();
  h5py(
    `
from h5py import h5d, h5p, h5s, h5t
f, rng = h5py.File(path, "w"), np.random.default_rng(1)
def narrow(kind, precision, offset):
    size, kind = kind.get_size(), kind.copy(); kind.set_precision(precision); kind.set_offset(offset); kind.set_size(size)
    return kind
def low(name, kind, data, chunks, prepare):
    plan = h5p.create(h5p.DATASET_CREATE); plan.set_chunk(chunks); prepare(plan)
    h5d.create(f.id, name.encode(), kind, h5s.create_simple(data.shape), plan).write(h5s.ALL, h5s.ALL, data)
shape = (9, 700)
signals = dict(flat=np.full(shape, 5), sparse=rng.random(shape) < 0.02, faint=rng.random(shape) < 0.2, noise=rng.poisson(60, shape), edge=rng.integers(-3, 3, shape))
for dtype in "u1 <i2 >u2 <i4 >i4 <u8 >i8 <f4 >f4 <f8 >f8".split():
    for kind, signal in signals.items():
        data = (signal * (1.37 if "f" in dtype else 1)).astype(dtype)
        options = rng.choice(["ec", "nn"]), int(rng.choice([8, 10, 32]))
        f.create_dataset(f"szip {dtype} {kind}", data=data, chunks=(4, rng.choice([37, 700])), compression="szip", compression_opts=options)
        f.create_dataset(f"scaled {dtype} {kind}", data=data, chunks=(5, 300), scaleoffset=3 if "f" in dtype else 0, fillvalue=rng.choice([None, 5]), compression=rng.choice([None, 1]))
for kind, precision, offset in (h5t.STD_I16LE, 11, 3), (h5t.STD_I32BE, 20, 0), (h5t.STD_I64LE, 41, 9), (h5t.STD_I32LE, 32, 0):
    data = rng.integers(-2 ** (precision - 1), 2 ** (precision - 1), shape)
    low(f"nbit {precision}", narrow(kind, precision, offset), data, (4, 99), lambda plan: plan.set_filter(5))
    low(f"szip {precision}", narrow(kind, precision, 0), np.abs(data) // 999, (4, 99), lambda plan: plan.set_szip(32, 16))
${KEEP_WANTED}
    row = h5t.create(h5t.COMPOUND, 13); row.insert(b"n", 0, narrow(h5t.STD_U16BE, 9, 2)); row.insert(b"s", 2, h5t.py_create("S3"))
    row.insert(b"a", 5, h5t.array_create(narrow(h5t.STD_I32LE, 7, 0), (2,)))
    low("rows", row, np.array([(300, b"abc", (-5, 6))] * 9, [("n", "u2"), ("s", "S3"), ("a", "i4", 2)]), (4,), lambda plan: plan.set_filter(5))`,
    path,
  );
  await expectWanted(path, 118);
  const { columns } = await (await open(path)).readTable("rows", { rows: [8] });
  expect(columns.map(({ values }) => values.toArray())).toEqual([[300], ["abc"], [[-5, 6]]]);
});

test.each(["earliest", "latest"])("virtual datasets of random selections (%s)", async (libver) => {
  const path = tempPath();
  h5py(
    `
from h5py import h5d, h5p, h5s, h5t
f, rng = h5py.File(path, "w", libver=args[1]), np.random.default_rng(2)
U = h5s.UNLIMITED
with h5py.File("100%.h5", "w") as other:
    other.create_dataset("d", data=rng.normal(0, 99, (30, 30, 30)).astype(">f4"), chunks=(7, 7, 7), compression="lzf")
    other.create_dataset("log", data=ramp((7, 4)), maxshape=(None, 4))
f["_behind"] = h5py.ExternalLink("100%.h5", "d")
for i in range(3):
    with h5py.File(f"part{i}.h5", "w") as part: part["d"] = ramp((2, 4), start=9 * i)
def regular(shape, lengths):
    space = h5s.create_simple(shape)
    block = [rng.choice([b for b in (1, 2, 3) if n % b == 0]) for n in lengths]
    space.select_hyperslab(tuple(rng.integers(0, 4, len(shape))), tuple(n // b for n, b in zip(lengths, block)), tuple(b + rng.integers(0, 2) for b in block), tuple(block))
    return space
def corner(shape):
    space = h5s.create_simple(shape); ones = (1,) * (len(shape) - 2)
    space.select_hyperslab((*ones, 1, 2), (*ones, 3, 2)); space.select_hyperslab((*ones, 2, 4), (*ones, 3, 6), op=h5s.SELECT_OR)
    return space
def virtual(name, space, kind, mappings):
    plan = h5p.create(h5p.DATASET_CREATE); plan.set_fill_value(np.array(-7))
    for mapping in mappings: plan.set_virtual(*mapping)
    h5d.create(f.id, name.encode(), kind, space, plan)
shapes = [(4, 6), (6, 4), (2, 12), None]
for i in range(60):
    target, source = shapes[i % 4], [(4, 1, 6), (1, 6, 4), (2, 3, 4), None, (4, 6, 1)][i % 5]
    pick = lambda shape, lengths: regular(shape, lengths) if lengths else corner(shape)
    origin = (b"100%%.h5", b"d") if i % 2 else (b".", b"_behind")
    virtual(f"v{i}", h5s.create_simple((16, 28)), [h5t.IEEE_F32BE, h5t.IEEE_F64LE, h5t.STD_I8LE][i % 3], [(pick((16, 28), target), *origin, pick((30, 30, 30), source))])
def unlimited(start, stride, count, block):
    space = h5s.create_simple((1, 4), (U, 4)); space.select_hyperslab((start, 0), (count, 1), (stride, 1), (block, 4))
    return space
virtual("interleaved", unlimited(0, 1, 1, U), h5t.STD_I32LE, [(unlimited(0, 5, U, 2), b"part%b.h5", b"d", h5s.create_simple((2, 4))), (unlimited(2, 5, U, 2), b"100%%.h5", b"log", unlimited(0, 1, 1, U))])
virtual("thinned", unlimited(0, 1, 1, U), h5t.STD_I32LE, [(unlimited(1, 1, 1, U), b"100%%.h5", b"log", unlimited(0, 3, U, 2))])
virtual("no mappings", h5s.create_simple((3,)), h5t.STD_I32LE, [])
${KEEP_WANTED}
    virtual("lost", unlimited(0, 1, 1, U), h5t.STD_I32LE, [(unlimited(0, 1, 1, U), b"none.h5", b"log", unlimited(0, 1, 1, U))])`,
    path,
    libver,
  );
  await expectWanted(path, 63);
  const file = await open(path);
  expect(file.describe("lost")).toMatchObject({ layout: "virtual" });
  await expect(file.read("lost")).rejects.toThrow(code("not-found", /none\.h5/));
});

test.each([
  ["earliest", "False"],
  ["latest", "False"],
  ["latest", "True"],
])("groups and attributes that fill deep heaps and trees (%s, order kept: %s)", async (libver, isOrdered) => {
  const path = tempPath();
  const [links, attributes] = h5py(
    `
with h5py.File(path, "w", libver=args[1]) as f:
    g = f.create_group("g", track_order=args[2] == "True"); f["d"] = 1
    for i in np.random.default_rng(3).permutation(9000): g["é" * (i % 70) + str(i)] = f["d"] if i % 2 else h5py.SoftLink(f"/{i}")
    for name in list(g)[::7]: del g[name]
    for i in range(300): g.attrs[f"a{i}"] = np.full(i * 17, i, "i2")
    out([list(g), list(g.attrs)])`,
    path,
    libver,
    isOrdered,
  );
  const [listing, editing] = [await open(path), await open(path, { mode: "open" })];
  expect([listing.members("g"), listing.listAttributes("g")]).toEqual([links, attributes.sort()]);
  for (const name of links.filter((_, i) => i % 11 === 0)) {
    const number = Number(name.replaceAll("é", ""));
    expect(editing.describe(`g/${name}`)).toMatchObject(number % 2 ? { kind: "dataset" } : { target: `/${number}` });
  }
  for (let i = 0; i < 300; i++) expect(listing.getAttribute("g", `a${i}`).toArray()).toEqual(Array(i * 17).fill(i));
});

test("lists of compounds, and lists along several axes", async () => {
  const path = tempPath();
  h5py(
    `
with h5py.File(path, "w") as f:
    pair = np.dtype([("x", "i2"), ("y", "f4", 2)])
    f.create_dataset("hits", (2,), h5py.vlen_dtype(pair))[1] = np.array([(1, (2, 3)), (4, (5, 6))], pair)
    grid = f.create_dataset("grid", (2, 3), h5py.vlen_dtype("u1"))
    for i in range(6): grid[i // 3, i % 3] = np.full(2, i)`,
    path,
  );
  const file = await open(path);
  const rowsOf = ({ columns }) => columns.map(({ name, values }) => [name, ...values.map((row) => row.toArray())]);
  expect(rowsOf(await file.readTable("hits"))).toEqual([
    ["x", [], [1, 4]],
    [
      "y",
      [],
      [
        [2, 3],
        [5, 6],
      ],
    ],
  ]);
  expect(rowsOf(await file.readTable("grid", { rows: [2, 4] }))).toEqual([["grid", [2, 2], [3, 3]]]);
});

test("blosc and bzip2 from PyTables, on enough data to use the workers", async () => {
  const path = tempPath();
  h5py(
    `
import tables
with tables.open_file(path, "w") as f:
    for name in "bzip2 blosc:lz4 blosc:zstd".split():
        f.create_carray("/", name.replace(":", "_"), obj=ramp((64, 2 ** 16)), chunkshape=(4, 2 ** 16), filters=tables.Filters(1, name, fletcher32=True))`,
    path,
  );
  const file = await open(path);
  expect(file.ls()).toHaveLength(3);
  for (const name of file.ls())
    expect(
      (await file.read(name)).data.every((value, i) => value === i % 100),
      name,
    ).toBe(true);
});
