// It needs Linux, to measure the browser's memory, and 7 GiB of free disk.
import fs from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { importMap, inPage, visit } from "./chromium.ts";
import { fitsHeader } from "./fits-file.ts";
import { project, recipe } from "./project.ts";

const SHAPE = [384, 2048, 2048];
const PLANE_BYTES = 2 * 2048 * 2048;

/** A cube of 3 GiB, as a sparse file. The last pixel of each plane is the plane's number, counted from 1. */
function largeCube() {
  const path = join(tempDir(), "cube.fits");
  const fd = fs.openSync(path, "w");
  fs.writeSync(fd, fitsHeader(SHAPE));
  for (let plane = 1; plane <= SHAPE[0]; plane++) {
    fs.writeSync(fd, Buffer.of(plane >> 8, plane & 255), 0, 2, 2880 + plane * PLANE_BYTES - 2);
  }
  fs.ftruncateSync(fd, 2880 * Math.ceil(1 + (SHAPE[0] * PLANE_BYTES) / 2880));
  fs.closeSync(fd);
  return path;
}

/** The MiB that all processes of the browser with this profile hold, without the files that they map, such as its code. */
function memoryOf(profile) {
  let kib = 0;
  for (const pid of fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    try {
      if (!fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(profile)) continue;
      const sums = fs.readFileSync(`/proc/${pid}/smaps_rollup`, "utf8");
      for (const [, amount] of sums.matchAll(/^Pss_(?:Anon|Shmem): +(\d+)/gm)) kib += Number(amount);
    } catch {
      // The process has ended.
    }
  }
  return kib / 1024;
}

test.each(["cube.h5", "cube.fits", "cube.tif"])(
  "a page converts 3 GiB to the handle of %s in under 512 MiB",
  async (name) => {
    const script = `<script type="module">${recipe("Saving a large file from a page")}</script>`;
    const { page, errors, profile } = await visit(
      project,
      `${importMap()}<input type="file"><button>Save</button>${script}`,
    );
    // No dialog can be answered here, so the handle is one of the site's own storage.
    await inPage(
      page,
      `self.root = await navigator.storage.getDirectory();
    self.handle = await root.getFileHandle("${name}", { create: true });
    self.showSaveFilePicker = async () => handle;`,
    );
    await page.setInputFiles("input", largeCube());
    const idle = memoryOf(profile);
    let peak = idle;
    await page.click("button");
    while (errors.length === 0 && (await page.textContent("button")) !== "Saved") {
      peak = Math.max(peak, memoryOf(profile));
      await page.waitForTimeout(200);
    }
    console.log(`${name}: the browser held ${Math.round(idle)} MiB before, and at most ${Math.round(peak)} MiB`);
    expect(errors).toEqual([]);
    expect(peak).toBeGreaterThan(idle);
    expect(peak).toBeLessThan(512);

    const found = await inPage(
      page,
      `const { readArray } = await import("@x/formats");
    const marks = await readArray(handle, { offset: [0, 2047, 2047], shape: [${SHAPE[0]}, 1, 1] });
    return { marks: [...marks], files: await Array.fromAsync(root.keys()) };`,
    );
    expect(found).toEqual({ marks: Array.from({ length: SHAPE[0] }, (_, i) => i + 1), files: [name] });
  },
);
