// The two files are written by h5py, with files/make.py.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { registerCodec } from "@x/codecs";
import { vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { describe, expect, test } from "vitest";
import { code, edit, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

const pathOf = (name) => join(import.meta.dirname, `files/${name}.h5.gz`);
const bytesOf = (name) => gunzipSync(fs.readFileSync(pathOf(name)));
const GRID = ramp([4, 6]).toArray();
const VIRTUAL = [[1, -1, 7, -1, 13, -1], GRID[2], GRID[3]];

describe.each(["earliest", "latest"])("in the %s format", (format) => {
  const opened = (options?) => open(bytesOf(format), options);

  test("references read as paths, and regions with their selections", async () => {
    const file = await opened();
    expect((await file.read("refs")).toArray()).toEqual(["/", "/g/grid", ""]);
    expect(file.getAttribute("refs", "group")).toBe("/g");
    expect((await file.read("regions")).toArray()).toEqual([
      "/g/grid[1:3,2:5]",
      "/g/grid[...]",
      "/g/grid[0,0;3,5]",
      "",
    ]);
    expect(file.describe("regions")).toMatchObject({ dtype: "string", storedType: "region reference" });
  });

  test("a reference follows its object's remaining name, and one to a nameless object is warned of", async () => {
    const warnings = [];
    const file = await open(new MemoryFile("a", bytesOf(format)), {
      mode: "open",
      onWarning: (text) => warnings.push(text),
    });
    expect(file.getAttribute("refs", "group")).toBe("/g");
    await file.remove("g");
    expect([(await file.read("refs")).get(1), file.getAttribute("refs", "group")]).toEqual(["/many/link-1", ""]);
    expect(warnings.at(-1)).toMatch(/\/refs: a reference to an object that has no name/);
  });

  test("attributes: compound, lists, odd precision of a committed type, and a Latin-1 name", async () => {
    const file = await opened();
    const pair = file.getAttributeTable("g", "pair");
    expect([pair.column("id").values.toArray(), pair.column("name").values.toArray()]).toEqual([
      [1, 2],
      ["a", "é"],
    ]);
    expect(
      file
        .getAttributeTable("g", "lists")
        .column("lists")
        .values.map((row) => row.toArray()),
    ).toEqual([[1, 2], [3]]);
    expect([file.getAttribute("g", "odd").toArray(), file.getAttribute("g", "größe")]).toEqual([[-2000, 5], 5n]);
    expect(() => file.getAttribute("g", "pair")).toThrow(code("unsupported", /getAttributeTable/));
    expect(() => file.getAttributeTable("g", "odd")).toThrow(code("invalid-argument"));
    expect(() => file.getAttributeTable("g", "none")).toThrow(code("not-found"));
  });

  test("every link is found by its name, before and after its group is listed", async () => {
    const names = Array.from({ length: 40 }, (_, i) => `link-${i}`);
    for (const name of [...names, "link-", "link-40", "zz"]) {
      expect((await opened()).exists(`many/${name}`), name).toBe(names.includes(name));
    }
    const file = await opened();
    expect(await Promise.all(["é", "ü", "\\xe9"].map((name) => file.readAtomic(`g/${name}`)))).toEqual([1n, 3n, 2n]);
    expect([file.members("many"), file.members("g")]).toEqual([names.sort(), ["grid", "é", "\\xe9", "ü"]]);
  });

  test("virtual datasets: strided, converted, nested, numbered and unlimited", async () => {
    const file = await opened();
    const all = await Promise.all(["virtual", "nested", "numbered", "unlimited"].map((name) => file.read(name)));
    expect(all.map((values) => values.toArray())).toEqual([VIRTUAL, VIRTUAL.flat(), GRID.slice(0, 3), GRID]);
    const into = zeros([2, 3], "float64").fill(99);
    expect((await file.readBlock("virtual", [0, 1], [2, 3], { into })).toArray()).toEqual([
      [-1, 7, -1],
      [13, 14, 15],
    ]);
    await expect((await opened({ limits: { linkDepth: 1 } })).read("nested")).rejects.toThrow(code("limit"));
  });

  test("an unlimited virtual dataset grows with its source", async () => {
    const file = await open(new MemoryFile("a", bytesOf(format)), { mode: "open" });
    expect(file.getDatasetShape("unlimited")).toEqual([4, 6]);
    await file.append("log", ramp([6], "int16", 24));
    expect((await file.read("unlimited")).toArray()).toEqual(ramp([5, 6]).toArray());
  });

  test.each(["szip", "scaled", "nbit", "short"])("the chunks of %s", async (name) => {
    expect((await (await opened()).read(name)).toArray()).toEqual(GRID);
  });

  test("a file cut at any length is truncated", async () => {
    const bytes = bytesOf(format);
    for (let length = 0; length < bytes.length; length += 97) {
      await expect(open(bytes.subarray(0, length))).rejects.toThrow(code("truncated"));
    }
  });
});

test("an attribute too large for a heap block is read", async () => {
  expect([...(await open(bytesOf("latest"))).getAttribute("g", "huge")]).toEqual(Array(5000).fill(7));
});

test("a changed byte in any block of a fractal heap is malformed", async () => {
  const bytes = bytesOf("latest");
  for (const { index } of bytes.toString("latin1").matchAll(/FHDB|FRHP|FHIB/g)) bytes[index + 30] ^= 1;
  await expect(open(bytes).then((file) => file.listAttributes("g"))).rejects.toThrow(code("malformed", /checksum/));
});

test("a short chunk that lacks elements of the dataset is malformed", async () => {
  const bytes = fs.readFileSync(
    await foreignFile((file) => file.create_dataset({ name: "d", data: ramp([8]).data, chunks: [8] })),
  );
  bytes.writeUint32LE(28, bytes.lastIndexOf("TREE") + 24);
  await expect((await open(bytes)).read("d")).rejects.toThrow(code("malformed", /28 bytes, not 32/));
});

test("a block written into szip or scale-offset chunks is read by the HDF5 library", async () => {
  const path = tempPath();
  fs.writeFileSync(path, bytesOf("earliest"));
  for (const name of ["szip", "scaled"]) {
    await edit(path, (file) => file.writeBlock(name, [0, 1], vec([[-300]])));
    expect([...(await withH5wasm(path, "r", (file) => file.get(name).value))]).toEqual(GRID.flat().with(1, -300));
  }
});

test("a filter that the user adds is given the file's parameters", async () => {
  const make = (file) =>
    file.create_dataset({ name: "d", data: Uint8Array.of(1, 2), chunks: [2], compression: 2, compression_opts: [] });
  const bytes = fs.readFileSync(await foreignFile(make));
  bytes.writeUint16LE(300, bytes.indexOf("shuffle") - 8);
  const file = await open(bytes);
  await expect(file.read("d")).rejects.toThrow(code("unsupported", /id 300/));
  registerCodec("hdf5-filter-300", {
    load: () => ({ decode: (stored, { values }) => stored.map((byte) => byte + values[0]) }),
  });
  expect((await file.read("d")).toArray()).toEqual([2, 3]);
});

test("reading does not load h5wasm", () => {
  const script = `
    WebAssembly.instantiate = () => process.exit(3);
    const { Hdf5File } = await import(${JSON.stringify(new URL("../dist/index.js", import.meta.url))});
    const file = await Hdf5File.open(${JSON.stringify(pathOf("latest"))});
    for (const name of file.ls()) if (!name.endsWith("/")) await file.read(name);
    console.log(file.listAttributes("g").length);`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toBe("15\n");
});

test("runs of small compressed chunks are decoded on a worker, exactly", async () => {
  const path = tempPath();
  const shape = [61, 250, 500];
  const data = Int32Array.from({ length: 61 * 250 * 500 }, (_, i) => i >> 3);
  await withH5wasm(path, "w", (file) =>
    file.create_dataset({ name: "d", data, shape, chunks: [4, 32, 32], compression: 1 }),
  );
  const script = `
    import { Worker } from "node:worker_threads";
    import { Hdf5File } from ${JSON.stringify(new URL("../dist/node/index.js", import.meta.url))};
    const { postMessage } = Worker.prototype;
    let runs = 0;
    Worker.prototype.postMessage = function (message, transfer) {
      if (message.job?.input.chunks.length > 1) runs++;
      postMessage.call(this, message, transfer);
    };
    const file = await Hdf5File.open(${JSON.stringify(path)});
    let isExact = true;
    // The first read may be over before the worker has started.
    for (let reads = 0; runs === 0 && reads < 50; reads++) {
      isExact &&= (await file.read("d")).data.every((value, i) => value === i >> 3);
    }
    console.log(isExact, runs > 0);`;
  const options = { encoding: "utf8", env: { ...process.env, NDVEC_THREADS: "2" } };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe("true true\n");
});

test("many variable-length strings read exactly, whether short, long, empty or not ASCII", async () => {
  const texts = Array.from({ length: 9000 }, (_, i) => (i % 7 === 0 ? "" : `source ${i}`));
  texts[3001] = "Ångström";
  texts[6001] = "long ".repeat(4000);
  const path = tempPath();
  await withH5wasm(path, "w", (file) => file.create_dataset({ name: "names", data: texts }));
  expect((await (await open(path)).read("names")).toArray()).toEqual(texts);
});

test("small chunks are read many at a time, but not with much of another dataset between them", async () => {
  const path = tempPath();
  const times = Array.from({ length: 600 }, (_, i) => 3 * i);
  await withH5wasm(path, "w", (file) => {
    const create = (name, width) =>
      file.create_dataset({
        name,
        data: new Int32Array(0),
        shape: [0, width],
        maxshape: [null, width],
        chunks: [1, width],
      });
    const time = create("time", 520);
    const frames = create("frames", 700);
    for (const [i, value] of times.entries()) {
      for (const [dataset, width] of [
        [time, 520],
        [frames, 700],
      ]) {
        dataset.resize([i + 1, width]);
        dataset.write_slice([[i, i + 1]], new Int32Array(width).fill(value));
      }
      file.flush();
    }
  });
  const bytes = fs.readFileSync(path);
  const lengths = [];
  const readIntoSync = (at, target) => target.set(bytes.subarray(at, at + target.length));
  const readInto = async (at, target) => {
    lengths.push(target.length);
    readIntoSync(at, target);
  };
  const file = await open({ name: "counted", size: bytes.length, readInto, readIntoSync, async close() {} });
  expect([...(await file.read("time")).pick(null, -1)]).toEqual(times);
  expect(lengths.length).toBeLessThan(100);
  expect(Math.max(...lengths)).toBeLessThan(2 ** 20);
});
