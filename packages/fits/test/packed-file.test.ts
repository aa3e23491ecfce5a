import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { FitsFile, readImage } from "../src/index.ts";
import { failure } from "./build.ts";
import { PACKED } from "./packed-files.ts";

test.each(PACKED)("a file packed by %s is read, and cannot be updated", async (name, bytes) => {
  expect((await readImage(bytes)).toArray()).toEqual([1, 2]);
  await expect(readImage(bytes, { limits: { inflatedBytes: 3000 } })).rejects.toEqual(failure("limit"));
  const updating = FitsFile.open(new MemoryFile("a", bytes), { mode: "update" });
  await expect(updating).rejects.toEqual(failure("unsupported", name));
});
