import fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { FitsHeader, writeImage } from "@x/fits";
import { vec } from "ndvec";
import { expect, test } from "vitest";
import { big, extension, primary, tableFile } from "../../fits/test/build.ts";
import { compare, convert, open } from "../src/index.ts";
import { card, counting, folder, look, sentences } from "./items.ts";

const text = (content) => Buffer.from(content, "latin1");
const binaryText = (tail) => tableFile([2, 6], ["6A"], text(`ab\0${tail}cd    `), { TTYPE1: "tree" });
const heapText = (content) =>
  tableFile([1, 8], ["1PA"], Buffer.concat([big(Int32Array.of(content.length, 0)), text(content)]), { TTYPE1: "note" });
const degrees = (cell) => tableFile([1, 3], ["I3"], text(cell), { TTYPE1: "DEd", TBCOL1: 1 }, "TABLE");

const HIDDEN = [
  ["tree", binaryText("\x01\xfe\x03"), binaryText("\0\0\0")],
  ["note", heapText("ab \0x"), heapText("ab")],
  ["DEd", degrees("-00"), degrees("  0")],
];

test.each(HIDDEN)(
  "what column %s stores beside its values is copied, compared, or named",
  async (name, bytes, plain) => {
    const at = folder();
    await convert(bytes, at("whole.fits"), { strict: true });
    await convert(bytes, at("one.fits"), { item: 1, strict: true });
    await convert(bytes, at("mixed.fits"), { compression: "rice", strict: true });
    for (const copy of ["whole", "one", "mixed"]) {
      expect(
        fs
          .readFileSync(at(`${copy}.fits`))
          .subarray(2880)
          .equals(bytes.subarray(2880)),
      ).toBe(true);
    }
    expect(await compare(bytes, plain)).toMatchObject({
      equal: false,
      pairs: [{ form: expect.stringContaining(name) }],
    });
    expect(sentences(await convert(bytes, at("a.h5")))).toEqual([expect.stringMatching(`do not show: ${name}$`)]);
    expect(sentences(await convert(plain, at("b.h5")))).toEqual([]);
    const warnings = [];
    expect((await compare(bytes, at("a.h5"), { onWarning: (message) => warnings.push(message) })).equal).toBe(true);
    expect(warnings).toEqual([expect.stringContaining(name)]);
  },
);

test("flawed cards, unknown extensions and bytes after the last HDU are copied too, also into gzip", async () => {
  const at = folder();
  const unknown = extension("FOREIGN", 8, [3], text("abc"));
  const bytes = Buffer.concat([primary(8, [], undefined, {}, ["lower   = 1"]), unknown, text("trailer")]);
  await convert(bytes, at("a.fits.gz"), { strict: true });
  expect(gunzipSync(fs.readFileSync(at("a.fits.gz"))).equals(bytes)).toBe(true);
});

test("an HDU that is copied beside one that is packed keeps its bytes", async () => {
  const at = folder();
  const rows = binaryText("\x01\x02\x03").subarray(2880);
  const image = extension("IMAGE", 16, [2, 2], big(Int16Array.of(1, 2, 3, 4)));
  const bytes = Buffer.concat([primary(), image, rows, image]);
  await convert(bytes, at("a.fits.fz"), { strict: true });
  expect(fs.readFileSync(at("a.fits.fz")).includes(rows)).toBe(true);
  expect(await look(at("a.fits.fz"), "3")).toMatchObject({ compression: "RICE_1" });
  expect((await compare(bytes, at("a.fits.fz"))).equal).toBe(true);
});

test("a wrong checksum stays wrong in a copy, and is named wherever it would be made right or dropped", async () => {
  const at = folder();
  await writeImage(at("a.fits"), counting([4, 4]), { checksum: true });
  const bytes = fs.readFileSync(at("a.fits"));
  bytes[2881] ^= 1;
  expect(sentences(await convert(bytes, at("copy.fits")))).toEqual([]);
  expect(fs.readFileSync(at("copy.fits")).equals(bytes)).toBe(true);
  for (const [target, options] of [
    ["a.fits.fz"],
    ["a.h5"],
    ["b.fits", { region: "1:" }],
    ["c.fits", { dtype: "int32" }],
  ]) {
    expect(sentences(await convert(bytes, at(target), options))).toEqual([expect.stringContaining("DATASUM")]);
  }
});

test("one HDU takes along the cards that it inherits", async () => {
  const at = folder();
  const first = primary(8, [], undefined, { TELESCOP: "small", FILTER: "V", EXTNAME: "MAIN" });
  const image = extension("IMAGE", 8, [2], text("ab"), { INHERIT: true, FILTER: "R" });
  const rows = tableFile([1, 2], ["2A"], text("ab"), { INHERIT: true, FILTER: "R" }).subarray(2880);
  for (const item of [1, 2]) {
    await convert(Buffer.concat([first, image, rows]), at(`${item}.fits`), { item, strict: true });
    const copy = await look(at(`${item}.fits`));
    const values = ["TELESCOP", "FILTER", "EXTNAME", "INHERIT"].map((key) => card(copy, key));
    expect([copy.path, ...values]).toEqual([`/${item - 1}`, "small", "R", undefined, undefined]);
  }
});

test("values that are scaled too finely for float32 never pass through it", async () => {
  const at = folder();
  const bytes = primary(16, [1, 4], big(Int16Array.of(0, 1, 2, 3)), { BSCALE: 0.0001, BZERO: 2450000.5 });
  const physical = [0, 1, 2, 3].map((stored) => stored * 0.0001 + 2450000.5);
  await convert(bytes, at("a.h5"), { strict: true });
  await convert(at("a.h5"), at("back.fits"), { strict: true });
  await convert(bytes, at("cut.fits"), { region: ":,::-1", strict: true });
  await convert(bytes, at("wide.fits"), { region: ":,::3", dtype: "float64", strict: true });
  expect([...(await look(at("a.h5"))).values]).toEqual(physical);
  expect([...(await look(at("back.fits"), "0", { raw: true })).values]).toEqual([0, 1, 2, 3]);
  expect([...(await look(at("cut.fits"), "0", { raw: true })).values]).toEqual([3, 2, 1, 0]);
  expect([...(await look(at("wide.fits"))).values]).toEqual([physical[0], physical[3]]);
  expect((await compare(bytes, at("cut.fits"))).equal).toBe(false);
});

test("BLANK survives HDF5 in 64-bit and in unsigned images, and becomes NaN in floats", async () => {
  const at = folder();
  const long = primary(64, [2], big(BigInt64Array.of(2n ** 60n + 1n, -1n)), { BLANK: -1 });
  const unsigned = primary(16, [2], big(Int16Array.of(5, 32767)), { BSCALE: 1, BZERO: 32768, BLANK: 32767 });
  for (const [i, bytes] of [long, unsigned].entries()) {
    await convert(bytes, at(`${i}.h5`), { strict: true });
    await convert(at(`${i}.h5`), at(`${i}.fits`), { strict: true });
    expect(fs.readFileSync(at(`${i}.fits`)).equals(bytes)).toBe(true);
  }
  await convert(at("1.h5"), at("float.fits"), { dtype: "float32", strict: true });
  expect([...(await look(at("float.fits"))).values]).toEqual([32773, NaN]);
  expect(sentences(await convert(unsigned, at("a.h5"), { dtype: "uint8" }))[0]).toContain("missing values");
});

test("a primary image that is packed and unpacked is the primary image again", async () => {
  const at = folder();
  await writeImage(at("a.fits"), counting([4, 5]), { header: new FitsHeader({ OBJECT: "M 13" }) });
  await convert(at("a.fits"), at("a.fits.fz"), { strict: true });
  await convert(at("a.fits.fz"), at("b.fits"), { strict: true });
  expect(fs.readFileSync(at("b.fits")).equals(fs.readFileSync(at("a.fits")))).toBe(true);
});

test("quantized tiles stay as they are from one packed file to another", async () => {
  const at = folder();
  const noisy = counting([8, 50], "float32").map((i) => Math.sin(i * i));
  await writeImage(at("a.fits.fz"), noisy, { compression: "RICE_1", quantize: 4 });
  await convert(at("a.fits.fz"), at("b.fits.fz"), { item: 1, strict: true });
  const [a, b] = ["a", "b"].map((name) => fs.readFileSync(at(`${name}.fits.fz`)).subarray(2880));
  expect(a.equals(b)).toBe(true);
});

test("a whole real is a float attribute, and an edited attribute changes its card", async () => {
  const at = folder();
  const bytes = primary(8, [1], text("a"), { NCOMBINE: 30 }, ["EXPTIME =                 30.0"]);
  await convert(bytes, at("a.h5"));
  const { attributes } = await look(at("a.h5"));
  expect([attributes.get("EXPTIME").dtype, attributes.get("NCOMBINE").dtype]).toEqual(["float64", "int64"]);
  const file = await open(at("a.h5"));
  const edited = { ...(await file.get()), attributes: async () => new Map([...attributes, ["EXPTIME", vec(45)]]) };
  await convert(edited, at("b.fits"), { strict: true });
  await file.close();
  expect((await look(at("b.fits"))).header.lines).toContain("EXPTIME =                 45.0".padEnd(80));
});

test.each([
  [
    { CTYPE1: "FREQ", CRPIX1: 3, CRVAL1: 100, CDELT1: 5, CUNIT1: "Hz" },
    { name: "FREQ", spacing: 5, origin: 90, unit: "Hz" },
  ],
  [
    { CTYPE1: "RA---TAN", CRPIX1: 3, CRVAL1: 100, CD1_1: -0.5, CD2_2: 0.5 },
    { name: "RA---TAN", spacing: -0.5 },
  ],
  [{ CTYPE1: "RA---TAN", CD1_1: -0.5, CD1_2: 0.1, CD2_2: 0.5 }, { name: "RA---TAN" }],
  [{ CTYPE1: "RA---TAN", CDELT1: 2, CROTA2: 30 }, { name: "RA---TAN" }],
  [{ CDELT1: 2, PC1_1: 3 }, { spacing: 6 }],
  [{ CRPIX1: 4 }, {}],
])("the cards %j give the last axis %j", async (keys, axis) => {
  expect((await look(primary(8, [1, 1], text("a"), keys))).axes[1]).toEqual(axis);
});

test("an HDU is found by its number or its name, and one that is cut short has damage", async () => {
  const images = [1, 2].map((EXTVER) => extension("IMAGE", 8, [2], text("ab"), { EXTNAME: "SCI", EXTVER }));
  const file = await open(Buffer.concat([primary(), ...images]).subarray(0, 4 * 2880 + 1));
  const paths = await Promise.all(["1", "/2", "sci", "SCI,2"].map(async (path) => (await file.get(path)).path));
  expect(paths).toEqual(["/1", "/2", "/1", "/2"]);
  expect((await file.list()).map(({ damage }) => damage?.code)).toEqual([undefined, undefined, "truncated"]);
  await expect(convert(file, folder()("a.fits"))).rejects.toMatchObject({ code: "truncated" });
  await file.close();
});
