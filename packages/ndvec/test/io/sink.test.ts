import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createBatch, createSink, editSink, MemoryFile } from "../../src/io/index.ts";

afterEach(() => vi.restoreAllMocks());

const systemError = (code) => Object.assign(new Error(code), { code });
const throws = (code) => () => {
  throw systemError(code);
};

function folderWith(files) {
  const folder = tempDir();
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  const contents = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]));
  return { at: (name) => join(folder, name), contents };
}

async function write(target, text, options) {
  const sink = await createSink(target, options);
  try {
    await sink.write(0, Buffer.from(text));
    await sink.close();
  } finally {
    await sink.abort();
  }
}

describe("a new file", () => {
  test("tells whether it is yet to replace an older one", async () => {
    const { at } = folderWith({ a: "old" });
    const memory = new MemoryFile();
    const first = await createSink(memory);
    expect(first.replaces).toBe(false);
    await first.close();
    const fresh = await createSink(at("b"));
    expect(fresh.replaces).toBe(false);
    await fresh.abort();
    for (const target of [at("a"), memory]) {
      const sink = await createSink(target);
      expect(sink.replaces).toBe(true);
      await sink.flush();
      expect(sink.replaces).toBe(false);
      await sink.close();
    }
  });

  test("takes its place at the first flush, and is then written in place", async () => {
    const { at, contents } = folderWith({ a: "old" });
    const sink = await createSink(at("a"));
    await sink.write(0, Buffer.from("new"));
    expect(contents().a).toBe("old");
    const sync = vi.spyOn(fs, "fsync");
    await sink.flush();
    expect([contents(), sync.mock.calls.length]).toEqual([{ a: "new" }, 1]);
    await sink.write(3, Buffer.from("er"));
    await sink.close();
    expect(contents()).toEqual({ a: "newer" });
  });

  test("keeps the mode of the old file, and follows symlinks, dangling ones too", async () => {
    const { at, contents } = folderWith({ a: "old" });
    fs.chmodSync(at("a"), 0o660);
    fs.symlinkSync("a", at("link"));
    fs.symlinkSync("b", at("dangling"));
    await write(at("link"), "1");
    await write(at("dangling"), "2");
    expect(contents()).toEqual({ a: "1", link: "1", b: "2", dangling: "2" });
    expect([fs.statSync(at("a")).mode & 0o777, fs.lstatSync(at("link")).isSymbolicLink()]).toEqual([0o660, true]);
  });

  test("can have the longest name that the system allows", async () => {
    const { at, contents } = folderWith({});
    await write(at("x".repeat(255)), "1");
    expect(Object.values(contents())).toEqual(["1"]);
  });

  test("without overwrite, leaves a file alone that is there or appears meanwhile", async () => {
    const { at, contents } = folderWith({ a: "old" });
    await expect(write(at("a"), "new", { overwrite: false })).rejects.toMatchObject({ code: "exists" });
    const sink = await createSink(at("b"), { overwrite: false });
    fs.writeFileSync(at("b"), "theirs");
    await expect(sink.close()).rejects.toMatchObject({ code: "exists" });
    await write(at("c"), "ours", { overwrite: false });
    expect(contents()).toEqual({ a: "old", b: "theirs", c: "ours" });
  });

  test("is whole after short writes", async () => {
    const { at, contents } = folderWith({});
    const [sync, async] = [fs.writeSync, fs.write];
    vi.spyOn(fs, "writeSync").mockImplementation((fd, bytes, from, _, to) => sync(fd, bytes, from, 1, to));
    vi.spyOn(fs, "write").mockImplementation((fd, bytes, from, n, to, done) =>
      async(fd, bytes, from, Math.min(n, 70_001), to, done),
    );
    const long = "0123456789".repeat(30_000);
    await write(at("a"), "short");
    await write(at("b"), long);
    expect(contents()).toEqual({ a: "short", b: long });
  });

  test.each([
    ["writeSync", throws("ENOSPC"), "io", "the disk is full"],
    ["writeSync", () => 0, "io", "takes no more"],
    ["fsync", (_, done) => done(systemError("EIO")), "io", "EIO"],
    ["renameSync", throws("EPERM"), "io", "not permitted"],
    ["openSync", throws("EACCES"), "io", "permission denied"],
    ["accessSync", throws("EACCES"), "read-only", "write-protected"],
  ])("leaves the old file and nothing else when %s fails", async (call, fault, code, cause) => {
    const { at, contents } = folderWith({ a: "old" });
    vi.spyOn(fs, call).mockImplementationOnce(fault);
    await expect(write(at("a"), "new")).rejects.toMatchObject({
      code,
      message: expect.stringMatching(`^${at("a")}: .*${cause}`),
    });
    expect(contents()).toEqual({ a: "old" });
  });

  test("is removed when the process exits first", () => {
    const { at, contents } = folderWith({ a: "old" });
    const script = `const { createSink } = await import(process.argv[1]); await createSink(process.argv[2]); process.exit(9);`;
    const io = new URL("../../dist/node/io.js", import.meta.url).href;
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", script, io, at("a")]).status).toBe(9);
    expect(contents()).toEqual({ a: "old" });
  });
});

test("an edit notices another writer, even one that wrote before its own last write", async () => {
  const { at } = folderWith({ a: "old" });
  const sink = await editSink(at("a"));
  await sink.write(0, Buffer.from("O"));
  expect(sink.changedOnDisk()).toBe(false);
  fs.appendFileSync(at("a"), "!");
  await sink.write(1, Buffer.from("L"));
  expect(sink.changedOnDisk()).toBe(true);
  await sink.close();
});

test("a memory file changes only at flush and close, and never the bytes it was given", async () => {
  const given = Uint8Array.of(1, 2, 3);
  const file = new MemoryFile("m", given);
  const sink = await editSink(file);
  sink.truncate(1);
  await sink.write(3, Uint8Array.of(9));
  expect([...file.bytes()]).toEqual([1, 2, 3]);
  await sink.close();
  expect([[...file.bytes()], [...given]]).toEqual([
    [1, 0, 0, 9],
    [1, 2, 3],
  ]);
  expect(() => new MemoryFile().bytes()).toThrow(/nothing has been written/);
});

describe("a batch", () => {
  async function staged() {
    const folder = folderWith({ a: "old a", c: "old c" });
    const batch = createBatch();
    for (const name of ["a", "b"]) {
      const sink = await batch.create(folder.at(name));
      await sink.write(0, Buffer.from(`new ${name}`));
      await sink.close();
    }
    batch.remove(folder.at("c"));
    return { batch, ...folder };
  }

  test("replaces, adds and removes at commit, and does nothing on abort", async () => {
    const [kept, dropped] = [await staged(), await staged()];
    await kept.batch.commit();
    await dropped.batch.abort();
    expect([kept.contents(), dropped.contents()]).toEqual([
      { a: "new a", b: "new b" },
      { a: "old a", c: "old c" },
    ]);
  });

  test.each([1, 2, 3, 4])("puts the old files back when rename %i fails", async (failing) => {
    const { batch, contents } = await staged();
    const rename = fs.renameSync;
    let count = 0;
    vi.spyOn(fs, "renameSync").mockImplementation((from, to) =>
      ++count === failing ? throws("EIO")() : rename(from, to),
    );
    await expect(batch.commit()).rejects.toMatchObject({ code: "io" });
    expect(contents()).toEqual({ a: "old a", c: "old c" });
  });
});
