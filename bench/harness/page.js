// A page in Chromium, for the rows that measure a browser.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { findChromium } from "@x/testing/chromium";

/**
 * Opens a page in which `library` is the named package, bundled, and `file` is a Blob of the file at `path`. With
 * `cores`, the page sees that many. The browser closes when the job's process is told to stop.
 */
export async function openPage(name, path, { cores } = {}) {
  const { rolldown } = await import("rolldown");
  const { chromium } = await import("playwright-core");
  const bundle = await rolldown({
    input: name,
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    platform: "browser",
  });
  const { output } = await bundle.generate({ format: "esm", entryFileNames: "library.js" });
  const scripts = new Map(output.map(({ fileName, code }) => [`/${fileName}`, code]));
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", scripts.has(url) ? "text/javascript" : "text/html");
    response.end(url === "/file" ? readFileSync(path) : scripts.get(url));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve).unref());

  const browser = await chromium.launch({ executablePath: findChromium() });
  process.stdin.once("end", () => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate(async (value) => {
    if (value) Object.defineProperty(navigator, "hardwareConcurrency", { value });
    globalThis.library = await import("/library.js");
    globalThis.file = await (await fetch("/file")).blob();
  }, cores);
  return page;
}
