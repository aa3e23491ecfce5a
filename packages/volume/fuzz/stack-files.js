// Builds the pages of stacks that ImageJ, OME and Zeiss describe.
import { rowPage } from "./tiff-file.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const long = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];

/** Pages of one pixel that hold their own number, with ImageJ's lines and its metadata of texts by kind. */
export function imageJPages(count, lines, metadata = {}) {
  const kinds = Object.entries(metadata);
  const counts = kinds.flatMap(([kind, texts]) => [...Buffer.from(kind).reverse(), ...long(texts.length)]);
  const texts = kinds.flatMap(([, each]) => each.map((text) => [...Buffer.from(text, "utf16le")]));
  const parts = [[...Buffer.from("JIJI"), ...counts], ...texts];
  const binary = kinds.length > 0 && {
    50838: parts.map(({ length }) => length),
    50839: { type: 1, values: parts.flat() },
  };
  return times(count, (i) => rowPage([i], i === 0 ? { 270: `ImageJ=1.54f\n${lines}\n`, ...binary } : {}));
}

/**
 * An LSM file of one pixel in two channels, which hold the page's number and 100 more. A thumbnail follows each page.
 * Its voxel is 0.1 × 0.2 × 0.5 µm, and its interval 3 s.
 */
export function lsmPages({ z, t, positions = 1, tags = {} }) {
  const info = Buffer.alloc(320);
  [0x0400494c, 272, 1, 1, z, 2, t].forEach((value, i) => void info.writeUInt32LE(value, 4 * i));
  [1e-7, 2e-7, 5e-7].forEach((size, i) => void info.writeDoubleLE(size, 40 + 8 * i));
  info.writeUInt16LE(6, 88);
  info.writeDoubleLE(3, 112);
  info.writeUInt32LE(positions, 264);
  const names = ["Ch1", "ChS2"].flatMap((name) => [...long(name.length + 1), ...Buffer.from(`${name}\0`)]);
  const colours = [...[24 + names.length, 2, 2, 24, 24, 0].flatMap(long), ...names];
  const common = { 256: 1, 257: 1, 258: 8, 277: 2, 284: 2, ...tags };
  // The block of colours follows the first page's first sample, which follows its directory.
  info.writeUInt32LE(8 + 2 + 12 * (Object.keys(common).length + 3) + 4 + 1, 108);
  return times(z * t * positions, (i) => [
    i === 0
      ? { tags: { ...common, 34412: { type: 1, values: [...info] } }, segments: [[0, ...colours], [100]] }
      : { tags: common, segments: [[i], [100 + i]] },
    { tags: { ...common, 254: 1 }, segments: [[255], [255]] },
  ]).flat();
}

/**
 * The pages of each file of an OME data set, by its name. `split` has the axes along which each index has its own
 * file. The one pixel of a plane is 100 t + 10 z + c.
 */
export function omeSet(sizes, split) {
  const files = {};
  const blocks = times(sizes.t * sizes.z * sizes.c, (i) => {
    const place = { t: Math.floor(i / sizes.z / sizes.c), z: Math.floor(i / sizes.c) % sizes.z, c: i % sizes.c };
    const name = `${[...split].map((axis) => axis + place[axis]).join("_")}.ome.tif`;
    files[name] ??= [];
    const page = files[name].push(rowPage([100 * place.t + 10 * place.z + place.c])) - 1;
    const uuid = `<UUID FileName="${name}">urn:uuid:${name}</UUID>`;
    return `<TiffData FirstT="${place.t}" FirstZ="${place.z}" FirstC="${place.c}" IFD="${page}">${uuid}</TiffData>`;
  });
  const channels = times(sizes.c, (c) => `<Channel Name="dye ${c}"/>`);
  const pixels = `DimensionOrder="XYZCT" SizeZ="${sizes.z}" SizeC="${sizes.c}" SizeT="${sizes.t}" PhysicalSizeZ="2"`;
  for (const [name, [first]] of Object.entries(files)) {
    const image = `<Image><Pixels ${pixels}>${channels.join("")}${blocks.join("")}</Pixels></Image>`;
    first.tags[270] = `<OME UUID="urn:uuid:${name}">${image}</OME>`;
  }
  return files;
}
