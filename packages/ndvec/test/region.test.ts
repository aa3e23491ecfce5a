import { fuzz } from "@x/testing/fuzz";
import fc from "fast-check";
import { expect, test } from "vitest";
import { regionTarget } from "../fuzz/region.js";
import { arrayItem, cutArray, parseRegion, resolveCuts } from "../src/format/index.ts";
import { vecReader, zeros } from "../src/index.ts";

const cutReader = (reader, cuts) => cutArray(arrayItem(reader), cuts);

test.each([
  ["0,10:20,::2", [0, [10, 20, 1], [null, null, 2]]],
  [" [ ..., -5 : , ] ", ["...", [-5, null, 1]]],
  ["…,\u00a0\u22123:None:+1", ["...", [-3, null, 1]]],
  ["１０", [10]],
])("%s parses", (text, parts) => {
  expect(parseRegion(text)).toEqual(parts);
});

test.each(["", "1,,2", "1.5", "1:2:3:4", "::0", "...,...", "1e3", "0x10", "[1", "1 2", "9".repeat(20)])(
  "%j is refused",
  (text) => {
    expect(() => parseRegion(text)).toThrow(/is not a region/);
  },
);

test.each(["5", "-6", "7:9", "3:1", "0,0,0"])("%s is outside shape [5, 5]", (text) => {
  expect(() => resolveCuts(parseRegion(text), [5, 5], "f")).toThrow(expect.objectContaining({ code: "out-of-range" }));
});

test("a cut reader gives what slicing the whole array gives, in any block", () => {
  const cube = zeros([5, 6, 7], "int16").map((_, i) => i);
  const bound = fc.option(fc.integer({ min: -8, max: 8 }));
  const part = fc.oneof(fc.integer({ min: -5, max: 4 }), fc.tuple(bound, bound, fc.constantFrom(1, 1, 2, 3, -1, -2)));
  return fc.assert(
    fc.asyncProperty(fc.array(part, { maxLength: 3 }), async (parts) => {
      const expected = cube.slice(...parts);
      fc.pre(expected.size > 0);
      const reader = cutReader(vecReader(cube), resolveCuts(parts, cube.shape, "f"));
      expect((await reader.read()).toArray()).toEqual(expected.toArray());
      const offset = expected.shape.map((extent) => extent >> 1);
      const rest = expected.slice(...offset.map((at) => [at]));
      const into = zeros(rest.shape.toReversed(), "float64").transpose();
      await reader.read({ offset, into });
      expect(into.toArray()).toEqual(rest.toArray());
    }),
  );
});

test("a large step does not read the whole array at once", async () => {
  const [shape, sizes] = [[100_000, 100_000], []];
  const read = async (region) => {
    sizes.push(region.shape[0] * region.shape[1]);
    return region.into;
  };
  const thinned = await cutReader(
    { shape, dtype: "uint8", read },
    resolveCuts(parseRegion("::10000,::10000"), shape, "f"),
  ).read();
  expect(thinned.shape).toEqual([10, 10]);
  expect(Math.max(...sizes)).toBeLessThan(1e6);
});

test("damaged region text ends in cuts or an NdError", async () => {
  const { finds, endings } = await fuzz(regionTarget, { runs: 2000 });
  expect(finds).toEqual([]);
  expect(Object.keys(endings).sort()).toEqual(["invalid-argument", "out-of-range", "value"]);
});
