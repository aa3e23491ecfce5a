import fc from "fast-check";
import { vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { flatId, incrementIndexList, indices, multIds } from "../src/index.ts";

test("the last axis is the fastest, and negative indices count from the end", () => {
  expect([2, 3, -1, -0].map((flat) => multIds([2, 3], flat))).toEqual([
    [0, 2],
    [1, 0],
    [1, 2],
    [0, 0],
  ]);
  expect([
    flatId([2, 3], 1, 0),
    flatId([2, 3], [-1, -2]),
    flatId([2, 3], Uint8Array.of(0, 2)),
    flatId([5], -1),
  ]).toEqual([3, 4, 2, 4]);
});

test("a vec stands for its shape, whatever its strides", () => {
  const view = vec([
    [10, 11, 12],
    [13, 14, 15],
  ]).transpose();
  expect([...indices(view)].map((ids) => view.at(flatId(view, ids)))).toEqual([10, 13, 11, 14, 12, 15]);
  expect(multIds(view, 3)).toEqual([1, 1]);
});

test("many indices at once have a row for each axis", () => {
  const ids = vec(
    [
      [0, 1, 1],
      [2, 0, 2],
    ],
    "uint32",
  );
  for (const flats of [[2, 3, 5], Int8Array.of(2, 3, -1), vec([5n, 3n, 2n]).slice([null, null, -1])]) {
    expect(multIds([2, 3], flats)).toEqual(ids);
  }
  expect(flatId([2, 3], ids)).toEqual(vec([2, 3, 5]));
  expect(
    flatId(
      [2, 3],
      vec(
        [
          [0, 2],
          [-1, 0],
        ],
        "int64",
      ).transpose(),
    ),
  ).toEqual(vec([2, 3]));
  const grid = vec([
    [0, 1],
    [4, 5],
  ]);
  expect(multIds([2, 3], grid).shape).toEqual([2, 2, 2]);
  expect(flatId([2, 3], multIds([2, 3], grid))).toEqual(grid);
});

test("multIds and flatId agree with bigint arithmetic up to 2^53 elements", () => {
  const extent = fc.nat(53).chain((bits) => fc.integer({ min: 1, max: 2 ** bits - (bits === 53 ? 1 : 0) }));
  const check = (extents, pick, fromEnd) => {
    let size = 1n;
    const shape = [];
    for (const next of extents) {
      if (size * BigInt(next) > 2n ** 53n) continue;
      shape.push(next);
      size *= BigInt(next);
    }
    let rest = fromEnd ? size - 1n - (BigInt(pick) % size) : BigInt(pick) % size;
    const [flat, ids] = [Number(rest), []];
    for (const next of shape.toReversed().map(BigInt)) {
      ids.unshift(Number(rest % next));
      rest /= next;
    }
    expect([multIds(shape, flat), flatId(shape, ids)]).toEqual([ids, flat]);
    if (ids.every((id) => id < 2 ** 32)) expect(flatId(shape, multIds(shape, [flat])).get(0)).toBe(flat);
  };
  fc.assert(fc.property(fc.array(extent, { maxLength: 6 }), fc.maxSafeNat(), fc.boolean(), check), {
    numRuns: 3000,
    examples: [
      [[2 ** 26, 2 ** 27], 0, true],
      [[3002399751580330, 3], 0, true],
    ],
  });
});

test("stepping and iterating visit the flat indices in order", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 4 }), (shape) => {
      const expected = Array.from({ length: zeros(shape).size }, (_, flat) => multIds(shape, flat));
      expect([...indices(shape)]).toEqual(expected);
      for (const ids of [shape.map(() => 0), new Uint8Array(shape.length), zeros([shape.length], "int64")]) {
        const seen = [];
        do seen.push(Array.from(ids, Number));
        while (incrementIndexList(ids, shape));
        expect([...seen, Array.from(ids, Number)]).toEqual([...expected, expected[0]]);
      }
    }),
  );
});

test("one size serves every axis, also with more combinations than 2^53", () => {
  const ids = [...Array(59).fill(0), 2];
  expect([incrementIndexList(ids, 3), ids.slice(-3)]).toEqual([true, [0, 1, 0]]);
});

test("rank 0 has one element, and an empty axis none", () => {
  expect([multIds([], 0), flatId([]), flatId([], []), [...indices([])]]).toEqual([[], 0, 0, [[]]]);
  expect(flatId([], multIds([], [0, 0])).toArray()).toEqual([0, 0]);
  expect([[...indices([2, 0])], multIds([2, 0], []).shape]).toEqual([[], [2, 0]]);
});

test("a list that cannot hold the next index is left as it was", () => {
  for (const ids of [Uint8Array.of(1, 255), vec([1, 255], "uint8")]) {
    expect(() => incrementIndexList(ids, 300)).toThrow(/do not fit/);
    expect([...ids]).toEqual([1, 255]);
  }
});

test.each([
  ["out-of-range", () => multIds([2, 3], 6)],
  ["out-of-range", () => multIds([2, 3], [0, -7])],
  ["out-of-range", () => multIds([2, 0], 0)],
  ["out-of-range", () => multIds([2 ** 40], [2 ** 32])],
  ["out-of-range", () => multIds([3002399751580331, 3], 0)],
  ["out-of-range", () => multIds([2 ** 26, 2 ** 27], vec([-(2n ** 53n) - 1n]))],
  ["out-of-range", () => flatId([2, 3], 0, 3)],
  ["out-of-range", () => flatId([2, 3], vec([[-3], [0]]))],
  ["out-of-range", () => incrementIndexList([0, 3], [2, 3])],
  ["out-of-range", () => incrementIndexList([0, -1], [2, 3])],
  ["out-of-range", () => incrementIndexList([0], 0)],
  ["invalid-argument", () => multIds([2, 3], 1.5)],
  ["invalid-argument", () => multIds([2, 3], "1")],
  ["invalid-argument", () => multIds([2, 3], vec([true]))],
  ["invalid-argument", () => multIds([2, -3], 0)],
  ["invalid-argument", () => multIds(undefined, 0)],
  ["invalid-argument", () => flatId([2, 3], 1)],
  ["invalid-argument", () => flatId([2, 3], [1, NaN])],
  ["invalid-argument", () => flatId([2, 3], zeros([3, 1]))],
  ["invalid-argument", () => flatId([2], vec(1))],
  ["invalid-argument", () => incrementIndexList([0], [2, 3])],
  ["invalid-argument", () => incrementIndexList([0.5], 2)],
  ["invalid-argument", () => incrementIndexList(null, 2)],
  ["invalid-argument", () => indices([1.5])],
])("%s: %s", (code, call) => {
  expect(call).toThrow(expect.objectContaining({ name: "NdError", code }));
});

test.each([
  ["a typed array", Uint8Array.of(2, 3), 6],
  ["a typed array of bigints", BigInt64Array.of(2n, 3n), 6],
  ["an integer vec as long as the indices", vec([2, 3], "uint64"), 6],
  ["the shape of any other vec", zeros([2, 2], "int32"), 4],
])("incrementIndexList takes its extents from %s", (_, extents, count) => {
  const [ids, seen] = [[0, 0], []];
  do seen.push(ids.join(""));
  while (incrementIndexList(ids, extents));
  expect(seen).toEqual(count === 6 ? ["00", "01", "02", "10", "11", "12"] : ["00", "01", "10", "11"]);
});

test("for one index, an integer vec of one element holds the extent, and a float one is a shape", () => {
  expect(incrementIndexList([0], vec([5], "int32"))).toBe(true);
  expect(incrementIndexList([0], vec([5], "float64"))).toBe(false);
  expect(() => incrementIndexList([0], vec([-5], "int32"))).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});
