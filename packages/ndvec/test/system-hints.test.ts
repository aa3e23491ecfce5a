import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { tempDir } from "@x/testing";
import { describe, expect, test } from "vitest";
import { full } from "../src/index.ts";
import { createSink } from "../src/io/index.ts";

const built = fileURLToPath(new URL("../dist/node", import.meta.url));

/** Makes an array in a new process. Linux marks the mappings that were advised with the flag `hg`. */
function allocateMiB(mib, { flags = [], env = {}, folder = built } = {}) {
  const script = `
    import { readFileSync } from "node:fs";
    import { zeros } from "${pathToFileURL(join(folder, "index.js"))}";
    const array = zeros([${mib} * 2 ** 17]).fill(1);
    const maps = readFileSync("/proc/self/smaps", "utf8");
    const mappings = [...maps.matchAll(/^Size: +(\\d+).*?^VmFlags:([^\\n]*)/gms)];
    const kib = mappings.reduce((sum, [, size, flags]) => sum + (flags.includes(" hg") ? Number(size) : 0), 0);
    console.log(JSON.stringify({ advisedMiB: kib / 1024, isLoaded: maps.includes("koffi.node"), last: array.at(-1) }));`;
  const options = { env: { ...process.env, GLIBC_TUNABLES: "", NDVEC_HUGE_PAGES: "", ...env }, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", script], options);
  return { ...JSON.parse(stdout), stderr };
}

const UNADVISED = { advisedMiB: 0, isLoaded: false, last: 1, stderr: "" };

describe.runIf(existsSync("/sys/kernel/mm/transparent_hugepage"))("huge pages", () => {
  test("are asked for within a large array, and not beyond it", () => {
    const { advisedMiB, ...rest } = allocateMiB(64);
    expect([62, 64]).toContain(advisedMiB);
    expect(rest).toEqual({ isLoaded: true, last: 1, stderr: "" });
  });

  test("load nothing for a small array", () => {
    expect(allocateMiB(3)).toEqual(UNADVISED);
  });

  test("can be switched off", () => {
    expect(allocateMiB(64, { env: { NDVEC_HUGE_PAGES: "0" } })).toEqual(UNADVISED);
  });

  test("are done without where addons are forbidden", () => {
    expect(allocateMiB(64, { flags: ["--no-addons"] })).toEqual(UNADVISED);
  });

  test("are done without where koffi is not installed", () => {
    const folder = tempDir();
    cpSync(built, folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    expect(allocateMiB(64, { folder, env: { NODE_PATH: "" } })).toEqual(UNADVISED);
  });
});

test("reserving room for a long write leaves the file with no more than was written", async () => {
  const path = join(tempDir(), "long");
  const { data } = full([2 ** 23 + 5], 7, "uint8");
  const sink = await createSink(path);
  await sink.write(3, data);
  await sink.close();
  expect(readFileSync(path).equals(Buffer.concat([Buffer.alloc(3), data]))).toBe(true);
  expect(statSync(path).blocks * 512).toBeLessThan(1.5 * data.length);
});
