import fs from "node:fs";
import { exportImage, importVolume } from "@x/volume";
import { vec } from "ndvec";
import { expect, test } from "vitest";
import { workspace } from "./ndx.ts";

test("--salvage reads the whole slices of a recording that was cut off, and the error points to it", async () => {
  const { ndx, at } = workspace();
  fs.writeFileSync(at("a.info"), "filename=a.raw\nwidth=2\nheight=1\ndepth=4\ndatatype=uint8\n");
  fs.writeFileSync(at("a.raw"), Uint8Array.of(1, 2, 3, 4, 5));
  expect((await ndx("convert", "a.info", "b.tif")).stderr).toMatch(/--salvage/);
  expect(await ndx("convert", "a.info", "b.tif", "--salvage")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/cut short/),
  });
  expect([...(await importVolume(at("b.tif")))]).toEqual([1, 2, 3, 4]);
});

test("--raw gives a palette's indices", async () => {
  const { ndx, at } = workspace();
  await exportImage(vec([[0, 1]], "uint8"), at("a.bmp"));
  const bytes = fs.readFileSync(at("a.bmp"));
  // The palette starts at byte 54, and its second colour becomes red.
  bytes.set([0, 0, 200], 58);
  fs.writeFileSync(at("a.bmp"), bytes);
  await ndx("convert", "a.bmp", "colours.tif");
  await ndx("convert", "a.bmp", "indices.tif", "--raw");
  expect([...(await importVolume(at("colours.tif")))]).toEqual([0, 0, 0, 200, 0, 0]);
  expect([...(await importVolume(at("indices.tif")))]).toEqual([0, 1]);
});
