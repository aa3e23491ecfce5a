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

test.each(
  Object.entries({
    Vite: (folder) => vite("page.js", folder),
    esbuild: (folder) =>
      esbuild("page.js", `${folder}/page.js`, "--format=esm").then(() => [folder, moduleTag("page.js")]),
    "webpack for the web": (folder) =>
      webpack("page.js", folder, "web").then(() => [folder, '<script src="/main.js"></script>']),
    "an import map": () => [project, importMap() + moduleTag("page.js")],
  }),
)("the tour in Chromium, through %s", async (_, build) => {
  const { page, errors } = await visit(...(await build(tempDir())));
  expect(errors).toEqual([]);
  expectWholeTour(await page.evaluate("results"));
});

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
  const codec = /fflate|zstd|h5wasm|jsquash|rice|hcompress|plio|codecs\/dist\/(?!archive)/;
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
