// What a user's program does under every host. `place` turns a name into a path, or into a MemoryFile in a browser.
import { decode } from "@x/codecs";
import { readHeader, writeImage } from "@x/fits";
import { compare, convert, FORMATS, open, readArray } from "@x/formats";
import { renderPicture } from "@x/preview";
import { Wcs } from "@x/wcs";
import { zeros } from "ndvec";
import { MemoryFile, openSource, readBytes } from "ndvec/io";
import coded from "./samples.js";

/** These are written as several files, which needs a disk. */
const SEVERAL_FILES = ["raw"];
/** Formats that must be in the table. Any others there are tried too. */
const EXPECTED = "fits hdf5 npy npz tiff png jpeg nifti mrc nrrd metaimage zarr ome-zarr".split(" ");
const JPEG_TOLERANCE = 6;

const ramp = (height, width) => zeros([height, width], "uint8").map((_, i) => Math.floor(i / width) + (i % width));

function check(holds, what) {
  if (!holds) throw new Error(what);
}

async function everyFormat(place) {
  const image = ramp(48, 64);
  const source = place("source.fits");
  await writeImage(source, image);
  const writable = FORMATS.filter(({ create }) => create);
  for (const name of EXPECTED)
    check(
      writable.some((format) => format.name === name),
      `${name} cannot be written`,
    );
  for (const { name, extensions } of writable) {
    if (typeof source !== "string" && SEVERAL_FILES.includes(name)) continue;
    // Without a disk, a folder is written as a zip file.
    const zipped = typeof source !== "string" && extensions.find((extension) => extension.endsWith(".zip"));
    const target = place(`in-${name}${zipped || extensions[0]}`);
    await convert(source, target);
    const file = await open(target);
    await file.close();
    check(file.format === name.replace("ome-", ""), `${name} opens as ${file.format}`);
    const read = (await readArray(target)).toArray().flat(Infinity);
    const tolerance = name === "jpeg" ? JPEG_TOLERANCE : 0;
    check(
      [...image].every((value, i) => Math.abs(value - read[i]) <= tolerance),
      `${name} gives other values`,
    );
  }
}

async function everyCodec() {
  for (const { name, settings, stored } of coded.samples) {
    const plain = await decode(name, Uint8Array.from(stored), { ...settings, size: coded.plain.length });
    check(plain.join() === coded.plain.join(), `${name} gives other bytes`);
  }
}

/** Large enough for the worker threads, where there are any, and written over an older file. */
async function largeAndCompressed(place) {
  const [source, target] = [place("large.fits.fz"), place("large.h5")];
  await writeImage(source, ramp(3000, 3000), { compression: "RICE_1" });
  for (let i = 0; i < 2; i++) await convert(source, target, { compression: "gzip", overwrite: true });
  check((await compare(source, target)).equal, "the copy differs");
}

async function streams() {
  const [image, file, pipe] = [ramp(48, 64), new MemoryFile("a.fits"), new TransformStream()];
  await writeImage(file, image);
  const target = { name: "a.fits.gz", stream: pipe.writable };
  const [read] = await Promise.all([readArray(pipe.readable), convert(new Response(file.bytes()), target)]);
  check(read.equals(image), "the stream gives other values");
}

async function urlsInMemory() {
  for (const url of ["data:,hello", URL.createObjectURL(new Blob(["hello"]))]) {
    const source = await openSource(url);
    check(new TextDecoder().decode(await readBytes(source, 0, source.size)) === "hello", `${url} gives other bytes`);
  }
}

async function skyAndPicture() {
  const file = new MemoryFile("sky.fits");
  await writeImage(file, ramp(4, 4));
  const header = await readHeader(file);
  const cards = {
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRPIX1: 1,
    CRPIX2: 1,
    CRVAL1: 250,
    CRVAL2: 36,
    CDELT1: -1e-3,
    CDELT2: 1e-3,
  };
  for (const [key, value] of Object.entries(cards)) header.set(key, value);
  check(Wcs.fromHeader(header).toSky(0, 0).map(Math.round).join() === "250,36", "the reference pixel is elsewhere");
  check(
    renderPicture(ramp(4, 4), { stretch: "linear" }).pixels.get(3, 3, 0) === 255,
    "the brightest pixel is not white",
  );
}

/** Gives what went wrong, by the name of the step. A step that went well gives `ok`. */
export async function tour(place) {
  const results = {};
  const steps = { everyFormat, everyCodec, largeAndCompressed, streams, urlsInMemory, skyAndPicture };
  for (const [name, step] of Object.entries(steps)) results[name] = await step(place).then(() => "ok", String);
  return results;
}
