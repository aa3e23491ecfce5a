import fs from "node:fs";
import h5wasm from "h5wasm/node";
import { MemoryFile } from "ndvec/io";
import { expect, test, vi } from "vitest";
import { Engine } from "../src/h5wasm/engine.ts";
import { Hdf5File } from "../src/index.ts";
import { seal } from "../src/structures/checksum.ts";
import { code, edit, foreignFile, open, ramp, tempPath } from "./support.ts";

const descriptors = () => fs.readdirSync("/dev/fd").length;

function guestOf(bytes) {
  const readIntoSync = (at, target) => target.set(bytes.subarray(at, at + target.length));
  return { file: { size: bytes.length, readIntoSync }, prepare: () => "write", lost() {} };
}

async function foreignBytes(options = {}) {
  const data = ramp([20, 20]).data;
  const make = (file) =>
    file.create_dataset({ name: "d", data, shape: [20, 20], ...options }).create_attribute("a", 1.5);
  return fs.readFileSync(await foreignFile(make));
}

test("a file whose superblock takes a dataset for its root is damaged", async () => {
  const bytes = (await edit(new MemoryFile(), (file) => file.write("d", ramp([9])))).bytes();
  const address = BigInt((await open(bytes.slice())).describe("d").id);
  new DataView(bytes.buffer, bytes.byteOffset).setBigUint64(36, address, true);
  seal(bytes.subarray(0, 48));
  await expect(Hdf5File.open(bytes)).rejects.toThrow(code("malformed", /its root is a dataset/));
});

test("a file cut at any length is truncated", async () => {
  const bytes = (await edit(new MemoryFile(), (file) => file.write("d", ramp([9])))).bytes();
  for (let length = 0; length < bytes.length; length++) {
    await expect(Hdf5File.open(bytes.subarray(0, length))).rejects.toThrow(code("truncated"));
  }
});

test.each([
  ["gzip", { compression: "gzip" }],
  ["Fletcher-32", { compression: 3, compression_opts: [] }],
])("a damaged %s chunk is malformed, and the others still read", async (_, filter) => {
  const bytes = await foreignBytes({ chunks: [10, 20], ...filter });
  const secondChild = bytes.lastIndexOf("TREE") + 24 + 32 + 8 + 32;
  bytes[bytes.readUint32LE(secondChild) + 30] ^= 0x10;
  const file = await open(bytes);
  await expect(file.read("d")).rejects.toThrow(code("malformed", /^\(bytes\): \/d: /));
  expect([...(await file.readBlock("d", [0, 1], [1, 2]))]).toEqual([1, 2]);
});

test("a scale-offset filter that claims millions of elements is malformed", async () => {
  const bytes = await foreignBytes({ chunks: [10, 20], compression: 6, compression_opts: [2, 0] });
  bytes.writeUint32LE(2 ** 26, bytes.indexOf("scaleoffset") + 16 + 8);
  await expect((await open(bytes)).read("d")).rejects.toThrow(code("malformed", /holds more than/));
});

test("a missing filter is named", async () => {
  const bytes = await foreignBytes({ chunks: [10, 20], compression: "gzip" });
  bytes.writeUint16LE(32013, bytes.indexOf("deflate") - 8);
  await expect((await open(bytes)).read("d")).rejects.toThrow(code("unsupported", /"zfp"/));
});

test("an attribute whose type is damaged does not vanish from the list", async () => {
  const bytes = await foreignBytes();
  bytes[bytes.indexOf("a\0\0\0\0\0\0\0") + 8] = 0xff;
  const file = await open(bytes);
  expect(file.listAttributes("d")).toEqual(["a"]);
  expect(() => file.getAttribute("d", "a")).toThrow(code("malformed"));
});

test("a loop in a heap's free blocks, which HDF5 would follow for ever, stops an edit", async () => {
  const bytes = await foreignBytes();
  const heap = bytes.indexOf("HEAP");
  const firstFree = bytes.readUint32LE(heap + 16);
  bytes.writeUint32LE(firstFree, bytes.readUint32LE(heap + 24) + firstFree);
  bytes.writeUint32LE(0, bytes.readUint32LE(heap + 24) + firstFree + 8);
  const file = await open(new MemoryFile("loop", bytes), { mode: "open" });
  expect(file.ls()).toEqual(["d"]);
  expect(() => file.mkdir("g")).toThrow(code("malformed", /form a loop/));
});

test("free space of no size in a global heap is malformed", async () => {
  // With nine, they are outside the header.
  const make = (file) => [..."abcdefghi"].map((name) => file.create_attribute(name, name === "a" ? "text" : 1));
  const bytes = fs.readFileSync(await foreignFile(make, "v108"));
  bytes.writeUint32LE(0, bytes.indexOf("GCOL") + 48);
  const file = await open(bytes);
  expect(() => file.getAttribute("/", "a")).toThrow(code("malformed", /no size/));
});

test("a string attribute that claims a gigabyte is malformed", async () => {
  const bytes = fs.readFileSync(await foreignFile((file) => file.create_attribute("a", "x".repeat(0x1234))));
  const element = Buffer.from(Uint32Array.of(0x1234, bytes.indexOf("GCOL")).buffer);
  bytes.writeUint32LE(2 ** 30, bytes.indexOf(element));
  const file = await open(bytes);
  expect(() => file.getAttribute("/", "a")).toThrow(code("malformed", /lacks a value/));
});

test.each([
  ["tiny nodes", 6, 1],
  ["huge nodes", 6, 2 ** 26],
  ["millions of records", 26, 2 ** 26],
  ["fewer records than it has", 26, 1],
])("a B-tree that claims %s is malformed", async (_, at, value) => {
  const bytes = (await edit(new MemoryFile(), (file) => [..."abcdefghi"].map((name) => file.mkdir(name)))).bytes();
  const tree = Buffer.from(bytes.buffer, Buffer.from(bytes).indexOf("BTHD"), 38);
  tree.writeUint32LE(value, at);
  seal(tree);
  const file = await open(new MemoryFile("huge", bytes), { mode: "open" });
  await expect(file.remove("a")).rejects.toThrow(code("malformed", /impossible sizes/));
});

test("a group that is not understood is left untouched", async () => {
  const path = await edit(tempPath(), (file) => file.writeAtomic("x", 1));
  const bytes = fs.readFileSync(path);
  const root = bytes.indexOf("OHDR");
  const header = bytes.subarray(root, root + 4 + bytes[root + 22] + 23);
  header[23 + 4] = 9;
  seal(header);
  fs.writeFileSync(path, bytes);
  await expect(edit(path, (file) => file.remove("x"))).rejects.toThrow(code("malformed"));
  expect(fs.readFileSync(path)).toEqual(bytes);
});

test("thousands of failures and an abort print nothing, leak nothing and spoil no other file", async () => {
  const [good, bad] = [await edit(tempPath(), (file) => file.writeAtomic("x", 1)), tempPath()];
  const bytes = await foreignBytes();
  fs.writeFileSync(bad, bytes.fill(0xee, bytes.indexOf("SNOD"), bytes.indexOf("SNOD") + 4));
  await h5wasm.ready;
  const theirs = new h5wasm.File(await foreignFile((file) => file.create_attribute("a", 2)), "r");
  const writing = await open(tempPath(), { mode: "new" });
  const [before, printed] = [descriptors(), vi.spyOn(console, "error")];
  const damaged = await Hdf5File.open(bad);
  let failures = 0;
  for (let i = 0; i < 10_000; i++) {
    if (i % 1000 === 0) writing.setAttribute("/", `a${i}`, i);
    try {
      damaged.ls(i % 50 === 0 ? "d" : "/");
    } catch (error) {
      if (error.code === "malformed") failures++;
    }
  }
  await damaged.close();
  const engine = await Engine.load();
  const wreck = ({ h5, id }) => h5.HEAPU8.fill(0xab) && h5.create_group(id, "/g", false);
  expect(() => engine.run(guestOf(bytes), wreck)).toThrow(code("malformed", /stopped/));
  expect([failures, descriptors(), printed.mock.calls]).toEqual([10_000, before, []]);
  expect([await (await open(good)).readAtomic("x"), writing.getAttribute("/", "a9000"), theirs.attrs.a.value]).toEqual([
    1, 9000, 2,
  ]);
  await writing.close();
  theirs.close();
});

test("cycles of opening and closing leave the descriptors and the wasm heap flat", async () => {
  const path = tempPath();
  const cycle = async (i) => {
    const file = await Hdf5File.open(path, { mode: i % 100 === 0 ? "new" : "read" });
    if (i % 100 === 0) {
      for (const name of "abcdefghi") file.setAttribute("/", name, "m".repeat(100_000));
      await file.write("d", ramp([4]), { compression: 1 });
    }
    expect([(await file.read("d")).get(3), file.getAttribute("/", "a").length]).toEqual([3, 100_000]);
    await file.close();
  };
  await cycle(0);
  const [engine, guest] = [await Engine.load(), guestOf(fs.readFileSync(path))];
  const state = () => [descriptors(), process.listenerCount("exit"), engine.run(guest, ({ h5 }) => h5.HEAPU8.length)];
  const before = state();
  for (let i = 0; i < Number(process.env.HDF5_CYCLES ?? 300); i++) await cycle(i);
  expect(state()).toEqual(before);
});
