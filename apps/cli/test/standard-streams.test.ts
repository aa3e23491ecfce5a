import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { convert } from "@x/formats";
import { vecReader } from "ndvec";
import { arrayItem } from "ndvec/format";
import { expect, test } from "vitest";
import { BIN, counting, workspace } from "./ndx.ts";

async function withImage(shape = [30, 40]) {
  const space = workspace();
  await convert(arrayItem(vecReader(counting(shape))), space.at("a.fits"));
  const bytes = readFileSync(space.at("a.fits"));
  const piped = (line, input = bytes) =>
    spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd: space.folder, input });
  return { ...space, bytes, piped };
}

test("- is stdin and stdout, where --to chooses the format", async () => {
  const { bytes, piped, files } = await withImage();
  expect(gunzipSync(piped("convert - - --to fits.gz").stdout).equals(bytes)).toBe(true);
  const hdf5 = piped("convert - - --to h5", gzipSync(bytes)).stdout;
  expect([hdf5.toString("latin1", 1, 4), piped("compare - a.fits", hdf5).status]).toEqual(["HDF", 0]);
  expect(piped("preview - -").stdout.toString("latin1", 1, 4)).toBe("PNG");
  expect(files()).toEqual(["a.fits"]);
});

test.each([
  ["convert a.fits -", 2, /needs --to/],
  ["convert a.fits - --to h5 --json", 2, /both go to stdout/],
  ["convert - --out-dir out --to h5", 2, /stdin has no name/],
  ["convert - - --to info", 2, /several files/],
  ["convert - - --to {}.png", 2, /several files|needs a path/],
  ["convert - - --to h5 --limit downloadBytes=100", 1, /stdin: .*--limit/],
  ["compare - -", 1, /stdin: .*read already/],
])("%s is refused, and writes nothing", async (line, status, message) => {
  const { piped, files } = await withImage();
  const done = piped(line);
  expect([done.status, done.stdout.length, String(done.stderr), files()]).toEqual([
    status,
    0,
    expect.stringMatching(message),
    ["a.fits"],
  ]);
});

test("a reader that leaves before the file is whole makes the conversion fail", async () => {
  const { folder } = await withImage([1000, 1000]);
  const child = spawn(process.execPath, [BIN, "convert", "a.fits", "-", "--to", "fits"], { cwd: folder });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "exit")).toEqual([1, null]);
});
