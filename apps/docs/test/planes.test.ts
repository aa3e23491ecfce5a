import { type NdVec, vec, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { expect, test } from "vitest";
import { ArrayView } from "../src/worker/array-view.ts";
import { valueText } from "../src/worker/value-text.ts";

const counting = (shape: number[]) => zeros(shape, "int32").map((_, flat) => flat);

function watched(values: NdVec, chunkShape?: number[]) {
  const [reader, shapes] = [vecReader(values), []];
  const read = (options) => {
    shapes.push(options.shape);
    return reader.read(options);
  };
  return { shapes, reader: { ...reader, chunkShape, read } };
}

test("a plane is read alone and once, whatever is then asked of it", async () => {
  const { reader, shapes } = watched(counting([3, 4, 5]));
  const [view, plane] = [new ArrayView(arrayItem(reader)), { index: [2, 0, 0], color: false }];
  await view.overview(plane);
  await view.overview({ ...plane });
  expect((await view.read(plane, { row: 1, column: 2, rows: 1, columns: 2 })).toArray()).toEqual([[47, 48]]);
  expect(shapes).toEqual([[1, 4, 5]]);
});

test.each([
  [undefined, [1, 1, 1, 1, 1]],
  [
    [8, 4],
    [4, 7],
  ],
])("a subsample with chunks %j reads no row of chunks twice", async (chunkShape, rowCounts) => {
  const { reader, shapes } = watched(counting([20, 10]), chunkShape);
  const box = { row: 2, column: 1, rows: 13, columns: 8 };
  const sample = await new ArrayView(arrayItem(reader)).subsample({ index: [0, 0], color: false }, box, 3);
  expect(sample.toArray()).toEqual([2, 5, 8, 11, 14].map((row) => [1, 4, 7].map((column) => 10 * row + column)));
  expect(shapes.map(([rows]) => rows)).toEqual(rowCounts);
});

test("colour takes the first three of four bands", async () => {
  const view = new ArrayView(arrayItem(vecReader(counting([1, 2, 4])), { axes: [{}, {}, { name: "c" }] }));
  expect([...(await view.overview({ index: [0, 0, 3], color: true }))]).toEqual([0, 1, 2, 4, 5, 6]);
});

test.each([
  [vec(0.1, "float32"), "0.1"],
  [vec(2n ** 63n - 1n, "int64"), "9223372036854775807"],
  [vec("NdVec<bool> [] a", "string"), "NdVec<bool> [] a"],
  [counting([2, 2]), "[[0, 1], [2, 3]]"],
  [counting([999]), "[0, 1, 2, ..., 996, 997, 998]"],
  [counting([0]), "[]"],
])("values are text without their type: %#", (values, text) => {
  expect(valueText(values)).toBe(text);
});
