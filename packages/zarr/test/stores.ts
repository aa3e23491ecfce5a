import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { serveBytes, tempDir } from "@x/testing";
import { zeros } from "ndvec";
import { filesOf } from "../fuzz/stores.js";

/** An array whose every value is its flat index. */
export const counting = (shape, dtype = "int16") =>
  zeros(shape)
    .map((_, i) => i)
    .astype(dtype);

export const codeOf = (work) =>
  work.then(
    () => "no error",
    (error) => error.code,
  );

export const jsonAt = (...path) => JSON.parse(fs.readFileSync(join(...path), "utf8"));

/** Writes a store of `fuzz/stores.js` into a new folder. */
export async function folderOf(store) {
  const root = join(tempDir(), "a.zarr");
  for (const file of filesOf(store)) {
    fs.mkdirSync(dirname(join(root, file.name)), { recursive: true });
    fs.writeFileSync(join(root, file.name), Buffer.from(await file.arrayBuffer()));
  }
  return root;
}

/** Serves a folder as `/a.zarr`, with ranges, and answers for what is no file with the status `missing`. */
export async function serveFolder(root, missing = 404) {
  const served = await serveBytes(new Uint8Array(0), (request, response) => {
    const path = join(root, decodeURIComponent(request.url.replace(/^\/a\.zarr|\?.*/g, "")));
    if (!fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return Boolean(response.writeHead(missing).end());
    const whole = fs.readFileSync(path);
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
    const bytes = whole.subarray(Number(first ?? 0), last ? Number(last) + 1 : undefined);
    if (first)
      response.setHeader("content-range", `bytes ${first}-${Number(first) + bytes.length - 1}/${whole.length}`);
    served.bytesSent += bytes.length;
    return Boolean(response.writeHead(first ? 206 : 200, { "content-length": bytes.length }).end(bytes));
  });
  return Object.assign(served, { url: served.url.replace(/file$/, "a.zarr") });
}

export async function pathsIn(file) {
  const paths = [];
  for await (const { path } of file.walk()) paths.push(path);
  return paths;
}
