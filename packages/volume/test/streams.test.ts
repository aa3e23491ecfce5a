import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { vec } from "ndvec";
import { expect, test } from "vitest";
import { exportImage, importImage, importVolume, VolumeImportInfo } from "../src/index.ts";

const IMAGE = vec([[1, 2, 3]], "uint8");

async function exported(targetOf, options) {
  const stream = new PassThrough();
  return (await Promise.all([buffer(stream), exportImage(IMAGE, targetOf(stream), options)]))[0];
}

test("a stream's format comes from its name or from fileType, and an export of several files is refused", async () => {
  expect((await exported((stream) => ({ name: "a.png", stream }))).toString("latin1", 1, 4)).toBe("PNG");
  expect((await exported((stream) => stream, { fileType: "tiff" })).toString("latin1", 0, 3)).toBe("II*");
  await expect(exported((stream) => stream, { fileType: "raw" })).rejects.toThrow(/several files/);
});

test("a stream is read once, though its header and its pixels are read apart", async () => {
  const bytes = await exported((stream) => stream, { fileType: "png" });
  expect((await importImage(new Response(bytes))).toArray()).toEqual([[1, 2, 3]]);
  expect((await importVolume([new Response(bytes), new Response(bytes)])).shape).toEqual([2, 1, 3]);
  const info = await VolumeImportInfo.open(new Blob([bytes]).stream());
  for (let i = 0; i < 2; i++) expect((await importVolume(info)).toArray()).toEqual([[[1, 2, 3]]]);
});
