import { FitsFile, writeImage, writeTable } from "@x/fits";
import { convert } from "@x/formats";
import { Hdf5File } from "@x/hdf5";
import { table, vec, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { isPhotograph } from "../src/view/channels.ts";
import { chosenSource } from "../src/view/files.ts";
import { defaultView, planeOf } from "../src/view/view.ts";
import { Session } from "../src/worker/session.ts";

const counting = (shape, dtype = "uint8") => zeros(shape, dtype).map((_, i) => i % 200);

async function made(name, write) {
  const target = new MemoryFile(name);
  await write(target);
  return new File([target.bytes()], name);
}

async function opened(...files) {
  const session = new Session();
  const facts = await session.open(chosenSource(files), () => {});
  const details = await session.details(facts.start);
  return { session, ...facts, details, view: defaultView(details) };
}

const hdf5 = (write) =>
  made("a.h5", async (target) => {
    const file = await Hdf5File.open(target, { mode: "new" });
    await write(file);
    await file.close();
  });

test("a file without a default opens on its first item that is not small, and not on a string", async () => {
  const file = await hdf5(async (h5) => {
    await h5.write("about", vec("a scan"));
    await h5.write("bounds", counting([3, 2]));
    await h5.write("run/frames", counting([20, 20]));
  });
  expect(await opened(file)).toMatchObject({ start: "/run/frames", isSingle: false });
});

test("a light curve opens as a plot, though its aperture mask is the file's only array", async () => {
  const file = await made("a.fits", async (target) => {
    const fits = await FitsFile.open(target, { mode: "write" });
    await fits.write(counting([3, 3]));
    fits.reachHdu(1);
    await fits.writeTable(table({ TIME: counting([99]), FLUX: counting([99]) }));
    await fits.close();
  });
  expect(await opened(file)).toMatchObject({ start: "/1", view: { tab: "plot" } });
});

test("of files that are no one set, the first opens and the others can be chosen", async () => {
  const image = (name) => made(name, (target) => writeImage(target, counting([2, 2])));
  const files = [
    await image("b10.fits"),
    await image("b9.fits"),
    new File(["hello"], "a.txt"),
    new File([], ".DS_Store"),
  ];
  expect(await opened(...files)).toMatchObject({ name: "b9.fits", choices: ["a.txt", "b9.fits", "b10.fits"] });
});

const photograph = arrayItem(vecReader(counting([6, 9, 3])), { axes: [..."yxc"].map((name) => ({ name })) });
const blanked = arrayItem(vecReader(counting([6, 9], "int16")), { nullValue: 1 });
const ORIGINALS = {
  "a FITS image": () => made("a.fits", (target) => writeImage(target, counting([6, 9]))),
  "a FITS colour cube": () => made("a.fits", (target) => writeImage(target, counting([3, 6, 9]))),
  "a FITS image with BLANK": () => made("a.fits", (target) => convert(blanked, target)),
  "a photograph": () => made("a.png", (target) => convert(photograph, target)),
};

async function appearance(file) {
  const { session, start, details, view } = await opened(file);
  const { values } = await session.pixelInfo(start, planeOf(details.array, view), { row: 0, column: 1 });
  return { values, flip: view.flip, isColor: view.composite && isPhotograph(details.array) };
}

test.each([
  ["a FITS image", "b.h5", { values: ["1"], flip: true, isColor: false }],
  ["a FITS image", "b.tif", { values: ["1"], flip: true, isColor: false }],
  ["a FITS image", "b.png", { values: ["1"], flip: true, isColor: false }],
  ["a FITS image", "b.nii", { values: ["1"], flip: true, isColor: false }],
  ["a FITS colour cube", "b.h5", { values: ["1", "55", "109"], flip: true, isColor: true }],
  ["a FITS image with BLANK", "b.h5", { values: ["NaN"], flip: true, isColor: false }],
  ["a photograph", "b.h5", { values: ["3", "4", "5"], flip: false, isColor: true }],
  ["a photograph", "b.fits", { values: ["3", "4", "5"], flip: false, isColor: true }],
])("%s converted to %s looks as it did", async (original, name, expected) => {
  const file = await ORIGINALS[original]();
  expect(await appearance(file)).toEqual(expected);
  expect(await appearance(await made(name, (target) => convert(file, target)))).toEqual(expected);
});

test("null cells, and null elements of cells, stay null in a converted table", async () => {
  const columns = [
    { name: "n", values: vec([1, 2], "int32"), nulls: vec([false, true]) },
    { name: "pair", values: counting([2, 2], "int16"), nulls: zeros([2, 2], "bool").map((_, i) => i === 1) },
  ];
  const fits = await made("a.fits", (target) => writeTable(target, table(columns)));
  for (const file of [fits, await made("a.h5", (target) => convert(fits, target))]) {
    const { session, start } = await opened(file);
    const { rows } = await session.cells(start, {}, { row: 0, column: 0, rows: 2, columns: 2 });
    expect(rows).toEqual([
      ["1", "[0, null]"],
      [null, "[2, 3]"],
    ]);
  }
});

test("each format on offer saves a plane, and reports what the new file holds", async () => {
  const { session } = await opened(await ORIGINALS["a FITS image"]());
  const formats = session.saveFormats();
  expect(formats.map(({ extension }) => extension)).toEqual(expect.arrayContaining([".nii", ".npz", ".zarr.zip"]));
  for (const { extension } of formats) {
    const { kept } = await session.save({ name: `b${extension}` }, () => {});
    expect(kept[0].value, extension).toContain("6 × 9");
  }
});
