import { random } from "@x/testing";
import { full, table, vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { edit, open, ramp, tempPath } from "../test/support.ts";
import { h5dump, h5py } from "./h5py.ts";

const SEED = Number(process.env.FC_SEED ?? 1);

/** For each kind of chunk index: h5py's format, and a maximum shape that makes it choose that kind. */
const INDEXES = {
  "version 1 B-tree": ["earliest", "(None, None)"],
  "extensible array": ["latest", "(None, 40)"],
  "extensible array along the last axis": ["latest", "(120, None)"],
  "version 2 B-tree": ["latest", "(None, None)"],
  "fixed array": ["latest", "(120, 40)"],
};
const FILTERS = ["", 'compression="gzip", shuffle=True, fletcher32=True', 'compression="lzf"'];

/** Gives the values, and then changes the shape and some of them. */
const READ_AND_EDIT = `
with h5py.File(path, "r+") as f:
    d = f["d"]
    before = d[()]
    assert all(d[y, x] == before[y, x] for y in range(0, len(d), 7) for x in range(0, d.shape[1], 5))
    d.resize(json.loads(args[1]))
    d[::9, ::4] = 5
    out([before.tolist(), d[()].tolist()])`;

const cases = Object.keys(INDEXES).flatMap((index) => FILTERS.map((filters) => [index, filters]));

test.each(cases)("we and h5py take turns to resize and write a %s (%s)", async (index, filters) => {
  const [path, [libver, maxShape]] = [tempPath(), INDEXES[index]];
  const rand = random(SEED + index.length + filters.length);
  const below = (count) => Math.floor(rand() * count);
  const someShape = () => [1 + below(100), 1 + below(40)];
  const create = `f.create_dataset("d", (1, 2), ">i2", maxshape=${maxShape}, chunks=(1, 2), fillvalue=-1, ${filters})`;
  h5py(`with h5py.File(path, "w", libver="${libver}") as f: ${create}`, path);
  let model = full([1, 2], -1, "int16");
  const resized = (shape) => {
    const common = shape.map((extent, axis) => Math.min(extent, model.shape[axis]));
    const next = full(shape, -1, "int16");
    next.block([0, 0], common).assign(model.block([0, 0], common));
    return next;
  };
  for (let turn = 0; turn < 3; turn++) {
    await edit(path, async (file) => {
      for (let step = 0; step < 6; step++) {
        model = resized(someShape());
        await file.resize("d", model.shape);
        const offset = model.shape.map(below);
        const block = ramp(
          model.shape.map((extent, axis) => extent - offset[axis]),
          "int16",
          step,
        );
        await file.writeBlock("d", offset, block);
        model.block(offset, block.shape).assign(block);
        const [rows, columns] = model.shape;
        const added = ramp([below(20), columns], "int16", turn);
        await file.append("d", added);
        model = resized([rows + added.shape[0], columns]);
        model.block([rows, 0], added.shape).assign(added);
        if (below(2)) await file.flushToDisk();
        expect((await file.read("d")).equals(model)).toBe(true);
      }
    });
    const [before, after] = h5py(READ_AND_EDIT, path, JSON.stringify(someShape()));
    expect(before).toEqual(model.toArray());
    model = vec(after, "int16");
  }
  h5py(`with h5py.File(path, "r+") as f: del f["d"]`, path);
  h5dump(path);
});

test.each(["earliest", "latest"])("an index of very many chunks stays h5py's to extend (%s)", async (libver) => {
  const path = tempPath();
  const create = 'f.create_dataset("d", (0,), "i4", maxshape=(None,), chunks=(1,))';
  h5py(`with h5py.File(path, "w", libver=args[1]) as f: ${create}`, path, libver);
  await edit(path, async (file) => {
    for (let i = 0; i < 4; i++) await file.append("d", ramp([10_000]));
    // From here on, an extensible array keeps its entries in pages.
    await file.resize("d", [300_000]);
    await file.append("d", ramp([2000]));
  });
  const script = `
with h5py.File(path, "r+") as f:
    d = f["d"]
    assert np.array_equal(d[:40000], ramp((40000,))) and np.array_equal(d[300000:], ramp((2000,)))
    d.resize((310000,))
    d[200000], d[309999] = 8, 9
    ${libver === "latest" ? "f.swmr_mode = True" : ""}
    out([d.id.get_num_chunks(), d[299990:300002].tolist()])`;
  expect(h5py(script, path)).toEqual([42_002, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]]);
  const values = await (await open(path)).read("d");
  expect([39_999, 200_000, 301_999, 309_999].map((at) => values.get(at))).toEqual([99, 8, 99, 9]);
});

test("datasets with one chunk, with chunks placed in advance and with scale-offset are resized", async () => {
  const path = tempPath();
  const make = `
with h5py.File(path, "w", libver="latest", track_order=True) as f:
    f.create_dataset("single", data=ramp((5,)), maxshape=(8,), chunks=(5,), compression="gzip")
    f.create_dataset("one", data=ramp((8,)), chunks=(8,), compression="gzip").resize((5,))
    f.create_dataset("packed", data=ramp((5,)), maxshape=(None,), chunks=(3,), scaleoffset=0)
    plan = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    plan.set_chunk((2,)), plan.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    h5py.h5d.create(f.id, b"early", h5py.h5t.STD_I32LE, h5py.h5s.create_simple((5,), (8,)), plan)
    f["early"][:] = ramp((5,))
    for d in f.values(): d.attrs["z"], d.attrs["a"] = 1, 2`;
  h5py(make, path);
  const names = ["single", "one", "packed", "early"];
  await edit(path, async (file) => {
    for (const name of names) {
      await file.resize(name, [3]);
      await file.resize(name, [4]);
      await file.append(name, vec([7, 8, 9]));
    }
  });
  const found = h5py("out([[d[()].tolist(), sorted(d.attrs)] for d in h5py.File(path).values()])", path);
  expect(found).toEqual(
    names.map(() => [
      [0, 1, 2, 0, 7, 8, 9],
      ["a", "z"],
    ]),
  );
});

test.each(["earliest", "latest"])("rows and strings are appended to h5py's datasets (%s)", async (libver) => {
  const path = tempPath();
  const make = `
with h5py.File(path, "w", libver=args[1]) as f:
    kind = np.dtype([("id", ">u2"), ("code", "S4"), ("name", h5py.string_dtype()), ("xy", "f4", (2,))], align=True)
    f.create_dataset("rows", data=np.array([(1, b"ab", "Vega", (1, 2))], kind), maxshape=(None,), compression="gzip")
    f.create_dataset("log", data=["start"], dtype=h5py.string_dtype(), maxshape=(None,))
    f.create_dataset("lists", (0,), h5py.vlen_dtype("i4"), maxshape=(None,))`;
  h5py(make, path, libver);
  await edit(path, async (file) => {
    const columns = { xy: vec([[3, 4]]), name: vec(["Deneb"]), code: vec(["cdef"]), id: vec([2]) };
    await file.appendRows("rows", table(Object.entries(columns).map(([name, values]) => ({ name, values }))));
    await file.append("log", vec("stöp"));
    await file.appendRows("lists", table([{ name: "lists", values: [vec([1, 2]), vec([3])] }]));
  });
  const script = `
f = h5py.File(path)
out([[[int(id), code.decode(), name.decode(), xy.tolist()] for id, code, name, xy in f["rows"][()]],
     f["log"].asstr()[()].tolist(), [row.tolist() for row in f["lists"]]])`;
  expect(h5py(script, path)).toEqual([
    [
      [1, "ab", "Vega", [1, 2]],
      [2, "cdef", "Deneb", [3, 4]],
    ],
    ["start", "stöp"],
    [[1, 2], [3]],
  ]);
});

test("h5py extends what we made to grow", async () => {
  const path = tempPath();
  await edit(path, async (file) => {
    await file.createDataset("frames", [0, 4], "uint16", { maxShape: [Infinity, 6], init: 3, compression: 1 });
    await file.append("frames", zeros([4], "uint8"));
    await file.writeTable("rows", table([{ name: "x", values: vec([1]) }]), { maxShape: [Infinity] });
  });
  const script = `
with h5py.File(path, "r+") as f:
    f["frames"].resize((2, 5)), f["rows"].resize((2,))
    f["rows"][1] = (4,)
    out([f["frames"].maxshape, f["frames"][()].tolist(), f["rows"]["x"].tolist()])`;
  expect(h5py(script, path)).toEqual([
    [null, 6],
    [
      [0, 0, 0, 0, 3],
      [3, 3, 3, 3, 3],
    ],
    [1, 4],
  ]);
});

test.each(["<f2", ">f2"])("what is appended to %s is rounded as NumPy rounds it", async (dtype) => {
  const path = tempPath("half.h5");
  h5py(`with h5py.File(path, "w") as f: f.create_dataset("d", (0,), "${dtype}", maxshape=(None,))\nout(0)`, path);
  const rand = random(SEED);
  const edges = [
    0,
    -0,
    2049,
    2051,
    65519,
    65520,
    1e9,
    2 ** -24,
    2 ** -25,
    2 ** -14 - 2 ** -26,
    8 - 2 ** -50,
    NaN,
    -Infinity,
  ];
  const values = vec([...edges, ...Array.from({ length: 2000 }, () => (rand() - 0.5) * 2 ** (45 * rand() - 27))]);
  const file = await open(path, { mode: "open" });
  await file.append("d", values);
  await file.write("exact", values);
  await file.close();
  const script = `with h5py.File(path) as f: out(f["d"][()].tobytes() == f["exact"][()].astype("${dtype}").tobytes())`;
  expect(h5py(`np.seterr(all="ignore")\n${script}`, path)).toBe(true);
});

test("the row count in the attributes of a PyTables table follows its rows", async () => {
  const path = tempPath("table.h5");
  h5py(
    `import tables\nwith tables.open_file(path, "w") as f: f.create_table("/", "t", np.zeros(2, [("x", "i4")]))\nout(0)`,
    path,
  );
  const file = await open(path, { mode: "open" });
  await file.appendRows("t", table({ x: vec([1, 2, 3], "int32") }));
  await file.close();
  expect(
    h5py(
      `import tables\nwith tables.open_file(path) as f: out([int(f.root.t.attrs.NROWS), f.root.t.col("x").tolist()])`,
      path,
    ),
  ).toEqual([5, [0, 0, 1, 2, 3]]);
});
