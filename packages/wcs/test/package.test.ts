import { fileURLToPath } from "node:url";
import { browserBundle } from "@x/testing";
import { fuzz } from "@x/testing/fuzz";
import { expect, test } from "vitest";
import { makeTargets } from "../fuzz/targets.js";
import * as api from "../src/index.ts";

test("the exports are the promised ones", () => {
  expect(Object.keys(api).sort()).toEqual([
    "Wcs",
    "cutCards",
    "fieldOf",
    "formatAngle",
    "formatPosition",
    "parsePosition",
    "parseSize",
    "regionAround",
  ]);
});

test("the browser bundle has no Node module and is at most 15 kB beyond ndvec", async () => {
  const bundle = await browserBundle(fileURLToPath(new URL("../src/index.ts", import.meta.url)), ["ndvec"]);
  expect(bundle.modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect(bundle.totalGzipBytes).toBeLessThanOrEqual(15_000);
});

test.each(Object.entries(makeTargets(api)))("damaged %s give a value or an NdError", async (_, target) => {
  const { finds, endings } = await fuzz(target, { runs: 500 });
  expect([finds, endings.value > 50]).toEqual([[], true]);
});
