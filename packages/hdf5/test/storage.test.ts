import fs from "node:fs";
import fc from "fast-check";
import { full, zeros } from "ndvec";
import { expect, test } from "vitest";
import { lookup3 } from "../src/structures/checksum.ts";
import { comparePlaces, overlapsRange, placesOf } from "../src/structures/chunk-grid.ts";
import { code, edit, FORMATS, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

const SHAPE = [5, 9, 7];
const boxes = fc
  .tuple(...SHAPE.map((extent) => fc.tuple(fc.nat(extent), fc.nat(extent))))
  .map((ends) => [ends.map((pair) => Math.min(...pair)), ends.map(([a, b]) => Math.abs(a - b))]);

test("blocks in any order, with flushes between, give what the HDF5 library reads", async () => {
  const storage = fc.record({
    chunks: fc.option(fc.tuple(...SHAPE.map((extent) => fc.integer({ min: 1, max: extent + 1 }))), { nil: undefined }),
    compression: fc.nat(1),
    shuffle: fc.boolean(),
    init: fc.constantFrom(0, 7),
  });
  const steps = fc.array(fc.tuple(boxes, boxes, fc.boolean()), { maxLength: 5 });
  const path = tempPath();
  const property = fc.asyncProperty(
    storage,
    steps,
    fc.constantFrom(0, 200, 2 ** 20),
    async (options, list, cacheBytes) => {
      const model = full(SHAPE, options.init, "int16");
      const work = async (file) => {
        await file.createDataset("d", SHAPE, "int16", options);
        for (const [i, [[offset, shape], probe, flushes]] of list.entries()) {
          model.block(offset, shape).assign(ramp(shape, "int16", 10 * i));
          await file.writeBlock("d", offset, ramp(shape, "float32", 10 * i));
          if (flushes) await file.flushToDisk();
          expect([...(await file.readBlock("d", ...probe))]).toEqual([...model.block(...probe)]);
        }
      };
      await edit(path, work, { cacheBytes });
      expect(await withH5wasm(path, "r", (file) => file.get("d").value)).toEqual(model.data);
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test.each(Object.keys(FORMATS))("every layout that the HDF5 library writes is read (%s)", async (format) => {
  const model = ramp(SHAPE, "uint16");
  const layouts = {
    contiguous: {},
    single: { chunks: SHAPE, compression: "gzip" },
    fixed: { chunks: [2, 2, 3], compression: "gzip" },
    shuffled: { chunks: [2, 2, 3], compression: 2, compression_opts: [] },
    summed: { chunks: [1, 3, 3], compression: 3, compression_opts: [] },
    growing: { chunks: [1, 2, 1], maxshape: [5, null, 7] },
    unbounded: { chunks: [1, 1, 2], maxshape: [null, null, 7], compression: "gzip" },
  };
  const path = await foreignFile((file) => {
    for (const [name, layout] of Object.entries(layouts))
      file.create_dataset({ name, data: model.data, shape: SHAPE, ...layout });
  }, format);
  const file = await open(path);
  for (const name of Object.keys(layouts)) {
    for (const box of [[[0, 0, 0], SHAPE], ...fc.sample(boxes, 8)]) {
      expect((await file.readBlock(name, ...box)).equals(model.block(...box)), name).toBe(true);
    }
  }
});

test("large plain chunks and many reads at once give right values", async () => {
  const model = ramp([4, 600, 700]);
  const layouts = { contiguous: {}, large: { chunks: [2, 500, 400] }, gzip: { chunks: [3, 99, 99], compression: 1 } };
  const path = await edit(tempPath(), (file) =>
    Promise.all(Object.entries(layouts).map(([name, options]) => file.write(name, model, options))),
  );
  const file = await open(path, { cacheBytes: 2 ** 19 });
  const reads = Array.from({ length: 150 }, async (_, i) => {
    const box = [
      [i % 3, 3 * i, 2 * i],
      [2, 120, 130],
    ];
    return (await file.readBlock(Object.keys(layouts)[i % 3], ...box)).equals(model.block(...box));
  });
  expect(await Promise.all(reads)).toEqual(reads.map(() => true));
});

test("room is used again when chunks and datasets are rewritten", async () => {
  const values = ramp([32, 64, 64]);
  const work = async (file) => {
    for (let turn = 0; turn < 10; turn++) await file.write("plain", values);
    await file.createDataset("planes", values.shape, "int32", { chunks: 32 });
    for (let z = 0; z < 32; z++) await file.writeBlock("planes", [z, 0, 0], values.slice([z, z + 1]));
    expect([(await file.read("plain")).equals(values), (await file.read("planes")).equals(values)]).toEqual([
      true,
      true,
    ]);
  };
  expect(fs.statSync(await edit(tempPath(), work, { cacheBytes: 0 })).size).toBeLessThan(4 * values.data.byteLength);
});

test("small datasets with string attributes take little room", async () => {
  const path = await edit(tempPath(), async (file) => {
    for (let i = 0; i < 50; i++) {
      await file.write(`d${i}`, ramp([4]));
      file.setAttribute(`d${i}`, "unit", `u${i}`);
    }
  });
  expect(fs.statSync(path).size).toBeLessThan(50_000);
  expect(await withH5wasm(path, "r", (file) => file.get("d31").attrs.unit.value)).toBe("u31");
});

test("a huge claim is refused before anything is allocated", async () => {
  const path = await edit(tempPath(), async (file) => {
    await file.createDataset("numbers", [2 ** 20, 2 ** 20], "uint8", { init: 1 });
    await file.createDataset("strings", [2 ** 30], "string");
  });
  const file = await open(path);
  for (const name of file.ls()) await expect(file.read(name)).rejects.toThrow(code("limit", /arrayBytes/));
  const into = zeros([1, 2], "float32");
  expect([...(await file.readBlock("numbers", [2 ** 20 - 1, 7], [1, 2], { into }))]).toEqual([1, 1]);
});

test("a sparse dataset of a billion chunks costs only those that are stored", async () => {
  const path = await foreignFile((file) => {
    const dataset = file.create_dataset({
      name: "d",
      data: new Uint8Array(0),
      shape: [2, 0],
      maxshape: [2, null],
      chunks: [1, 1],
    });
    dataset.resize([2, 2 ** 29]);
    dataset.write_slice(
      [
        [1, 2],
        [70_000, 70_001],
      ],
      Uint8Array.of(9),
    );
  }, "v110");
  const values = await (await open(path)).read("d");
  expect([values.get(1, 70_000), values.get(0, 70_000), values.get(1, 70_001)]).toEqual([9, 0, 0]);
});

test("lookup3 gives its author's test values", () => {
  expect(lookup3(new Uint8Array())).toBe(0xdeadbeef);
  expect(lookup3(new TextEncoder().encode("Four score and seven years ago"))).toBe(0x17770551);
});

test("a subtree is skipped only if no chunk of the box can be in it", () => {
  const place = fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4));
  const property = fc.property(place, place, place, place, (first, size, low, high) => {
    const box = { first, last: first.map((at, axis) => at + (size[axis] % 3)) };
    const isBetween = (at) => comparePlaces(low, at) <= 0 && comparePlaces(at, high) <= 0;
    return overlapsRange(box, low, high) === [...placesOf(box)].some(isBetween);
  });
  fc.assert(property, { numRuns: 2000 });
});

test("block after block from one chunk sees its own dataset, the chunk's edges and every write", async () => {
  const file = await open(tempPath(), { mode: "new" });
  const models = { a: ramp([7, 6], "int16"), b: ramp([7, 6], "int16").map((value) => -value) };
  for (const [name, values] of Object.entries(models)) await file.write(name, values, { chunks: 4, compression: 1 });
  const check = async (name, offset, shape) =>
    expect((await file.readBlock(name, offset, shape)).toArray()).toEqual(models[name].block(offset, shape).toArray());
  for (const name of ["a", "b", "a"]) {
    for (const [y, x, width] of [
      [4, 4, 2],
      [5, 4, 2],
      [5, 3, 2],
      [3, 4, 2],
      [1, 1, 3],
      [2, 1, 3],
      [2, 1, 4],
      [4, 1, 1],
    ]) {
      await check(name, [y, x], [1, width]);
    }
    await check(name, [1, 0], [1, 4]);
  }
  for (const shape of [
    [2, 2],
    [4, 4],
  ]) {
    await file.flushToDisk();
    await check("a", [1, 0], [1, 4]);
    await file.writeBlock("a", [0, 0], models.a.block([0, 0], shape).fill(100 + shape[0]));
    await check("a", [1, 0], [1, 4]);
  }
  await file.close();
});
