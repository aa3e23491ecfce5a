// These run the built package in a process of its own.
import { execFileSync, spawnSync } from "node:child_process";
import { linkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { rowPage, tiffFile } from "../fuzz/tiff-file.js";
import { exportVolume, importVolume, VolumeExportInfo } from "../src/index.ts";
import { expectSame, noise } from "./volumes.ts";

const cwd = join(import.meta.dirname, "..");
const node = (script, dir) => [
  process.execPath,
  "--input-type=module",
  "-e",
  `import fs from "node:fs"; import { zeros } from "ndvec"; import * as api from "./dist/node/index.js";
   const dir = ${JSON.stringify(dir)}; ${script}`,
];
const onPosix = test.skipIf(process.platform === "win32");

onPosix("10,000 slices, and a thousand infos and readers left open, need few descriptors", () => {
  const dir = tempDir();
  for (let z = 0; z < 10_000; z++) {
    if (z < 250) writeFileSync(join(dir, `s${z}.tif`), tiffFile([rowPage([z])]));
    else linkSync(join(dir, `s${z % 250}.tif`), join(dir, `s${z}.tif`));
  }
  const script = `
    const volume = await api.importVolume(dir + "/s77.tif");
    await api.exportVolume(volume.slice([0, 300]), new api.VolumeExportInfo(dir + "/out", ".png"));
    for (let i = 0; i < 1000; i++) await (await api.VolumeImportInfo.open(dir + "/s1.tif", { series: false })).reader().read();
    console.log(volume.shape[0], volume.data.every((value, z) => value === z % 250));`;
  const output = execFileSync("sh", ["-c", 'ulimit -n 64 && exec "$@"', "sh", ...node(script, dir)], {
    cwd,
    encoding: "utf8",
  });
  expect(output).toBe("10000 true\n");
});

onPosix.each([
  ["s", ".tif", "writeSync", 7],
  ["v.tif", "", "writeSync", 2],
  ["v.tif", "", "renameSync", 0],
  ["v.info", "", "writeSync", 2],
])("a kill while %s%s is at %s %i leaves the old volume", async (base, ext, call, nth) => {
  const dir = tempDir();
  const old = noise([5, 3, 3], "uint8");
  await exportVolume(old, new VolumeExportInfo(join(dir, base), ext));
  const script = `
    const real = fs.${call};
    let calls = 0;
    fs.${call} = (...args) => (calls++ === ${nth} ? process.kill(process.pid, "SIGKILL") : real(...args));
    await api.exportVolume(zeros([5, 3, 3], "uint8"), new api.VolumeExportInfo(dir + "/${base}", "${ext}"));`;
  const [command, ...args] = node(script, dir);
  expect(spawnSync(command, args, { cwd }).signal).toBe("SIGKILL");
  expectSame(await importVolume(dir), old);
});

test("large volumes go through the workers and come back equal", () => {
  const script = `
    const volume = zeros([12, 1024, 1024], "uint16");
    for (let i = 0; i < volume.size; i++) volume.data[i] = (i >> 9) + (i % 7);
    for (const [ext, options] of [[".tif", { compression: "lzw" }], [".png", {}]]) {
      const { files } = await api.exportVolume(volume, new api.VolumeExportInfo(dir + "/s", ext, options));
      console.log(Buffer.from((await api.importVolume(files[0])).data.buffer).equals(Buffer.from(volume.data.buffer)));
    }`;
  const [command, ...args] = node(script, tempDir());
  expect(execFileSync(command, args, { cwd, encoding: "utf8" })).toBe("true\ntrue\n");
});
