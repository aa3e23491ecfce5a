import fs from "node:fs";
import { copyArray, table, vec, vecReader, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { code, edit, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

const fresh = (options) => open(new MemoryFile(), { mode: "new", ...options });

test("names resolve against the current group", async () => {
  const file = await fresh();
  expect([file.pwd(), file.cdUp(), file.ls()]).toEqual(["/", false, []]);
  file.cdMk("a/b");
  await file.write("../c/./d", ramp([2, 3]));
  file.mkdir("/e//f/");
  expect([file.pwd(), file.cdUp(), file.pwd(), file.ls()]).toEqual(["/a/b", true, "/a", ["b/", "c/"]]);
  expect([file.getDatasetDimensions("c/d"), file.getDatasetShape("/a/c/d")]).toEqual([2, [2, 3]]);
  file.root();
  expect([file.ls(), file.ls("a/c"), file.exists("e/f"), file.exists("a/c/d/x")]).toEqual([
    ["a/", "e/"],
    ["d"],
    true,
    false,
  ]);
  expect(() => file.cd("none")).toThrow(code("not-found", /\(memory\): \/none: /));
  expect(() => file.cd("a/c/d")).toThrow(code("invalid-argument", /not a group/));
  expect(() => file.mkdir("a/c/d/x")).toThrow(code("exists"));
  await expect(file.write("a", ramp([1]))).rejects.toThrow(code("exists", /group/));
  await expect(file.read("a")).rejects.toThrow(code("invalid-argument", /not a dataset/));
  await expect(file.remove("/")).rejects.toThrow(code("invalid-argument"));
  await file.remove("a");
  expect([file.pwd(), file.ls()]).toEqual(["/", ["e/"]]);
});

test("calls take effect in the order made, awaited or not, in the group of their call", async () => {
  const path = tempPath();
  const file = await open(path, { mode: "new" });
  file.cdMk("g");
  file.write("d", ramp([300, 300]), { compression: 1 });
  file.setAttribute("d", "unit", "m");
  const first = file.readBlock("d", [0, 1], [1, 2]);
  file.writeBlock("d", [0, 1], vec([[-1]]));
  const second = file.readBlock("d", [0, 1], [1, 2]);
  const flushed = file.flushToDisk().then(() => fs.readFileSync(path));
  expect(file.getAttribute("d", "unit")).toBe("m");
  file.write("d", vec([9], "uint8"));
  expect(file.getDatasetShape("d")).toEqual([1]);
  file.root();
  const third = file.read("g/d");
  await file.close();
  expect((await Promise.all([first, second, third])).map((values) => [...values])).toEqual([[1, 2], [-1, 2], [9]]);
  expect(await (await open(await flushed)).readAtomic("g/d")).toBe(9);
});

test("a closed file and a file open for reading refuse", async () => {
  const path = await edit(tempPath(), (file) => file.writeAtomic("x", 1));
  const file = await open(path);
  const reader = file.reader("x");
  expect(() => file.mkdir("g")).toThrow(code("read-only"));
  await expect(file.writeBlock("x", [], vec(2))).rejects.toThrow(code("read-only"));
  await file[Symbol.asyncDispose]();
  await file.close();
  expect([file.isOpen(), file.filename()]).toEqual([false, path]);
  expect(() => file.pwd()).toThrow(code("closed"));
  await expect(reader.read()).rejects.toThrow(code("closed"));
  await expect(file.flushToDisk()).rejects.toThrow(code("closed"));
  await expect(open(path, { mode: "write" })).rejects.toThrow(code("invalid-argument"));
  await expect(open(path, { mode: "new", overwrite: false })).rejects.toThrow(code("exists"));
});

test("blocks are checked, and convert by rounding and clamping", async () => {
  const file = await fresh();
  await file.createDataset("d", [2, 3], "uint8", { chunks: 100 });
  await file.writeBlock("d", [1, 0], vec([[-4], [1.5], [300]]).transpose());
  const into = zeros([3, 2], "int64");
  await file.read("d", { into: into.transpose() });
  expect([[...into], file.getChunkShape("d")]).toEqual([
    [0n, 0n, 0n, 2n, 0n, 255n],
    [2, 3],
  ]);
  await expect(file.readBlock("d", [1, 1], [1, 3])).rejects.toThrow(code("out-of-range", /: \/d: /));
  await expect(file.writeBlock("d", [2, 0], ramp([1, 1]))).rejects.toThrow(code("out-of-range"));
  await expect(file.writeBlock("d", [0], ramp([1]))).rejects.toThrow(code("invalid-argument"));
  await expect(file.writeBlock("d", [0, 0], vec([["a"]]))).rejects.toThrow(code("invalid-argument"));
  await expect(file.read("d", { into })).rejects.toThrow(code("invalid-argument"));
  await expect(file.readAtomic("d")).rejects.toThrow(code("invalid-argument"));
  await expect(file.read("d", { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
});

test("a write that is refused, fails or is aborted leaves the dataset that was there", async () => {
  const path = await edit(tempPath(), async (file) => {
    await file.write("d", ramp([3]));
    file.setAttribute("d", "unit", "m");
    for (const options of [{ compression: 10 }, { chunks: -1 }, { chunks: [1, 1] }]) {
      await expect(file.write("d", ramp([2]), options)).rejects.toThrow(code("invalid-argument"));
    }
    await expect(file.write("d", [1, 2])).rejects.toThrow(code("invalid-argument", /vec/));
    await expect(file.write("d", vec(["a\0b"]))).rejects.toThrow(code("invalid-argument", /NUL/));
    expect(() => file.setAttribute("d", "unit", "\ud800")).toThrow(code("invalid-argument"));
    const [stop, writer] = [new AbortController(), await file.writer("d", [50, 50], "int32", { chunks: 10 })];
    const options = { slabBytes: 400, signal: stop.signal, onProgress: () => stop.abort("stop") };
    await expect(copyArray(vecReader(ramp([50, 50])), writer, options)).rejects.toBe("stop");
    await expect(writer.write([0, 0], ramp([1, 1]))).rejects.toThrow(code("closed"));
  });
  const seen = await withH5wasm(path, "r", (file) => [
    file.keys(),
    [...file.get("d").value],
    file.get("d").attrs.unit.value,
  ]);
  expect(seen).toEqual([["d"], [0, 1, 2], "m"]);
});

test("a reader does not outlive its dataset", async () => {
  const file = await fresh();
  await file.write("d", ramp([100]));
  const reader = file.reader("d");
  await file.remove("d");
  await file.write("other", ramp([100], "int32", 5));
  await expect(reader.read()).rejects.toThrow(code("not-found", /removed/));
});

test("single values and attributes keep their kind, and any name is only a name", async () => {
  const values = [1.5, -(2n ** 63n), 2n ** 64n - 1n, true, "µ \u{1f52d} ", "", "\ufeffa", { re: 1, im: -2 }];
  const names = ["__proto__", "constructor", "toString", "a b", "é", "0", "..x", "k"];
  const path = await edit(tempPath(), async (file) => {
    for (const [i, name] of names.entries()) {
      await file.writeAtomic(name, values[i]);
      file.setAttribute("/", name, "replaced");
      file.setAttribute("/", name, values[i]);
    }
    file.setAttribute("k", "small", vec(3, "int8"));
    await file.writeTable("t", table([{ name: "__proto__", values: vec([4]) }]));
  });
  const file = await open(path);
  expect(await Promise.all(names.map((name) => file.readAtomic(name)))).toEqual(values);
  expect(names.map((name) => file.getAttribute("/", name))).toEqual(values);
  expect(file.listAttributes("/")).toEqual(names.toSorted());
  expect(file.getAttributeVec("k", "small").dtype).toBe("int8");
  expect([...(await file.readTable("t")).column("__proto__").values]).toEqual([4]);
  expect(() => file.getAttribute("k", "__proto__")).toThrow(code("not-found", /attribute "__proto__"/));
});

test("an attribute too large for an old object is refused before the old value goes", async () => {
  const path = await foreignFile((file) => file.create_attribute("a", 1));
  const file = await open(path, { mode: "open" });
  expect(() => file.setAttribute("/", "a", ramp([20_000]))).toThrow(code("unsupported", /64 KiB/));
  expect(file.getAttribute("/", "a")).toBe(1);
});

test("tables: chosen columns and rows, units, and what HDF5 cannot hold", async () => {
  const warnings = [];
  const file = await fresh({ onWarning: (message) => warnings.push(message) });
  const rows = table([
    { name: "Id", values: ramp([3], "int16"), nulls: vec([false, true, false]) },
    { name: "flux", unit: "Jy", values: ramp([3, 2], "float32") },
    { name: "none", values: zeros([3, 0], "uint8") },
    { name: "words", values: [vec(["a", "bc"]), vec([], "string"), vec(["d"])] },
  ]);
  await file.writeTable("t", rows);
  const { columns, rowCount } = await file.readTable("t", { columns: [1, "id", "words"], rows: [0, 1] });
  expect([rowCount, columns[0].unit, [...columns[0].values], [...columns[1].values]]).toEqual([1, "Jy", [0, 1], [0]]);
  expect([...columns[2].values[0]]).toEqual(["a", "bc"]);
  expect(warnings).toEqual([expect.stringMatching(/"none" has empty cells/), expect.stringMatching(/"Id" .* null/)]);
  await expect(file.readTable("t", { rows: [2, 4] })).rejects.toThrow(code("out-of-range"));
  await expect(file.readTable("t", { columns: ["x"] })).rejects.toThrow(code("not-found"));
  await expect(file.read("t")).rejects.toThrow(code("unsupported", /readTable/));
  await expect(file.writeTable("t", table([rows.columns[0], rows.columns[0]]))).rejects.toThrow(
    code("invalid-argument"),
  );
  const writer = await file.tableWriter("copy", file.describe("t").fields, 4);
  await writer.write(1, await file.readTable("t"));
  await expect(writer.write(2, rows)).rejects.toThrow(code("out-of-range"));
  await expect(writer.write(0, table(rows.columns.slice(1)))).rejects.toThrow(
    code("invalid-argument", /"Id" is missing/),
  );
  await writer.close();
  expect([...(await file.readTable("copy")).column("Id").values]).toEqual([0, 0, 1, 2]);
});

test("describe tells how a dataset is stored", async () => {
  const file = await fresh();
  await file.createDataset("d", [100, 2000, 300], "complex64", { compression: 3, shuffle: true });
  expect(file.describe("d")).toEqual({
    kind: "dataset",
    id: expect.any(String),
    shape: [100, 2000, 300],
    dtype: "complex64",
    storedType: "complex64",
    layout: "chunked",
    chunks: [50, 32, 38],
    filters: [
      { id: 2, name: "shuffle", values: [8] },
      { id: 1, name: "gzip", values: [3] },
    ],
  });
});
