// Scans through `open` and `compare`.
import { createCipheriv } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fromData, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { afterAll, expect, test } from "vitest";
import { compare, convert, open } from "../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "scan-seams-"));
afterAll(() => rmSync(folder, { recursive: true }));
const axes = [{ name: "z" }, { name: "y" }, { name: "x" }];

test("equal values under unlike affines are equal, with a warning", async () => {
  const write = async (name, right, offset) => {
    const affine = [
      [right, 0, 0, offset],
      [0, 2, 0, 0],
      [0, 0, 3, 0],
      [0, 0, 0, 1],
    ];
    await convert(arrayItem(vecReader(zeros([2, 3, 4], "int16")), { axes, affine }), join(folder, name));
    return join(folder, name);
  };
  const first = await write("first.nii", 1.1, 0.7);
  const heard = [];
  for (const other of [
    ["same.nrrd", 1.1, 0.7],
    ["mirrored.mha", -1.1, 0.7],
    ["moved.h5", 1.1, 0.8],
  ]) {
    const { equal } = await compare(first, await write(...other), { onWarning: (message) => heard.push(message) });
    expect(equal).toBe(true);
  }
  expect(heard).toEqual([
    expect.stringMatching(/mirrored.mha.*mirror images/),
    expect.stringMatching(/moved.h5.*differ/),
  ]);
});

test("a large gzipped scan is described by its start, and inflated when it is read", async () => {
  // A key stream is noise that is the same in each run.
  const noise = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(9 * 2 ** 20));
  const values = fromData(new Uint8Array(noise), [9, 1024, 1024]);
  const [plain, packed] = ["large.nii", "large.nii.gz"].map((name) => join(folder, name));
  await convert(arrayItem(vecReader(values), { axes }), plain);
  writeFileSync(packed, gzipSync(readFileSync(plain), { level: 0 }));
  expect((await compare(packed, plain)).equal).toBe(true);

  truncateSync(packed, 8.5 * 2 ** 20);
  const file = await open(packed);
  const item = await file.get();
  expect([file.format, file.files, item.shape]).toEqual(["nifti", [packed], [9, 1024, 1024]]);
  await expect(item.read()).rejects.toMatchObject({ code: "truncated" });
  await file.close();
});
