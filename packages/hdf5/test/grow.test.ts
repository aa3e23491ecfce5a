import fs from "node:fs";
import { table, vec } from "ndvec";
import { expect, test } from "vitest";
import { code, edit, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

const stored = (path, name = "d") => withH5wasm(path, "r", (file) => [file.get(name).shape, [...file.get(name).value]]);
const growing = (options = {}) =>
  edit(tempPath(), (file) => file.write("d", ramp([2, 3]), { maxShape: [Infinity, 4], ...options }));

test("calls that are not awaited see each other's shapes, and a read sees none that comes later", async () => {
  const path = await growing({ chunks: [2, 2] });
  await edit(path, async (file) => {
    const calls = [file.read("d"), file.append("d", vec([6, 7, 8])), file.append("d", ramp([2, 3], "int8", 9))];
    expect([file.getDatasetShape("d"), file.describe("d").maxShape]).toEqual([
      [5, 3],
      [Infinity, 4],
    ]);
    calls.push(
      file.read("d"),
      file.resize("d", [4, 1]),
      file.resize("d", [4, 2]),
      file.writeBlock("d", [3, 1], vec([[5]])),
    );
    const [first, , , second] = await Promise.all(calls);
    expect([first.equals(ramp([2, 3])), second.equals(ramp([5, 3]))]).toEqual([true, true]);
  });
  expect(await stored(path)).toEqual([
    [4, 2],
    [0, 0, 3, 0, 6, 0, 9, 5],
  ]);
});

test("what is refused changes nothing", async () => {
  const path = await growing();
  await edit(path, async (file) => {
    await file.write("fixed", ramp([3]));
    await file.writeAtomic("scalar", 1);
    await file.writeTable("rows", table([{ name: "x", values: vec([1]) }]), { maxShape: [2] });
  });
  const before = fs.readFileSync(path);
  const rows = (name, values) => table([{ name, values: vec(values) }]);
  await edit(path, async (file) => {
    for (const [call, wanted, message] of [
      [() => file.resize("d", [2, 5]), "out-of-range", /can grow to \[Infinity, 4\]/],
      [() => file.resize("d", [2]), "invalid-argument", /2 whole numbers/],
      [() => file.resize("d", [-1, 3]), "invalid-argument", /whole numbers/],
      [() => file.resize("d", [2 ** 52, 3]), "invalid-argument", /too large/],
      [() => file.resize("fixed", [2]), "unsupported", /no chunks/],
      [() => file.append("fixed", vec(1)), "out-of-range", /maxShape/],
      [() => file.append("scalar", vec(1)), "invalid-argument", /scalar/],
      [() => file.append("d", ramp([4])), "invalid-argument", /\[3\] or \[n, 3\], not \[4\]/],
      [() => file.append("d", ramp([3], "string")), "invalid-argument", /cannot store/],
      [() => file.append("none", ramp([3])), "not-found", /none/],
      [() => file.appendRows("d", rows("x", [1])), "invalid-argument", /not a table/],
      [() => file.appendRows("rows", rows("y", [1])), "invalid-argument", /"x" is missing/],
      [() => file.appendRows("rows", rows("x", [1, 2])), "out-of-range", /can grow to \[2\]/],
      [() => file.write("d", ramp([2]), { maxShape: [1] }), "invalid-argument", /maxShape/],
      [() => file.write("d", ramp([2]), { maxShape: [null] }), "invalid-argument", /Infinity/],
    ]) {
      await expect(call()).rejects.toThrow(code(wanted, message));
    }
    expect(file.getDatasetShape("d")).toEqual([2, 3]);
  });
  expect(fs.readFileSync(path).equals(before)).toBe(true);
  await expect((await open(path)).append("d", ramp([3]))).rejects.toThrow(code("read-only"));
});

test("an abort takes back what was appended and what was cut off", async () => {
  const path = await growing({ chunks: 1 });
  const before = fs.readFileSync(path);
  const file = await open(path, { mode: "open" });
  await file.resize("d", [1, 3]);
  await file.append("d", ramp([7000, 3]));
  await file.abort();
  expect(fs.readFileSync(path).equals(before)).toBe(true);
});

test("chunks are chosen for what a dataset will become", async () => {
  const file = await open(tempPath(), { mode: "new" });
  await file.createDataset("frames", [0, 256, 256], "uint16", { maxShape: [Infinity, 256, 256] });
  await file.createDataset("log", [0], "float64", { maxShape: [Infinity] });
  await file.createDataset("few", [1], "float64", { maxShape: [10] });
  await file.createDataset("given", [0, 2], "int8", { maxShape: [Infinity, 3], chunks: 50 });
  expect(["frames", "log", "few", "given"].map((name) => file.getChunkShape(name))).toEqual([
    [1, 256, 256],
    [8192],
    [10],
    [50, 3],
  ]);
});

test("a flush after each append does not make the file grow with the square", async () => {
  const path = await growing({ chunks: [8, 3] });
  await edit(path, async (file) => {
    for (let i = 2; i < 200; i++) {
      await file.append("d", ramp([3], "int32", 3 * i));
      await file.flushToDisk();
    }
  });
  expect(await stored(path)).toEqual([[200, 3], [...ramp([200, 3])]]);
  expect(fs.statSync(path).size).toBeLessThan(10_000);
});

test.each(["earliest", "v110", "latest"])(
  "the HDF5 library reads what is appended to its dataset (%s)",
  async (low) => {
    const dataset = { name: "d", data: ramp([4]).data, shape: [4], maxshape: [null], chunks: [3], compression: 1 };
    const path = await foreignFile((file) => file.create_dataset(dataset), "v110", undefined, {
      libver: [low, "latest"],
    });
    for (const start of [4, 504]) await edit(path, (file) => file.append("d", ramp([500], "int32", start)));
    expect(await stored(path)).toEqual([[1004], [...ramp([1004])]]);
  },
);

test("rows in another unit are named", async () => {
  const warnings = [];
  const file = await open(tempPath(), { mode: "new", onWarning: (message) => warnings.push(message) });
  const rows = (unit) => table([{ name: "flux", unit, values: vec([1]) }]);
  await file.writeTable("t", rows("Jy"), { maxShape: [Infinity] });
  for (const unit of ["Jy", undefined, "mJy"]) await file.appendRows("t", rows(unit));
  expect(warnings).toEqual([expect.stringMatching(/the unit Jy; its new rows in mJy are not converted/)]);
  expect((await file.readTable("t")).rowCount).toBe(4);
});
