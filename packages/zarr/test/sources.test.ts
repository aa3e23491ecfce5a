import * as fs from "node:fs";
import { join } from "node:path";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { array2, array3, group3, SAMPLES, sharding, shardOf } from "../fuzz/stores.js";
import { openZarr, readZarr, writeZarr } from "../src/index.ts";
import { codeOf, counting, folderOf, pathsIn, serveFolder } from "./stores.ts";

test("a folder is listed, and can be named by its document", async () => {
  const root = await folderOf({
    ...SAMPLES.image,
    "notes/a.txt": "",
    "s10/zarr.json": group3({}),
    "s2/zarr.json": group3({}),
  });
  expect(await pathsIn(await openZarr(join(root, "zarr.json")))).toEqual(["/", "/s0", "/s1", "/s2", "/s10"]);
});

test("no path and no link leads out of a store, and a link to nothing is no missing chunk", async () => {
  const root = await folderOf({ ".zarray": array2("|u1", [1], [1]), "../outside": Buffer.of(5) });
  fs.symlinkSync("../outside", join(root, "0"));
  expect(await codeOf(readZarr(root))).toBe("malformed");
  expect(await codeOf(readZarr(root, { item: "../b" }))).toBe("invalid-argument");
  expect([...(await readZarr(root, { allowOutsideFolder: true }))]).toEqual([5]);
  fs.rmSync(join(root, "../outside"));
  await expect(readZarr(root)).rejects.toThrow(/leads nowhere/);
});

test("a link back to a group does not make the tree endless", async () => {
  const root = await folderOf({ "zarr.json": group3({}), "a/zarr.json": group3({}) });
  fs.symlinkSync("..", join(root, "a/up"));
  expect(await pathsIn(await openZarr(root))).toEqual(["/", "/a"]);
});

test("by URL, a chunk costs one request, which carries the query", async () => {
  const served = await serveFolder(await folderOf(SAMPLES.plain));
  const item = await (await openZarr(`${served.url}?token=1`)).get();
  served.requests.length = 0;
  expect([...(await item.read({ shape: [2, 2] }))]).toEqual([1, 2, 3, 4]);
  expect(served.requests.map(({ url }) => url)).toEqual(["/a.zarr/0.0?token=1"]);
});

test("by URL, only the needed chunks of a shard are fetched", async () => {
  const chunks = Array.from({ length: 256 }, (_, i) => Buffer.alloc(2 ** 16, i));
  const document = array3("uint8", [2 ** 24], [2 ** 24], { codecs: [sharding([2 ** 16])] });
  const served = await serveFolder(await folderOf({ "zarr.json": document, "c/0": shardOf(chunks) }));
  expect([...(await readZarr(served.url, { offset: [100 * 2 ** 16 - 1], shape: [2] }))]).toEqual([99, 100]);
  expect(served.bytesSent).toBeLessThan(2 ** 20);
});

test("by URL, a chunk that is refused is an error, never the fill value", async () => {
  const served = await serveFolder(await folderOf(SAMPLES.plain), 403);
  expect([...(await readZarr(served.url, { shape: [1, 1] }))]).toEqual([1]);
  await expect(readZarr(served.url)).rejects.toThrow(/HTTP 403/);
});

test("by URL, a group is listed through OME or consolidated metadata, and otherwise that is an error", async () => {
  const list = async (store) => pathsIn(await openZarr((await serveFolder(await folderOf(store))).url));
  const group = { zarr_format: 2 };
  const documents = { ".zgroup": group, "a/.zgroup": group, "a/b c/.zarray": array2("|u1", [], []) };
  const consolidated = { must_understand: false, kind: "inline", metadata: { a: array3("int8", [], []) } };
  expect(await list(SAMPLES.image)).toEqual(["/", "/s0", "/s1"]);
  expect(await list({ ...documents, ".zmetadata": { metadata: documents } })).toEqual(["/", "/a", "/a/b c"]);
  expect(await list({ "zarr.json": { ...group3({}), consolidated_metadata: consolidated } })).toEqual(["/", "/a"]);
  await expect(list(documents)).rejects.toThrow(/cannot list the group/);
});

test("a zipped store is read, and one that is cut or changed is an error", async () => {
  const file = new MemoryFile("a.zarr.zip");
  await writeZarr(file, counting([3], "uint8"), { compression: "none" });
  const bytes = Buffer.from(file.bytes());
  expect([...(await readZarr(bytes))]).toEqual([0, 1, 2]);
  for (let length = 2; length < bytes.length; length += 7)
    expect(await codeOf(readZarr(bytes.subarray(0, length)))).toBe("truncated");
  bytes[bytes.indexOf("c/0") + 4] = 9;
  await expect(readZarr(bytes)).rejects.toThrow(/CRC/);
});
