// The CPU time and the memory of these rows are those of the process that drives the browser, and say nothing.
import { openPage } from "../harness/page.js";

const pages = new Map();

/**
 * Only the last column comes back to be compared, since fetching the image from the page would take longer than the
 * read.
 */
async function readInPage(dir, cores) {
  if (!pages.has(cores)) pages.set(cores, await openPage("@x/fits", `${dir}/in.fits`, { cores }));
  const column = await pages.get(cores).evaluate(async () => [...(await library.readImage(file)).pick(null, -1)]);
  return Float32Array.from(column);
}

export default {
  "browser-rice": {
    title: "Chromium: read 64 MB of float32 in quantized Rice tiles from a Blob",
    prepare: "everyday_jobs.make_quantized",
    ours: (dir) => readInPage(dir),
    peers: { fitsio: "browser_jobs.last_column" },
    others: { "one thread": (dir) => readInPage(dir, 1) },
  },
};
