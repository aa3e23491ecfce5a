import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { planBatch } from "../src/batch/plan-batch.ts";

test("shards share out every input once, whatever the order of the list", () => {
  const sources = Array.from({ length: 10 }, (_, i) => `in/${i}.fits`);
  const shards = [1, 2, 3].map((index) =>
    planBatch(index === 2 ? sources.toReversed() : sources, "out", "h5", [index, 3]),
  );
  expect(shards.map((jobs) => jobs.map(({ source }) => source[3]).join(""))).toEqual(["0369", "147", "258"]);
});

test.each([
  ["x/m13.v2.fits.gz", ".h5", "out/m13.v2.h5"],
  ["m13.fits.bz2", ".h5", "out/m13.h5"],
  ["m13.fits.Z", ".h5", "out/m13.h5"],
  ["cells.zarr.zip", ".h5", "out/cells.h5"],
  ["m13.zip", ".h5", "out/m13.h5"],
  ["scans/mouse/", "fits.fz", "out/mouse.fits.fz"],
  ["a.h5", "{}.tif", "out/a_{}.tif"],
  ["a.h5", "/z{}.tif", "out/a/z{}.tif"],
  ["a.h5", "/z{z}.tif", "out/a/z{z}.tif"],
  ["a.h5", "{t}.tif", "out/a_{t}.tif"],
  ["...h5", "/z{}.tif", "out/data/z{}.tif"],
  ["https://example.org/x/..%2F..%2Fa.fits?key=1", "h5", "out/.._.._a.h5"],
])("%s with --to %s becomes %s", (source, to, target) => {
  expect(planBatch([source], "out", to)[0].target).toBe(target);
});

test("a dot in the name of a folder starts no extension", () => {
  const folder = join(tempDir(), "bone_0.5um");
  mkdirSync(folder);
  expect(planBatch([folder], "out", "h5")[0].target).toBe("out/bone_0.5um.h5");
});
