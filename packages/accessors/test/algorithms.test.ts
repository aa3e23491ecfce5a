import { vec, zeros } from "ndvec";
import { describe, expect, test } from "vitest";
import * as x from "../src/index.ts";
import { failsWith } from "./fails-with.ts";

const LEVELS = [
  [5, 10, 15],
  [20, 25, 30],
];
const levels = (dtype = "uint8") => vec(LEVELS, dtype);
const banded = (image) => x.cursor(image, { bands: true });

function greenLevels() {
  const rgb = zeros([2, 3, 3], "uint8").fill(99);
  rgb.pick(null, null, 1).assign(levels());
  return [banded(rgb), new x.GreenAccessor("uint8")];
}

/** A user's accessor: stored counts as physical values. */
const scaled = {
  valueType: "float64",
  get: (at) => 5 * at.vec.get(...at.position),
  set: (value, at) => at.vec.set(...at.position, value / 5),
};

describe.each([
  ["a gray image", () => levels()],
  [
    "a strided view",
    () =>
      vec([
        [20, 5],
        [25, 10],
        [30, 15],
      ])
        .transpose()
        .slice([null, null, -1]),
  ],
  ["the green band", greenLevels],
  [
    "a magnitude",
    () => [
      levels().map((v) => ({ re: (3 * v) / 5, im: (-4 * v) / 5 }), "complex64"),
      new x.FFTWMagnitudeAccessor("complex64"),
    ],
  ],
  [
    "an imaginary part",
    () => [levels().map((im) => ({ re: 1, im }), "complex128"), new x.FFTWImaginaryAccessor("complex128")],
  ],
  ["a user's accessor", () => [levels().map((v) => v / 5), scaled]],
])("the same algorithms read %s", (_, source) => {
  test("inspectImage", () => {
    const seen = [];
    x.inspectImage(source(), (...args) => seen.push(...args));
    expect(seen).toEqual(LEVELS.flat());
  });

  test("copyImage, transformImage and combineImages", () => {
    const out = zeros([3, 2, 3], "int8");
    x.copyImage(source(), out.pick(0));
    x.transformImage(source(), out.pick(1), (value) => -value / 2);
    x.combineImages(source(), levels("int64"), out.pick(2), (a, b) => a * Number(b) - a);
    expect(out.toArray()).toEqual([
      LEVELS,
      [
        [-3, -5, -8],
        [-10, -13, -15],
      ],
      [
        [20, 90, 127],
        [127, 127, 127],
      ],
    ]);
  });

  test("resizeImage", () => {
    const out = zeros([3, 2]);
    x.resizeImage(source(), out);
    expect(out.toArray()).toEqual([
      [5, 15],
      [12.5, 22.5],
      [20, 30],
    ]);
  });
});

describe.each([
  ["copyImage", x.copyImage],
  ["transformImage", (source, target) => x.transformImage(source, target, (value) => value)],
  ["combineImages", (source, target) => x.combineImages(source, source, target, (_, second) => second)],
  ["resizeImage", x.resizeImage],
])("%s", (_, copy) => {
  test("writes one band, one part or through a user's accessor, and nothing else", () => {
    const rgb = zeros([2, 3, 3], "uint8").fill(99);
    copy(levels(), [banded(rgb), new x.GreenAccessor("uint8")]);
    expect(rgb).toEqual(greenLevels()[0].vec);
    for (const [Class, im] of [
      [x.FFTWRealAccessor, 7],
      [x.FFTWWriteRealAccessor, 0],
    ]) {
      const spectrum = zeros([2, 3], "complex64").fill({ re: 7, im: 7 });
      copy(levels(), [spectrum, new Class("complex64")]);
      expect(spectrum).toEqual(levels().map((re) => ({ re, im }), "complex64"));
    }
    const counts = zeros([2, 3]);
    copy(levels(), [counts, scaled]);
    expect([...counts]).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("takes whole pixels", () => {
    const [rgb, floats] = [zeros([2, 3, 3], "uint8"), zeros([2, 3, 3], "float32")];
    copy([levels(), new x.GrayToRGBAccessor("uint8")], banded(rgb));
    rgb.set(1, 2, 0, 1);
    copy(banded(rgb), [banded(floats), new x.RGBAccessor("float32")]);
    expect(floats.pick(1).toArray()).toEqual([
      [20, 20, 20],
      [25, 25, 25],
      [1, 30, 30],
    ]);
    expect(() => copy(banded(rgb), banded(zeros([2, 3, 4])))).toThrow(failsWith("invalid-argument"));
  });

  test("honours a subclass, a replaced method and an accessor's own dtype", () => {
    class Negated extends x.StandardAccessor {
      get(at) {
        return -super.get(at);
      }
    }
    const patched = Object.assign(new x.StandardAccessor("float64"), { get: () => 9 });
    const results = [new Negated("float64"), patched, new x.StandardAccessor("uint8")].map((accessor) => {
      const out = zeros([]);
      copy([vec(2.5), accessor], out);
      return out.get();
    });
    expect(results).toEqual([-2.5, 9, 3]);
  });

  test("reads the values from before the call when source and target overlap", () => {
    const [row, square] = [
      vec([1, 2, 3, 4]),
      vec([
        [1, 2],
        [3, 4],
      ]),
    ];
    copy(row.slice([0, 3]), row.slice([1]));
    copy([square.transpose(), scaled], [square, scaled]);
    expect([[...row], [...square]]).toEqual([
      [1, 1, 2, 3],
      [1, 3, 2, 4],
    ]);
  });

  test("takes strings and empty images, and leaves cursors where they were", () => {
    const [from, to] = [x.cursor(vec(["a", "b"])), x.cursor(zeros([2], "string"))];
    copy(from, to);
    copy(zeros([2, 0]), zeros([2, 0]));
    expect([[...to.vec], from.position, to.position]).toEqual([["a", "b"], [0], [0]]);
  });

  test("refuses what does not fit", () => {
    const wrong = [
      [levels(), zeros([6])],
      [LEVELS, levels()],
      [null, levels()],
      [[levels(), {}], levels()],
      [x.cursor(levels()).move(), levels()],
      [vec(["a"]), zeros([1])],
    ];
    for (const images of wrong) expect(() => copy(...images)).toThrow(failsWith("invalid-argument"));
    expect(() => copy(levels(), [levels(), new x.StandardConstAccessor("uint8")])).toThrow(failsWith("read-only"));
  });
});

test("a missing callback, or one that returns nothing, is refused", () => {
  expect(() => x.inspectImage(levels())).toThrow(failsWith("invalid-argument"));
  expect(() => x.transformImage(levels(), levels("float32"), () => {})).toThrow(failsWith("invalid-argument"));
});

describe("resizeImage", () => {
  const resized = (source, shape, options) => {
    const out = zeros(shape, source.dtype);
    x.resizeImage(source, out, options);
    return out;
  };

  test("interpolates along every axis of a volume", () => {
    const slope = (shape, step) =>
      zeros(shape).map(
        (_, i) =>
          step * (100 * Math.floor(i / shape[0] ** 2) + 10 * (Math.floor(i / shape[0]) % shape[0]) + (i % shape[0])),
      );
    expect(resized(slope([2, 2, 2], 1), [5, 5, 5])).toEqual(slope([5, 5, 5], 0.25));
  });

  test("keeps a constant exact, and takes axes of one pixel", () => {
    expect(new Set(resized(zeros([3, 1]).fill(0.1), [50, 7]))).toEqual(new Set([0.1]));
    expect(resized(levels(), [1, 1]).toArray()).toEqual([[5]]);
  });

  test("nearest mixes no labels", () => {
    expect([...resized(vec([1n, 2n ** 60n + 1n]), [4], { interpolation: "nearest" })]).toEqual([
      1n,
      1n,
      2n ** 60n + 1n,
      2n ** 60n + 1n,
    ]);
  });

  test("mixes each band, with any accessor of whole pixels", () => {
    const source = banded(
      vec(
        [
          [0, 10],
          [3, 20],
        ],
        "uint8",
      ),
    );
    for (const image of [source, [source, new x.StandardValueAccessor("float64")]]) {
      const out = zeros([3, 2], "uint8");
      x.resizeImage(image, banded(out));
      expect(out.toArray()).toEqual([
        [0, 10],
        [2, 15],
        [3, 20],
      ]);
    }
  });

  test("refuses an empty source and unknown options", () => {
    for (const args of [
      [zeros([0]), [1]],
      [levels(), [1, 1], "nearest"],
      [levels(), [1, 1], { interpolation: "cubic" }],
    ]) {
      expect(() => resized(...args)).toThrow(failsWith("invalid-argument"));
    }
  });
});
