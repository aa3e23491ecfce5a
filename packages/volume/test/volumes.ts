import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { random, tempDir } from "@x/testing";
import { dtypeInfo, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { expect } from "vitest";
import { rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { importVolume } from "../src/index.ts";

/** A volume of random values over the dtype's whole range. */
export function noise(shape, dtype, seed = 1) {
  const rand = random(seed);
  const volume = zeros(shape, dtype);
  const isFloat = dtypeInfo(dtype).max === Infinity;
  const cells = isFloat ? volume.data : bytesOf(volume.data);
  for (let i = 0; i < cells.length; i++)
    cells[i] = isFloat ? (rand() - 0.5) * 1e4 : rand() * (dtype === "bool" ? 2 : 256);
  return volume;
}

export function expectSame(actual, expected) {
  expect([actual.dtype, actual.shape]).toEqual([expected.dtype, expected.shape]);
  expect(actual.equals(expected), "the values are equal").toBe(true);
}

export async function expectError(promise, code, message = /./) {
  await expect(promise).rejects.toMatchObject({ name: "NdError", code, message: expect.stringMatching(message) });
}

/** Every file of a folder, hidden ones too, with its content. */
export function snapshot(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "hex")]));
}

/** An `onWarning` option, with what it heard. */
export function listener() {
  const heard = [];
  return { heard, onWarning: (message) => heard.push(message) };
}

export const pixel = (value) => tiffFile([rowPage([value])]);

/** A folder with these files, given as `{ name: content }`. Gives the path of a name in it. */
export function folderOf(files) {
  const dir = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(dir, name), content);
  return (name = "") => join(dir, name);
}

/** A folder of one-pixel TIFFs, each holding its place in `names`. */
export const folder = (...names) => folderOf(Object.fromEntries(names.map((name, value) => [name, pixel(value)])));

export const values = async (...args) => [...(await importVolume(...args))];
