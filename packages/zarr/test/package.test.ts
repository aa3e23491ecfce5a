import { join } from "node:path";
import { browserBundle } from "@x/testing";
import { fuzz } from "@x/testing/fuzz";
import { expect, test } from "vitest";
import { targets } from "../fuzz/targets.js";
import * as api from "../src/index.ts";
import * as format from "../src/model/format.ts";

test("the exports are these", () => {
  expect(Object.keys(api).sort().join(" ")).toBe("openZarr readZarr writeZarr");
  expect(Object.keys(format).sort().join(" ")).toBe("omeZarrFormat zarrFormat");
});

test("the browser bundle has no Node module, and the formats load their code on first use", async () => {
  const bundle = await browserBundle(join(import.meta.dirname, "../src/model/format.ts"));
  expect(bundle.modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect(bundle.gzipBytes).toBeLessThan(2000);
});

test("damaged stores give values or an NdError", async () => {
  const { finds, endings } = await fuzz(targets.zarr, { runs: 700 });
  expect(finds).toEqual([]);
  expect(endings.malformed).toBeGreaterThan(0);
});
