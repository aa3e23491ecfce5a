import { vec, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { expect, test } from "vitest";
import * as picture from "../src/index.ts";

const { renderPicture } = picture;

test("the exports are the promised ones", () => {
  expect(Object.keys(picture).sort()).toEqual([
    "COLORMAPS",
    "STRETCHES",
    "affineColumn",
    "axisCoordinates",
    "channelAxis",
    "countLeftOut",
    "defaultStyle",
    "displayRange",
    "fitScales",
    "isBottomUp",
    "magnitude",
    "plotLine",
    "plotMarks",
    "plotVariables",
    "readPlane",
    "readPoints",
    "renderPicture",
    "renderPlot",
    "suggestPlot",
  ]);
});

test("a colour map runs from its first colour to its last, and NaN is transparent", () => {
  const { pixels, range } = renderPicture(vec([[5, Infinity, NaN, 7]]), { stretch: "linear", colormap: "viridis" });
  expect(range).toEqual([5, 7]);
  expect(pixels.pick(0).toArray()).toEqual([
    [68, 1, 84, 255],
    [253, 231, 37, 255],
    [0, 0, 0, 0],
    [253, 231, 37, 255],
  ]);
});

test("a percentile leaves out the outliers, unless they are all there is", () => {
  const ramp = zeros([1, 1001]).map((_, i) => (i === 1000 ? 1e9 : i));
  expect(renderPicture(ramp).range).toEqual([5, 995]);
  expect(renderPicture(ramp.map((value) => Number(value === 1e9))).range).toEqual([0, 1]);
});

test("asinh lifts faint values, and a complex shows its magnitude", () => {
  const { pixels } = renderPicture(vec([[{ re: 6, im: 8 }]]), { stretch: "asinh", range: [0, 100] });
  expect(Math.abs(pixels.get(0, 0, 0) - (255 * Math.asinh(0.1 / 0.03)) / Math.asinh(1 / 0.03))).toBeLessThan(1);
});

test("a plane is found by the names of its axes, and a missing value is NaN", async () => {
  const values = zeros([3, 2, 3, 2], "uint16").map((_, i) => i);
  const axes = ["c", "y", "z", "x"].map((name) => ({ name }));
  const item = arrayItem(vecReader(values), { axes, nullValue: 2, isBottomUp: true });
  const plane = await picture.readPlane(item);
  expect([plane.values.pick(0).toArray(), plane.description, plane.flip]).toEqual([
    [
      [NaN, 14, 26],
      [3, 15, 27],
    ],
    "plane 1",
    true,
  ]);
  expect((await picture.readPlane(item, { project: "sum", maxSize: 1 })).values.toArray()).toEqual([[[4, 42, 78]]]);
});

test("north, and the front and the top of a body, are up, whichever axis makes the rows", () => {
  const upwards = (array) => [0, 1, 2].map((axis) => picture.isBottomUp({ shape: [2, 2, 2], ...array }, axis));
  const latitude = (spacing) => ({ name: "lat", unit: "degrees_north", spacing });
  expect(upwards({ axes: [{}, latitude(1), {}] })).toEqual([false, true, false]);
  expect(upwards({ axes: [{}, {}, latitude(-1)], isBottomUp: true })).toEqual([true, true, false]);
  const lps = [-1, -1, 1, 1].map((sign, i) => [0, 0, 0, 0].with(i, sign));
  expect(upwards({ axes: [..."zyx"].map((name) => ({ name })), affine: lps })).toEqual([true, false, false]);
});

test("a short last axis without a name gives the colours, unless a plane is asked for", async () => {
  const item = arrayItem(vecReader(zeros([5, 6, 3], "uint8")));
  expect((await picture.readPlane(item)).values.shape).toEqual([5, 6, 3]);
  expect((await picture.readPlane(item, { plane: 1 })).values.shape).toEqual([6, 3]);
});
