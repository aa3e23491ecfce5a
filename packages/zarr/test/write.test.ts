import * as fs from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import fc from "fast-check";
import { vec, vecReader, zeros } from "ndvec";
import { expect, test } from "vitest";
import * as zarrita from "zarrita";
import { openZarr, readZarr, writeZarr } from "../src/index.ts";
import { codeOf, counting, jsonAt, pathsIn, serveFolder } from "./stores.ts";

const newPath = (name = "a.zarr") => join(tempDir(), name);
const named = (names) => [...names].map((name) => ({ name }));

test("zarrita reads what we write, in any shape, chunks and compression", () => {
  const folder = tempDir();
  let count = 0;
  const axes = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 })), {
    minLength: 1,
    maxLength: 3,
  });
  const choices = fc.record({
    zarrVersion: fc.constantFrom(2, 3),
    compression: fc.constantFrom("none", "gzip", "blosc"),
  });
  const property = fc.asyncProperty(
    axes,
    choices,
    fc.constantFrom("int16", "uint64", "float32"),
    async (pairs, options, dtype) => {
      const path = join(folder, `${count++}.zarr`);
      const values = counting(
        pairs.map(([extent]) => extent),
        dtype,
      );
      await writeZarr(path, values, { ...options, chunks: pairs.map(([, chunk]) => chunk) });
      const store = { get: (key) => fs.promises.readFile(path + key).catch(() => undefined) };
      const { data } = await zarrita.get(await zarrita.open(store, { kind: "array" }));
      expect(data).toEqual(values.data);
    },
  );
  return fc.assert(property, { numRuns: 25 });
});

test.each([
  [[5000, 5000], "yx", [1024, 1024]],
  [[100, 256, 256], "zyx", [16, 256, 256]],
  [[9, 3, 20, 64, 64], "tczyx", [1, 1, 20, 64, 64]],
  [[5000, 5000, 3], "yxc", [341, 1024, 3]],
  [[4, 10_000_000], "ab", [4, 262_144]],
])("an array of %j gets chunks of about 2 MiB", async (shape, names, chunks) => {
  const { usualChunks } = await import("../src/writing/chunks.ts");
  expect(usualChunks({ shape, dtype: "int16", axes: named(names) })).toEqual(chunks);
});

test.each([2, 3])("facts and attributes come back from version %i with their dtypes", async (zarrVersion) => {
  const path = newPath();
  const axes = [{ name: "FREQ", spacing: -0.5, origin: 3, unit: "Hz" }, { labels: ["a", "é"] }];
  const facts = { axes, unit: "K", nullValue: -1, affine: counting([4, 4], "float64").toArray() };
  const attributes = {
    single: vec([0.1, NaN], "float32"),
    whole: vec(2),
    wide: vec(2n ** 64n - 1n, "uint64"),
    complex: vec({ re: 1, im: -Infinity }),
    none: zeros([0, 2], "string"),
    word: vec("NaN"),
  };
  await writeZarr(path, counting([1, 2]), { ...facts, attributes, zarrVersion });
  const item = await (await openZarr(path)).get();
  expect(item).toMatchObject(facts);
  const stored = await item.attributes();
  for (const [name, { dtype, shape, data }] of Object.entries(attributes))
    expect(stored.get(name)).toMatchObject({ dtype, shape, data });
  expect(() => jsonAt(path, zarrVersion === 2 ? ".zattrs" : "zarr.json")).not.toThrow();
});

test("a write that fails leaves the old store, and nothing else", async () => {
  const path = newPath();
  await writeZarr(path, vec([1, 2]));
  const broken = { shape: [2], dtype: "uint8", read: () => Promise.reject(new Error("broken")) };
  await expect(writeZarr(path, broken, { overwrite: true })).rejects.toThrow("broken");
  expect(await codeOf(writeZarr(path, vec([3])))).toBe("exists");
  expect([fs.readdirSync(join(path, "..")), [...(await readZarr(path))]]).toEqual([["a.zarr"], [1, 2]]);
  await writeZarr(path, vec([3]), { overwrite: true, zarrVersion: 2 });
  expect([fs.readdirSync(join(path, "..")), fs.readdirSync(path)]).toEqual([["a.zarr"], [".zarray", ".zattrs", "0"]]);
});

test("overwrite removes nothing that is no store", async () => {
  const [folder, file] = [newPath(), newPath()];
  fs.mkdirSync(folder);
  for (const path of [join(folder, "zarr.json"), file]) fs.writeFileSync(path, "mine");
  for (const path of [folder, file])
    expect(await codeOf(writeZarr(path, vec([1]), { overwrite: true }))).toBe("invalid-argument");
  expect([join(folder, "zarr.json"), file].map((path) => fs.readFileSync(path, "utf8"))).toEqual(["mine", "mine"]);
});

test("a pyramid has means, waits with a coarse axis, and places each level", async () => {
  const path = newPath("a.ome.zarr");
  const axes = [
    { name: "z", spacing: 2, unit: "µm" },
    ...named("yx").map((axis) => ({ ...axis, spacing: 1, unit: "um" })),
  ];
  const values = counting([2, 2, 601], "float32");
  values.set(0, 0, 0, NaN);
  await writeZarr(path, values, { axes, chunks: [1, 1, 99] });
  const [{ axes: stated, datasets }] = jsonAt(path, "zarr.json").attributes.ome.multiscales;
  expect(stated).toEqual(named("zyx").map((axis) => ({ ...axis, type: "space", unit: "micrometer" })));
  expect(datasets[2].coordinateTransformations).toEqual([
    { type: "scale", scale: [4, 2, 4] },
    { type: "translation", translation: [1, 0.5, 1.5] },
  ]);
  const level = await readZarr(path, { item: "1" });
  expect([level.shape, level.get(0, 0, 0), level.get(1, 0, 1), level.get(0, 0, 300)]).toEqual([
    [2, 1, 301],
    Math.fround(1204 / 3),
    1505,
    900.5,
  ]);
  expect(await pathsIn(await openZarr((await serveFolder(path)).url))).toEqual(["/", "/0", "/1", "/2"]);
});

test("an edit of the OME metadata counts, and a scale that was not known stays so", async () => {
  const path = newPath("a.ome.zarr");
  await writeZarr(path, counting([2, 2]));
  const root = jsonAt(path, "zarr.json");
  root.attributes.ome.multiscales[0].datasets[0].coordinateTransformations[0].scale[1] = 3;
  fs.writeFileSync(join(path, "zarr.json"), JSON.stringify(root));
  expect((await (await openZarr(path)).get()).axes).toEqual([{ name: "y" }, { name: "x", spacing: 3 }]);
});

async function warningsOf(source) {
  const warnings = [];
  await openZarr(source, { onWarning: (text) => warnings.push(text) });
  return warnings.join();
}

test("shares that run at once read each element once, and make the whole array", () => {
  const folder = tempDir();
  let runs = 0;
  const shapes = fc.array(fc.integer({ min: 0, max: 7 }), { maxLength: 3 });
  const property = fc.asyncProperty(shapes, fc.integer({ min: 1, max: 6 }), async (shape, count) => {
    const path = join(folder, `${runs++}.zarr`);
    const values = counting(shape).map((value) => value + 1);
    const done = Array(count).fill(0);
    const run = (_, i) =>
      writeZarr(path, values, { chunks: 3, share: [i + 1, count], onProgress: (step) => (done[i] = step.done) });
    await Promise.all(done.map(run));
    expect([(await readZarr(path)).data, done.reduce((a, b) => a + b), await warningsOf(path)]).toEqual([
      values.data,
      values.size,
      "",
    ]);
  });
  return fc.assert(property, { numRuns: 12 });
});

test("missing shares are named until they are done, and a share that failed can be run again", async () => {
  const path = newPath();
  const values = counting([10, 4]);
  const run = (index, reader = values) => writeZarr(path, reader, { chunks: 2, share: [index, 5] });
  const read = (options) => (options.into ? Promise.reject(new Error("broken")) : vecReader(values).read(options));
  await run(4);
  await expect(run(2, { ...vecReader(values), read })).rejects.toThrow("broken");
  expect(await warningsOf(path)).toMatch(/shares 1-3,5 of 5 are missing/);
  expect(await warningsOf((await serveFolder(path)).url)).toMatch(/shares 1-3,5 of 5 are missing/);
  for (const index of [5, 2, 4, 1]) await run(index);
  expect(await (await (await openZarr(path)).get()).verify()).toMatch(/share 3 of 5 is missing/);
  await run(3);
  expect([await warningsOf(path), (await readZarr(path)).data]).toEqual(["", values.data]);
});

test("a share of another conversion changes nothing, even with overwrite", async () => {
  const [path, whole] = [newPath(), newPath()];
  await writeZarr(path, counting([4]), { chunks: 2, share: [1, 2] });
  await writeZarr(whole, counting([4]));
  const attempt = (target, values, options) =>
    expect(writeZarr(target, values, { chunks: 2, share: [2, 2], overwrite: true, ...options })).rejects;
  await attempt(path, counting([4]), { share: [2, 3] }).toThrow(/in 2 shares, not 3/);
  await attempt(path, counting([4]), { compression: "none" }).toThrow(/other options/);
  await attempt(path, counting([4]).fill(1), {}).toThrow(/another input/);
  await attempt(whole, counting([4]), {}).toThrow(/no store that is written in shares/);
  expect(fs.readdirSync(join(path, "c"))).toEqual(["0"]);
});

test("a level that is opened by its own folder has the axes that its image gives it", async () => {
  const path = newPath("a.ome.zarr");
  await writeZarr(path, counting([2, 600], "float32"), {
    axes: named("yx").map((axis) => ({ ...axis, spacing: 3, unit: "nm" })),
  });
  const level = await openZarr(join(path, "1"));
  expect((await level.get()).axes[1]).toMatchObject({ name: "x", spacing: 6, unit: "nanometer" });
  await level.close();
});
