import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ascii, bmpFile, gifFile, pngChunks, pngFile } from "../fuzz/image-files.js";
import { tiffFile } from "../fuzz/tiff-file.js";
import { exportImage, exportVolume, VolumeExportInfo } from "../src/index.ts";
import { expectError, folderOf, noise, snapshot } from "./volumes.ts";

/** A folder with an export of four slices of 2 × 2 pixels, and the call that replaces it with one of two. */
async function exported(extension, bands = 1) {
  const at = folderOf({});
  const info = new VolumeExportInfo(at("s"), extension, { replace: true });
  await exportVolume(noise([4, 2, 2, bands], "uint8"), info);
  const replace = () => exportVolume(noise([2, 2, 2], "uint8"), info);
  const expectSpared = async (name) => {
    const before = snapshot(at());
    await expectError(replace(), "exists", new RegExp(`: [^,]*${name} would mix in`));
    expect(snapshot(at())).toEqual(before);
  };
  return { at, replace, expectSpared };
}

test.each([
  [".tif", 1],
  [".tif", 2],
  [".png", 3],
  [".pgm", 1],
  [".bmp", 1],
  [".gif", 1],
  [".jpg", 1],
  [".jpg", 3],
])("an earlier export as %s with %i bands is removed", async (extension, bands) => {
  const { at, replace } = await exported(extension, bands);
  await replace();
  expect(readdirSync(at()).sort()).toEqual([`s0${extension}`, `s1${extension}`]);
});

test.each(["s7.tif", "s04.tif", "s4.tiff", "s4.TIF", "s-1.tif", "S4.tif"])(
  "a copy of a slice as %s stays",
  async (name) => {
    const { at, expectSpared } = await exported(".tif");
    copyFileSync(at("s0.tif"), at(name));
    await expectSpared(name);
  },
);

test("the next number stays if it is a picture of another size, or no picture", async () => {
  const { at, expectSpared } = await exported(".tif");
  await exportImage(noise([3, 2], "uint8"), at("s4.tif"));
  await expectSpared("s4.tif");
  writeFileSync(at("s4.tif"), "notes");
  await expectSpared("s4.tif");
});

const GRAYS = [0, 1, 2, 3].flatMap((gray) => [gray, gray, gray]);

test.each([
  [".tif", tiffFile([{ tags: { 256: 2, 257: 2, 258: 8 }, segments: [[1, 2, 3, 4]] }])],
  [".png", pngFile(pngChunks({ width: 2, height: 2 }, [0, 90, 90, 0, 90, 90]))],
  [".pgm", Uint8Array.from(ascii("P5\n# mine\n2 2\n255\nabcd"))],
  [".bmp", bmpFile({ width: 2, height: 2, bits: 8, core: true }, GRAYS, [0, 1, 0, 0, 2, 3, 0, 0])],
  [".gif", gifFile(2, 2, GRAYS, [{ indices: [0, 1, 2, 3] }])],
])("the next number stays if another program wrote that %s, even at the same size", async (extension, content) => {
  const { at, expectSpared } = await exported(extension);
  writeFileSync(at(`s4${extension}`), content);
  await expectSpared(`s4${extension}`);
});
