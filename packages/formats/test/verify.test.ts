import fs from "node:fs";
import { FitsFile, writeImage } from "@x/fits";
import { expect, test } from "vitest";
import { extension, failure, hex, primary, tileFile } from "../../fits/test/build.ts";
import { convert, verify } from "../src/index.ts";
import { counting, folder, itemOf } from "./items.ts";

const flipped = (bytes, at) =>
  Buffer.from(bytes).fill(
    bytes.at(at) ^ 16,
    (at + bytes.length) % bytes.length,
    ((at + bytes.length) % bytes.length) + 1,
  );
const faultsOf = async (source, options?) =>
  (await verify(source, options)).faults.map(({ item, what }) => `${item} ${what}`);

/** Two HDUs of a block of header and a block of data each. */
async function summed() {
  const path = folder()("a.fits");
  const file = await FitsFile.open(path, { mode: "write", checksum: true });
  for (const index of [0, 1]) {
    file.reachHdu(index);
    await file.write(counting([10, 10]));
  }
  await file.close();
  return fs.readFileSync(path);
}

test.each(["a.fits", "a.fits.fz", "a.fits.gz", "a.h5", "a.tif"])(
  "%s passes whole, and fails cut short",
  async (name) => {
    const at = folder();
    await convert(itemOf(counting([3, 100, 100])), at(name));
    const steps = [];
    expect(await verify(at(name), { onProgress: (step) => steps.push(step) })).toMatchObject({
      ok: true,
      faults: [],
      unchecked: [],
    });
    expect(steps.at(-1)).toEqual({ done: 30000, total: 30000 });
    fs.truncateSync(at(name), fs.statSync(at(name)).size >> 1);
    expect((await verify(at(name))).ok).toBe(false);
  },
);

test("a wrong sum names its HDU, and the item option checks only one", async () => {
  const bytes = await summed();
  expect(await faultsOf(flipped(bytes, 8700))).toEqual(["/1 HDU 1: its data does not agree with its DATASUM"]);
  expect(await faultsOf(flipped(bytes, 2000))).toEqual(["/0 HDU 0: it does not agree with its CHECKSUM"]);
  expect(await faultsOf(flipped(bytes, 8700), { item: 0 })).toEqual([]);
});

test("an HDU whose first card is damaged is missed, and other bytes at the end are no damage", async () => {
  const bytes = await summed();
  expect(await faultsOf(flipped(bytes, 5761))).toEqual([
    expect.stringMatching(/after HDU 0 does not start at byte 5760/),
  ]);
  expect(await faultsOf(Buffer.concat([bytes, Buffer.from("a note")]))).toEqual([]);
});

test("without sums, damage shows in decompressing", async () => {
  const at = folder();
  await writeImage(at("a.fits"), counting([1, 500]), { compression: "GZIP_1" });
  expect(await faultsOf(flipped(fs.readFileSync(at("a.fits")), 5900))).toEqual([
    expect.stringMatching(/^\/1 HDU 1.*tile/),
  ]);
  await convert(itemOf(counting([100, 100])), at("a.h5"), { compression: "gzip", name: "cube" });
  const bytes = fs.readFileSync(at("a.h5"));
  const chunk = bytes.indexOf(hex("785e"));
  expect(await faultsOf(flipped(bytes, chunk + 50))).toEqual([expect.stringMatching(/^\/cube /)]);
});

test("what is not implemented is unchecked, and no damage", async () => {
  const files = [
    tileFile("FUTURE_1", 16, [1, 2], hex("0000")),
    Buffer.concat([primary(), extension("FOREIGN", 8, [4], hex("01020304"))]),
  ];
  for (const bytes of files) expect(await verify(bytes)).toMatchObject({ ok: true, unchecked: [{ item: "/1" }] });
});

test("a missing file, a wrong path and a cancelled check are errors", async () => {
  const bytes = await summed();
  await expect(verify(folder()("none.fits"))).rejects.toEqual(failure("not-found"));
  await expect(verify(bytes, { item: "SCI" })).rejects.toEqual(failure("not-found"));
  await expect(verify(bytes, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
});
