import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { serveBytes, tempDir } from "@x/testing";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { tiffFile, zstdFrame } from "../fuzz/tiff-file.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

test("a Vite build reads and writes every format in a worker, and fetches each library on first use", async () => {
  const [outDir, profile] = [tempDir(), tempDir()];
  const root = join(import.meta.dirname, "browser");
  await build({ root, configFile: false, logLevel: "silent", worker: { format: "es" }, build: { outDir } });
  let report: (result: string) => void;
  const reported = new Promise<string>((resolve) => {
    report = resolve;
  });
  const zstd = tiffFile([{ tags: { 256: 3, 257: 1, 258: 8, 259: 50000 }, segments: [zstdFrame([1], 2, 2)] }]);
  const server = await serveBytes(zstd, async (request, response) => {
    const path = join(outDir, request.url);
    if (request.method === "POST") report(await text(request));
    if (request.url === "/zstd.tif") return false;
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" });
    response.end(existsSync(path) ? readFileSync(path) : "");
    return true;
  });
  const flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--no-proxy-server"];
  const onlyLoopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  const page = new URL("/index.html", server.url).href;
  const args = [...flags, onlyLoopback, `--user-data-dir=${profile}`, "--remote-debugging-pipe", page];
  const browser = spawn(process.env.CHROMIUM ?? "chromium", args, {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  onTestFinished(async () => {
    browser.stdio[3].write('{"id":1,"method":"Browser.close"}\0');
    await once(browser, "exit");
  });

  const exact = { tif: true, deflate: true, lzw: true, png: true, pgm: true, bmp: true, gif: true };
  const scans = { "nii.gz": true, mrc: true, nrrd: true, mha: true };
  expect(JSON.parse(await reported)).toEqual({
    ...exact,
    ...scans,
    jpg: 200,
    zstd: [1, 2, 2],
    files: [1, 2, 10],
    raw: [7],
  });
  const order = server.requests.map(({ url }) => /step-\w+|\w+coder-binary|zstd(?=.*js)/.exec(url)?.[0]);
  expect(order.filter(Boolean)).toEqual(["step-jpeg", "encoder-binary", "decoder-binary", "step-zstd", "zstd"]);
});
