// A nearly empty mask is packed 1,000 to 1. Its header's size bounds the inflation, in place of the usual ratio.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { importVolume } from "@x/volume";
import { vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { expect, test } from "vitest";
import { convert, readArray } from "../src/index.ts";
import { counting, folder, itemOf } from "./items.ts";

const SHAPE = [136, 1024, 1024];
const LAST = { offset: [135, 1023, 1022], shape: [1, 1, 2] };
const SLOW = { timeout: 120_000 };

test.each(["nii.gz", "mrc.gz", "nrrd", "mha", "npz"])("a mask of 136 MiB opens as .%s", SLOW, async (ending) => {
  const target = folder()(`mask.${ending}`);
  const mask = zeros(SHAPE, "int8");
  mask.data[mask.size - 1] = 7;
  await convert(arrayItem(vecReader(mask)), target, ending.endsWith(".gz") ? {} : { compression: "gzip" });
  const bytes = readFileSync(target);
  expect(mask.size / bytes.length).toBeGreaterThan(500);
  expect([...(await readArray(ending === "mrc.gz" ? bytes : target, LAST))]).toEqual([0, 7]);
  if (ending === "nii.gz") expect((await importVolume(target)).data.at(-1)).toBe(7);
});

test.each(["nii", "npy"])("zeros beyond what a .%s header declares are not inflated", SLOW, async (ending) => {
  const at = folder();
  await convert(itemOf(counting([2, 3])), at(`small.${ending}`));
  const bomb = gzipSync(Buffer.concat([readFileSync(at(`small.${ending}`)), Buffer.alloc(136 * 2 ** 20)]));
  writeFileSync(at(`bomb.${ending}.gz`), bomb);
  await expect(readArray(at(`bomb.${ending}.gz`))).rejects.toThrow(/more than the \d+ bytes declared/);
});
