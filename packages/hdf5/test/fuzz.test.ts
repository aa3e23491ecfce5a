import { fuzz } from "@x/testing/fuzz";
import { expect, test } from "vitest";
import { targets } from "../fuzz/targets.js";

test.each([
  ["structures", 1000],
  ["read", 60],
  ["edit", 60],
  ["copy", 60],
])("damaged files end in a value or an NdError (%s)", async (name, runs) => {
  const { endings, finds } = await fuzz(targets[name], { runs });
  expect(finds.map(({ index, fault }) => [index, fault])).toEqual([]);
  expect(Object.keys(endings)).toEqual(expect.arrayContaining(["value", "malformed"]));
});

test("attributes of any type in the place of a convention's end in a value or an NdError", async () => {
  const { endings, finds } = await fuzz(targets.conventions, { runs: 300 });
  expect([finds.map(({ fault }) => fault), endings.value > 0]).toEqual([[], true]);
});
