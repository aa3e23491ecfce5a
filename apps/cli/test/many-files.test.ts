import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { writeImage } from "@x/fits";
import { readArray } from "@x/formats";
import { full } from "ndvec";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { BIN, workspace } from "./ndx.ts";

beforeAll(() => void vi.stubEnv("NDVEC_THREADS", "4"));
afterAll(() => void vi.unstubAllEnvs());

/** With four threads, these are enough files for workers to start and take some. */
const NAMES = Array.from({ length: 200 }, (_, i) => `f${String(i).padStart(3, "0")}`);

async function archive() {
  const space = workspace();
  for (const [i, name] of NAMES.entries()) await writeImage(space.at(`${name}.fits`), full([4, 4], i, "int16"));
  writeFileSync(space.at("list.txt"), NAMES.map((name) => `${name}.fits`).join("\n"));
  return space;
}

test("many small files each get their own values, and are told of in order", async () => {
  const { ndx, at } = await archive();
  writeFileSync(at("f150.fits"), "damaged");
  const { status, stdout, stderr } = await ndx("convert --list list.txt --out-dir out --to h5 --json");
  const lines = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.map(({ output }) => output)).toEqual(NAMES.map((name) => `out/${name}.h5`));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/f150.fits: .*\n.*199 converted, 0 skipped, 1 failed/)]);
  for (const [i, name] of NAMES.entries()) {
    if (i !== 150) expect((await readArray(at(`out/${name}.h5`))).get(3, 3)).toBe(i);
  }
});

test("a number of threads that is not valid is ignored", async () => {
  const { ndx } = await archive();
  vi.stubEnv("NDVEC_THREADS", "-1");
  const { status, stderr } = await ndx("convert f000.fits f001.fits f002.fits --out-dir out --to h5");
  vi.stubEnv("NDVEC_THREADS", "4");
  expect([status, stderr]).toEqual([0, expect.stringContaining("3 converted, 0 skipped, 0 failed")]);
});

test("no thread replaces an input of the batch", async () => {
  const { ndx, at } = await archive();
  const { stderr } = await ndx("convert --list list.txt --out-dir . --to fits --dtype bool --force");
  expect(stderr).toContain("0 converted, 0 skipped, 200 failed");
  expect((await readArray(at("f199.fits"))).get(0, 0)).toBe(199);
});

test.each([
  ["a signal", (child) => child.kill("SIGTERM")],
  ["a closed pipe", (child) => child.stdout.destroy()],
])("%s stops the batch, and leaves only whole outputs", async (_, stop) => {
  const { folder, at } = await archive();
  mkdirSync(at("out"));
  const args = "convert --list list.txt --out-dir out --to h5 --json".split(" ");
  const child = spawn(process.execPath, [BIN, ...args], { cwd: folder });
  // A second signal would end it without waiting.
  child.stdout.on("data", (text) => /f0[89]/.test(text) && !child.killed && stop(child));
  const [status] = await once(child, "exit");
  const outputs = readdirSync(at("out"));
  expect([status === 0, outputs.filter((name) => !/^f\d+\.h5$/.test(name))]).toEqual([false, []]);
  expect(outputs.length).toBeLessThan(NAMES.length);
  for (const name of outputs) expect((await readArray(at(`out/${name}`))).shape).toEqual([4, 4]);
});
