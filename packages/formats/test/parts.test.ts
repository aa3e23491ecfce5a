import { FitsHeader, readHeader, readImage, readTable, writeImage, writeTable } from "@x/fits";
import { table, vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { failure, tableFile } from "../../fits/test/build.ts";
import { convert } from "../src/index.ts";
import { counting, folder, look, sentences } from "./items.ts";

async function withCatalog() {
  const at = folder();
  const lists = [[1], [], [2, 3], [4], [5, 6]].map((row) => vec(row, "int32"));
  const columns = [
    { name: "ID", values: counting([5], "uint16"), nulls: vec([false, false, true, false, false]) },
    { name: "RA", unit: "deg", values: vec([0.5, 1.5, 2.5, 3.5, 4.5]) },
    { name: "LIST", values: lists, nulls: vec([false, true, false, false, false, true]) },
  ];
  await writeTable(at("a.fits"), table(columns), { header: new FitsHeader({ TDISP2: "F6.1", TLMIN1: 0 }) });
  return at;
}

test.each(["b.fits", "b.h5"])("columns and every other row go to %s with their units and nulls", async (name) => {
  const at = await withCatalog();
  await convert(at("a.fits"), at(name), { columns: "list, RA,ID", rows: "::2", strict: true });
  const [list, ra, id] = (await look(at(name))).values.columns;
  expect([list.values.map((row) => row.size), list.nulls.toArray()]).toEqual([
    [1, 2, 2],
    [false, true, false, false, true],
  ]);
  expect([ra.name, ra.unit, ra.values.toArray()]).toEqual(["RA", "deg", [0.5, 2.5, 4.5]]);
  expect([id.values.dtype, id.values.get(2), id.nulls.toArray()]).toEqual(["uint16", 4, [false, true, false]]);
});

test("the keywords of a column follow it, also through HDF5", async () => {
  const at = await withCatalog();
  await convert(at("a.fits"), at("b.h5"), { columns: [1], rows: [-2] });
  await convert(at("b.h5"), at("b.fits"), { strict: true });
  const header = await readHeader(at("b.fits"), { hdu: 1 });
  const keys = ["NAXIS2", "TFIELDS", "TDISP1", "TDISP2", "TLMIN1", "TZERO1"];
  expect(keys.map((key) => header.get(key))).toEqual([2, 1, "F6.1", undefined, undefined, undefined]);
});

test("a part of an ASCII table is an ASCII table, and only its own hidden bytes are named", async () => {
  const at = folder();
  const cards = { TTYPE1: "DEd", TBCOL1: 1, TTYPE2: "MAG", TBCOL2: 5 };
  const bytes = tableFile([3, 8], ["I3", "F4.1"], Buffer.from(" 12  1.5-00  2.5-45  3.5"), cards, "TABLE");
  await convert(bytes, at("b.fits"), { columns: ["MAG", "DEd"], rows: "::2", strict: true });
  const header = await readHeader(at("b.fits"), { hdu: 1 });
  expect(["XTENSION", "TFORM1", "TBCOL2"].map((key) => header.get(key))).toEqual(["TABLE", "F4.1", 6]);
  expect((await readTable(at("b.fits"))).column("DEd").values.toArray()).toEqual([12, -45]);
  expect(sentences(await convert(bytes, at("c.fits"), { rows: "1" }))).toEqual([
    expect.stringMatching(/not show: DEd/),
  ]);
});

test.each([
  ["b.fits", { columns: "DEC" }, "not-found", /no column "DEC"; there are: ID, RA, LIST/],
  ["b.fits", { rows: "5:" }, "out-of-range", /none of its 5 rows/],
  ["b.fits", { rows: "::-1" }, "invalid-argument", /runs forwards/],
  ["b.fits", { rows: ":2", region: "0" }, "invalid-argument", /for a table/],
  ["b.fits", { rows: ":2", item: 0 }, "not-found", /HDU 0 holds no table/],
  ["b.h5", { quantize: 4 }, "invalid-argument", /does not apply to HDF5/],
  ["b.fits", { quantize: 4, compression: "none" }, "invalid-argument", /needs a compression/],
])("%s with %o is refused", async (name, options, code, message) => {
  const at = await withCatalog();
  await expect(convert(at("a.fits"), at(name), options)).rejects.toEqual(failure(code, message));
});

test("floats are quantized only on request, which is named as a loss", async () => {
  const at = folder();
  const image = zeros([20, 300], "float32").map((_, i) => 100 + Math.sin(i * i));
  await writeImage(at("a.fits"), image);
  const errorOf = async (options) => {
    const result = await convert(at("a.fits"), at("a.fits.fz"), { ...options, overwrite: true });
    const back = await readImage(at("a.fits.fz"));
    return [Math.max(...[...image].map((value, i) => Math.abs(value - back.data[i]))), sentences(result)];
  };
  expect(await errorOf({})).toEqual([0, []]);
  expect(await errorOf({ quantize: 0 })).toEqual([0, []]);
  expect(await errorOf({ quantize: -0.25 })).toEqual([
    expect.closeTo(0.125, 2),
    [expect.stringMatching(/steps of 0.25/)],
  ]);
});

test("integers stay exact beside the quantize option", async () => {
  const at = folder();
  await writeImage(at("a.fits"), counting([20, 30]));
  await convert(at("a.fits"), at("b.fits"), { quantize: 1, strict: true });
  const copy = await look(at("b.fits"));
  expect([copy.compression, copy.values.equals(counting([20, 30]))]).toEqual(["RICE_1", true]);
});
