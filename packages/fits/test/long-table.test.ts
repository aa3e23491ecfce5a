import { expect, test } from "vitest";
import { readTable } from "../src/index.ts";
import { longTable } from "./long-table.ts";

const { file, expected } = longTable(20_011);

test.each([
  [0, 20_011],
  [7, 1038],
  [3, 9],
])("rows %i to %i of every kind of number are those that a DataView reads", async (start, end) => {
  const { columns } = await readTable(file, { rows: [start, end] });
  expect(columns.map(({ values }) => [...values.data])).toEqual(expected.map((values) => values.slice(start, end)));
  expect([...columns[8].nulls.data]).toEqual(expected[8].slice(start, end).map((value) => Number(value === 77)));
});

test("reads at one time, from a source that answers late, do not share their rows", async () => {
  const late = () => ({
    name: "late",
    size: file.length,
    async readInto(position, target) {
      target.set(file.subarray(position, position + target.length));
      await new Promise((resolve) => setTimeout(resolve, position % 3));
    },
    close: async () => {},
  });
  const starts = [0, 5000, 1];
  const tables = await Promise.all(starts.map((start) => readTable(late(), { columns: [3], rows: [start, 20_011] })));
  expect(tables.map(({ columns }) => [...columns[0].values.data])).toEqual(starts.map((at) => expected[3].slice(at)));
});
