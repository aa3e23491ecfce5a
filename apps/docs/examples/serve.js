import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";

/** Serves the files of a folder on loopback, with range requests. */
export async function serveFolder(folder) {
  const server = createServer(({ url, headers }, response) => {
    const path = join(folder, basename(url));
    if (!existsSync(path)) return response.writeHead(404).end();
    const bytes = readFileSync(path);
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(headers.range) ?? [];
    if (first === undefined) return response.end(bytes);
    const part = bytes.subarray(Number(first), last ? Number(last) + 1 : undefined);
    const range = `bytes ${first}-${Number(first) + part.length - 1}/${bytes.length}`;
    return response.writeHead(206, { "content-range": range }).end(part);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
