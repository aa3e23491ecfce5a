import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { code, edit, open, ramp, tempPath, withH5wasm } from "./support.ts";

afterEach(() => vi.restoreAllMocks());

const oldFile = () => edit(tempPath(), (file) => file.write("d", ramp([40, 40]), { chunks: 16, compression: 1 }));
const folderOf = (path) => fs.readdirSync(dirname(path));
const stateOf = (path) => withH5wasm(path, "r", (file) => file.keys().map((name) => [name, file.get(name).value[1]]));
const [OLD, NEW] = [
  [["d", 1]],
  [
    ["d", 51],
    ["e", "1"],
  ],
];

async function change(file) {
  await file.write("d", ramp([40, 40], "int32", 50), { chunks: 16, compression: 1 });
  await file.write("e", ramp([3], "string"));
  file.setAttribute("e", "unit", "m");
}

test("a new file takes the old one's place at the first flush, and abort drops what came after", async () => {
  const path = await oldFile();
  const file = await open(path, { mode: "new" });
  await change(file);
  expect(await stateOf(path)).toEqual(OLD);
  await file.flushToDisk();
  const flushed = fs.readFileSync(path);
  await file.remove("e");
  await file.writeBlock("d", [0, 0], ramp([40, 40]));
  expect(await stateOf(path)).toEqual(NEW);
  await file.abort();
  expect([fs.readFileSync(path), folderOf(path)]).toEqual([flushed, ["test.h5"]]);
});

test.each(["new", "open"])("abort, or a close without changes, leaves the bytes as they were (%s)", async (mode) => {
  const path = await oldFile();
  const before = fs.readFileSync(path);
  const file = await open(path, { mode });
  await change(file);
  await file.abort();
  await edit(path, (file) => file.read("d"));
  expect([fs.readFileSync(path), folderOf(path)]).toEqual([before, ["test.h5"]]);
});

test.each(["new", "open"])("a disk that fills up at any size leaves the old file (%s)", async (mode) => {
  const path = await oldFile();
  const [before, { writeSync }] = [fs.readFileSync(path), fs];
  let failures = 0;
  for (let room = mode === "new" ? 0 : before.length; ; room += 499) {
    vi.spyOn(fs, "writeSync").mockImplementation((fd, bytes, at, length, position) => {
      if (position >= room) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
      return writeSync(fd, bytes, at, Math.min(length, room - position, 300), position);
    });
    const file = await open(path, { mode });
    const error = await change(file)
      .finally(() => file.close())
      .catch((error) => error);
    vi.restoreAllMocks();
    expect(folderOf(path)).toEqual(["test.h5"]);
    if (!error) break;
    expect(error).toEqual(code("io", /disk is full/));
    expect(fs.readFileSync(path).equals(before)).toBe(true);
    failures++;
  }
  expect([failures > 10, await stateOf(path)]).toEqual([true, NEW]);
});

test("a failed rename leaves the old file", async () => {
  const path = await oldFile();
  vi.spyOn(fs, "renameSync").mockImplementation(() => {
    throw Object.assign(new Error("denied"), { code: "EACCES" });
  });
  await expect(edit(path, change, { mode: "new" })).rejects.toThrow(code("io", /permission denied/));
  expect([await stateOf(path), folderOf(path)]).toEqual([OLD, ["test.h5"]]);
});

test("on the disk, the file is the old one after each write before the commit's last pages", async () => {
  const path = await oldFile();
  const [size, { writeSync }, states] = [fs.statSync(path).size, fs, []];
  let isPatching = false;
  vi.spyOn(fs, "writeSync").mockImplementation((...args) => {
    const count = writeSync(...args);
    isPatching ||= args[4] < size;
    if (!isPatching) states.push(fs.readFileSync(path));
    else expect(args[4]).toBeLessThan(size);
    return count;
  });
  await edit(path, async (file) => {
    await file.writeBlock("d", [0, 0], ramp([20, 20], "int32", 9));
    await change(file);
  });
  vi.restoreAllMocks();
  expect(states.length).toBeGreaterThan(10);
  for (const bytes of states) {
    const file = await open(bytes);
    expect([file.ls(), (await file.read("d")).equals(ramp([40, 40]))]).toEqual([["d"], true]);
  }
});

test("a second writer's changes are not overwritten", async () => {
  const path = await oldFile();
  const slow = await open(path, { mode: "open" });
  slow.mkdir("g");
  await edit(path, change);
  await expect(slow.close()).rejects.toThrow(code("io", /another writer/));
  expect(await stateOf(path)).toEqual(NEW);
});

test.each([
  ["new", "", [["x", 7]]],
  ["open", 'await file.writer("d", [1], "int8")', [...OLD, ["x", 7]]],
  ["new", 'throw new Error("failed")', OLD],
  ["new", 'await file.writer("y", [1], "int8"); process.exit()', OLD],
  ["new", 'await file.write("y", []).catch(() => {})', OLD],
  ["open", 'file.write("d", vec([5, 5])); process.exit(0)', OLD],
  ["open", 'process.kill(process.pid, "SIGKILL")', OLD],
])("a process in mode %s that ends without close, by `%s`", async (mode, ending, expected) => {
  const path = await oldFile();
  const script = `
    import { Hdf5File } from "@x/hdf5";
    import { vec } from "ndvec";
    const file = await Hdf5File.open(process.argv[1], { mode: "${mode}" });
    await file.createDataset("x", [9], "int8", { compression: 1 });
    await file.writeBlock("x", [1], vec([7]));
    ${ending}`;
  spawnSync(process.execPath, ["--input-type=module", "-e", script, path], { cwd: import.meta.dirname });
  expect([await stateOf(path), folderOf(path)]).toEqual([expected, ["test.h5"]]);
});
