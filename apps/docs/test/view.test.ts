import fc from "fast-check";
import { expect, test } from "vitest";
import { typedNumber } from "../src/text.ts";
import { axisName, positionText } from "../src/view/axes.ts";
import { formatLink, linkedView, parseLink, viewFields, webAddress } from "../src/view/link.ts";
import { scaleBar, trueAspect } from "../src/view/pixel-size.ts";
import { defaultView, displayOf, planeOf, withAxes } from "../src/view/view.ts";
import { fitted, pixelAt, visiblePart } from "../src/view/viewport.ts";

const arrayOf = (shape, axes = shape.map(() => ({})), facts = {}) => ({
  shape,
  axes,
  dtype: "uint16",
  coordinates: [],
  ...facts,
});
const named = (names) => [...names].map((name) => ({ name }));
const viewOf = (array) => defaultView({ array, variables: [] });
const coordinates = (values, unit) => ({ values: Float64Array.from(values), unit });

test.each([
  ["named axes, wherever they are", arrayOf([9, 9, 9, 2], named("xzyc")), { axes: [2, 0], composite: true }],
  ["the last two of unnamed axes", arrayOf([9, 9, 9]), { axes: [1, 2], composite: false, flip: false }],
  ["the axes before a short last one", arrayOf([9, 9, 3]), { axes: [0, 1], shown: [0, 1, 2] }],
  ["the axes that have extent", arrayOf([9, 9, 9, 1], named("abde")), { axes: [1, 2] }],
  [
    "the axes on the sky",
    arrayOf([9, 9, 9], undefined, { sky: { axes: [0, 1], pixelScale: [1, 1] } }),
    { axes: [0, 1] },
  ],
  [
    "a colour cube's last two",
    arrayOf([3, 9, 9], undefined, { hasColorPlanes: true }),
    { axes: [1, 2], composite: true },
  ],
])("the first picture is made of %s", (_, array, expected) => {
  expect(viewOf(array)).toMatchObject({ tab: "image", ...expected });
});

test("channels get the colours of their names, and keep their own ranges", () => {
  const array = arrayOf([9, 9, 3], [...named("yx"), { name: "c", labels: ["DAPI", "actin", "EGFP"] }]);
  const view = { ...viewOf(array), shown: [0, 2], ranges: { 2: [5, 6] } };
  expect(view.colors).toEqual(["#0000ff", "#ff0000", "#00ff00"]);
  expect(displayOf(array, view)).toMatchObject({
    colors: ["#0000ff", "#00ff00"],
    ranges: [undefined, [5, 6]],
    sharesRange: false,
  });
  expect(planeOf(array, { ...view, axes: [2, 1] }).channels).toBeUndefined();
});

test("a slider has its axis's name, and the label or the coordinate of its index", () => {
  const axes = [{ name: "t" }, { name: "c", labels: ["DAPI"] }, { name: "constructor" }, {}];
  const array = arrayOf([2, 1, 2, 9], axes, {
    coordinates: [coordinates([2457000.125, 2457000.126], "d"), undefined, coordinates([-0.1, 5.5e-17], "micron")],
  });
  expect(axes.map((_, axis) => axisName(array, axis))).toEqual(["Time", "Channel", "constructor", "Axis 3"]);
  expect(
    [
      [0, 1],
      [1, 0],
      [2, 1],
      [3, 0],
    ].map(([axis, index]) => positionText(array, axis, index)),
  ).toEqual(["2457000.126 d", "DAPI", "0 µm", undefined]);
});

test.each([
  [{ spacing: 2, unit: "micron" }, { spacing: -500, unit: "nm" }, 4],
  [{ name: "z", spacing: 3 }, { name: "x", spacing: 1 }, 3],
  [{ spacing: 2, unit: "s" }, { spacing: 1, unit: "mm" }, undefined],
  [{ name: "t", spacing: 2 }, { name: "x", spacing: 1 }, undefined],
])("pixels of %j by %j have the aspect %s", (y, x, aspect) => {
  expect(trueAspect(arrayOf([9, 9], [y, x]), [0, 1])).toEqual(aspect && expect.closeTo(aspect));
});

test.each([
  [{ spacing: 0.25, unit: "um" }, 100, "20 µm", 80],
  [{ spacing: 0.004, unit: "um" }, 140, "500 nm", 125],
  [{ spacing: 1.5, unit: "Angstrom" }, 4, "5 Å", 10 / 3],
  [{ spacing: -1 / 3600, unit: "deg" }, 140, "2 arcmin", 120],
  [{ spacing: 3, unit: "Hz" }, 100, "200 Hz", 200 / 3],
])("the scale bar for %j is round", (axis, most, label, span) => {
  expect(scaleBar(arrayOf([9], [axis]), 0, most)).toEqual({ label, span: expect.closeTo(span) });
});

test("tall pixels fit the screen, and are found under the pointer", () => {
  const stage = { rows: 10, columns: 40, width: 500, height: 500, aspect: 4, flip: true };
  expect(fitted(stage).scale).toBe(12);
  expect(pixelAt(stage, fitted(stage), { x: 11, y: 489 - 48 })).toEqual({ row: 1, column: 0 });
  expect(visiblePart(stage, { row: 5, column: 20, scale: 0.125 }).steps).toEqual({ rows: 2, columns: 8 });
});

const DETAILS = {
  array: arrayOf([4, 9, 8, 2], named("zyxc")),
  variables: ["index", "flux", "flux_err"].map((name, i) => ({ name, role: i ? "data" : "index", length: 9 })),
};
const FIRST = defaultView(DETAILS);

test("a link names only what differs from the first view, and restores it", () => {
  expect(viewFields(FIRST, FIRST, DETAILS)).toEqual({});
  const view = {
    ...FIRST,
    ...withAxes(DETAILS.array, [0, 2]),
    index: [1, 7, 0, 1],
    zoom: { row: 1.5, column: 2, scale: 30 },
    ranges: { 1: [-1e-20, 2e21] },
    shown: [],
    colors: ["#123456", "#00ff00"],
    at: { row: 3, column: 7 },
    error: undefined,
    logY: true,
    xRange: [0.1, 0.2],
  };
  const link = parseLink(formatLink({ item: "/a&b #=é", ...viewFields(view, FIRST, DETAILS) }));
  expect([link.item, link.axes]).toEqual(["/a&b #=é", "0,2"]);
  expect(linkedView(link, FIRST, DETAILS)).toEqual(view);
});

test("no link leads outside the array, or puts its text into a colour", () => {
  const text = fc.array(fc.constantFrom("", "0", "1", "3", "8", "-1", "0.5", "1e999", "x", "url(a)")).map(String);
  const link = fc.dictionary(fc.constantFrom("axes", "index", "at", "along", "shown", "colors", "x", "y", "tab"), text);
  const { shape } = DETAILS.array;
  const within = (extent) => Array.from({ length: extent }, (_, i) => i);
  fc.assert(
    fc.property(link, (fields) => {
      const { axes, index, at, along, shown, colors, x, y } = linkedView(fields, FIRST, DETAILS);
      expect(new Set(axes).size).toBe(2);
      expect(within(4)).toEqual(expect.arrayContaining([...axes, along]));
      expect(within(3)).toEqual(expect.arrayContaining([x, y]));
      expect(within(2)).toEqual(expect.arrayContaining(shown));
      for (const [axis, each] of index.entries()) expect(within(shape[axis])).toContain(each);
      if (at) expect(at.row < shape[axes[0]] && at.column < shape[axes[1]]).toBe(true);
      expect(colors).toEqual(FIRST.colors);
    }),
  );
});

test.each([
  [" HTTPS://example.org/a b.fits?v=1\n", "https://example.org/a%20b.fits?v=1"],
  ["\u200b<https://example.org/a.fits>", "https://example.org/a.fits"],
  ["/data/z{}.tif", "https://site.example/data/z{}.tif"],
  ["javascript:alert(1)", undefined],
  ["file:///a.fits", undefined],
  ["example.org/a.fits", undefined],
  ["", undefined],
])("the typed address %j is %s", (text, address) => {
  expect(webAddress(text, "https://site.example/viewer.html")).toBe(address);
});

test("a typed number may have a decimal comma or a typographic minus, unless that is ambiguous", () => {
  const texts = [" \u22122e-3", "1,5", "0,250", "１２", "1 500", "1,500", "", "ten"];
  expect(texts.map(typedNumber)).toEqual([-0.002, 1.5, 0.25, 12, 1500, NaN, NaN, NaN]);
});
