import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Hdf5File } from "@x/hdf5";
import { browserBundle } from "@x/testing";
import { vecReader, zeros } from "ndvec";
import { arrayItem, flatFile } from "ndvec/format";
import { expect, test } from "vitest";
import { PACKED } from "../../fits/test/packed-files.ts";
import * as formats from "../src/index.ts";
import { counting, folder, itemOf } from "./items.ts";

const { compare, convert, open, readArray } = formats;

test("the exports are the promised ones", async () => {
  expect(Object.keys(formats).sort()).toEqual([
    "FORMATS",
    "compare",
    "convert",
    "editHeader",
    "formatFor",
    "open",
    "readArray",
    "verify",
  ]);
  expect(Object.keys(await import("@x/fits/format"))).toEqual(["fitsFormat"]);
  expect(Object.keys(await import("@x/hdf5/format"))).toEqual(["hdf5Format"]);
});

test("a browser loads no format's code before it meets that format, and nothing of Node's", async () => {
  const { gzipBytes, modules } = await browserBundle(fileURLToPath(new URL("../src/index.ts", import.meta.url)));
  expect(gzipBytes).toBeLessThan(52_000);
  expect(modules.filter((id) => /disk.node|^node:/.test(id))).toEqual([]);
});

test.each([
  ["a.fits", "fits"],
  ["a.h5", "hdf5"],
  ["a.tif", "tiff"],
  ["a.png", "png"],
])("%s is known by its content, under any name, as bytes, as a Blob and in gzip", async (name, format) => {
  const [at, values] = [folder(), counting([3, 4], "uint16")];
  await convert(itemOf(values), at(name));
  const bytes = fs.readFileSync(at(name));
  fs.renameSync(at(name), at("other.bmp"));
  for (const source of [at("other.bmp"), bytes, new Blob([bytes]), [new File([bytes], "x")], gzipSync(bytes)]) {
    const file = await open(source);
    expect([file.format, (await readArray(file)).equals(values)]).toEqual([format, true]);
    await file.close();
  }
});

test("a folder, a name with a field, one slice and a list all give the series", async () => {
  const [at, values] = [folder(), counting([3, 2, 2], "uint8")];
  const { files } = await convert(itemOf(values), at("s/z{}.png"));
  for (const source of [at("s"), at("s/z{}.png"), files[1], files]) {
    expect((await readArray(source)).equals(values)).toBe(true);
  }
  expect((await readArray([files[1]])).shape).toEqual([2, 2]);
});

test.each([
  ["\n<!DOCTYPE html><title>Sign in</title>", "an HTML page"],
  ["\x0e\x03\x13\x01\0\x10", "an HDF4 file"],
  ["CDF\x02\0\0\0\0", "a netCDF-3 file"],
  ["version https://git-lfs.github.com/spec/v1\n", "a Git LFS pointer"],
  ["hello", "the formats are fits, hdf5, .*tiff"],
])("a file that starts with %j gets one error", async (start, words) => {
  const at = folder();
  fs.writeFileSync(at("a.fits"), start, "latin1");
  await expect(open(at("a.fits"))).rejects.toMatchObject({
    code: "unsupported",
    message: expect.stringMatching(`^${at("a.fits")}: .*${words}`),
  });
});

test("a missing file is not found, and an empty one is cut short", async () => {
  await expect(open(folder()("a.fits"))).rejects.toMatchObject({ code: "not-found" });
  await expect(open(new Uint8Array(0))).rejects.toMatchObject({ code: "truncated" });
});

test("a tree is walked, listed and read by parts", async () => {
  const at = folder();
  const made = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await made.write("g/b", counting([3, 4]));
  await made.write("a", counting([2]));
  await made.close();
  const file = await open(at("a.h5"));
  const paths = [];
  for await (const { path } of file.walk()) paths.push(path);
  expect([paths, (await file.list("g")).map(({ path }) => path)]).toEqual([["/", "/a", "/g", "/g/b"], ["/g/b"]]);
  await expect(file.get()).rejects.toMatchObject({ code: "ambiguous" });
  await expect(file.get("c")).rejects.toMatchObject({ code: "not-found" });
  const into = zeros([1, 2], "float64");
  expect(await readArray(file, { item: "g/b", offset: [2, 1], shape: [1, 2], into })).toBe(into);
  expect([...into]).toEqual([9, 10]);
  await file.close();
});

test("a list of formats replaces the built-in one", async () => {
  const at = folder();
  const digits = {
    name: "digits",
    extensions: [".digits"],
    detect: (head) => head[0] === 48,
    open: async (source) =>
      flatFile({ format: "digits", name: source.name, items: () => [arrayItem(vecReader(counting([source.size])))] }),
  };
  const options = { formats: [digits, ...formats.FORMATS] };
  await convert(Buffer.from("012"), at("a.h5"), options);
  expect((await compare(at("a.h5"), Buffer.from("012"), options)).equal).toBe(true);
  await expect(open(at("a.h5"), { formats: [digits] })).rejects.toThrow("the formats are digits");
});

test("compare takes tolerances, and an item in each file that has several", async () => {
  const at = folder();
  const made = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await made.write("same", counting([2, 2]));
  await made.write(
    "near",
    counting([2, 2], "float64").map((value) => value * 1.01),
  );
  await made.close();
  await convert(itemOf(counting([2, 2], "uint8")), at("a.png"));
  const isEqual = async (options) => (await compare(at("a.h5"), at("a.png"), options)).equal;
  await expect(isEqual({})).rejects.toMatchObject({ code: "ambiguous" });
  const choices = [{ item: "same" }, { item: "near" }, { item: "near", rtol: 0.02 }, { item: "near", atol: 0.025 }];
  expect(await Promise.all(choices.map(isEqual))).toEqual([true, false, true, false]);
});

test.each(PACKED)("a file packed by %s opens as the file in it", async (_, bytes) => {
  expect((await readArray(bytes)).toArray()).toEqual([1, 2]);
});
