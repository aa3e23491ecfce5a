import { deflateSync } from "node:zlib";
import { registerCodec } from "@x/codecs";
import { zeros } from "ndvec";
import { expect, test } from "vitest";
import { array2, array3, BYTES, filesOf, group3, SAMPLES, sharding } from "../fuzz/stores.js";
import { openZarr, readZarr } from "../src/index.ts";
import { codeOf } from "./stores.ts";

const read = async (store, options?) => [...(await readZarr(filesOf(store), options))];
const itemOf = async (store, path?) => (await openZarr(filesOf(store))).get(path);

test.each([
  ["plain", [1, 2, 9, 3, 4, 9]],
  ["filtered", [5, NaN, 4]],
  ["strings", ["é", "", "?"]],
  ["sharded", [1, 2, 3, 9, 9, 6]],
  ["image", [1, 2, 3, 4]],
])("the sample %s is read", async (name, values) => expect(await read(SAMPLES[name])).toEqual(values));

test("a box is read into a view of another dtype, and missing chunks overwrite what was there", async () => {
  const into = zeros([2, 2]).fill(-1).transpose();
  expect(await read(SAMPLES.sharded, { offset: [0, 1], into })).toEqual([2, 3, 9, 6]);
});

test("raw gives the values as they are packed", async () => {
  expect(await read(SAMPLES.filtered, { raw: true })).toEqual([10, 7, 8]);
});

test("a structured array is a table", async () => {
  const { columns } = await (await itemOf(SAMPLES.records)).read();
  expect(columns.map(({ values }) => [...values])).toEqual([
    [1, 7],
    ["ab", "zz"],
  ]);
});

test.each([
  ["int64", "9007199254740993", 9007199254740993n],
  ["float32", '"0x3fc00000"', 1.5],
  ["float16", "0.1", 0.0999755859375],
  ["float64", '"-Infinity"', -Infinity],
  ["complex64", '[1, "NaN"]', { re: 1, im: NaN }],
  ["bool", "true", true],
])("the fill value of %s is exact", async (type, text, value) => {
  const document = JSON.stringify(array3(type, [], [], { fill_value: "FILL" })).replace('"FILL"', text);
  expect(await read({ "zarr.json": document })).toEqual([value]);
});

test("nested keys are found in a store that does not state its separator", async () => {
  expect(await read({ ".zarray": array2("|u1", [1, 2], [1, 1]), "0/1": Buffer.of(5) })).toEqual([0, 5]);
});

test("xarray's fill values mark missing data, and a fill value of 0 does not", async () => {
  const store = (fill) => ({
    ".zarray": array2("<f4", [2], [2], { fill_value: fill }),
    ".zattrs": { _ARRAY_DIMENSIONS: ["t"] },
    0: Float32Array.of(0, -9),
  });
  expect([await read(store(-9)), await read(store(0))]).toEqual([
    [0, NaN],
    [0, -9],
  ]);
  const attributes = { _FillValue: Buffer.from(Float64Array.of(-9).buffer).toString("base64") };
  expect(await read({ "zarr.json": array3("float32", [1], [1], { attributes }), "c/0": Float32Array.of(-9) })).toEqual([
    NaN,
  ]);
});

test("an OME image has its axes, with the transformations of the level and then of the whole", async () => {
  expect((await itemOf(SAMPLES.image, "s1")).axes).toEqual([
    { name: "c", spacing: 1, origin: 0, labels: ["DAPI"] },
    { name: "y", spacing: 1, origin: 2.5, unit: "micrometer" },
    { name: "x", spacing: 0.5, origin: 1.5, unit: "micrometer" },
  ]);
});

test("attributes keep their numbers, and what is nested is its JSON", async () => {
  const text = '{"big": 18446744073709551615, "x": 1.0, "n": NaN, "m": [[1, 2.5]], "__proto__": {"a": [1, null]}}';
  const attributes = await (await itemOf({ ".zgroup": { zarr_format: 2 }, ".zattrs": text }, "/")).attributes();
  expect([...attributes].map(([name, values]) => [name, values.dtype, values.toArray()])).toEqual([
    ["big", "uint64", 2n ** 64n - 1n],
    ["x", "float64", 1],
    ["n", "float64", NaN],
    ["m", "float64", [[1, 2.5]]],
    ["__proto__", "string", '{"a": [1, null]}'],
    ["zarr_json", "string", ["__proto__"]],
  ]);
});

const with3 = (fields) => ({ "zarr.json": array3("uint8", [2], [2], fields) });
const with2 = (fields, chunk?) => ({ ".zarray": array2("|u1", [2], [2], fields), ...(chunk && { 0: chunk }) });

test.each([
  ["a pickle", with2({ dtype: "|O", filters: [{ id: "pickle" }] }), "unsupported"],
  ["an unknown codec", with3({ codecs: [BYTES, { name: "jpegxl" }] }), "unsupported"],
  ["an unknown field", with3({ offset: 1 }), "unsupported"],
  ["another grid", with3({ chunk_grid: { name: "rectilinear" } }), "unsupported"],
  ["a later layout", with3({ attributes: { ndx_layout_version: 2 } }), "unsupported"],
  ["chunks of another rank", with2({ chunks: [1, 1] }), "malformed"],
  ["a fill value outside the type", with2({ fill_value: 256 }), "malformed"],
  ["shards that cut chunks", with3({ codecs: [sharding([3])] }), "malformed"],
  ["a chunk that is too long", with2({}, Buffer.alloc(3)), "malformed"],
  ["a chunk that inflates too far", with2({ compressor: { id: "zlib" } }, deflateSync(Buffer.alloc(1e6))), "malformed"],
  ["a huge chunk", with2({ chunks: [2 ** 40], compressor: { id: "zlib" } }, Buffer.alloc(9)), "limit"],
  [
    "a level outside the store",
    { "zarr.json": group3({ multiscales: [{ datasets: [{ path: "../b" }] }] }) },
    "malformed",
  ],
])("%s is refused", async (_, store, code) => expect(await codeOf(read(store))).toBe(code));

test("an array that cannot be read does not hide the others", async () => {
  const store = { "zarr.json": group3({}), "a/zarr.json": "{", "b/zarr.json": array3("bfloat16", [], []) };
  const items = await (await openZarr(filesOf({ ...store, "c/zarr.json": array3("int8", [], []) }))).list();
  expect(items.map(({ kind, damage }) => [kind, damage?.code])).toEqual([
    ["unreadable", "truncated"],
    ["unreadable", undefined],
    ["array", undefined],
  ]);
});

test.each(["plain", "filtered", "records", "strings", "sharded"])(
  "a cut file of the sample %s is an error",
  async (name) => {
    for (const file of filesOf(SAMPLES[name])) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      for (let length = 0; length < bytes.length; length++) {
        const reading = itemOf({ ...SAMPLES[name], [file.name]: bytes.subarray(0, length) }).then((item) =>
          item.read(),
        );
        expect(await codeOf(reading), `${file.name}, ${length} bytes`).toMatch(/^(truncated|malformed)$/);
      }
    }
  },
);

test("any changed byte of a shard with checksums is found, and the message names the shard", async () => {
  const shard = SAMPLES.sharded["c/0/0"];
  for (let at = 0; at < shard.length; at++) {
    const store = { ...SAMPLES.sharded, "c/0/0": shard.map((byte, i) => byte ^ Number(i === at)) };
    await expect(read(store)).rejects.toThrow(/chunk c\/0\/0: .*CRC-32C/);
  }
});

test("a chunk that is larger than a slab is decoded once for all its parts", async () => {
  const size = 2 ** 25 + 1;
  let calls = 0;
  const decode = () => new Uint8Array(size).fill(++calls);
  registerCodec("zarr-counted", { load: () => ({ decode }) });
  const item = await itemOf({ ".zarray": array2("|u1", [size], [size], { compressor: { id: "counted" } }), 0: "x" });
  for (const at of [0, size - 1]) expect([...(await item.read({ offset: [at], shape: [1] }))]).toEqual([1]);
});
