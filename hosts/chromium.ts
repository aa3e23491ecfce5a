import { existsSync, readFileSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { findChromium, serveBytes, tempDir } from "@x/testing";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { LIBRARIES, manifestOf, project } from "./project.ts";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

function browserFile(target) {
  return typeof target === "object" ? browserFile(target.browser ?? target.import ?? target.default) : target;
}

/** The import map of the project's packages. Each package's dependencies are in its own scope, as npm laid them out. */
export function importMap() {
  const scopes = {};
  const urlOf = (folder) => `/${relative(project, folder)}/`;
  function entriesFor(user, names) {
    const entries = {};
    for (const name of names) {
      const folder = [user, project].map((parent) => join(parent, "node_modules", name)).find(existsSync);
      const { exports, module, main = "index.js", dependencies = {} } = manifestOf(folder);
      const bySubpath = exports?.["."] ? exports : { ".": exports ?? module ?? main, "./": "./" };
      for (const [subpath, target] of Object.entries(bySubpath)) {
        entries[name + subpath.slice(1)] = urlOf(folder) + browserFile(target);
      }
      scopes[urlOf(folder)] ??= entriesFor(folder, Object.keys(dependencies));
    }
    return entries;
  }
  return `<script type="importmap">${JSON.stringify({ imports: entriesFor(project, LIBRARIES), scopes })}</script>`;
}

/**
 * Serves a folder, with `html` as its front page, and opens that in Chromium. `files` are further paths and their bytes.
 * The browser has a profile, since a private window keeps a site's storage in memory.
 */
export async function visit(folder, html, files = {}) {
  const served = await serveBytes(new Uint8Array(0), (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const path = join(folder, pathname);
    const body = pathname === "/" ? html : (files[pathname] ?? (existsSync(path) && readFileSync(path)));
    const type = TYPES[pathname === "/" ? ".html" : extname(path)] ?? "application/octet-stream";
    return Boolean(response.writeHead(body ? 200 : 404, { "content-type": type }).end(body || ""));
  });
  const profile = tempDir();
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const context = await chromium.launchPersistentContext(profile, { executablePath: findChromium(), args });
  onTestFinished(() => context.close());
  const [page] = context.pages();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(new URL("/", served.url).href);
  return { page, errors, profile, paths: () => served.requests.map(({ url }) => url) };
}

/** Runs the body of an async function in a page. It goes as text, since Vitest would rewrite its imports. */
export const inPage = (page, body) => page.evaluate(`(async () => { ${body} })()`);
