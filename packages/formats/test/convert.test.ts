import fs from "node:fs";
import { FitsHeader, writeImage } from "@x/fits";
import { Hdf5File } from "@x/hdf5";
import { serveBytes } from "@x/testing";
import { vec, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { compare, convert, readArray } from "../src/index.ts";
import { card, counting, folder, itemOf, look, sentences } from "./items.ts";

const STACK = [
  { name: "z", spacing: 2, unit: "um" },
  { name: "y", spacing: 0.5, unit: "um" },
  { name: "x", spacing: 0.25, unit: "um" },
  { name: "c" },
];

async function twoArrays(path) {
  const file = await Hdf5File.open(path, { mode: "new" });
  await file.write("a", counting([300, 4000]));
  await file.write("g/b", counting([3, 4]));
  file.setAttribute("g/b", "matrix", counting([2, 2]));
  await file.close();
  return path;
}

test("axes survive a route through every format that holds them, with no loss", async () => {
  const at = folder();
  const route = ["a.tif", "b.h5", "c.fits", "d.h5", "e.fits.fz"].map(at);
  await convert(itemOf(counting([2, 4, 6, 3], "uint8"), { axes: STACK }), route[0], { strict: true });
  for (const [i, target] of route.slice(1).entries()) await convert(route[i], target, { strict: true });
  await convert(route.at(-1), at("f.tif"));
  for (const path of [...route, at("f.tif")]) expect((await look(path)).axes).toEqual(STACK);
});

test("five axes survive TIFF, HDF5, FITS and OME-TIFF, and a lone slice keeps its thickness", async () => {
  const at = folder();
  const sized = STACK.slice(0, 3).map((axis) => ({ ...axis, unit: "µm" }));
  const axes = [{ name: "t", spacing: 30, unit: "s" }, ...sized, { name: "c", labels: ["DAPI", "GFP"] }];
  const through = async (item, name) => {
    const route = [".tif", ".h5", ".fits", ".ome.tif"].map((ending) => at(name + ending));
    for (const [i, target] of route.entries()) await convert(route[i - 1] ?? item, target, { strict: i < 3 });
    return look(route.at(-1));
  };
  expect((await through(itemOf(counting([2, 3, 4, 5, 2], "uint16"), { axes }), "stack")).axes).toEqual(axes);
  const { attributes } = await through(itemOf(counting([1, 4, 5], "uint16"), { axes: sized }), "slice");
  expect(["slice_thickness", "slice_thickness_unit"].map((name) => attributes.get(name).get())).toEqual([2, "um"]);
  await convert(at("stack.tif"), at("direct.fits"), { strict: true });
});

test("named axes are transposed where the target has an order, and compared by name", async () => {
  const at = folder();
  const values = counting([3, 4, 5], "uint8");
  await convert(itemOf(values, { axes: [{ name: "c" }, { name: "y" }, { name: "x" }] }), at("a.h5"));
  await convert(at("a.h5"), at("a.png"), { strict: true });
  expect((await readArray(at("a.png"))).equals(values.transpose([1, 2, 0]))).toBe(true);
  expect((await compare(at("a.h5"), at("a.png"))).equal).toBe(true);
});

test.each([".fits", ".h5"])("spacings, origins and labels follow a region in %s", async (ending) => {
  const at = folder();
  const axes = [
    { name: "c", labels: ["a", "b", "c"] },
    { name: "z", spacing: 3 },
    { name: "FREQ", spacing: 2, origin: 100, unit: "Hz" },
  ];
  await convert(itemOf(counting([3, 2, 9]), { axes }), at(`a${ending}`));
  await convert(at(`a${ending}`), at(`b${ending}`), { region: "::-2, 1, 3::2", strict: true });
  expect((await look(at(`b${ending}`))).axes).toEqual([
    { name: "c", labels: ["c", "a"] },
    { name: "FREQ", spacing: 4, origin: 106, unit: "Hz" },
  ]);
});

test("a region moves the coordinates of a FITS header that HDF5 carries", async () => {
  const at = folder();
  await writeImage(at("a.fits"), counting([6, 8]), { header: new FitsHeader({ CRPIX1: 5, CRVAL1: 1, CDELT1: 2 }) });
  await convert(at("a.fits"), at("a.h5"));
  await convert(at("a.h5"), at("b.h5"), { region: { offset: [1, 3] }, strict: true });
  await convert(at("b.h5"), at("b.fits"), { strict: true });
  expect([(await look(at("b.h5"))).attributes.get("CRPIX1").get(), card(await look(at("b.fits")), "CRPIX1")]).toEqual([
    2n,
    2,
  ]);
});

test("a cut of a remote image gets fresh checksums, and says that its input was not checked", async () => {
  const [at, source] = [folder(), new MemoryFile()];
  await writeImage(source, counting([4, 4]), { checksum: true });
  await convert((await serveBytes(source.bytes())).url, at("remote.fits"), { region: "1:3", strict: true });
  await convert(source, at("local.fits"), { region: "1:3", strict: true });
  const [remote, local] = await Promise.all(["remote", "local"].map((name) => look(at(`${name}.fits`))));
  // The cut holds the int16 values 4 to 11, two to a word.
  const datasum = String((4 + 6 + 8 + 10) * 2 ** 16 + (5 + 7 + 9 + 11));
  expect([card(remote, "DATASUM"), card(local, "DATASUM")]).toEqual([datasum, datasum]);
  expect([card(remote, "HISTORY"), card(local, "HISTORY")]).toEqual([expect.stringMatching(/not checked/), undefined]);
});

test("each loss has its item, and strict turns it into an error that leaves nothing", async () => {
  const at = folder();
  const source = await twoArrays(at("a.h5"));
  const loss = { item: "/g/b", what: "/g/b: no FITS card can hold these attributes: matrix" };
  expect(await convert(source, at("a.fits"))).toEqual({ files: [at("a.fits")], losses: [loss] });
  fs.writeFileSync(at("old.fits"), "mine");
  for (const [target, options] of [["new/b.fits"], ["old.fits", { overwrite: true }], ["b.h5", { dtype: "uint8" }]]) {
    await expect(convert(source, at(target), { ...options, strict: true })).rejects.toMatchObject({
      code: "unsupported",
      message: expect.stringMatching(/matrix|rounded or clamped/),
    });
  }
  expect([fs.readdirSync(at()).sort(), fs.readFileSync(at("old.fits"), "utf8")]).toEqual([
    ["a.fits", "a.h5", "old.fits"],
    "mine",
  ]);
});

test("a format of one array needs a choice, and what is left behind is named", async () => {
  const at = folder();
  const source = await twoArrays(at("a.h5"));
  await expect(convert(source, at("a.tif"))).rejects.toMatchObject({ code: "ambiguous", message: /\/a .*\/g\/b/ });
  expect(sentences(await convert(source, at("a.tif"), { item: "g" }))).toEqual([expect.stringContaining("matrix")]);
  const file = await Hdf5File.open(source, { mode: "open" });
  await file.remove("g");
  file.setAttribute("/", "title", "a scan");
  await file.close();
  expect(sentences(await convert(source, at("b.tif")))).toEqual(["only /a is converted, not the attributes of /"]);
});

test.each(["b.fits", "b.h5"])(
  "progress to %s runs over all items, and a cancelled conversion leaves nothing",
  async (name) => {
    const at = folder();
    const [source, steps] = [await twoArrays(at("a.h5")), []];
    await convert(source, at(name), { onProgress: (step) => steps.push(step) });
    expect(steps.at(-1)).toEqual({ done: 1_200_012, total: 1_200_012 });
    expect(steps.map(({ done }) => done)).toEqual(steps.map(({ done }) => done).sort((a, b) => a - b));
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) };
    await expect(convert(at(name), at(`new/${name}`), options)).rejects.toThrow("enough");
    expect(fs.readdirSync(at()).sort()).toEqual(["a.h5", name]);
  },
);

test("an array larger than its slabs is never read whole", async () => {
  const sizes = [];
  const read = async ({ shape, into }) => {
    sizes.push(shape[0] * shape[1]);
    return into ?? zeros(shape, "uint8");
  };
  await convert(arrayItem({ shape: [8192, 8192], dtype: "uint8", read }), folder()("a.fits.fz"), { dtype: "int16" });
  expect(Math.max(...sizes)).toBeLessThanOrEqual(2 ** 23);
});

test("a target is replaced only on request, and an input never", async () => {
  const at = folder();
  await convert(itemOf(vec([1])), at("a.fits"));
  await expect(convert(itemOf(vec([2])), at("a.fits"))).rejects.toMatchObject({ code: "exists" });
  await convert(itemOf(vec([3])), at("a.fits"), { overwrite: true });
  fs.linkSync(at("a.fits"), at("link.h5"));
  for (const call of [
    () => convert(at("a.fits"), at("link.h5"), { overwrite: true }),
    () => convert(itemOf(vec([4])), at("link.h5"), { overwrite: true, protect: [at("a.fits")] }),
  ]) {
    await expect(call()).rejects.toThrow("it is an input");
  }
  expect([...(await readArray(at("a.fits")))]).toEqual([3]);
});

test("the option format overrules the name, and a file in memory is a target", async () => {
  const target = new MemoryFile("a.fits");
  await convert(itemOf(vec([1, 2])), target, { format: "hdf5", name: "g/values" });
  expect([...(await readArray(target, { item: "g/values" }))]).toEqual([1, 2]);
});

test.each([
  ["a.xyz", {}, /names no format; use \.fits/],
  ["z{}.h5", {}, /numbers image slices/],
  ["v{t}.nii.gz", {}, /\{t\} numbers image slices/],
  ["a.h5", { format: "word" }, /format option is one of fits, hdf5/],
  ["a.h5", { dtype: "float16" }, /dtype option/],
  ["a.h5", { chunks: [1, 1, 1] }, /no array to convert has as many/],
  ["a.fits", { compression: "zip" }, /one of none, rice/],
])("%s with %j is refused", async (name, options, message) => {
  const at = folder();
  const attempt = convert(itemOf(counting([2, 2])), at(name), options);
  await expect(attempt).rejects.toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  expect(fs.readdirSync(at())).toEqual([]);
});

test("a complex array that a real dtype is asked for is named, and nothing is written", async () => {
  const target = new MemoryFile("out.h5");
  const refused = convert(itemOf(zeros([2], "complex64")), target, { dtype: "float64" });
  await expect(refused).rejects.toThrow(/: it is complex64, which cannot be converted to float64/);
  expect(target.exists()).toBe(false);
});
