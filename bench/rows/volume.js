import { readdirSync } from "node:fs";
import { ndx } from "../harness/contender.js";
import { bareRead } from "../harness/floor.js";

const SLICE_SIZE = 1024 * 1024;

const slicePaths = (dir) =>
  readdirSync(dir)
    .filter((name) => /^s\d+\./.test(name))
    .sort()
    .map((name) => `${dir}/${name}`);

async function geotiff(dir) {
  const { fromFile } = await import("geotiff");
  const paths = slicePaths(dir);
  const volume = new Uint16Array(paths.length * SLICE_SIZE);
  for (const [z, path] of paths.entries()) {
    const file = await fromFile(path);
    volume.set(await (await file.getImage()).readRasters({ interleave: true }), z * SLICE_SIZE);
    await file.close();
  }
  return volume;
}

function seriesRow(kind, extension, { format, ...rest }) {
  return {
    title: `read 64 × 1024² uint16 from ${format} slices`,
    peakMiB: 128 + 128,
    prepare: `volume_jobs.prepare_${kind}`,
    async ours(dir) {
      const { importVolume } = await import("@x/volume");
      return importVolume(`${dir}/s`, extension);
    },
    floor: (dir) => bareRead(...slicePaths(dir)),
    ...rest,
  };
}

const readHyperstack = (block) => async (dir) => {
  const { volumeFormats } = await import("@x/volume/format");
  const file = await volumeFormats[0].open(`${dir}/in.tif`, {});
  await (await file.get()).read(block);
  await file.close();
};

const Pillow = "volume_jobs.read_pillow";

export default {
  "volume-deflate": seriesRow("deflate", ".tif", {
    format: "deflate TIFF",
    target: 0.75,
    peers: { tifffile: "volume_jobs.read_tifffile" },
    others: { geotiff },
  }),
  "volume-lzw": seriesRow("lzw", ".tif", { format: "LZW TIFF", target: 0.6, peers: { Pillow }, others: { geotiff } }),
  "volume-png": seriesRow("png", ".png", { format: "PNG", target: 0.3, peers: { Pillow } }),
  "volume-small-pages": {
    title: "read a TIFF of 16,384 pages of 64² uint16",
    prepare: "volume_jobs.prepare_small_pages",
    ours: async (dir) => (await import("@x/volume")).importVolume(`${dir}/in.tif`),
    peers: { tifffile: "volume_jobs.read_stack" },
  },
  "hyperstack-plane": {
    title: "open a 2 GiB hyperstack and read one plane, against reading all of it",
    target: 0.01,
    noResult: true,
    prepare: "volume_jobs.prepare_hyperstack",
    ours: readHyperstack({ offset: [9, 20, 0, 0, 1], shape: [1, 1, 1024, 1024, 1] }),
    peers: { whole: readHyperstack({}) },
  },
  "hyperstack-convert": {
    title: "ndx convert, a 2 GiB hyperstack to OME-TIFF, whole process",
    peakMiB: 256,
    rounds: 3,
    isPrimed: true,
    prepare: "volume_jobs.prepare_hyperstack",
    ours: { command: (dir) => ndx("convert", `${dir}/in.tif`, `${dir}/out/out.ome.tif`) },
    peers: { tifffile: "volume_jobs.convert_hyperstack" },
    readBack: "volume_jobs.read_last_planes",
  },
};
