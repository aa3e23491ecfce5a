import fs from "node:fs";
import { dirname } from "node:path";
import { copyArray, table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { Hdf5File } from "../src/index.ts";
import { code, edit, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

test.each([{}, { chunks: 3, compression: 1 }])(
  "closing the file drops an unfinished writer's dataset: %j",
  async (options) => {
    const target = new MemoryFile("a.h5");
    const file = await Hdf5File.open(target, { mode: "new" });
    await file.write("d", vec([1, 2]));
    await (await file.writer("d", [4], "float64", options)).write([0], vec([9]));
    await file.writeAtomic("other", 7);
    await expect(file.close()).rejects.toThrow("a.h5: /d: its writer was not closed");
    const read = await Hdf5File.open(target);
    expect([(await read.read("d")).toArray(), await read.readAtomic("other")]).toEqual([[1, 2], 7]);
    await read.close();
  },
);

const oldFile = () => edit(tempPath(), (file) => file.write("old", vec([1, 2], "int32")));
const contentOf = (path) =>
  withH5wasm(path, "r", (file) => Object.fromEntries(file.keys().map((name) => [name, [...file.get(name).value]])));

const FAILURES = {
  "a refused write": (file) => file.write("b", vec([1]), { compression: 99 }),
  "a refused name": (file) => file.write("a\0", vec([1])),
  "a refused attribute": async (file) => file.setAttribute("a", "note", "\0"),
  "a refused group": async (file) => file.mkdir("a/g"),
  "a refused block": (file) => file.writeBlock("a", [5], vec([1])),
  "a refused table": (file) => file.writeTable("b", table([])),
  async "a copy whose source fails"(file) {
    const read = () => Promise.reject(new Error("the source is gone"));
    await copyArray({ shape: [4], dtype: "int8", read }, await file.writer("b", [4], "int8"));
  },
};

test.each(Object.keys(FAILURES))("after %s, a new file replaces the old one only by force", async (failure) => {
  const path = await oldFile();
  const make = async () => {
    const file = await open(path, { mode: "new" });
    await file.write("a", vec([7]));
    await expect(FAILURES[failure](file)).rejects.toThrow();
    return file;
  };
  const file = await make();
  await expect(file.flushToDisk()).rejects.toThrow(/the old file is kept/);
  await expect(file.close()).rejects.toThrow(/the old file is kept/);
  expect([await contentOf(path), fs.readdirSync(dirname(path))]).toEqual([{ old: [1, 2] }, ["test.h5"]]);
  await (await make()).close({ force: true });
  expect(await contentOf(path)).toEqual({ a: [7] });
});

test("a write that succeeds at the second try, or a failed question, costs a new file nothing", async () => {
  const path = await oldFile();
  const work = async (file) => {
    await expect(file.write("a", vec([7]), { chunks: [1, 1] })).rejects.toThrow(code("invalid-argument"));
    await expect(file.read("none")).rejects.toThrow(code("not-found"));
    await file.write("a", vec([7]), { chunks: 0 });
    expect(file.getChunkShape("a")).toBeUndefined();
  };
  expect(await contentOf(await edit(path, work, { mode: "new" }))).toEqual({ a: [7] });
});

test("an empty file replaces the old one if close asks for it, and not because a block ends", async () => {
  const path = await oldFile();
  await expect((await open(path, { mode: "new" }))[Symbol.asyncDispose]()).rejects.toThrow(/nothing was written/);
  expect(await contentOf(path)).toEqual({ old: [1, 2] });
  expect(await contentOf(await edit(path, () => {}, { mode: "new" }))).toEqual({});
});

test.each([
  [0, 1],
  [1, 0],
])("two writers of one name, aborted in the order %i, %i, leave the dataset", async (...order) => {
  const path = await edit(await oldFile(), async (file) => {
    const writers = [await file.writer("old", [3], "int8"), await file.writer("old", [4], "int8")];
    await file.flushToDisk();
    for (const i of order) await writers[i].abort();
  });
  expect(await contentOf(path)).toEqual({ old: [1, 2] });
});

test("a writer that was refused a block does not replace a dataset", async () => {
  const path = await edit(await oldFile(), async (file) => {
    const writer = await file.writer("old", [2], "int8");
    await expect(writer.write([1], vec([5, 5]))).rejects.toThrow(code("out-of-range"));
    await expect(writer.close()).rejects.toThrow(/the old dataset is kept/);
  });
  expect(await contentOf(path)).toEqual({ old: [1, 2] });
});

test("a block that is refused for its last string changes none before it", async () => {
  const data = Array(5000).fill("old");
  const path = await foreignFile((file) => file.create_dataset({ name: "d", data, dtype: "S1024", chunks: [256] }));
  await edit(path, async (file) => {
    const block = vec([...Array(4999).fill("new"), "x".repeat(1025)]);
    await expect(file.writeBlock("d", [0], block)).rejects.toThrow(code("out-of-range"));
  });
  expect(await contentOf(path)).toEqual({ d: data });
});

test("an abort takes back a block over contiguous values", async () => {
  const path = await oldFile();
  const file = await open(path, { mode: "open" });
  await file.writeBlock("old", [1], vec([9]));
  expect([...(await file.read("old"))]).toEqual([1, 9]);
  await file.abort();
  expect(await contentOf(path)).toEqual({ old: [1, 2] });
});

test("a read and a write come before a later remove, also where h5wasm moves the data", async () => {
  const scaleOffset = { compression: 6, compression_opts: [2, 0], chunks: [3] };
  const path = await foreignFile((file) => file.create_dataset({ name: "d", data: ramp([7]).data, ...scaleOffset }));
  await edit(path, async (file) => {
    const [, values] = await Promise.all([file.writeBlock("d", [0], vec([9])), file.read("d"), file.remove("d")]);
    expect([...values]).toEqual([9, 1, 2, 3, 4, 5, 6]);
  });
  expect(await contentOf(path)).toEqual({});
});
