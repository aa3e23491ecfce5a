// The tuned loops, against what element-by-element access gives.
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as withKernel from "../src/index.ts";

const { castScalar, DTYPES } = withKernel;
const REAL = DTYPES.filter((dtype) => !/string|complex/.test(dtype));

afterEach(() => vi.unstubAllGlobals());

function withoutWebAssembly() {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  return import("../src/index.ts");
}

const POWERS = [0, 7, 8, 15, 16, 22, 23, 24, 31, 32, 52, 53, 63, 64].map((bits) => 2 ** bits);
const HARD_VALUES = [
  ...POWERS.flatMap((power) => [-1.5, -1, -0.5, 0, 0.5, 1].map((by) => power + by)),
  ...[0.49999997, 0.49999999999999994, 1e-320, 1e300, Infinity, NaN],
  ...[2n ** 60n + 2n ** 36n + 1n, 2n ** 63n + 2n ** 39n + 1n, 2n ** 63n - 1n, 2n ** 64n - 1n],
].flatMap((value) => [value, -value]);

describe.each([
  ["with the vector kernel", () => withKernel],
  ["without WebAssembly", withoutWebAssembly],
])("%s", (_, load) => {
  test("every pair of dtypes converts ties, extremes and NaN as castScalar does", async () => {
    const { vec } = await load();
    for (const from of REAL) {
      const given = vec([...HARD_VALUES, 3], from);
      for (const to of REAL) {
        expect([...given.astype(to)], `${from} to ${to}`).toEqual([...given].map((value) => castScalar(value, to)));
      }
    }
  });

  test.each(REAL)("the statistics of %s are those of a plain sum", async (dtype) => {
    const { zeros } = await load();
    const odd = [NaN, Infinity, -Infinity];
    for (const size of [33, 16_384, 40_001]) {
      const given = zeros([size]).map((_, i) => (i % 29 === 3 ? odd[i % 3] : ((i * 7919) % 201) - 80.25), dtype);
      const all = [...given].map(Number);
      const values = all.filter(Number.isFinite);
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const std = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
      const nanCount = all.filter(Number.isNaN).length;
      const infCount = size - values.length - nanCount;

      const stats = given.stats({ finite: true });
      expect(stats).toMatchObject({ count: values.length, nanCount, infCount });
      expect([Number(stats.min), Number(stats.max)]).toEqual([Math.min(...values), Math.max(...values)]);
      expect(Math.abs(stats.mean - mean) / std).toBeLessThan(1e-9);
      expect(stats.std / std).toBeCloseTo(1, 9);
      expect(given.stats()).toMatchObject({ count: size - nanCount, nanCount, infCount });
    }
  });

  test("a long run of NaN has no range, and an infinity is part of one", async () => {
    const { full } = await load();
    const values = full([101], NaN, "float32");
    expect(values.stats()).toMatchObject({ count: 0, nanCount: 101, min: undefined, max: undefined, mean: NaN });
    values.set(100, -Infinity);
    expect(values.stats()).toMatchObject({ count: 1, infCount: 1, min: -Infinity, max: -Infinity });
    expect(values.stats({ finite: true })).toMatchObject({ count: 0, infCount: 1, min: undefined });
  });
});

/** A view of the given shape, stored in any order of its axes and with any steps. */
function anyView(shape) {
  const axes = shape.map((_, axis) => axis);
  const order = fc.shuffledSubarray(axes, { minLength: axes.length });
  const steps = fc.tuple(...axes.map(() => fc.constantFrom(1, 1, -1, 2)));
  return fc.tuple(order, steps).map(([order, steps]) => (dtype) => {
    const stored = order.map((axis) => shape[axis] * Math.abs(steps[axis]));
    const whole = withKernel.zeros(stored, dtype).transpose(axes.map((axis) => order.indexOf(axis)));
    return { whole, view: whole.slice(...steps.map((step) => [null, null, step])) };
  });
}

test("assign fills exactly its target, whatever the layouts and across tiles and pieces", () => {
  const shapes = fc.constantFrom([], [200], [530, 35], [3, 4200], [67, 2, 129], [70, 65, 3], [2, 1, 5, 66], [0, 3]);
  const views = shapes.chain((shape) => fc.tuple(anyView(shape), anyView(shape)));
  const dtypes = fc.oneof(
    fc.constantFrom("uint8", "int16", "float32", "int64", "complex128").map((dtype) => [dtype, dtype]),
    fc.constantFrom(["uint16", "float32"], ["float64", "int16"], ["int32", "complex64"]),
  );
  const property = fc.property(views, dtypes, ([makeSource, makeTarget], [from, to]) => {
    const { view: source } = makeSource(from);
    const { view: target, whole } = makeTarget(to);
    for (let i = 0; i < source.data.length; i++) source.data[i] = (from === "int64" ? BigInt : Number)(1 + (i % 251));
    target.assign(source);
    expect(target.map((value) => value).equals(source.map((value) => value, to))).toBe(true);
    expect(whole.data.filter(Boolean).length).toBe(target.size * (to === "complex128" ? 2 : 1));
  });
  fc.assert(property, { numRuns: 120 });
});

test.each(["uint8", "int16", "float32", "float64"])(
  "%s is transposed exactly, in tiles that do not divide it",
  (dtype) => {
    const source = withKernel
      .zeros([2, 521, 701], dtype)
      .map((_, i) => i % 251)
      .slice(null, [null, null, -1], [2]);
    const whole = withKernel.zeros([699, 2, 523], dtype);
    const target = whole.block([0, 0, 1], [699, 2, 521]).assign(source.transpose(2, 0, 1));
    expect(
      target
        .transpose(1, 2, 0)
        .map((value) => value)
        .equals(source.map((value) => value)),
    ).toBe(true);
    expect([whole.pick(null, null, 0).stats().max, whole.pick(null, null, -1).stats().max]).toEqual([0, 0]);
  },
);

test.each(["uint8", "float64"])(
  "long views of %s are flipped, thinned, split into bands and joined exactly",
  (dtype) => {
    const pixels = withKernel.zeros([50_001, 3], dtype).map((_, i) => i % 251);
    const planes = pixels.reshape([3, 50_001]);
    const backwards = [null, null, -1];
    const views = [
      pixels.transpose(),
      pixels.slice(backwards, [1]).transpose(),
      pixels.pick(null, 2),
      planes.transpose(),
    ];
    for (const view of [...views, planes.slice(null, backwards), planes.slice(null, [null, null, -7])]) {
      expect(view.copy().equals(view.map((value) => value)), `strides ${view.stride}`).toBe(true);
    }
  },
);

test.each([3, 6, 16, 63, 256, 257])(
  "cells of %i bytes keep together as the axes before them are swapped or flipped",
  (width) => {
    const cells = withKernel.zeros([2, 70, 53, width], "uint8").map((_, i) => i % 251);
    const backwards = [null, null, -1];
    for (const view of [
      cells.transpose(0, 2, 1, 3),
      cells.transpose(2, 1, 0, 3),
      cells.slice(null, backwards, backwards),
    ]) {
      expect(view.copy().equals(view.map((value) => value)), `strides ${view.stride}`).toBe(true);
    }
  },
);

test.each(["uint8", "int16"])("rows of %s are copied exactly, at every alignment", (dtype) => {
  const small = fc.integer({ min: 0, max: 4 });
  const widths = fc.constantFrom(2, 3, 4, 8, 32, 198, 200);
  const property = fc.property(widths, small, small, small, small, (width, skip, left, right, targetLeft) => {
    const pitch = left + width + right;
    const data = withKernel.zeros([skip + 5 * pitch], dtype).map((_, i) => 1 + (i % 251)).data;
    const source = withKernel.fromData(data.subarray(skip), [5, pitch]).block([0, left], [5, width]);
    const whole = withKernel.zeros([5, width + 4], dtype);
    const target = whole.block([0, targetLeft], [5, width]).assign(source);
    expect([...target]).toEqual([...source]);
    expect(whole.data.filter(Boolean).length).toBe(target.size);
  });
  fc.assert(property, {
    numRuns: 300,
    examples: [
      [8, 0, 4, 0, 4],
      [200, 4, 0, 4, 0],
    ],
  });
});
