import { join } from "node:path";
import { findChromium } from "@x/testing";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const built = join(import.meta.dirname, "../dist");

export interface Visit {
  page: Page;
  /** The method and path of each request so far, the worker's too. */
  requests: string[];
}

/**
 * Serves the built site to the tests of a file, and gives a function that opens a page of it. A test fails if its page
 * logs an error, or does anything but fetch the site's own files.
 */
export function useSite(): (path: string, options?: BrowserContextOptions) => Promise<Visit> {
  let server: PreviewServer;
  let browser: Browser;
  beforeAll(async () => {
    server = await preview({
      configFile: false,
      appType: "mpa",
      build: { outDir: built },
      preview: { host: "127.0.0.1", port: 0 },
    });
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async (path, options) => {
    const { origin } = new URL(server.resolvedUrls?.local[0] ?? "");
    const context = await browser.newContext({ baseURL: origin, viewport: { width: 1400, height: 800 }, ...options });
    const [requests, faults]: string[][] = [[], []];
    await context.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    context.on("request", (request) => requests.push(`${request.method()} ${request.url().replace(origin, "")}`));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (event) => faults.push(String(event.error())));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      expect(requests.filter((request) => !/^GET (\/|blob:|data:)/.test(request))).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(path, { waitUntil: "networkidle" });
    return { page, requests };
  };
}
