import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { tempDir } from "@x/testing";
import { expect, test, vi } from "vitest";
import {
  createScratch,
  createSink,
  gzipInto,
  MemoryFile,
  openFileSync,
  openSource,
  readBytes,
  resolveLimits,
} from "../../src/io/index.ts";

async function textOf(given, options) {
  const source = await openSource(given, options);
  try {
    return Buffer.from(await readBytes(source, 0, source.size)).toString();
  } finally {
    await source.close();
  }
}

function file(content, name = "a file é.bin") {
  const path = join(tempDir(), name);
  fs.writeFileSync(path, content);
  return path;
}

test("every kind of source gives its bytes, gzipped or not, whatever its name", async () => {
  for (const content of [Buffer.from("hello"), Buffer.concat([gzipSync("hel"), gzipSync("lo")])]) {
    const view = Buffer.concat([Buffer.from("xx"), content, Buffer.from("yy")]).subarray(2, -2);
    const url = pathToFileURL(file(content));
    for (const source of [
      file(content),
      url,
      url.href,
      view,
      Uint8Array.from(content).buffer,
      new Blob([content]),
      URL.createObjectURL(new Blob([content])),
      new URL(URL.createObjectURL(new Blob([content]))),
      `data:application/octet-stream;base64,${content.toString("base64")}`,
      new MemoryFile("m", view),
    ]) {
      expect(await textOf(source)).toBe("hello");
    }
  }
});

test("what cannot be opened gives an error with its name", async () => {
  const folder = tempDir();
  execFileSync("mkfifo", [join(folder, "pipe")]);
  for (const [path, code] of [
    [join(folder, "none"), "not-found"],
    [folder, "invalid-argument"],
    [join(folder, "pipe"), "unsupported"],
  ]) {
    await expect(openSource(path)).rejects.toMatchObject({ code, message: expect.stringContaining(path) });
  }
  await expect(openSource(7)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(() => resolveLimits({ arraybytes: 1 })).toThrow(/unknown limit/);
});

test("a read past the end, of a file that shrank or of a closed file is an error", async () => {
  const path = file("0123456789");
  const source = await openSource(path);
  await expect(readBytes(source, 5, 2 ** 50)).rejects.toMatchObject({ code: "truncated" });
  await expect(readBytes(source, -1, 2)).rejects.toMatchObject({ code: "out-of-range" });
  fs.truncateSync(path, 3);
  await expect(readBytes(source, 0, 10)).rejects.toMatchObject({ code: "truncated" });
  await source.close();
  await expect(readBytes(source, 0, 1)).rejects.toMatchObject({ code: "closed" });
});

test("positions past 4 GiB are written and read, and close waits for a read in flight", async () => {
  const path = join(tempDir(), "sparse");
  const sink = await createSink(path);
  await sink.write(2 ** 32 + 2 ** 20, Uint8Array.of(7));
  await sink.close();
  const source = await openSource(path);
  const [bytes] = await Promise.all([readBytes(source, 2 ** 32 + 1, 2 ** 20), source.close()]);
  expect([source.size, bytes[0], bytes.at(-1)]).toEqual([2 ** 32 + 2 ** 20 + 1, 0, 7]);
});

test("after a slow read, the next ones leave the event loop free", async () => {
  const path = join(tempDir(), "slow");
  const content = Buffer.alloc(2 ** 17, "abc");
  fs.writeFileSync(path, content);
  const source = await openSource(path);
  let clock = 0;
  const spies = [vi.spyOn(fs, "read"), vi.spyOn(process, "uptime").mockImplementation(() => clock / 1000)];
  try {
    await readBytes(source, 0, content.length);
    await readBytes(source, 0, content.length);
    expect(fs.read).not.toHaveBeenCalled();
    spies[1].mockImplementation(() => (clock += 10));
    await readBytes(source, 0, content.length);
    expect(content.equals(await readBytes(source, 0, content.length))).toBe(true);
    expect(fs.read).toHaveBeenCalledOnce();
  } finally {
    for (const spy of spies) spy.mockRestore();
    await source.close();
  }
});

test("a cut or damaged gzip file is an error", async () => {
  const whole = gzipSync("hello ".repeat(50));
  for (let length = 3; length < whole.length; length++) {
    await expect(textOf(whole.subarray(0, length))).rejects.toMatchObject({ code: "truncated" });
  }
  whole[whole.length - 6] ^= 1;
  await expect(textOf(whole)).rejects.toMatchObject({ code: "malformed" });
});

test("a blob: or data: URL that gives nothing is an error that does not quote it", async () => {
  const url = URL.createObjectURL(new Blob(["x"]));
  URL.revokeObjectURL(url);
  await expect(openSource(url)).rejects.toThrow(/^\(blob: URL\): it has been revoked/);
  await expect(openSource("data:;base64,*")).rejects.toThrow(/^\(data: URL\): .*base64/);
  await expect(openSource("data:1,2.fits")).rejects.toThrow(/no such file/);
});

test("bytes after a gzip stream are passed over with a warning, or named", async () => {
  const plain = gzipSync("hello");
  const fields = Buffer.from("\x02\x00abname\x00comment\x00", "latin1");
  const withFields = Buffer.concat([
    plain.subarray(0, 3),
    Buffer.of(4 | 8 | 16),
    plain.subarray(4, 10),
    fields,
    plain.subarray(10),
  ]);
  expect(gunzipSync(withFields).toString()).toBe("hello");
  for (const [junk, count] of [
    ["\n", 1],
    ["<!-- served -->", 1],
    ["\0\0\0", 0],
    ["", 0],
  ]) {
    const onWarning = vi.fn();
    expect(await textOf(Buffer.concat([withFields, Buffer.from(junk)]), { onWarning })).toBe("hello");
    expect(onWarning).toHaveBeenCalledTimes(count);
  }
  await expect(textOf(Buffer.concat([plain, plain, Buffer.from("junk")]))).rejects.toThrow(/trailing bytes/);
  await expect(textOf(Buffer.concat([plain, plain.subarray(0, 1)]))).rejects.toMatchObject({ code: "truncated" });
});

test("a gzip bomb stops at the limits, and a large honest file is kept out of memory", async () => {
  const member = gzipSync(Buffer.alloc(2 ** 23, 1));
  const members = (count) => Buffer.concat(Array(count).fill(member));
  await expect(openSource(members(1000))).rejects.toThrow(/inflateRatio/);
  await expect(openSource(member, { limits: { inflatedBytes: 1000 } })).rejects.toThrow(/inflatedBytes/);
  const source = await openSource(members(3));
  expect([source.constructor.name, source.size]).toEqual(["ScratchFile", 3 * 2 ** 23]);
  expect([...(await readBytes(source, 0, 1)), ...(await readBytes(source, source.size - 1, 1))]).toEqual([1, 1]);
  await source.close();
});

test("gzipInto writes what zlib reads", async () => {
  const [scratch, target] = [createScratch("s"), new MemoryFile()];
  await scratch.write(3e6, Buffer.from("end"));
  const sink = await createSink(target);
  await gzipInto(scratch, sink);
  await Promise.all([sink.close(), scratch.close()]);
  expect(gunzipSync(target.bytes()).equals(Buffer.concat([Buffer.alloc(3e6), Buffer.from("end")]))).toBe(true);
});

test("openFileSync reads a file without waiting, and leaves gzip as it is", async () => {
  const source = openFileSync(file(gzipSync("text")));
  const magic = new Uint8Array(2);
  source.readIntoSync(0, magic);
  await source.close();
  expect([...magic]).toEqual([0x1f, 0x8b]);
  expect(() => openFileSync(join(tempDir(), "none"))).toThrow(expect.objectContaining({ code: "not-found" }));
});

test("the size at the end of a gzip file is not trusted", async () => {
  const member = gzipSync(Buffer.alloc(1000, 7));
  expect((await openSource(Buffer.concat([member, member]))).size).toBe(2000);
  await expect(openSource(member, { limits: { inflatedBytes: 999 } })).rejects.toMatchObject({ code: "limit" });
  for (const size of [999, 1001]) {
    member.writeUInt32LE(size, member.length - 4);
    await expect(openSource(member)).rejects.toMatchObject({ code: "malformed" });
  }
});
