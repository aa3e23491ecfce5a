// Valid files of each format, and damage that knows their structure.

import { deflateSync } from "node:zlib";
import { mutateBytes } from "@x/testing/fuzz";
import { zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { CODED, CODED_PAGES } from "./coded-samples.js";
import { ascii, bmpFile, gifFile, pngChunks, pngFile } from "./image-files.js";
import { losslessJpeg, oldJpegPages } from "./jpeg-files.js";
import { createScanTargets } from "./scan-targets.js";
import { imageJPages, lsmPages, omeSet } from "./stack-files.js";
import { omeXml, packBits, rowPage, tiffFile, zstdFrame } from "./tiff-file.js";

const NUMBERS = [
  0,
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  8,
  12,
  16,
  24,
  32,
  33,
  64,
  128,
  255,
  256,
  4096,
  32773,
  50000,
  65535,
  2 ** 20,
  2 ** 31,
  2 ** 32 - 1,
];
const WORDS = [
  "",
  "-1",
  "0.5",
  "1e400",
  "NaN",
  "__proto__",
  "9".repeat(30),
  '"',
  "#",
  "=",
  "<",
  "&#x110000;",
  "\0",
  "../",
  "\n",
];
const TAGS = [
  254, 255, 256, 257, 258, 259, 262, 266, 270, 273, 277, 278, 279, 282, 284, 317, 320, 322, 323, 339, 347, 530, 33629,
  42113, 292, 513, 515, 519, 520, 32997, 32998, 50838,
];

const pick = (list, rand) => list[Math.floor(rand() * list.length)];
const ramp = (length, modulus = 251) => Array.from({ length }, (_, i) => (i * 37) % modulus);
const times = (count, make) => Array.from({ length: count }, make);

/** Replaces a number or a word, or drops or repeats a stretch. */
function mutateText(text, rand) {
  const parts = text.split(/(\d+|\w+|\W)/).filter(Boolean);
  const numbers = [...parts.keys()].filter((i) => /^\d/.test(parts[i]));
  const at = rand() < 0.6 && numbers.length > 0 ? pick(numbers, rand) : Math.floor(rand() * parts.length);
  const kind = rand();
  parts[at] =
    kind < 0.6
      ? pick(NUMBERS, rand)
      : kind < 0.9
        ? pick(WORDS, rand)
        : parts
            .slice(at, at + 9)
            .join("")
            .repeat(3);
  return parts.join("");
}

function mutateTiff({ pages, options }, rand) {
  const changed = structuredClone(pages);
  for (let left = 1 + Math.floor(rand() * 3); left > 0; left--) {
    const page = pick(changed, rand);
    const [kind, tag] = [rand(), rand() < 0.5 ? pick(Object.keys(page.tags), rand) : pick(TAGS, rand)];
    const value = pick(NUMBERS, rand);
    if (kind < 0.25 && typeof page.tags[270] === "string") page.tags[270] = mutateText(page.tags[270], rand);
    else if (kind < 0.35) page.segments = page.segments.map((segment) => [...mutateBytes(segment, rand)]);
    else if (kind < 0.5) for (const each of changed) each.tags[tag] = value;
    else if (kind < 0.7) page.tags[tag] = value;
    else if (kind < 0.8) page.tags[tag] = null;
    else if (kind < 0.95)
      page.tags[tag] = { type: 1 + Math.floor(rand() * 18), values: [value, 1], count: pick(NUMBERS, rand) };
    else page.next = pick([8, 16, value], rand);
  }
  return tiffFile(changed, options);
}

function tiffSeeds(jpeg) {
  const deflated = (length) => [...deflateSync(Uint8Array.from(ramp(length)))];
  const lzw = (lowBitFirst) =>
    packBits(
      [256, 7, 258, 259, 9, 260, 257].map((code) => [code, 9]),
      lowBitFirst,
    );
  const page = (tags, ...segments) => ({ tags: { 256: 4, 257: 4, 258: 8, ...tags }, segments });
  const stack = (count, description) => times(count, (_, z) => rowPage([z, 1, 2], z === 0 ? { 270: description } : {}));
  const blocks = [0, 1, 2, 3].map(
    (i) => `<TiffData IFD="${i}" FirstZ="${i % 2}" FirstC="${i >> 1}"><UUID>urn:uuid:1</UUID></TiffData>`,
  );
  const seeds = [
    times(3, () => page({ 278: 3, 282: { type: 5, values: [3, 2] } }, ramp(12), ramp(4))),
    [page({ 258: 16, 259: 8, 317: 2, 277: 2, 284: 2, 322: 2, 323: 3 }, ...times(8, () => deflated(12)))],
    [page({ 258: 32, 339: 3, 259: 8, 317: 3 }, deflated(64))],
    [page({ 257: 2, 256: 5, 259: 5, 278: 1 }, lzw(false), lzw(true))],
    [page({ 259: 32773 }, [3, 1, 2, 3, 4, 245, 9]), page({ 254: 1, 256: 1, 257: 1 }, [0])],
    [page({ 259: 50000 }, zstdFrame(ramp(6), 5, 10))],
    [page({ 258: 2, 262: 3, 266: 2, 320: ramp(12) }, ramp(4))],
    [page({ 258: 12, 339: 2 }, ramp(24))],
    [page({ 256: 8, 257: 8, 259: 7 }, [...jpeg])],
    stack(4, "ImageJ=1.5\nimages=4\nchannels=2\nslices=2\nunit=\\u00B5m\nspacing=2\n"),
    [{ ...rowPage([1, 2], { 270: "ImageJ=1.5\nimages=3\nslices=3\n", 279: 2 }), segments: [ramp(6)] }],
    stack(4, omeXml({ DimensionOrder: "XYZCT", SizeZ: 2, SizeC: 2, SizeT: 1, PhysicalSizeX: 2 }, blocks.join(""))),
    stack(4, '{"shape": [2, 2, 1, 3], "axes": "CZYX"}'),
  ];
  return seeds.map((pages, i) => ({ pages, options: { littleEndian: i % 2 === 0, big: i % 3 === 1 } }));
}

function stackSeeds() {
  const lines =
    "images=4\nchannels=2\nframes=2\norder=tcz\nunit=nm\nzunit=um\nfinterval=2\nxorigin=3\ncf=1\nc0=1\nc1=2\nc2=3";
  const shaped = times(4, (_, i) =>
    rowPage([i, 1, 2], i === 0 ? { 270: '{"shape": [2, 2, 3], "axes": "YXZ", "a": NaN}' } : {}),
  );
  const layered = {
    tags: { 256: 2, 257: 1, 258: 8, 322: 2, 323: 2, 32997: 3, 32998: 2 },
    segments: [ramp(8), ramp(8)],
  };
  return [
    imageJPages(4, lines, { labl: ["a", "b", "a", "b"], info: ["x"] }),
    lsmPages({ z: 2, t: 2, positions: 2 }),
    shaped,
    [layered],
  ];
}

/** Damages the bytes inside a field, such as ImageJ's labels or the structure of an LSM file. */
function mutateStack({ pages }, rand) {
  const changed = structuredClone(pages);
  const field = changed[0].tags[50839] ?? changed[0].tags[34412];
  if (!field || rand() < 0.5) return mutateTiff({ pages }, rand);
  field.values = [...mutateHeader(field.values, rand)];
  return tiffFile(changed);
}

/** Damages a compressed strip more often than the fields around it. */
function mutateCoded({ pages }, rand) {
  if (rand() < 0.3) return mutateTiff({ pages }, rand);
  const damage = (segment) => [...(rand() < 0.5 ? mutateBytes : mutateHeader)(segment, rand)];
  return tiffFile(pages.map((page) => ({ ...page, segments: page.segments.map(damage) })));
}

/** Changes a chunk and gives it a right CRC, so that the damage gets past that check. */
function mutatePng(chunks, rand) {
  const changed = structuredClone(chunks);
  const [kind, chunk] = [rand(), pick(changed, rand)];
  if (kind < 0.3) changed[0][1].splice(pick([0, 4], rand), 4, ...packBits([[pick(NUMBERS, rand), 32]]));
  else if (kind < 0.5) changed[0][1][8 + Math.floor(rand() * 5)] = pick(NUMBERS.slice(0, 11), rand);
  else if (kind < 0.85) chunk[1] = [...mutateBytes(chunk[1], rand)];
  else changed.splice(Math.floor(rand() * changed.length), pick([0, 1], rand), chunk);
  return pngFile(changed);
}

/** Puts an edge value where a header may have a size, an offset or a count. */
function mutateHeader(bytes, rand) {
  const changed = Uint8Array.from([...bytes, 0, 0, 0, 0]);
  for (let left = pick([1, 2], rand); left > 0; left--) {
    const at = Math.floor(rand() * Math.min(bytes.length, pick([60, 200], rand)));
    changed.set(packBits([[pick(NUMBERS, rand), pick([8, 16, 32], rand)]], rand() < 0.7), at);
  }
  return changed.slice(0, bytes.length);
}

const encode = (text) => Uint8Array.from(ascii(text));
const filtered = (height, rowBytes) => times(height, (_, y) => [y % 5, ...ramp(rowBytes)]).flat();
const COLOURS = [0, 0, 0, 9, 8, 7, 1, 2, 3, 255, 255, 255];
const INFO =
  'name = "a b" # c\nfilename = v.raw\nwidth = 4\nheight = 3\ndepth = 2\ndatatype = UINT16\nbands = 1\nxspacing = 0.5\n';

/** The fuzz targets for one build of the package. `files` are each target's seeds as bytes. */
export async function createTargets({ importVolume, exportImage }, formats) {
  const [format] = formats;
  const jpegOf = async (shape) => {
    const file = new MemoryFile("a.jpg");
    await exportImage(
      zeros(shape, "uint8").map((_, i) => (i * 37) % 251),
      file,
    );
    return file.bytes();
  };
  const jpegs = [await jpegOf([8, 8]), await jpegOf([9, 11, 3])];
  const target = (seeds, build, mutate, run = (bytes) => importVolume(bytes)) => ({
    seeds,
    files: seeds.map(build),
    mutate: (seed, rand) => (rand() < 0.7 ? mutate(seed, rand) : mutateBytes(build(seed), rand)),
    run,
  });
  const ofPages = (seeds, mutate, run) =>
    target(
      seeds.map((pages) => ({ pages })),
      ({ pages }) => tiffFile(pages),
      mutate,
      run,
    );
  const throughModel = async (source, options) => {
    const file = await format.open(source, options);
    const items = await file.list();
    for (const item of items) await item.findCaveats?.();
    const values = await Promise.all(items.map((item) => item.read()));
    await file.close();
    return values.at(-1);
  };
  const [opened, ...others] = Object.values(omeSet({ z: 2, c: 2, t: 1 }, "c"));
  const neighbours = others.map((pages, i) => new MemoryFile(`c${i + 1}.ome.tif`, tiffFile(pages)));
  const ofText = (text, rand) => encode(mutateText(rand() < 0.5 ? text : mutateText(text, rand), rand));
  const ofBytes = (files) => target(files, (bytes) => bytes, mutateHeader);
  const png = [
    pngChunks({ width: 5, height: 5, bits: 16 }, filtered(5, 10)),
    pngChunks({ width: 3, height: 5, colour: 6 }, filtered(5, 12), [["tEXt", ascii("a\0b")]]),
    pngChunks({ width: 9, height: 2, bits: 2, colour: 3 }, filtered(2, 3), [["PLTE", COLOURS]]),
    pngChunks({ width: 2, height: 2, interlace: 1 }, [0, 1, 1, 2, 4, 3, 4]),
  ];
  const pnm = [
    ...["P1\n3 2\n010 1 0 1", "P2 # c\n2 2 300\n1 2\n3 299\n", "P3\n1 1\n255\n1 2 3\n", "P4\n9 2\nabcd"],
    ...["P5\n2 2\n65535\nabcdefgh", "P6\n1 2\n255\nabcdef", "P7\nWIDTH 1\nHEIGHT 2\nDEPTH 2\nMAXVAL 255\nENDHDR\nabcd"],
  ];
  const frames = [
    { indices: ramp(12, 4), interlaced: true },
    { x: 1, columns: 2, indices: [1, 2], transparent: 2, disposal: 3 },
  ];
  return {
    tiff: target(tiffSeeds(jpegs[0]), ({ pages, options }) => tiffFile(pages, options), mutateTiff),
    png: target(png, pngFile, mutatePng),
    "png-tail": target(
      png.map((chunks) => chunks.toSpliced(-1, 0, ["tEXt", ascii("a\0b")])),
      pngFile,
      mutatePng,
      (bytes) => throughModel(bytes, {}),
    ),
    pnm: target(pnm, encode, ofText),
    bmp: ofBytes([
      bmpFile({ width: 3, height: 2, bits: 24 }, [], ramp(24)),
      bmpFile(
        { width: 3, height: -2, bits: 16, compression: 3 },
        [0, 0xf8, 0, 0, 0xe0, 7, 0, 0, 31, 0, 0, 0],
        ramp(16),
      ),
      bmpFile({ width: 9, height: 2, bits: 1, core: true }, ramp(6), ramp(8)),
      bmpFile(
        { width: 4, height: 2, bits: 4, compression: 2 },
        ramp(64),
        [4, 0x12, 0, 0, 0, 2, 1, 0, 0, 3, 0x34, 0x50],
      ),
    ]),
    gif: ofBytes([
      gifFile(3, 4, COLOURS, [...frames, { indices: ramp(12, 3), disposal: 2 }]),
      gifFile(3, 4, COLOURS, [...frames, { columns: 1, indices: [3], own: ramp(12) }]),
    ]),
    jpeg: ofBytes([
      ...jpegs,
      ...[
        CODED.fourBands,
        CODED.fourBandsProgressive,
        losslessJpeg({ width: 3, bands: 2, bits: 12, predictor: 6, restartRows: 1 }, ramp(12)),
      ].map((bytes) => Uint8Array.from(bytes)),
    ]),
    compressions: ofPages(
      [...Object.values(CODED_PAGES), ...oldJpegPages(jpegs[0], 8)].map((page) => [page]),
      mutateCoded,
    ),
    stacks: ofPages(stackSeeds(), mutateStack, (bytes) => throughModel(bytes, {})),
    salvage: ofPages([...stackSeeds(), opened], mutateStack, (bytes) => throughModel(bytes, { salvage: true })),
    "ome-set": ofPages([opened], mutateTiff, (bytes) =>
      throughModel([new MemoryFile("c0.ome.tif", bytes), ...neighbours], {}),
    ),
    ...createScanTargets(importVolume, formats),
    info: target([INFO, `\xff\xfe${[...INFO].join("\0")}\0`], encode, ofText, (bytes) =>
      importVolume([new MemoryFile("v.info", bytes), new MemoryFile("v.raw", new Uint8Array(48))]),
    ),
  };
}
