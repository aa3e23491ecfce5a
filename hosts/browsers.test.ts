import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serveBytes, tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { esbuild, webpack } from "./bundlers.ts";
import { importMap, inPage, visit } from "./chromium.ts";
import { IMAGE, pixel } from "./fits-file.ts";
import { bin, expectWholeTour, project, run } from "./project.ts";

const moduleTag = (name) => `<script type="module" src="/${name}"></script>`;

async function vite(entry, folder, ...flags) {
  writeFileSync(join(project, "index.html"), moduleTag(entry));
  await run(process.execPath, [bin("vite"), "build", "--outDir", folder, ...flags]);
  return [folder, readFileSync(join(folder, "index.html"), "utf8")];
}

/** Has the page see two cores, and count the jobs that its workers do. */
const WATCH_WORKERS = `<script>
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
  self.workerJobs = 0;
  self.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => data.output && workerJobs++);
    }
  };
</script>`;

const decodedBy = (who) =>
  Object.fromEntries(["rice", "gzip.h5", "lzw.tif", "a.png", "a.jpg", "codec"].map((name) => [name, who]));

test.each(
  Object.entries({
    Vite: (folder) => vite("page.js", folder),
    esbuild: (folder) =>
      esbuild("page.js", `${folder}/page.js`, "--format=esm").then(() => [folder, moduleTag("page.js")]),
    "webpack for the web": (folder) =>
      webpack("page.js", folder, "web").then(() => [folder, '<script src="/main.js"></script>']),
    "an import map": () => [project, importMap() + moduleTag("page.js")],
  }),
)("the tour in Chromium, and decoding on workers, through %s", async (_, build) => {
  const [folder, html] = await build(tempDir());
  const { page, errors } = await visit(folder, WATCH_WORKERS + html);
  expect(errors).toEqual([]);
  expectWholeTour(await page.evaluate("results"));
  expect(await page.evaluate("decodeOnWorkers(40)")).toEqual(decodedBy("worker"));
  expect(errors).toEqual([]);
});

test.each(["worker-src 'none'", "worker-src blob:; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'"])(
  "a page with the policy %s decodes on its own thread",
  async (policy) => {
    const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    const { page, errors } = await visit(project, meta + WATCH_WORKERS + importMap() + moduleTag("page.js"));
    expectWholeTour(await page.evaluate("results"));
    expect(await page.evaluate("decodeOnWorkers(2)")).toEqual(decodedBy("page"));
    expect(errors).toEqual([]);
  },
);

test.each([
  ["@x/fits", "readImage"],
  ["@x/formats", "readArray"],
])("a page that reads a plain FITS image with %s downloads no codec", async (library, read) => {
  writeFileSync(join(project, "plain.js"), `import { ${read} } from "${library}"; self.image = ${read}("/a.fits");`);
  const [folder, html] = await vite("plain.js", tempDir(), "--sourcemap");
  const { page, paths } = await visit(folder, html, { "/a.fits": IMAGE });
  expect(await inPage(page, "return (await image).get(0, 7)")).toBe(pixel(7));
  const maps = readdirSync(join(folder, "assets")).filter((name) => paths().includes(`/assets/${name.slice(0, -4)}`));
  const modules = maps.flatMap((name) => JSON.parse(readFileSync(join(folder, "assets", name), "utf8")).sources);
  expect(modules).toContainEqual(expect.stringContaining("@x/fits"));
  const codec = /fflate|zstd|h5wasm|jsquash|rice|hcompress|plio|script\.js|codecs\/dist\/(?!archive)/;
  expect(modules.filter((path) => codec.test(path))).toEqual([]);
});

test("a page reads from other origins, and says what a server must send that does not let it", async () => {
  const { page } = await visit(project, importMap());
  const read = (url, options = {}) =>
    inPage(
      page,
      `const { readArray } = await import("@x/formats");
      return readArray("${url}", ${JSON.stringify(options)}).then((image) => image.get(-1, -1), String);`,
    );
  const headers = { "x-key": "made-up" };
  const advice = await read((await serveBytes(IMAGE)).url, { headers, retries: 0 });
  const asked = [...advice.matchAll(/"(Access-Control-[\w-]+): ([^"]+)"/g)];
  expect(asked).toHaveLength(3);

  const following = (count, intercept) => (request, response) => {
    for (const [, name, value] of asked.slice(0, count)) response.setHeader(name, value);
    return request.method === "OPTIONS" ? Boolean(response.end()) : intercept?.(request, response);
  };
  const last = pixel(360 * 400 - 1);
  expect(await read((await serveBytes(IMAGE, following(3))).url, { headers })).toBe(last);

  const encoded = (_, response) => void response.setHeader("content-encoding", "gzip");
  for (const count of [1, 3])
    expect(await read((await serveBytes(gzipSync(IMAGE), following(count, encoded))).url)).toBe(last);

  const store = await serveBytes(IMAGE, (request, response) => {
    response.setHeader("access-control-allow-origin", "*").setHeader("access-control-allow-headers", "*");
    return request.method === "OPTIONS" && Boolean(response.end());
  });
  const redirect = (_, response) => Boolean(response.writeHead(302, { location: store.url }).end());
  expect(await read((await serveBytes(IMAGE, following(3, redirect))).url, { headers })).toBe(last);
  expect(store.requests.filter((request) => request.headers["x-key"])).toEqual([]);
});
