import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { type Table, table, vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { describe, expect, test } from "vitest";
import { FitsFile, FitsHeader, readHeader, readTable, writeTable } from "../src/index.ts";
import { parseAsciiNumber, quickAsciiNumber } from "../src/table/ascii-numbers.ts";
import { big, failure, hex, primary, sample, tableFile, written } from "./build.ts";

const valuesOf = ({ columns }: Table) =>
  columns.map(({ values }) => (Array.isArray(values) ? values.map((row) => row.toArray()) : values.toArray()));
const text = (value: string) => Buffer.from(value, "latin1");

describe("reading", () => {
  test.each([
    ["3L", "54 46 00", {}, "bool", [true, false, false], [false, false, true]],
    ["9X", "a0 80", {}, "bool", [true, false, true, false, false, false, false, false, true]],
    ["B", "00", { TZERO1: -128 }, "int8", -128],
    ["2I", "ffff 0001", { TNULL1: -1 }, "int16", [-1, 1], [true, false]],
    ["I", "0003", { TSCAL1: 0.5, TZERO1: 1 }, "float64", 2.5],
    ["J", "7fffffff", { TZERO1: 2 ** 31, TNULL1: 2 ** 31 - 1 }, "uint32", 2 ** 32 - 1, true],
    ["K", "7fffffffffffffff", { TZERO1: 2n ** 63n }, "uint64", 2n ** 64n - 1n],
    ["C", "3fc00000 c0000000", {}, "complex64", { re: 1.5, im: -2 }],
    [
      "7B",
      "01020304050607",
      { TDIM1: "(3, 2)" },
      "uint8",
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    ["2B", "0102", { TDIM1: "(3,2)" }, "uint8", [1, 2]],
    ["6A", "20 61 20 00 62 62", {}, "string", " a"],
    ["4A", "61 62 63 20", { TDIM1: "(2,2)" }, "string", ["ab", "c"]],
    ["4A2", "61 62 63 20", {}, "string", ["ab", "c"]],
    ["2A", "c3 a0", {}, "string", "à"],
    ["0D", "", {}, "float64", []],
  ])("%s of %s with %o", async (form, cell, keys, dtype, value, isNull) => {
    const [{ name, values, nulls }] = (await readTable(tableFile([1, hex(cell).length], [form], hex(cell), keys)))
      .columns;
    expect([name, values.dtype, values.toArray(), nulls?.toArray()]).toEqual(["", dtype, [value], isNull && [isNull]]);
  });

  const descriptors = [
    big(Int32Array.of(2, 3)),
    big(BigInt64Array.of(3n, 0n)),
    big(Int32Array.of(0, 99)),
    big(BigInt64Array.of(1n, 2n)),
  ];
  const withGap = tableFile(
    [2, 24],
    ["1PI(2)", "1QA(3)"],
    Buffer.concat([...descriptors, hex("ffffff"), text("abc"), hex("0001 0002")]),
    { THEAP: 51 },
  );

  test("P and Q arrays lie anywhere in a heap, after a gap, and rows can be added to them", async () => {
    expect(valuesOf(await readTable(withGap))).toEqual([
      [[1, 2], []],
      [["abc"], ["c"]],
    ]);
    const target = new MemoryFile("a.fits", withGap);
    const file = await FitsFile.open(target, { mode: "update" });
    file.reachHdu(1);
    await file.appendRows({
      columns: [
        { name: "", values: [vec([7, 8, 9])] },
        { name: "", values: [vec(["z"])] },
      ],
    });
    await file.close();
    expect(valuesOf(await readTable(target))).toEqual([
      [[1, 2], [], [7, 8, 9]],
      [["abc"], ["c"], ["z"]],
    ]);
    expect((await readHeader(target, { hdu: 1 })).get("TFORM1")).toBe("1PI(3)");
  });

  test("an ASCII table follows Fortran's rules", async () => {
    const keys = { TBCOL1: 1, TBCOL2: 4, TNULL2: "*" };
    const read = await readTable(
      tableFile([4, 9], ["I3", "F6.2"], text(" -1  1234   1.5D-1+ 7 2.5+1  4  *   "), keys, "TABLE"),
    );
    expect(valuesOf(read)).toEqual([
      [-1, 0, 7, 4],
      [12.34, 0.15, 25, NaN],
    ]);
    expect(read.columns.map(({ nulls }) => nulls?.toArray())).toEqual([
      [false, true, false, false],
      [false, false, false, true],
    ]);
    const bad = readTable(tableFile([1, 3], ["I3"], text("1x2"), { TBCOL1: 1, TTYPE1: "n" }, "TABLE"));
    await expect(bad).rejects.toEqual(failure("malformed", 'column "n".*"1x2"'));
  });

  test("random groups are a table", async () => {
    const keys = { GROUPS: true, PCOUNT: 1, GCOUNT: 2, PTYPE1: "U", PZERO1: 0.5 };
    const read = await readTable(primary(16, [2, 0], big(Int16Array.of(1, 2, 3, 4, 5, 6)), keys));
    expect([read.columns.map(({ name }) => name), valuesOf(read)]).toEqual([
      ["U", "DATA"],
      [
        [1.5, 4.5],
        [
          [2, 3],
          [5, 6],
        ],
      ],
    ]);
  });

  test("columns, rows and batches are chosen", async () => {
    const ids = zeros([100_000]).map((_, i) => i, "int32");
    const file = await FitsFile.open(
      await written((file) => file.writeTable(table({ id: ids, Wide: sample([100_000, 3], "float64") }))),
    );
    file.reachHdu(1);
    expect(file.describe()).toMatchObject({
      rowCount: 100_000,
      columns: [{ name: "id", dtype: "int32", format: "1J" }, { shape: [3] }],
    });
    expect(valuesOf(await file.readTable({ columns: ["ID", 0], rows: [99_998] }))).toEqual([
      [99_998, 99_999],
      [99_998, 99_999],
    ]);
    expect((await file.readTable()).column("id").values.equals(ids)).toBe(true);
    const batches = [];
    for await (const batch of file.readBatches({ columns: ["id"], rows: [5, 10], batchRows: 3 }))
      batches.push(...valuesOf(batch));
    expect(batches).toEqual([
      [5, 6, 7],
      [8, 9],
    ]);
    await expect(file.readTable({ columns: ["__proto__"] })).rejects.toEqual(failure("not-found", '"id", "Wide"'));
    await expect(file.readTable({ rows: [0, 100_001] })).rejects.toEqual(failure("out-of-range"));
    await expect(file.read()).rejects.toEqual(failure("invalid-argument", "is a table"));
  });
});

describe("writing", () => {
  test("a table is written as the standard lays it out", async () => {
    const columns = table([
      { name: "n", unit: "m", values: vec([1, 0], "uint16"), nulls: vec([false, true]) },
      { name: "", values: vec(["ab", "c"]) },
      { name: "v", values: [vec([true]), vec([false, true])] },
    ]);
    const bytes = await written((file) => file.writeTable(columns));
    expect(bytes.subarray(5760, 5788)).toEqual(
      hex("8001 6162 00000001 00000000  7fff 6300 00000002 00000001  544654 00"),
    );
    const { cards } = await readHeader(bytes, { hdu: 1 });
    expect(Object.fromEntries(cards.slice(3).map(({ key, value }) => [key, value]))).toEqual({
      ...{ NAXIS1: 12, NAXIS2: 2, PCOUNT: 3, GCOUNT: 1, TFIELDS: 3, TTYPE1: "n", TFORM1: "1I", TUNIT1: "m" },
      ...{ TZERO1: 32768, TNULL1: 32767, TFORM2: "2A", TTYPE3: "v", TFORM3: "1PL(2)" },
    });
  });

  test("one row can hold whole arrays, and a table can have no rows or no columns", async () => {
    const whole = table({
      cube: sample([1, 300, 40, 30], "float32"),
      names: vec([[["a", "bc"]]]),
      one: vec([[5]]),
      none: zeros([1, 0]),
    });
    const empty = table({ a: zeros([0, 2], "uint64"), s: zeros([0], "string") });
    for (const given of [whole, empty, table([], 3)]) {
      const read = await readTable(await written((file) => file.writeTable(given)));
      expect([read.rowCount, read.columns.map(({ values }, i) => values.equals(given.columns[i].values))]).toEqual([
        given.rowCount,
        given.columns.map(() => true),
      ]);
    }
  });

  test("appended rows widen strings, match columns by name, and are refused without harm if they do not fit", async () => {
    const bytes = await written(async (file) => {
      file.writeTable(table({ s: vec([["a", "b"]]), n: vec([1], "uint8"), v: [vec([[1, 2]])] }));
      file.appendRows(
        table({
          v: [
            vec([
              [3, 4],
              [5, 6],
            ]),
          ],
          n: vec([2]),
          s: vec([["long", ""]]),
        }),
      );
      const row = { s: vec([["c", "d"]]), n: vec([3]), v: [zeros([0])] };
      await expect(file.appendRows(table({ ...row, n: vec([256]) }))).rejects.toEqual(
        failure("out-of-range", 'column "n"'),
      );
      await expect(file.appendRows(table({ ...row, s: vec([["é", ""]]) }))).rejects.toEqual(
        failure("invalid-argument", "ASCII"),
      );
      await expect(file.appendRows(table({ ...row, s: vec(["c"]) }))).rejects.toEqual(
        failure("invalid-argument", "shape"),
      );
      await file.flush();
      await file.appendRows(table(row));
    });
    expect(valuesOf(await readTable(bytes))).toEqual([
      [
        ["a", "b"],
        ["long", ""],
        ["c", "d"],
      ],
      [1, 2, 3],
      [
        [[1, 2]],
        [
          [3, 4],
          [5, 6],
        ],
        [],
      ],
    ]);
  });

  test("P becomes Q when the heap passes 2 GiB", async () => {
    const path = join(tempDir(), "sparse.fits");
    writeFileSync(path, tableFile([1, 8], ["1PB(2)"], hex("00000002 00000001 000708"), { PCOUNT: 2 ** 31 - 2 }));
    truncateSync(path, 5760 + Math.ceil((2 ** 31 + 6) / 2880) * 2880);
    const file = await FitsFile.open(path, { mode: "update" });
    file.reachHdu(1);
    await file.appendRows({ columns: [{ name: "", values: [vec([1, 2, 3], "uint8")] }] });
    expect(["TFORM1", "NAXIS1", "PCOUNT"].map((key) => file.header.get(key))).toEqual(["1QB(3)", 16, 2 ** 31 + 1]);
    expect(valuesOf(await file.readTable())).toEqual([
      [
        [7, 8],
        [1, 2, 3],
      ],
    ]);
    await file.abort();
  });

  test.each([
    ["fixed", (value: number) => vec([value], "int16")],
    ["variable-length", (value: number) => [vec([value], "int16")]],
  ])("a later %s cell is not taken for a null that the caller never chose", async (_, cells) => {
    const rows = (value: number, nulls?: boolean[]) =>
      table([{ name: "n", values: cells(value), nulls: nulls && vec(nulls) }]);
    const target = new MemoryFile();
    const file = await FitsFile.open(target, { mode: "write" });
    await file.writeTable(rows(0, [true]));
    await file.flush();
    await expect(file.appendRows(rows(-32768))).rejects.toThrow("-32768, which stands for null");
    await file.appendRows(rows(5));
    await file.close();

    const again = await FitsFile.open(target, { mode: "update" });
    again.reachHdu(1);
    await again.appendRows(rows(-32768));
    expect((await again.readTable()).columns[0].nulls?.toArray()).toEqual([true, false, true]);
    await again.close();
  });

  test("the null value is one that no cell has", async () => {
    const column = (values: number[]) => ({
      name: "n",
      values: vec(values, "uint8"),
      nulls: vec(values.map((_, i) => i === 0)),
    });
    const bytes = await written((file) => file.writeTable({ columns: [column([0, 0, 255, 1])] }));
    expect((await readTable(bytes)).columns[0].nulls?.toArray()).toEqual([true, false, false, false]);
    const all = column([0, ...Array(256).keys()]);
    await expect(writeTable(new MemoryFile(), { columns: [all] })).rejects.toEqual(
      failure("invalid-argument", "wider"),
    );
  });

  test("a reused header does not scale the columns, and its notes follow them", async () => {
    const header = new FitsHeader({
      TTYPE1: "a",
      TZERO1: 5,
      TLMIN1: 1,
      TTYPE2: "b",
      TFORM2: "1E",
      TLMIN2: 2,
      TDISP2: "F5.1",
      OBJECT: "x",
    });
    const bytes = await written((file) => file.writeTable(table({ b: vec([true]), c: vec([1], "int16") }), { header }));
    expect(valuesOf(await readTable(bytes))).toEqual([[true], [1]]);
    const kept = await readHeader(bytes, { hdu: 1 });
    expect(["TLMIN1", "TLMIN2", "TZERO1", "TDISP1", "OBJECT"].map((key) => kept.get(key))).toEqual([
      2,
      undefined,
      undefined,
      undefined,
      "x",
    ]);
  });

  test("raw and keepFormat store columns by the header's formats", async () => {
    const keys = { TSCAL1: 0.5, TZERO1: 7, TNULL1: -1, TDIM2: "(3,3)" };
    const given = tableFile([2, 8], ["I", "9X", "4A"], hex("0003 a080 61000000  ffff 0100 62630000"), keys);
    const header = await readHeader(given, { hdu: 1 });
    for (const options of [{ raw: true }, { keepFormat: true }]) {
      const bytes = await written(async (file) =>
        file.writeTable(await readTable(given, options), { header, ...options }),
      );
      expect(bytes.subarray(2880)).toEqual(given.subarray(2880));
    }
  });

  test("more than 999 columns are refused", async () => {
    const columns = Array.from({ length: 1000 }, (_, i) => ({ name: `c${i}`, values: vec([i]) }));
    await expect(writeTable(new MemoryFile(), { columns })).rejects.toEqual(failure("unsupported", "999"));
  });
});

test("the quick way to the numbers of an ASCII table agrees with the general one", () => {
  const reals = ["1.5", "-.25", "+7.", "125", "-0.0", "1.2345678E-05", "9.87D+20", "0.1E+23", "1.5-3", "1 2.5", "4e2"];
  const wanted = [1.5, -0.25, 7, 1.25, -0, 1.2345678e-5, 9.87e20, 1e22, 1.5e-3, 12.5, 4];
  const field = { width: 20, decimals: 2, scaling: { stored: "float64" } };
  const quick = (text) => quickAsciiNumber(Buffer.from(text.padStart(20)), 0, field);
  expect(reals.map((text) => parseAsciiNumber(text, field))).toEqual(wanted);
  expect(reals.map(quick)).toEqual([...wanted.slice(0, 8), NaN, NaN, NaN]);
  expect(["", ".", "-", "1.2.3", "1E+0x"].map(quick)).toEqual(Array(5).fill(NaN));
  const long = ["1.0E+40", "9007199254740993.", "-1.2345678901234567", "12345678901234567890", "25D-30"];
  expect(long.map(quick)).toEqual([1e40, 2 ** 53, -1.2345678901234567, 1.2345678901234568e17, 2.5e-31]);
});
