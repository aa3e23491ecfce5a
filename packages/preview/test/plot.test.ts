import { table, vec, vecReader, zeros } from "ndvec";
import { arrayItem, flatFile, itemAt, tableItem } from "ndvec/format";
import { expect, test } from "vitest";
import {
  axisCoordinates,
  countLeftOut,
  fitScales,
  plotLine,
  plotMarks,
  plotVariables,
  readPoints,
  renderPlot,
  suggestPlot,
} from "../src/index.ts";
import { textStrokes } from "../src/plot/font.ts";

const array = (path, values, facts = {}) => arrayItem(vecReader(vec(values)), { path, ...facts });
const fileOf = (...items) => flatFile({ format: "test", name: "a", items: () => items });

function tableOf(columns) {
  const whole = table(columns);
  const infos = whole.columns.map(({ name, unit, values }) => ({
    name,
    unit,
    dtype: values.dtype,
    shape: values.shape.slice(1),
    variableLength: false,
  }));
  return tableItem({ ...itemAt("/t"), rowCount: whole.rowCount, columns: infos }, async ({ columns: chosen, rows }) =>
    table(
      chosen.map((i) => {
        const column = whole.columns[i];
        return { ...column, values: column.values.slice(rows), nulls: column.nulls?.slice(rows) };
      }),
    ),
  );
}

async function firstPlot(item, options = {}, rows = undefined) {
  const variables = await plotVariables(item, options);
  const points = await readPoints(variables, suggestPlot(variables), { rows });
  const series = [points.x, points.y, points.error].filter(Boolean);
  return Object.fromEntries(series.map(({ title, values }) => [title, [...values]]));
}

const pointsOf = (x, y, error = undefined) => ({
  x: { title: "x", values: Float64Array.from(x) },
  y: { title: "y", values: Float64Array.from(y) },
  error: error && { title: "e", values: Float64Array.from(error) },
  rows: { start: 0, step: 1, count: x.length },
  isOrdered: true,
});
const scaleOf = (range, isLog = false) => fitScales(pointsOf([], []), { xRange: range, logX: isLog }).x;

test.each([
  ["CADENCE TIME SAP_FLUX SAP_FLUX_ERR", "TIME SAP_FLUX SAP_FLUX_ERR", true],
  ["TIME XAX_E RATE1 ERROR1", "TIME RATE1 ERROR1", true],
  ["e_mag mag MJD", "MJD mag e_mag", true],
  ["Idev I Q", "Q I Idev", true],
  ["id dec ra", "ra dec", true],
  ["time x y pha", "x y", true],
  ["volts amps", "volts amps", false],
  ["a b c error", "index a", false],
  ["index flux(x) time", "time index", false],
])("of the columns %s, the first plot is of %s", async (names, expected, isRecognized) => {
  const variables = await plotVariables(tableOf(names.split(" ").map((name) => ({ name, values: vec([1, 2]) }))));
  const choice = suggestPlot(variables);
  const chosen = [choice.x, choice.y, choice.error].flatMap((i) => variables[i]?.name ?? []);
  expect([chosen.join(" "), choice.isRecognized]).toEqual([expected, isRecognized]);
});

test("a null cell is NaN, text is not offered, and each element of a short cell is", async () => {
  const item = tableOf([
    { name: "note", values: vec(["a", "b", "c"]) },
    { name: "TIME", unit: "s", values: vec([1n, 2n, 3n]) },
    {
      name: "RATE",
      values: zeros([3, 2], "int16").map((_, i) => i),
      nulls: zeros([3, 2], "bool").map((_, i) => i === 4),
    },
    { name: "RATE_ERR", values: zeros([3, 2]).map((_, i) => i / 10) },
  ]);
  expect(await firstPlot(item, {}, { start: 0, step: 2, count: 2 })).toEqual({
    "TIME (s)": [1, 3],
    "RATE[0]": [0, NaN],
    "RATE_ERR[0]": [0, 0.4],
  });
});

test("the cells of a table of one row are its lists", async () => {
  const item = tableOf({ SLIT: vec([1]), WAVE: vec([[4, 5, 6]]), FLUX: vec([[7, 8, 9]]) });
  expect(await firstPlot(item)).toEqual({ WAVE: [4, 5, 6], FLUX: [7, 8, 9] });
});

test("an array goes against its axis, and its missing values are NaN", async () => {
  const axes = [{ name: "FREQ", origin: 10, spacing: -2, unit: "Hz" }];
  const item = arrayItem(vecReader(vec([5, -1, 7], "int16")), { axes, unit: "K", nullValue: -1 });
  expect(await firstPlot(item)).toEqual({ "FREQ (Hz)": [10, 8, 6], "value (K)": [5, NaN, 7] });
});

test("uneven coordinates and errors come from the arrays beside it, and edges give the middles of bins", async () => {
  const counts = array("/counts", [5, 6, 7], { axes: [{ name: "tof" }] });
  const file = fileOf(counts, array("/errors", [1, 2, 3]), array("/tof", [0, 2, 6, 14], { unit: "us" }));
  expect(await firstPlot(counts, { file })).toEqual({ "tof (us)": [1, 4, 10], counts: [5, 6, 7], errors: [1, 2, 3] });
});

test("an axis that has a spacing but no origin may not be linear, and gets no coordinates", async () => {
  const item = array("/a", [[1, 2]], {
    axes: [
      { name: "WAVE-LOG", spacing: 2 },
      { name: "x", spacing: 2 },
    ],
  });
  expect(await axisCoordinates(item, 0)).toBeUndefined();
  expect([...(await (await axisCoordinates(item, 1)).read({ start: 0, step: 1, count: 2 }))]).toEqual([0, 2]);
});

test("a narrow array is its columns, and a cube has only the line that is asked for", async () => {
  const pairs = arrayItem(vecReader(zeros([3, 2]).map((_, i) => i)), { path: "/a" });
  expect(await firstPlot(pairs)).toEqual({ "a[0]": [0, 2, 4], "a[1]": [1, 3, 5] });
  const cube = arrayItem(vecReader(zeros([2, 3, 4]).map((_, i) => i)));
  expect(await plotVariables(cube)).toEqual([]);
  expect(await firstPlot(cube, { line: { axis: 1, index: [1, 0, 2] } })).toEqual({
    index: [0, 1, 2],
    value: [14, 18, 22],
  });
});

test("of too many rows, every nth is read", async () => {
  const ramp = { name: "n", role: "data", length: 2 ** 24 + 1, read: async () => new Float64Array(0) };
  expect((await readPoints([ramp], { x: 0, y: 0 })).rows).toEqual({ start: 0, step: 3, count: 5_592_406 });
});

test.each([
  [[0, 1], false, "0.0 0.2 0.4 0.6 0.8 1.0"],
  [[-0.31, 0.31], false, "-0.3 -0.2 -0.1 0.0 0.1 0.2 0.3"],
  [[2457000.1, 2457000.52], false, "2457000.1 2457000.2 2457000.3 2457000.4 2457000.5"],
  [[0, 4.1e-17], false, "0 1e-17 2e-17 3e-17 4e-17"],
  [[0, 4.1e9], false, "0 1e9 2e9 3e9 4e9"],
  [[0.9, 21], true, "1 2 5 10 20"],
  [[1e-20, 1e20], true, "1e-18 1e-12 1e-6 1 1e6 1e12 1e18"],
])("an axis over %j has round ticks", (range, isLog, labels) => {
  const scale = scaleOf(range, isLog);
  const ticks = scale.ticks(700, () => 100);
  expect(ticks.map(({ label }) => label).join(" ")).toBe(labels);
  for (const { fraction, label } of ticks) expect(scale.fractionOf(Number(label))).toBeCloseTo(fraction, 6);
});

test.each([
  [[]],
  [[NaN]],
  [[0]],
  [[5, 5]],
  [[1e16, 1e16 + 2]],
  [[-1.7e308, 1.7e308]],
  [[0, 5e-324]],
  [[1e-320, 3e-320]],
  [[1, Infinity]],
])("the values %j have finite axes, linear and logarithmic", (values) => {
  for (const log of [false, true]) {
    const { xRange, yRange } = renderPlot(pointsOf(values, values), { width: 200, height: 150, logY: log });
    expect([...xRange, ...yRange].filter(Number.isFinite)).toHaveLength(4);
  }
});

test("y fits the points and error bars that are within the range of x", () => {
  const { y } = fitScales(pointsOf([0, 1, 2, 3], [900, 10, 20, 900], [0, 5, 10, 0]), { xRange: [0.5, 2.5] });
  expect([y.valueAt(0), y.valueAt(1)].map(Math.round)).toEqual([4, 31]);
});

test("a line of a million points keeps a spike of one, with at most four points to a column", () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i);
  const points = pointsOf(
    x,
    x.map((i) => (i === 654_321 ? 50 : Math.sin(i))),
  );
  const path = plotLine(points, fitScales(points, { xRange: [0, 1e6], yRange: [0, 100] }), 500);
  expect(path.x.length).toBeLessThanOrEqual(4 * 500 + 1);
  expect(path.x[path.y.indexOf(0.5)]).toBe(0.654321);
});

test("a line breaks at NaN, shows a point between two gaps, and runs from left to right", () => {
  const points = pointsOf([8, 6, 4, 2, 0], [1, NaN, 2, 3, NaN]);
  const path = plotLine(points, fitScales(points, { xRange: [0, 8], yRange: [0, 4] }), 8);
  expect(path.y).toEqual([null, 0.75, 0.5, null, 0.25, 0.25]);
  expect(path.x.filter((_, i) => path.y[i] !== null)).toEqual([0.25, 0.5, 0.875, 1.125]);
});

test("an error bar spans y ± error, and runs off the bottom of a logarithmic axis", () => {
  const barRows = (points, options) => {
    const marks = plotMarks(points, fitScales(points, { xRange: [0, 1], ...options }), {
      width: 1,
      height: 10,
      hasDots: false,
    });
    return [...marks].map((coverage) => (coverage > 0 ? "#" : ".")).join("");
  };
  expect(barRows(pointsOf([0.5], [6.5], [2]), { yRange: [0, 10] })).toBe(".#####....");
  expect(barRows(pointsOf([0.5], [200], [300]), { yRange: [1, 1e5], logY: true })).toBe("....######");
  expect(barRows(pointsOf([0.5], [16], [1]), { yRange: [0, 10] })).toBe("..........");
});

test("a line needs x in order", () => {
  expect(() => renderPlot({ ...pointsOf([1, 3, 2], [1, 2, 3]), isOrdered: false }, { style: "line" })).toThrow(
    /in order/,
  );
});

test("each printable ASCII character has strokes of its own", () => {
  const shapes = Array.from({ length: 95 }, (_, i) => JSON.stringify(textStrokes(String.fromCharCode(32 + i))));
  expect(new Set(shapes).size).toBe(95);
  expect([textStrokes("é"), textStrokes("\x1b")]).toEqual([textStrokes("e"), textStrokes("?")]);
});

test("an index has ticks only at whole numbers", async () => {
  const variables = await plotVariables(array("/a", [5, 6, 7]));
  const { x } = fitScales(await readPoints(variables, suggestPlot(variables)));
  expect(x.ticks(900, () => 30).map(({ label }) => label)).toEqual(["0", "1", "2"]);
});

test("missing values are counted as left out, and on a logarithmic axis so are those that are not positive", () => {
  const points = pointsOf([0, 1, 2, 3], [1, NaN, -1, 4]);
  expect([{}, { logY: true }, { logX: true, logY: true }].map((log) => countLeftOut(points, log))).toEqual([1, 2, 3]);
});

test("a short axis still has two ticks", () => {
  const ticks = scaleOf([0.05, 0.98]).ticks(110, () => 36);
  expect(ticks.map(({ label }) => label)).toEqual(["0.2", "0.4", "0.6", "0.8"]);
});
