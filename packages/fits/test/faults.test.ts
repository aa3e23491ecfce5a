import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { random, tempDir } from "@x/testing";
import { vec } from "ndvec";
import { afterEach, expect, test, vi } from "vitest";
import { FitsFile, readImage, writeImage } from "../src/index.ts";
import { extension, failure, filled, hex, primary, sample } from "./build.ts";

const old = Buffer.concat([primary(8, [2], hex("0102")), extension("IMAGE", 8, [1], hex("03"))]);

function oldFile(name = "a.fits") {
  const folder = tempDir();
  const path = join(folder, name);
  fs.writeFileSync(path, old);
  return { folder, path, state: () => [fs.readdirSync(folder), fs.readFileSync(path).equals(old)] };
}

async function update(path: string, change: (file: FitsFile) => unknown) {
  const file = await FitsFile.open(path, { mode: "update" });
  try {
    await change(file);
  } finally {
    await file.close();
  }
}

const EDITS: Record<string, (path: string) => Promise<void>> = {
  "a new file": (path) => writeImage(path, filled(1, 2000)),
  "a new gzipped file": (path) => writeImage(path, filled(1, 2000), { gzip: true }),
  "an append": (path) =>
    update(path, (file) => {
      file.header.set("A", 1);
      file.reachHdu(3);
      return file.write(filled(1, 2000), { compression: "RICE_1" });
    }),
  "a header change": (path) =>
    update(path, (file) => [file.header.set("A", 1), file.reachHdu(1), file.header.set("B", 2)]),
  "a write over an HDU": (path) => update(path, (file) => file.write(filled(1, 2000))),
};

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(EDITS))("%s, failing at any write, leaves the old file and nothing else", async (name) => {
  const { writeSync } = fs;
  for (let failing = 0; ; failing++) {
    const { path, state } = oldFile();
    let count = 0;
    // Each write is also a short one.
    const spy = vi.spyOn(fs, "writeSync").mockImplementation((fd, bytes, offset, length, position) => {
      if (count++ === failing) throw Object.assign(new Error("full"), { code: "ENOSPC" });
      return writeSync(fd, bytes, offset, Math.min(length, 1500), position);
    });
    const error = await EDITS[name](path).catch((error) => error);
    spy.mockRestore();
    if (count <= failing) {
      expect([failing > 0, error, state()]).toEqual([true, undefined, [["a.fits"], false]]);
      break;
    }
    expect([error, state()]).toEqual([failure("io", "disk is full"), [["a.fits"], true]]);
  }
});

test.each(["a new file", "a write over an HDU"])(
  "%s, with a failed rename or a closed folder, leaves the old file",
  async (name) => {
    const { path, state } = oldFile();
    const refuse = () => {
      throw Object.assign(new Error("no"), { code: "EACCES" });
    };
    vi.spyOn(fs, "renameSync").mockImplementation(refuse);
    await expect(EDITS[name](path)).rejects.toEqual(failure("io", "permission denied"));
    const { openSync } = fs;
    vi.spyOn(fs, "openSync").mockImplementation((file, flags, mode) =>
      flags === "wx+" ? refuse() : openSync(file, flags, mode),
    );
    await expect(EDITS[name](path)).rejects.toEqual(failure("io", "permission denied"));
    expect(state()).toEqual([["a.fits"], true]);
  },
);

test("a cancelled or refused write leaves the old file", async () => {
  const { path, state } = oldFile();
  const controller = new AbortController();
  const cancelled = update(path, (file) => {
    file.reachHdu(2);
    const writing = file.write(filled(1, 3e6), { signal: controller.signal });
    controller.abort("enough");
    return writing;
  });
  await expect(cancelled).rejects.toBe("enough");
  await expect(writeImage(path, filled(1), { overwrite: false })).rejects.toEqual(failure("exists"));
  const file = await FitsFile.open(path, { mode: "write" });
  await expect(file.write(vec(["text"]))).rejects.toEqual(failure("unsupported"));
  await file.close();
  expect(state()).toEqual([["a.fits"], true]);
});

test.each([
  ["a header change", (file) => file.header.set("A", 1)],
  ["an append", (file) => file.reachHdu(2)],
  ["a write over an HDU", (file) => file.write(filled(1))],
])("%s does not overwrite a file that has changed on disk", async (_, change) => {
  const { path } = oldFile();
  const theirs = Buffer.concat([old, extension("IMAGE", 8, [1], hex("09"))]);
  const edit = update(path, (file) => {
    fs.writeFileSync(path, theirs);
    return change(file);
  });
  await expect(edit).rejects.toEqual(failure("io", "changed on disk"));
  expect(fs.readFileSync(path)).toEqual(theirs);
});

test("an edit follows a symlink and keeps the mode, whatever the file's name", async () => {
  const { folder, path } = oldFile("ma nuit étoilée.DAT");
  const link = join(folder, "link");
  fs.chmodSync(path, 0o640);
  fs.symlinkSync(path, link);
  await EDITS["a write over an HDU"](link);
  expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(path).mode & 0o777]).toEqual([true, 0o640]);
  expect((await readImage(path)).size).toBe(2000);
});

test("after a kill, every HDU of the last flush is there, and the file can be updated again", async () => {
  const script = `
    const [{ FitsFile }, { full }] = await Promise.all(process.argv.slice(2).map((url) => import(url)));
    const file = await FitsFile.open(process.argv[1], { mode: "update", checksum: true });
    for (let id = file.hduCount(); ; id++) {
      file.reachHdu(id);
      await file.write(full([40000], id, "int16"));
      file.reachHdu(1);
      file.header.add("HISTORY", "x".repeat(600));
      await file.flush();
      process.stdout.write(id + " ");
    }`;
  const modules = ["../dist/node/index.js", "../../ndvec/dist/node/index.js"].map(
    (path) => new URL(path, import.meta.url).href,
  );
  const [{ path }, rand] = [oldFile(), random(1)];
  for (let round = 0; round < 5; round++) {
    const child = spawn(process.execPath, ["--input-type=module", "-e", script, path, ...modules], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    let flushed = "";
    child.stdout.on("data", (text) => (flushed += text));
    await once(child.stdout, "data");
    await sleep(40 * rand());
    child.kill("SIGKILL");
    await once(child, "close");
    const file = await FitsFile.open(path);
    expect(file.hduCount()).toBeGreaterThan(Number(flushed.trim().split(" ").at(-1)));
    for (let id = 2; id < file.hduCount(); id++) {
      file.reachHdu(id);
      expect([(await file.read()).stats().mean, (await file.verifyChecksum()).checksum]).toEqual([id, "ok"]);
    }
    await file.close();
  }
});

test("many reads at once give the right values, and close waits for them", async () => {
  const { path } = oldFile();
  const image = sample([300, 400], "int32");
  await update(path, (file) =>
    Promise.all([
      file.write(image),
      file.reachHdu(1),
      file.write(image, { compression: "RICE_1", tileShape: [30, 30] }),
    ]),
  );
  const file = await FitsFile.open(path);
  const reads = Array.from({ length: 200 }, (_, i) => {
    file.reachHdu(i % 2);
    return file.read({ offset: [i, 0], shape: [100, 400] });
  });
  await file.close();
  expect((await Promise.all(reads)).every((read, i) => read.equals(image.block([i, 0], [100, 400])))).toBe(true);
});

test("10,000 opens, of good files and bad, close every descriptor", async () => {
  const { folder, path } = oldFile();
  const bad = join(folder, "bad.fits");
  fs.writeFileSync(bad, old.subarray(0, 100));
  const nextDescriptor = () => {
    const fd = fs.openSync(path, "r");
    fs.closeSync(fd);
    return fd;
  };
  const before = nextDescriptor();
  for (let i = 0; i < 10_000; i++) {
    const opening = FitsFile.open(i % 10 < 2 ? bad : path, { mode: i % 2 ? "read" : "update" });
    await opening.then(
      (file) => file.close(),
      (error) => expect(error.code).toBe("truncated"),
    );
  }
  expect(nextDescriptor()).toBeLessThanOrEqual(before);
});
