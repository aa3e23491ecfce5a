import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createSink } from "../../src/io/index.ts";

afterEach(() => vi.restoreAllMocks());

function oldFile(mode) {
  const path = join(tempDir(), "old");
  fs.writeFileSync(path, "old");
  fs.chmodSync(path, mode);
  return path;
}

async function replace(path) {
  const warnings = [];
  const sink = await createSink(path, { onWarning: (warning) => warnings.push(warning) });
  await sink.write(0, Buffer.from("new"));
  await sink.close();
  return [fs.statSync(path).mode & 0o7777, warnings];
}

test.runIf(process.platform === "linux").each([
  [0o664, 0o644],
  [0o660, 0o600],
  [0o604, 0o600],
])("where the ACL cannot be read, the group of a file of mode %d gets no more than others", async (before, after) => {
  vi.spyOn(process.getBuiltinModule("node:child_process"), "spawnSync").mockReturnValue({ status: null });
  expect(await replace(oldFile(before))).toEqual([after, [expect.stringContaining("its ACL could not be read")]]);
  expect(await replace(oldFile(0o644))).toEqual([0o644, []]);
});

test.runIf(process.getuid?.() === 0)("a group that cannot be kept hands its rights to no other group", async () => {
  const path = oldFile(0o660);
  fs.chownSync(path, 0, 4321);
  vi.spyOn(fs, "fchownSync").mockImplementation(() => {
    throw Object.assign(new Error("EPERM"), { code: "EPERM" });
  });
  expect(await replace(path)).toEqual([0o600, [expect.stringContaining("its group could not be kept")]]);
});

describe("under Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const io = new URL("../../dist/node/io.js", import.meta.url).href;
  const script = `const { createSink, editSink } = await import(process.argv[1]);
    for (const open of [createSink, editSink]) {
      const sink = await open(process.argv[2]);
      await sink.write(sink.size, Buffer.from("a"));
      sink.flushSync();
      await sink.flush();
      await sink.write(sink.size, Buffer.from("b"));
      await sink.close();
    }`;
  const args = (path, ...allowed) => [
    flag,
    "--allow-fs-read=*",
    ...allowed,
    "--input-type=module",
    "-e",
    script,
    io,
    path,
  ];

  test("leave to write is enough to replace and to edit a file", () => {
    const path = oldFile(0o644);
    execFileSync(process.execPath, args(path, "--allow-fs-write=*"), { stdio: "pipe" });
    expect([fs.readFileSync(path, "utf8"), fs.statSync(path).mode & 0o777]).toEqual(["abab", 0o644]);
  });

  test("the error names the flag that is missing", () => {
    const path = oldFile(0o644);
    expect(String(spawnSync(process.execPath, args(path)).stderr)).toMatch(
      /NdError: .*old: .*run with --allow-fs-write/,
    );
  });
});
