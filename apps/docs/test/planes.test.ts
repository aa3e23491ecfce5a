import { type NdVec, vec, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { expect, test } from "vitest";
import { valueText } from "../src/worker/cells.ts";
import { histogramOf } from "../src/worker/histogram.ts";
import { levelsOf, pixelsOf } from "../src/worker/pictures.ts";
import { PlaneReader } from "../src/worker/plane-reader.ts";

const counting = (shape: number[]) => zeros(shape, "int32").map((_, flat) => flat);

function watched(values: NdVec, chunkShape?: number[]) {
  const reader = vecReader(values);
  const shapes = [];
  const read = (options) => {
    shapes.push(options.shape);
    return reader.read(options);
  };
  return { shapes, reader: { ...reader, chunkShape, read } };
}

test("a plane is read alone and once, whatever is then asked of it", async () => {
  const { reader, shapes } = watched(counting([3, 4, 5]));
  const view = new PlaneReader(arrayItem(reader));
  const plane = { axes: [1, 2], index: [2, 0, 0] };
  await view.overview(plane);
  await view.overview({ ...plane });
  expect((await view.read(plane, { row: 1, column: 2, rows: 1, columns: 2 }))[0].toArray()).toEqual([[47, 48]]);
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
  const part = { box, steps: { rows: 3, columns: 3 } };
  const [sample] = await new PlaneReader(arrayItem(reader)).subsample({ axes: [0, 1], index: [0, 0] }, part);
  expect(sample.toArray()).toEqual([2, 5, 8, 11, 14].map((row) => [1, 4, 7].map((column) => 10 * row + column)));
  expect(shapes.map(([rows]) => rows)).toEqual(rowCounts);
});

test("a sample comes from the smallest overview that is fine enough, and tells which pixels it covers", async () => {
  const [full, ...overviews] = [
    [4, 16, 16],
    [4, 8, 8],
    [2, 4, 4],
    [1, 2, 2],
  ].map((shape) => arrayItem(vecReader(counting(shape))));
  const part = { box: { row: 5, column: 9, rows: 6, columns: 6 }, steps: { rows: 5, columns: 5 } };
  const { channels, ...covered } = await new PlaneReader(full, async () => overviews).sample(
    { axes: [1, 2], index: [3, 0, 0] },
    part,
  );
  expect(channels[0].toArray().join(" ")).toBe("22,23 26,27");
  expect(covered).toEqual({ box: { row: 4, column: 8, rows: 8, columns: 8 }, steps: { rows: 4, columns: 4 } });
});

test("any two axes make a plane, in either order", async () => {
  const view = new PlaneReader(arrayItem(vecReader(counting([2, 3, 2]))));
  const plane = async (axes) => (await view.overview({ axes, index: [0, 2, 0] })).channels[0].toArray().join(" ");
  expect([await plane([0, 2]), await plane([2, 0])]).toEqual(["4,5 10,11", "4,10 5,11"]);
});

test.each([
  [[0, 2], [[1, 2, 3]]],
  [
    [1, 8],
    [
      [1, 2, 1],
      [1, 2, 1],
    ],
  ],
])("the channels %j are read together only if they are close", async (indices, reads) => {
  const { reader, shapes } = watched(counting([1, 2, 9]));
  const plane = { axes: [0, 1], index: [0, 0, 0], channels: { axis: 2, indices } };
  const { channels } = await new PlaneReader(arrayItem(reader)).overview(plane);
  expect(channels.map((values) => [...values])).toEqual(indices.map((channel) => [channel, 9 + channel]));
  expect(shapes).toEqual(reads);
});

test("the overview of a long, narrow plane keeps all its columns", () => {
  const view = new PlaneReader(arrayItem({ shape: [102_400, 20], dtype: "uint8", read() {} }));
  expect(view.overviewPart({ axes: [0, 1] }).steps).toEqual({ rows: 100, columns: 1 });
});

test("channels add up in their own colours and ranges, and only NaN in all is transparent", () => {
  const display = {
    stretch: "linear",
    colors: ["#ff00ff", "#00ffff"],
    ranges: [
      [0, 10],
      [100, 200],
    ],
  };
  const pixels = pixelsOf([vec([[10, 2, NaN, NaN]]), vec([[200, 100, 120, NaN]])], display);
  expect(pixels.pick(0).toArray().join(" ")).toBe("255,255,255,255 51,0,51,255 0,51,51,255 0,0,0,0");
});

test("the bands of a photograph share one range", () => {
  const bands = [vec([[1, 2]]), vec([[5, 9]])];
  const ranges = (isShared) =>
    levelsOf(bands, "float64", { stretch: "linear", sharesRange: isShared }).ranges.join(" ");
  expect([ranges(false), ranges(true)]).toEqual(["1,2 5,9", "1,9 1,9"]);
});

test("a detector's gaps are left out of the range, but the bright half of a mask is not", () => {
  const rangeOf = (row) => levelsOf([vec([row])], "uint16", { stretch: "percentile" }).ranges[0];
  expect([rangeOf([3, 65535, 9]), rangeOf([0, 65535, 0])]).toEqual([
    [3, 9],
    [0, 65535],
  ]);
});

test("a histogram gives each whole number a bin, and leaves out far outliers", () => {
  const values = Float64Array.of(0, 1, 1, 4, NaN, 1e6);
  expect(histogramOf(values, [0, 4], [0, 1e6], true)).toEqual({ range: [0, 7], counts: [1, 2, 0, 0, 1, 0, 0] });
  expect(histogramOf(Float64Array.of(2.5, 2.5), [2.5, 2.5], [2.5, 2.5], false).counts[0]).toBe(2);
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
