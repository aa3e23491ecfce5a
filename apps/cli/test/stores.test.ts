import { readFileSync } from "node:fs";
import { writeImage } from "@x/fits";
import { expect, test } from "vitest";
import { counting, workspace } from "./ndx.ts";

test("processes write the shares of one store at once, and verify names those that are missing", async () => {
  const { ndx, at } = workspace();
  await writeImage(at("a.fits"), counting([9, 8]));
  const share = (index) => ndx(`convert a.fits a.zarr --chunks 2 --zarr-version 2 --skip-existing --shard ${index}/4`);
  expect((await Promise.all([4, 1, 3].map(share))).map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(await ndx("verify a.zarr")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("share 2 of 4 is missing"),
  });
  await share(2);
  expect(await ndx("compare a.fits a.zarr")).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(readFileSync(at("a.zarr/.zarray"), "utf8")).chunks).toEqual([2, 2]);
});

test("a batch drops the ending of a store's name, and skips a store that is there", async () => {
  const { ndx, at, json } = workspace();
  await writeImage(at("a.fits"), counting([2, 2]));
  await ndx("convert a.fits a.zarr");
  const batch = "convert a.zarr --out-dir out --to ome.zarr --skip-existing";
  expect(await json(batch)).toMatchObject({ output: "out/a.ome.zarr", status: "converted" });
  expect(await json(batch)).toMatchObject({ status: "skipped" });
});
