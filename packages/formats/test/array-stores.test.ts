// Conversions to and from NumPy's files and Zarr.
import fs from "node:fs";
import { writeNpz } from "@x/npy";
import { serveBytes } from "@x/testing";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { big, tableFile } from "../../fits/test/build.ts";
import { SAMPLES as NPY_SAMPLES } from "../../npy/fuzz/files.js";
import { filesOf, SAMPLES } from "../../zarr/fuzz/stores.js";
import { folderOf, jsonAt, serveFolder } from "../../zarr/test/stores.ts";
import { compare, convert, open, readArray, verify } from "../src/index.ts";
import { counting, folder, itemOf, look, sentences } from "./items.ts";

const LISTS = tableFile([1, 8], ["1PI"], Buffer.concat([big(Int32Array.of(2, 0)), big(Int16Array.of(5, 6))]), {
  TTYPE1: "n",
});

test.each([2, 3])("a FITS file comes back from Zarr %i as it does from HDF5", async (zarrVersion) => {
  const at = folder();
  const axes = [{ name: "FREQ", spacing: 2, origin: 5, unit: "Hz" }, {}];
  await convert(
    itemOf(counting([2, 3], "uint16"), { axes, unit: "K", nullValue: 1 }, { GAIN: vec(2) }),
    at("image.fits"),
  );
  for (const [i, source] of [at("image.fits"), LISTS].entries()) {
    await convert(source, at(`${i}.zarr`), { zarrVersion, strict: true });
    await convert(source, at(`${i}.h5`));
    for (const name of [`${i}.zarr`, `${i}.h5`]) await convert(at(name), at(`${name}.fits`), { strict: true });
    expect(fs.readFileSync(at(`${i}.zarr.fits`), "latin1")).toBe(fs.readFileSync(at(`${i}.h5.fits`), "latin1"));
  }
});

test("a NumPy file keeps its bytes through an archive, and a table goes into one", async () => {
  const at = folder();
  for (const [i, bytes] of NPY_SAMPLES.entries()) {
    await convert(bytes, at(`${i}.npz`), { compression: "deflate", strict: true });
    await convert(at(`${i}.npz`), at(`${i}.npy`), { strict: true });
    expect(fs.readFileSync(at(`${i}.npy`))).toEqual(bytes);
  }
  await convert(NPY_SAMPLES[3], at("cut.npy"), { columns: ["b.x"] });
  expect((await look(at("cut.npy"))).columns).toMatchObject([{ name: "b.x", shape: [2] }]);
});

test("a store keeps its shards within its version, and its values in the other", async () => {
  const at = folder();
  await convert(filesOf(SAMPLES.sharded), at("3.zarr"), { strict: true });
  await convert(at("3.zarr"), at("2.zarr"), { zarrVersion: 2, strict: true });
  expect(fs.readFileSync(at("3.zarr/c/0/0"))).toEqual(SAMPLES.sharded["c/0/0"]);
  expect([...(await readArray(at("2.zarr")))]).toEqual([1, 2, 3, 9, 9, 6]);
});

test("OME metadata follows the version of Zarr, and passes through HDF5", async () => {
  const at = folder();
  await convert(filesOf(SAMPLES.image), at("2.zarr"), { zarrVersion: 2, strict: true });
  expect(jsonAt(at("2.zarr/.zattrs")).multiscales[0].version).toBe("0.4");
  expect(jsonAt(at("2.zarr/s0/.zarray")).dimension_separator).toBe("/");
  await convert(at("2.zarr"), at("a.h5"), { strict: true });
  await convert(at("a.h5"), at("3.zarr"), { strict: true });
  expect(jsonAt(at("3.zarr/zarr.json")).attributes.ome).toEqual(SAMPLES.image["zarr.json"].attributes.ome);
  await convert(filesOf(SAMPLES.image), at("level.zarr"), { item: "s1" });
  expect((await look(at("level.zarr"))).axes).toEqual((await look(filesOf(SAMPLES.image), "s1")).axes);
});

test("names that Zarr cannot hold are changed and named, and items are compared by their paths", async () => {
  const at = folder();
  await writeNpz(at("a.npz"), { "zarr.json": vec([1]), a: vec([2]), "a/b": table({ "..": vec([3]) }) });
  expect(sentences(await convert(at("a.npz"), at("a.zarr")))).toEqual([
    expect.stringMatching(/is \/xzarr.json$/),
    expect.stringMatching(/is \/a_$/),
  ]);
  expect((await look(at("a.zarr"), "a/b")).columns[0].name).toBe("..");
  await writeNpz(at("b.npz"), { z: vec([1]), y: vec([2]) });
  await convert(at("b.npz"), at("b.zarr"));
  expect((await compare(at("b.npz"), at("b.zarr"))).equal).toBe(true);
});

test.each([404, 403, 200])("a store is found at a URL whose folder is answered with %i", async (status) => {
  const { url } = await serveFolder(await folderOf(SAMPLES.image), status);
  expect([...(await readArray(url))]).toEqual([1, 2, 3, 4]);
});

test("a server that answers every path with one page is not taken for a store", async () => {
  const { url } = await serveBytes(Buffer.from("<html>Log in</html>"));
  await expect(open(url)).rejects.toThrow(/an HTML page/);
});

test("an image equals its copy with a pyramid, and the scale of its channels is no loss", async () => {
  const at = folder();
  await convert(itemOf(counting([2, 600])), at("a.npy"));
  await convert(at("a.npy"), at("a.ome.zarr"));
  expect(await compare(at("a.npy"), at("a.ome.zarr"))).toMatchObject({ equal: true, pairs: [{ compared: 1200 }] });
  const losses = sentences(await convert(filesOf(SAMPLES.image), at("a.ome.tif"), { item: "s0" }));
  expect(losses.join()).not.toMatch(/spacing[a-z, ]* of axis c/);
});

test("a target in memory gets a zipped store", async () => {
  const file = new MemoryFile("a.ome.zarr.zip");
  await convert(itemOf(counting([2, 600])), file);
  expect([(await open(file)).title, (await readArray(file, { item: 2 })).shape]).toEqual(["OME-Zarr 0.5", [1, 150]]);
});

test("a store that holds the input, or lies in it, is not replaced", async () => {
  const root = await folderOf({ ...SAMPLES.image, "in.npy": NPY_SAMPLES[0] });
  const options = { overwrite: true, format: "zarr" };
  for (const [from, to] of [
    ["in.npy", ""],
    ["s0", ""],
    ["", "s0"],
  ]) {
    await expect(convert(`${root}/${from}`, `${root}/${to}`, options)).rejects.toThrow(
      /input, which is never overwritten/,
    );
  }
});

test("a store with a missing share fails verify, and converting it is a loss", async () => {
  const at = folder();
  await writeNpz(at("a.npz"), { a: counting([4]), rows: table({ n: vec([1]) }), b: counting([6]) });
  await convert(at("a.npz"), at("a.zarr"), { chunks: 2, share: [2, 2] });
  const missing = expect.stringContaining("share 1 of 2 is missing");
  expect(await verify(at("a.zarr"))).toMatchObject({ ok: false, faults: [{ what: missing }, { what: missing }] });
  expect(sentences(await convert(at("a.zarr/a"), at("b.zarr")))).toEqual([missing]);
  await convert(at("a.npz"), at("a.zarr"), { chunks: 2, share: [1, 2] });
  expect([(await verify(at("a.zarr"))).ok, (await compare(at("a.npz"), at("a.zarr"))).equal]).toEqual([true, true]);
  await expect(convert(at("a.npz"), at("a.h5"), { share: [1, 2] })).rejects.toThrow(/does not apply to HDF5/);
});
