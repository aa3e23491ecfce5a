import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { gzipSync } from "node:zlib";
import { serveBytes, tempDir } from "@x/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createSink, editSink, nameOf, openSource, readBytes } from "../../src/io/index.ts";

async function textOf(given, options) {
  const source = await openSource(given, options);
  return Buffer.from(await readBytes(source, 0, source.size).finally(() => source.close())).toString();
}

function file(content) {
  const path = join(tempDir(), "a.bin");
  fs.writeFileSync(path, content);
  return path;
}

/** A FileSystemFileHandle, whose file changes when a stream is closed. */
function webHandle(content = "") {
  const handle = {
    kind: "file",
    name: "picked.bin",
    file: new File([content], "picked.bin", { lastModified: 0 }),
    getFile: async () => handle.file,
    async createWritable() {
      const parts = [];
      const close = () => Object.assign(handle, { file: new File(parts, handle.name) });
      return new WritableStream({ write: (part) => void parts.push(part), close });
    },
  };
  return handle;
}

describe("sources", () => {
  test.each([Buffer.from("hello"), gzipSync("hello")])("each kind gives its bytes, gzipped or not", async (bytes) => {
    const handle = await fs.promises.open(file(bytes));
    const sources = [
      () => new Response(bytes),
      () => new Request("http://localhost/", { method: "POST", body: bytes }),
      () => new Blob([bytes]).stream(),
      () => fs.createReadStream(file(bytes), { highWaterMark: 2 }),
      () => ({ name: "named", stream: Readable.from([bytes]) }),
      () => handle,
      () => handle,
      () => webHandle(bytes),
    ];
    for (const source of sources) expect(await textOf(source())).toBe("hello");
    const source = await openSource(handle, { gunzip: false });
    await handle.close();
    await expect(readBytes(source, 0, 1)).rejects.toMatchObject({ code: "closed" });
  });

  test("the handle of a pipe is read to its end", async () => {
    const path = join(tempDir(), "pipe");
    execFileSync("mkfifo", [path]);
    const [handle] = await Promise.all([fs.promises.open(path), fs.promises.writeFile(path, "piped")]);
    expect(await textOf(handle)).toBe("piped");
    await handle.close();
  });

  test("a long stream leaves no file in the temporary folder", async () => {
    const folder = tempDir();
    vi.stubEnv("TMPDIR", folder);
    onTestFinished(() => vi.unstubAllEnvs());
    const source = await openSource(Readable.from([1, 2, 3].map((value) => Buffer.alloc(2 ** 23, value))));
    expect([fs.readdirSync(folder), ...(await readBytes(source, 2 ** 24 - 1, 2))]).toEqual([[], 2, 3]);
    await source.close();
  });

  test("an endless stream stops at the limit, and is cancelled", async () => {
    const cancel = vi.fn();
    const web = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)), cancel });
    const node = new Readable({ read: () => node.push(Buffer.alloc(100)) });
    for (const stream of [web, node]) {
      await expect(openSource(stream, { limits: { downloadBytes: 1000 } })).rejects.toThrow(/downloadBytes/);
    }
    await expect.poll(() => [cancel.mock.calls.length, node.destroyed]).toEqual([1, true]);
  });

  test("a server can still answer an upload that is over the limit", async () => {
    const served = await serveBytes(Buffer.alloc(0), async (request, response) => {
      const error = await openSource(request, { limits: { downloadBytes: 10 } }).catch((error) => error);
      return Boolean(response.writeHead(413).end(error.code));
    });
    expect(await (await fetch(served.url, { method: "POST", body: Buffer.alloc(1e5) })).text()).toBe("limit");
  });

  test("the signal ends the wait for a silent stream", async () => {
    const [controller, stream] = [new AbortController(), new PassThrough()];
    const opening = openSource(stream, { signal: controller.signal });
    controller.abort("enough");
    await expect(opening).rejects.toBe("enough");
    expect(stream.destroyed).toBe(true);
  });

  test("a stream that breaks, holds text, is a refusal or was read before is an error", async () => {
    const [broken, used] = [new PassThrough(), Readable.from([Buffer.from("once")])];
    await textOf(used);
    const opening = openSource(broken);
    broken.write("part");
    broken.destroy();
    await expect(opening).rejects.toMatchObject({ code: "io" });
    await expect(openSource(used)).rejects.toThrow(/read already/);
    await expect(openSource(fs.createReadStream(file("text"), "utf8"))).rejects.toThrow(/without an encoding/);
    await expect(openSource(fs.createReadStream(join(tempDir(), "none")))).rejects.toMatchObject({ code: "not-found" });
    await expect(openSource(new Response("gone", { status: 404 }))).rejects.toMatchObject({ code: "not-found" });
  });

  test("a response is named by its URL, without the query", async () => {
    const served = await serveBytes(Buffer.from("x"));
    expect(nameOf(await fetch(`${served.url}?secret`))).toBe(served.url);
  });
});

async function write(target, options) {
  const sink = await createSink(target, options);
  await sink.write(3, Buffer.from("lo"));
  await sink.flush();
  await sink.write(0, Buffer.from("hel"));
  await sink.close();
}

describe("a stream as a target", () => {
  test("gets the finished file in order, and is ended", async () => {
    const [web, node] = [new TransformStream(), new PassThrough()];
    const writes = [write(web.writable), write({ name: "named", stream: node })];
    const [fromWeb, fromNode] = await Promise.all([new Response(web.readable).text(), node.toArray(), ...writes]);
    expect([fromWeb, fromNode.join("")]).toEqual(["hello", "hello"]);
  });

  test("is untouched by a write that is aborted", async () => {
    const stream = new PassThrough();
    const sink = await createSink(stream);
    await sink.write(0, Buffer.from("half"));
    await sink.flush();
    await sink.abort();
    expect([stream.readableLength, stream.writableEnded, stream.destroyed]).toEqual([0, false, false]);
  });

  test("makes close fail if it fails, or if the signal fires while it is full", async () => {
    const web = new WritableStream({ write: () => Promise.reject(new Error("no room")) });
    const node = new Writable({ write: (_, __, done) => done(new Error("no room")) });
    for (const stream of [web, node]) await expect(write(stream)).rejects.toThrow(/^\(stream\): .*no room/);
    const controller = new AbortController();
    const stuck = new WritableStream({ write: () => new Promise(() => controller.abort("enough")) });
    await expect(write(stuck, { signal: controller.signal })).rejects.toBe("enough");
    await expect(editSink(new PassThrough())).rejects.toMatchObject({ code: "read-only" });
  });
});

describe("a browser's file handle as a target", () => {
  test("keeps its file until flush or close, and counts as free while it is empty", async () => {
    const [taken, empty] = [webHandle("old"), webHandle()];
    await expect(write(taken, { overwrite: false })).rejects.toMatchObject({ code: "exists" });
    const sink = await createSink(taken);
    await sink.write(0, Buffer.from("new"));
    await sink.abort();
    await write(empty, { overwrite: false });
    expect([await taken.file.text(), await empty.file.text()]).toEqual(["old", "hello"]);
  });

  test("can be edited, unless someone else changes it meanwhile", async () => {
    const handle = webHandle("old");
    const [first, second] = [await editSink(handle), await editSink(handle)];
    for (const sink of [first, second]) await sink.write(3, Buffer.from("er"));
    await first.close();
    await expect(second.close()).rejects.toThrow(/has changed on disk/);
    expect(await handle.file.text()).toBe("older");
  });

  test("names a missing permission before any work is done", async () => {
    const createWritable = () => Promise.reject(new DOMException("no", "NotAllowedError"));
    await expect(createSink({ ...webHandle(), createWritable })).rejects.toThrow(
      'requestPermission({ mode: "readwrite"',
    );
  });
});
