import { zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { describe, expect, test } from "vitest";
import { FitsFile, readHeader, readImage, readTable, writeTable } from "../src/index.ts";
import { big, failure, hex, primary, tableFile, tileFile } from "./build.ts";

const into = async (bytes, dtype, length = 2) => (await readImage(bytes, { into: zeros([length], dtype) })).toArray();

describe("reading into a given type", () => {
  const stored = big(Int16Array.of(1, -7));
  const fine = { BSCALE: 0.0001, BZERO: 2450000.5 };
  test.each([
    ["plain", primary(16, [2], stored, fine)],
    ["tiled", tileFile("NOCOMPRESS", 16, [2], stored, fine)],
  ])("scales a %s image in doubles", async (_, bytes) => {
    expect(await into(bytes, "float64")).toEqual([0.0001 + 2450000.5, -7 * 0.0001 + 2450000.5]);
  });

  test("does not round to float32 on the way to an integer", async () => {
    expect(await into(primary(16, [2], stored, { BZERO: 100000000 }), "int32")).toEqual([100000001, 99999993]);
  });

  test.each([
    [8, "00 ff", { BZERO: -128, BLANK: 255 }, -128],
    [16, "8001 7fff", { BZERO: 32768, BLANK: 32767 }, 1],
    [32, "80000001 7fffffff", { BZERO: 2 ** 31, BLANK: 2 ** 31 - 1 }, 1],
    [64, "8000000000000001 7fffffffffffffff", { BZERO: 2n ** 63n, BLANK: 2n ** 63n - 1n }, 1],
  ])("makes the blanks of BITPIX %i with an offset NaN in floats", async (bitpix, bytes, keys, first) => {
    for (const dtype of ["float32", "float64"]) {
      expect(await into(primary(bitpix, [2], hex(bytes), keys), dtype)).toEqual([first, NaN]);
    }
  });

  test("leaves an unsigned blank its value in integers", async () => {
    expect(await into(primary(16, [2], hex("8001 7fff"), { BZERO: 32768, BLANK: 32767 }), "int32")).toEqual([1, 65535]);
  });
});

test("each tile of an integer image can have its own null value", async () => {
  const rows = big(Int32Array.of(4, 0, -1, 4, 4, -2));
  const keys = { TTYPE1: "COMPRESSED_DATA", TTYPE2: "ZBLANK", ZIMAGE: true, ZCMPTYPE: "NOCOMPRESS", ZBITPIX: 16 };
  const data = Buffer.concat([rows, big(Int16Array.of(-1, -2, -1, -2))]);
  const bytes = tableFile([2, 12], ["1PB", "1J"], data, { ...keys, ZNAXIS: 2, ZNAXIS1: 2, ZNAXIS2: 2 });
  expect([...(await readImage(bytes))]).toEqual([NaN, -2, -1, NaN]);
  expect([...(await readImage(bytes, { raw: true }))]).toEqual([-1, -2, -1, -2]);
});

test("TZERO shifts only the real part of a complex column, read or written", async () => {
  const bytes = tableFile([1, 8], ["1C"], big(Float32Array.of(1, 3)), { TSCAL1: 2, TZERO1: 100 });
  const [table, header] = [await readTable(bytes), await readHeader(bytes, { hdu: 1 })];
  expect([...table.columns[0].values.data]).toEqual([102, 6]);
  const copy = new MemoryFile("copy.fits");
  await writeTable(copy, table, { header, keepFormat: true });
  expect(Buffer.from(copy.bytes()).subarray(5760, 5768)).toEqual(big(Float32Array.of(1, 3)));
});

test("asterisks in a number of an ASCII table are a null", async () => {
  const bytes = tableFile([2, 6], ["I2", "F4.1"], Buffer.from("** 1.5 7****"), { TBCOL1: 1, TBCOL2: 3 }, "TABLE");
  const [count, flux] = (await readTable(bytes)).columns;
  expect([count.nulls.toArray(), count.values.get(1)]).toEqual([[true, false], 7]);
  expect([flux.nulls.toArray(), flux.values.toArray()]).toEqual([
    [false, true],
    [1.5, NaN],
  ]);
});

describe("setScaling", () => {
  async function corrected(bytes, hdu, key, value) {
    const target = new MemoryFile("a.fits", bytes);
    const file = await FitsFile.open(target, { mode: "update" });
    file.reachHdu(hdu);
    try {
      file.setScaling(key, value);
    } finally {
      await file.close();
    }
    expect(Buffer.from(target.bytes()).subarray(-2880)).toEqual(bytes.subarray(-2880));
    return target;
  }
  const stored = big(Int16Array.of(-1, 5));
  const column = tableFile([2, 2], ["1I"], stored, { TNULL1: 5 });

  test.each([
    ["BLANK", -1, { BLANK: 5 }, [NaN, 5]],
    ["BLANK", undefined, { BLANK: 5 }, [-1, 5]],
    ["bzero", 32768, {}, [32767, 32773]],
  ])("changes %s to %s, and not the stored values", async (key, value, keys, values) => {
    expect((await readImage(await corrected(primary(16, [2], stored, keys), 0, key, value))).toArray()).toEqual(values);
  });

  test("changes ZBLANK with BLANK, and a column's TNULL", async () => {
    const tiled = await corrected(tileFile("NOCOMPRESS", 16, [2], stored, { ZBLANK: 5 }), 1, "BLANK", -1);
    expect((await readImage(tiled)).toArray()).toEqual([NaN, 5]);
    expect((await readTable(await corrected(column, 1, "TNULL1", -1))).columns[0].nulls.toArray()).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ["NAXIS1", 2, /is not BSCALE/],
    ["TNULL2", 0, /does not apply/],
    ["BZERO", 0, /does not apply/],
    ["TNULL1", 40000, /from -32768 to 32767/],
    ["TSCAL1", 0, /cannot be/],
  ])("refuses %s = %s", async (key, value, message) => {
    await expect(corrected(column, 1, key, value)).rejects.toEqual(failure("invalid-argument", message));
  });
});

test("a parameter of random groups that is stored in two parts is their sum when it is asked for by name", async () => {
  const keys = { GROUPS: true, PCOUNT: 3, GCOUNT: 1, PTYPE1: "DATE", PZERO1: 2451545, PTYPE2: "UU", PTYPE3: "DATE" };
  const bytes = primary(-32, [1, 0], big(Float32Array.of(0.5, 7, 2 ** -20, 9)), keys);
  const cells = async (options) => (await readTable(bytes, options)).columns.map(({ values }) => values.toArray());
  expect(await cells({ columns: ["UU", "date", 2] })).toEqual([[7], [2451545.5 + 2 ** -20], [2 ** -20]]);
  expect(await cells({})).toEqual([[2451545.5], [7], [2 ** -20], [[9]]]);
});
