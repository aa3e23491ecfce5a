import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { writeNpy, writeNpz } from "../src/index.ts";

test("a file has the bytes that the format prescribes", async () => {
  const file = new MemoryFile("a.npy");
  await writeNpy(file, vec([[1, 2]], "int16").transpose());
  const header = `${"{'descr': '<i2', 'fortran_order': False, 'shape': (2, 1), }".padEnd(117)}\n`;
  expect(Buffer.from(file.bytes()).toString("latin1")).toBe(`\x93NUMPY\x01\x00v\x00${header}\x01\x00\x02\x00`);
});

test("what a table loses is named", async () => {
  const warnings = [];
  const rows = table([
    { name: "a", unit: "km", values: vec([1]), nulls: vec([true]) },
    { name: "a", values: vec(["x\0"]) },
    { name: "list", values: [vec([1, 2])] },
  ]);
  await writeNpy(new MemoryFile("a.npy"), rows, { onWarning: (text) => warnings.push(text) });
  expect(warnings.join("\n")).toMatch(/left out.*: list\n.*units.*: a\n.*: a_2\n.*NUL.*\n.*null cells of a /);
});

test("a write that fails leaves the old file, and nothing else", async () => {
  const folder = tempDir();
  const path = join(folder, "a.npz");
  writeFileSync(path, "old");
  const broken = { shape: [2], dtype: "uint8", read: () => Promise.reject(new Error("broken")) };
  await expect(writeNpz(path, { a: vec([1]), broken })).rejects.toThrow("broken");
  await expect(writeNpz(path, { "../a": vec([1]) })).rejects.toMatchObject({ code: "invalid-argument" });
  await expect(writeNpy(path, vec([1]), { overwrite: false })).rejects.toMatchObject({ code: "exists" });
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["a.npz"], "old"]);
});
