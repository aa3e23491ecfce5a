import { expect, test } from "vitest";
import { imageJPages } from "../fuzz/stack-files.js";
import { omeXml, rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { look } from "./model.ts";
import { expectError, folderOf, listener, pixel } from "./volumes.ts";

async function salvage(source, code = "truncated") {
  await expectError(look(source), code);
  const { heard, onWarning } = listener();
  const { names, values } = await look(source, { salvage: true, onWarning });
  expect(heard).toEqual([expect.stringMatching(/cut short/)]);
  return [names, ...values];
}

const LINES = "images=12\nchannels=2\nslices=2\nframes=3";

test("a file that is cut anywhere gives the pages before the cut", async () => {
  const pages = [0, 1, 2].map((z) => rowPage([z, z, z]));
  const file = tiffFile(pages);
  for (let length = tiffFile(pages.slice(0, 1)).length; length < file.length; length++) {
    const whole = length < tiffFile(pages.slice(0, 2)).length ? ["yx", 0, 0, 0] : ["zyx", 0, 0, 0, 1, 1, 1];
    expect(await salvage(file.subarray(0, length))).toEqual(whole);
  }
  await expectError(
    look(tiffFile(pages.slice(0, 1)).subarray(0, -1), { salvage: true }),
    "truncated",
    /none of its pages/,
  );
});

test("a hyperstack gives its whole time points, or else what is whole of the first", async () => {
  expect(await salvage(tiffFile(imageJPages(11, LINES)))).toEqual(["tzyxc", 0, 1, 2, 3, 4, 5, 6, 7]);
  expect(await salvage(tiffFile(imageJPages(3, LINES)))).toEqual(["yxc", 0, 1]);
  const ome = [0, 1, 2, 3, 4].map((i) =>
    rowPage([i], { 270: omeXml({ SizeZ: 2, SizeT: 4 }, '<TiffData PlaneCount="8"/>') }),
  );
  expect(await salvage(tiffFile(ome))).toEqual(["tzyx", 0, 1, 2, 3]);
});

test("ImageJ's own layout, whose later directories are lost, gives the planes after the first", async () => {
  const page = rowPage([0], { 270: { type: 2, values: [...Buffer.from(`ImageJ=1\n${LINES}\n\0`)] }, 279: 1 });
  const head = tiffFile([{ ...page, next: 9999 }]);
  const file = tiffFile([{ ...page, tags: { ...page.tags, 273: head.length }, next: 9999 }]);
  expect(await salvage(Uint8Array.from([...file, 0, 1, 2, 3, 4, 5]))).toEqual(["zyxc", 0, 1, 2, 3]);
});

test("raw data gives its whole slices", async () => {
  const at = folderOf({
    "a.info": "filename=a.raw\nwidth=2\nheight=1\ndepth=4\ndatatype=uint8",
    "a.raw": Uint8Array.of(1, 2, 3, 4, 5),
  });
  expect(await salvage(at("a.info"))).toEqual(["zyx", 1, 2, 3, 4]);
});

test("a series ends before its last file if that is cut, and before a last time point that is not whole", async () => {
  const cut = folderOf({ "s0.tif": pixel(0), "s1.tif": pixel(1), "s2.tif": pixel(2).subarray(0, -1), "s3.tif": "" });
  expect(await salvage(cut("s0.tif"))).toEqual(["zyx", 0, 1]);
  const stopped = folderOf(Object.fromEntries([0, 1, 2, 3, 4].map((i) => [`t${i >> 1}_z${i % 2}.tif`, pixel(i)])));
  expect(await salvage(stopped("t{t}_z{z}.tif"), "not-found")).toEqual(["tzyx", 0, 1, 2, 3]);
  const stacks = folderOf({ "t0.tif": tiffFile(imageJPages(2, "")), "t1.tif": pixel(9) });
  expect(await salvage(stacks("t{t}.tif"), "malformed")).toEqual(["zyx", 0, 1]);
});
