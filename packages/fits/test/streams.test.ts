import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { FitsFile, readImage } from "../src/index.ts";

const IMAGE = vec([1, 2, 3], "int16");

async function writeWithFlushes(target) {
  const file = await FitsFile.open(target, { mode: "write" });
  await file.write(IMAGE);
  await file.flush();
  // The header outgrows its block, so the file is written anew.
  for (let i = 0; i < 50; i++) file.header.set(`KEY${i}`, i);
  await file.flush();
  await file.close();
}

test.each(["a.fits", "a.fits.gz"])("a stream named %s gets the bytes that a file would, once", async (name) => {
  const [stream, memory] = [new PassThrough(), new MemoryFile("a.fits")];
  const [bytes] = await Promise.all([buffer(stream), writeWithFlushes({ name, stream }), writeWithFlushes(memory)]);
  expect((name.endsWith(".gz") ? gunzipSync(bytes) : bytes).equals(memory.bytes())).toBe(true);
  expect((await readImage(Readable.from([bytes]))).toArray()).toEqual([1, 2, 3]);
});
