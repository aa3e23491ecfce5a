import fs from "node:fs";
import { dirname } from "node:path";
import { serveBytes } from "@x/testing";
import { table, vec } from "ndvec";
import { changedItem } from "ndvec/format";
import { expect, test } from "vitest";
import { hdf5Format } from "../src/model/format.ts";
import { asFloat32, copy, cutTo } from "./copying.ts";
import { code, edit, FORMATS, foreignFile, open, ramp, tempPath, withH5wasm } from "./support.ts";

const linked = (file) => {
  const group = file.create_group("g");
  const options = { shape: [6, 5], maxshape: [null, 5], chunks: [4, 2], compression: 1 };
  group.create_dataset({ name: "d", data: ramp([30]).data, ...options });
  group.create_dataset({ name: "codes", data: ["ab", "c"], dtype: "S3" }).create_attribute("note", "é");
  file.create_hard_link("/g/d", "/twin");
  file.create_soft_link("/twin", "/g/soft");
  file.create_dataset({ name: "refs", data: [group.get("codes").create_reference()], dtype: "Reference" });
};

test.each(Object.keys(FORMATS))("the HDF5 library finds the same objects in a copy (%s)", async (format) => {
  const [from, to] = [await foreignFile(linked, format), tempPath()];
  for (const [choices, chunks] of [
    [{}, [4, 2]],
    [{ compression: "none" }, [4, 2]],
    [{ compression: "gzip", chunks: 3 }, [3, 3]],
  ]) {
    expect(await copy(from, to, choices)).toEqual([]);
    await withH5wasm(to, "r", (file) => {
      const [data, codes] = [file.get("g/d"), file.get("g/codes")];
      expect([data.value, data.metadata.chunks, data.metadata.maxshape[0] > 6]).toEqual([
        ramp([30]).data,
        chunks,
        true,
      ]);
      expect([codes.dtype, codes.value, codes.attrs.note.value]).toEqual(["S3", ["ab", "c"], "é"]);
      expect(file.get("twin").create_reference()).toEqual(data.create_reference());
      expect(file.dereference(file.get("refs").value[0]).path).toBe("/g/codes");
    });
    expect((await open(to)).describe("g/soft")).toEqual({ kind: "soft-link", target: "/twin" });
  }
});

test("a part of a file names the links and references that lead out of it, and can get another name", async () => {
  const [from, to] = [await foreignFile(linked), tempPath()];
  expect(await copy(from, to, { item: "g" })).toEqual([]);
  expect((await open(to)).exists("g/soft")).toBe(false);
  const change = (item) => changedItem(item, { copyPath: "/a/b" });
  expect(await copy(from, to, { item: "refs", change })).toEqual([
    expect.stringMatching(/^\/refs: references .* null/),
  ]);
  expect([...(await (await open(to)).read("a/b"))]).toEqual([""]);
});

test("a cut keeps its stored type and unlimited axis, and another dtype keeps the links", async () => {
  const from = await foreignFile(linked);
  const to = tempPath();
  expect(await copy(from, to, { item: "g/d", change: cutTo("::-2,1") })).toEqual([]);
  await withH5wasm(to, "r", (file) => {
    const { value, metadata } = file.get("g/d");
    expect([[...value], metadata.maxshape[0] > 6]).toEqual([[26, 16, 6], true]);
  });
  await copy(from, to, { item: "g/codes", change: cutTo("1:") });
  await withH5wasm(to, "r", (file) => expect(file.get("g/codes")).toMatchObject({ dtype: "S3", value: ["c"] }));
  await copy(from, to, { change: (item) => (item.dtype === "string" ? item : asFloat32(item)) });
  await withH5wasm(to, "r", (file) => {
    expect(file.get("twin").value).toEqual(Float32Array.from(ramp([30]).data));
    expect(file.get("twin").create_reference()).toEqual(file.get("g/d").create_reference());
  });
});

test("attributes are edited all or not at all, and fixed-length text stays so", async () => {
  const path = await foreignFile((file) => {
    file.create_attribute("title", "old", [], "S3");
    file.create_attribute("gone", 1);
  });
  const set = [
    { name: "title", value: vec("longer é") },
    { name: "count", value: vec(3, "int32") },
  ];
  const before = fs.readFileSync(path);
  for (const name of ["DIMENSION_LIST", "ndx_layout_version", ""]) {
    const refused = hdf5Format.edit(path, { path: "/", delete: ["gone"], set: [...set, { name, value: vec(1) }] }, {});
    await expect(refused).rejects.toThrow(code("invalid-argument"));
    expect(fs.readFileSync(path).equals(before)).toBe(true);
  }
  const warnings = [];
  await hdf5Format.edit(path, { path: "/", delete: ["gone", "never"], set }, { onWarning: (it) => warnings.push(it) });
  expect(warnings).toEqual([expect.stringMatching(/no attribute "never"/)]);
  await withH5wasm(path, "r", ({ attrs }) => {
    expect(Object.keys(attrs).sort()).toEqual(["count", "title"]);
    expect([attrs.title.value, attrs.title.dtype, attrs.count.value]).toEqual(["longer é", "S9", 3]);
  });
  await expect(hdf5Format.edit(tempPath(), { path: "/", delete: [], set }, {})).rejects.toThrow(code("not-found"));
});

test("a file is copied from a URL", async () => {
  const words = ramp([40_000], "string");
  const from = await edit(tempPath(), async (file) => {
    await file.write("words", words, { chunks: 999 });
    await file.write("gap", ramp([2 ** 21]));
  });
  const to = tempPath();
  await copy((await serveBytes(fs.readFileSync(from))).url, to, { compression: "1" });
  expect(await withH5wasm(to, "r", (file) => [file.get("words").value, file.get("gap").value[2 ** 21 - 1]])).toEqual([
    words.data,
    51,
  ]);
});

test("a copy that is cancelled, or meets damage, leaves the old target", async () => {
  const from = await edit(tempPath(), (file) => file.write("d", ramp([2 ** 20]), { chunks: 999, compression: 1 }));
  const to = tempPath();
  fs.writeFileSync(to, "old");
  const stop = new AbortController();
  const cancelled = copy(from, to, { compression: "2", signal: stop.signal, onProgress: () => stop.abort() });
  await expect(cancelled).rejects.toThrow(/abort/);
  fs.writeFileSync(from, fs.readFileSync(from).fill(7, 20_000, 21_000));
  await expect(copy(from, to, { compression: "2" })).rejects.toThrow(code("malformed", /test\.h5: \/d: /));
  expect([fs.readFileSync(to, "utf8"), fs.readdirSync(dirname(to))]).toEqual(["old", ["test.h5"]]);
});

test("a name that promises MATLAB's conventions is a loss without them", async () => {
  const from = await foreignFile(linked);
  expect(await copy(from, tempPath("a.mat"))).toEqual([expect.stringMatching(/MATLAB does not load/)]);
});

test.each(Object.keys(FORMATS))("a table is an attribute, beside the others (%s)", async (format) => {
  const path = await edit(await foreignFile(linked, format), (file) => {
    file.setAttribute("g/codes", "rows", table({ id: vec([1, 2], "int8"), x: vec([0.5, 1.5]) }));
    file.setAttribute("g/codes", "lists", table([{ name: "lists", values: [vec([1]), vec([2, 3])] }]));
    file.setAttribute("g/codes", "last", 1);
  });
  const { note, rows, lists, last } = await withH5wasm(path, "r", (file) =>
    Object.fromEntries(Object.entries(file.get("g/codes").attrs).map(([name, { value }]) => [name, value])),
  );
  expect([note, rows, lists.map((row) => [...row]), last]).toEqual([
    "é",
    [
      [1, 0.5],
      [2, 1.5],
    ],
    [[1], [2, 3]],
    1,
  ]);
});
