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

function serve(folder: string): Promise<PreviewServer> {
  const options = { host: "127.0.0.1", port: 0, cors: true };
  return preview({ configFile: false, appType: "mpa", build: { outDir: folder }, preview: options });
}

const originOf = (server: PreviewServer): string => new URL(server.resolvedUrls?.local[0] ?? "").origin;

/** Serves a folder, with ranges and CORS, until the running test ends. It gives the origin. */
export async function serveFolder(folder: string): Promise<string> {
  const server = await serve(folder);
  onTestFinished(() => server.close());
  return originOf(server);
}

interface VisitOptions extends BrowserContextOptions {
  /** The origin of a data server that the page may also ask, for files that need not be there. */
  data?: string;
}

/**
 * Serves the built site to the tests of a file, and gives a function that opens a page of it. A test fails if its page
 * logs an error, or does anything but fetch the site's own files.
 */
export function useSite(): (path: string, options?: VisitOptions) => Promise<Visit> {
  let server: PreviewServer;
  let browser: Browser;
  beforeAll(async () => {
    server = await serve(built);
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async (path, { data, ...options } = {}) => {
    const origin = originOf(server);
    const context = await browser.newContext({ baseURL: origin, viewport: { width: 1400, height: 800 }, ...options });
    const requests: string[] = [];
    const faults: string[] = [];
    await context.route(
      (url) => url.origin !== origin && url.origin !== data,
      (route) => route.abort(),
    );
    context.on("request", (request) => requests.push(`${request.method()} ${request.url().replace(origin, "")}`));
    const isData = (url: string): boolean => data !== undefined && url.startsWith(`${data}/`);
    context.on("console", (message) => {
      if (message.type() === "error" && !isData(message.location().url)) faults.push(message.text());
    });
    context.on("weberror", (event) => faults.push(String(event.error())));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      expect(
        requests.filter((request) => !/^GET (\/|blob:|data:)/.test(request) && !isData(request.split(" ")[1])),
      ).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(path, { waitUntil: "networkidle" });
    return { page, requests };
  };
}
