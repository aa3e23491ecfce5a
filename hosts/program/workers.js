// Reads each kind of compressed data in a page, and counts the jobs that workers have done meanwhile.
import { decode, encode } from "@x/codecs";
import { writeImage } from "@x/fits";
import { convert, readArray } from "@x/formats";
import { fromData, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";

const SIDE = 4096;
const JPEG_TOLERANCE = 6;

async function readers(image) {
  const source = new MemoryFile("a.fits.fz");
  await writeImage(source, image, { compression: "RICE_1" });
  const found = { rice: () => readArray(source) };
  const targets = { "gzip.h5": "gzip", "lzw.tif": "lzw", "a.png": undefined, "a.jpg": undefined };
  for (const [name, compression] of Object.entries(targets)) {
    const file = new MemoryFile(name);
    await convert(source, file, { compression });
    found[name] = () => readArray(file);
  }
  const stored = await encode("lzw", image.data);
  const options = { size: image.size, totalBytes: 2 ** 30 };
  found.codec = async () => fromData(await decode("lzw", stored, options), image.shape);
  return found;
}

/** A worker may not be ready for the first read, so each is repeated until one has taken part, up to `tries` times. */
export async function decodeOnWorkers(tries) {
  const image = zeros([SIDE, SIDE], "uint8");
  for (let i = 0; i < image.size; i++) image.data[i] = ((i % SIDE) + Math.floor(i / SIDE)) >> 5;
  const results = {};
  for (const [name, read] of Object.entries(await readers(image))) {
    const before = globalThis.workerJobs;
    const tolerance = name === "a.jpg" ? JPEG_TOLERANCE : 0;
    for (let i = 0; i < tries && globalThis.workerJobs === before; i++) {
      const { data, size } = await read();
      const isRight = size === image.size && data.every((value, at) => Math.abs(value - image.data[at]) <= tolerance);
      if (!isRight) throw new Error(`${name} gives other values`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    results[name] = globalThis.workerJobs > before ? "worker" : "page";
  }
  return results;
}
