import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { packedTable, SAMPLE_COLUMNS } from "../fuzz/packed-table.js";
import { FitsFile, readTable } from "../src/index.ts";
import { failure, hdu, primary } from "./build.ts";

function packed(keys = {}) {
  const { cards, data } = packedTable(SAMPLE_COLUMNS, 3);
  return Buffer.concat([primary(), hdu({ ...cards, ...keys }, data)]);
}

const listed = ({ columns }) =>
  columns.map(({ values }) => (Array.isArray(values) ? values.map((row) => row.toArray()) : values.toArray()));
const wanted = (rows) => [
  rows.map((row) => 300 * row),
  rows.map((row) => `row ${row}`),
  rows.map(() => 5),
  rows.map((row) => [...Array(10 * row).keys()]),
];

test("every range of rows reads, across tiles", async () => {
  const file = await FitsFile.open(packed());
  file.reachHdu(1);
  for (let start = 0; start <= 7; start++) {
    for (let end = start; end <= 7; end++) {
      const rows = Array.from({ length: end - start }, (_, i) => start + i);
      expect(listed(await file.readTable({ rows: [start, end] }))).toEqual(wanted(rows));
    }
  }
});

test("it is described as the plain table, with that table's header", async () => {
  const file = await FitsFile.open(packed({ TZERO1: 32768 }));
  file.reachHdu(1);
  expect(file.describe()).toMatchObject({ rowCount: 7, compression: "GZIP_1, GZIP_2, RICE_1" });
  expect(["NAXIS1", "TFORM2", "ZFORM2", "ZTABLE"].map((key) => file.header.get(key))).toEqual([
    26,
    "6A",
    undefined,
    undefined,
  ]);
  expect(listed(await file.readTable({ columns: ["id"], rows: [1, 2] }))).toEqual([[33068]]);
});

test("only the chosen columns are decoded, and each tile once in batches", async () => {
  const bytes = packed({ ZCTYP2: "FACT" });
  await expect(readTable(bytes)).rejects.toEqual(failure("unsupported", /column "name".*FACT/));
  let reads = 0;
  const readInto = async (at, target) => {
    reads += Number(bytes[at] === 0x1f);
    target.set(bytes.subarray(at, at + target.length));
  };
  const file = await FitsFile.open({ name: "t", size: bytes.length, readInto, close: async () => {} });
  file.reachHdu(1);
  const ids = [];
  for await (const batch of file.readBatches({ columns: ["id"], batchRows: 1 })) ids.push(...listed(batch)[0]);
  expect([ids, reads]).toEqual([wanted([0, 1, 2, 3, 4, 5, 6])[0], 3]);
});

test("its header can be edited, and rows cannot be added", async () => {
  const target = new MemoryFile("t.fits.fz", packed());
  const file = await FitsFile.open(target, { mode: "update" });
  file.reachHdu(1);
  await expect(file.appendRows(await file.readTable())).rejects.toEqual(failure("unsupported", "tile-compressed"));
  file.header.set("TTYPE1", "number");
  file.header.set("ZTILELEN", 1);
  await file.close();
  const table = await readTable(target);
  expect([table.columns[0].name, listed(table)]).toEqual(["number", wanted([0, 1, 2, 3, 4, 5, 6])]);
});

test.each([
  ["too few tiles", packed({ ZNAXIS2: 10 }), "malformed"],
  ["tiles of another length", packed({ ZTILELEN: 4 }), "malformed"],
  ["more rows than its bytes could hold", packed({ ZNAXIS2: 3e9, ZTILELEN: 1e9 }), "malformed"],
  ["rows that are mostly padding", packed({ ZNAXIS1: 1e8 }), "malformed"],
  ["Rice for text", packed({ ZCTYP2: "RICE_1" }), "unsupported"],
  ["its end cut off", packed().subarray(0, -2880 + 300), "truncated"],
])("a table with %s is refused", async (_, bytes, code) => {
  await expect(readTable(bytes)).rejects.toEqual(failure(code, "HDU 1"));
});
