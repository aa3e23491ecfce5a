import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { DTYPES, table, vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { readNpyTable, readNpz, writeNpy, writeNpz } from "../src/index.ts";

const counting = (dtype) => zeros([2, 3]).map((_, i) => (dtype === "string" ? `λ😀${i}` : i), dtype);

test.each([false, true])("NumPy and zipfile read every dtype that we write (compressed: %s)", async (compress) => {
  const path = join(tempDir(), "a.npz");
  const members = Object.fromEntries(DTYPES.map((dtype) => [dtype, counting(dtype)]));
  await writeNpz(path, { ...members, "é/scalar": vec(2.5), empty: zeros([0, 2]) }, { compress });
  const script = `
import numpy, zipfile
assert zipfile.ZipFile(args[0]).testzip() is None
file = numpy.load(args[0])
assert file["é/scalar"][()] == 2.5 and file["empty"].shape == (0, 2)
assert file["string"].tolist()[1] == ["λ😀3", "λ😀4", "λ😀5"]
out([name for name in args[1:] if file[name].dtype == name and (file[name] == numpy.arange(6).reshape(2, 3).astype(name)).all()])`;
  const numbers = DTYPES.filter((dtype) => dtype !== "string");
  expect(python(script, path, ...numbers)).toEqual(numbers);
});

test("NumPy reads an archive of more members than plain zip can count", async () => {
  const path = join(tempDir(), "a.npz");
  await writeNpz(path, new Map(Array.from({ length: 66_000 }, (_, i) => [`a${i}`, vec(i)])));
  expect(python("import numpy\nf = numpy.load(args[0])\nout([len(f), float(f['a65999'])])", path)).toEqual([
    66_000, 65_999,
  ]);
});

test("NumPy maps a table that we write", async () => {
  const path = join(tempDir(), "a.npy");
  await writeNpy(path, table({ "it's λ": vec([true, false]), m: counting("int64"), s: vec(["", "abc"]) }));
  const script = "import numpy\na = numpy.load(args[0], mmap_mode='r')\nout({n: a[n].tolist() for n in a.dtype.names})";
  expect(python(script, path)).toEqual({ "it's λ": [true, false], m: counting("int8").toArray(), s: ["", "abc"] });
});

test("we read NumPy's types in both orders of bytes and of axes", async () => {
  const path = join(tempDir(), "a.npz");
  const script = `
import numpy
a = numpy.arange(24).reshape(2, 3, 4)
types = "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 S2 U2 m8[s] M8[D]".split()
numpy.savez_compressed(args[0], **{e + t + o: a.astype(e + t, order=o) for t in types for e in "<>" for o in "CF"})`;
  python(script, path);
  const members = await readNpz(path);
  expect(members.size).toBe(60);
  for (const [name, values] of members) {
    expect([name, values.shape, [...values].map(Number)]).toEqual([name, [2, 3, 4], [...Array(24).keys()]]);
  }
});

test("we read NumPy's aligned and nested records, also in Fortran order", async () => {
  const path = join(tempDir(), "a.npy");
  const script = `
import numpy
a = numpy.zeros((2, 2), numpy.dtype([("f", "?"), ("p", [("x", ">f8"), ("λ", "U2")]), ("t", "M8[s]")], align=True), order="F")
a["p"]["x"] = [[1, 2], [3, 4]]
a["p"]["λ"][1, 0] = "é"
a["t"][0, 1] = "NaT"
numpy.save(args[0], a)`;
  python(script, path);
  const rows = await readNpyTable(path);
  expect([...rows.column("p.x").values]).toEqual([1, 2, 3, 4]);
  expect([...rows.column("p.λ").values]).toEqual(["", "", "é", ""]);
  expect([...rows.column("t").nulls]).toEqual([false, true, false, false]);
});
