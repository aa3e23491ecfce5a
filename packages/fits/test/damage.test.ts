import { fuzz } from "@x/testing/fuzz";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { makeTargets } from "../fuzz/targets.js";
import * as fits from "../src/index.ts";
import { axes, extension, failure, filled, hdu, hex, primary, tableFile, tileFile, written } from "./build.ts";

const { FitsFile, readImage, readTable } = fits;
const good = primary(8, [2], hex("0102"));

test.each([
  ["nothing", Buffer.alloc(0), "truncated", "empty"],
  ["a web page", Buffer.from("<html>"), "malformed", "not a FITS file"],
  ["the start of a bzip2 file", Buffer.from("BZh91AY&SY"), "truncated", "bzip2"],
  ["xz", hex("fd377a585a00"), "unsupported", "xz"],
  ["BITPIX 12", primary(12, [1]), "malformed", "BITPIX"],
  ["a negative axis", primary(8, [-1]), "malformed", "NAXIS1"],
  ["a missing axis", hdu({ SIMPLE: true, BITPIX: 8, NAXIS: 1 }), "malformed", "NAXIS1 is missing"],
  ["axes past 2^53", primary(8, [2 ** 40, 2 ** 40]), "malformed", "axes"],
  ["a terabyte in 3 kB", primary(8, [2 ** 20, 2 ** 20]), "truncated", "HDU 0"],
  ["a scale that is text", primary(8, [1], hex("01"), { BSCALE: "high" }), "malformed", "BSCALE"],
  [
    "no END",
    Buffer.concat([
      Buffer.from(primary().toString().replace("END   ", "      ")),
      extension("IMAGE", 8, [1], hex("01")),
    ]),
    "malformed",
    "END",
  ],
])("%s is refused", async (_, bytes, code, text) => {
  await expect(readImage(bytes)).rejects.toEqual(failure(code, text));
});

test.each([
  ["columns wider than the row", tableFile([1, 2], ["J"], hex("0000")), "malformed"],
  ["an unknown format", tableFile([1, 2], ["2Z"], hex("0000")), "malformed"],
  ["an array outside the heap", tableFile([1, 8], ["PB"], hex("00000002 00000001 0000")), "malformed"],
  ["a heap inside the rows", tableFile([1, 8], ["PB"], hex("00000001 00000000 00"), { THEAP: 4 }), "malformed"],
  ["ZTABLE and no sizes", tableFile([1, 1], ["B"], hex("00"), { ZTABLE: true }), "malformed"],
])("a table with %s is refused", async (_, bytes, code) => {
  await expect(readTable(bytes)).rejects.toEqual(failure(code, "HDU 1"));
});

test("a damaged HDU leaves those before it readable, and can be removed", async () => {
  const target = new MemoryFile("a.fits", Buffer.concat([good, hdu({ XTENSION: "IMAGE", ...axes(7, [1]) })]));
  const file = await FitsFile.open(target, { mode: "update" });
  expect((await file.read()).toArray()).toEqual([1, 2]);
  expect(() => file.reachHdu(2)).toThrow(failure("malformed"));
  file.reachHdu(1);
  for (const name of ["hduType", "axisCount", "imageDims"])
    expect(() => file[name]()).toThrow(failure("malformed", "HDU 1"));
  file.removeHdu();
  await file.close();
  expect(Buffer.from(target.bytes())).toEqual(good);
});

test.each([
  [good.subarray(0, 2882), "not padded"],
  [Buffer.concat([good, Buffer.from("junk")]), "4 bytes after the last HDU"],
  [Buffer.concat([good, Buffer.alloc(2880)]), "2880 bytes after the last HDU"],
])("an odd end only warns", async (bytes, text) => {
  const warnings: string[] = [];
  const file = await FitsFile.open(bytes, { onWarning: (message) => warnings.push(message) });
  expect([file.hduCount(), (await file.read()).toArray(), warnings]).toEqual([
    1,
    [1, 2],
    [expect.stringContaining(text)],
  ]);
});

test("a file cut at any length gives all of an HDU's data, or an error", async () => {
  const rows = table({ a: filled(1), v: [vec([1]), vec([2, 3]), vec([4])] });
  const cases = [
    [await written((file) => file.write(filled(5, 50))), async (bytes) => (await readImage(bytes)).toArray()],
    [
      await written((file) => file.write(filled(5, 50), { compression: "GZIP_1" })),
      async (bytes) => (await readImage(bytes)).toArray(),
    ],
    [
      await written((file) => file.writeTable(rows)),
      async (bytes) => (await readTable(bytes)).columns[1].values.map(String),
    ],
  ];
  for (const [bytes, read] of cases) {
    const whole = JSON.stringify(await read(bytes));
    const endings = new Set<string>();
    for (let length = 0; length < bytes.length - 2700; length++) {
      endings.add(await read(bytes.subarray(0, length)).then(JSON.stringify, (error) => error.code));
    }
    // Cut after an empty primary header, the file is a whole one without that HDU.
    endings.delete("not-found");
    expect([...endings]).toEqual(["truncated", whole]);
  }
});

test.each([
  ["hdus", 1, Buffer.concat([primary(), extension("IMAGE", 8, [1], hex("01"))]), readImage],
  ["headerBytes", 2880, primary(8, [], undefined, {}, new Array(40).fill("COMMENT")), readImage],
  ["rank", 2, primary(8, [1, 1, 1], hex("01")), readImage],
  ["arrayBytes", 1, good, readImage],
  ["arrayBytes", 3, tileFile("NOCOMPRESS", 16, [2], hex("00010002")), readImage],
  ["arrayBytes", 1, tableFile([1, 2], ["I"], hex("0000")), readTable],
  ["columns", 1, tableFile([1, 2], ["B", "B"], hex("0000")), readTable],
])("the limit %s holds", async (name, value, bytes, read) => {
  await expect(read(bytes, { limits: { [name]: value } })).rejects.toEqual(failure("limit", name));
});

test.each(["headers", "tables", "packed-tables", "tiles"])("a short fuzzing of %s finds nothing", async (name) => {
  const { finds, endings } = await fuzz(
    (await makeTargets(fits, await import("ndvec"), await import("ndvec/io")))[name],
    { runs: 500 },
  );
  expect(finds.map(({ index, fault }) => `${index}: ${fault}`)).toEqual([]);
  expect(Object.keys(endings)).toEqual(expect.arrayContaining(["value", "malformed"]));
});
