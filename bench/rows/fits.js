import { bareRead, bareWrite } from "../harness/floor.js";

const fits = () => import("@x/fits");
const fitsjs = () => import("../peers/fitsjs.js");
const WANTED = ["ra", "dec", "flux3"];
const smallFiles = (dir) => Array.from({ length: 1000 }, (_, i) => `${dir}/${i}.fits`);

async function readEach(paths, { readImage }) {
  const images = [];
  for (const path of paths) images.push(await readImage(path));
  return images;
}

async function allColumns(dir) {
  const { columns } = await (await fits()).readTable(`${dir}/in.fits`);
  return columns.map(({ values }) => values);
}

const reading = {
  ours: async (dir) => (await fits()).readImage(`${dir}/in.fits`),
  peers: { astropy: "fits_jobs.astropy_read", fitsio: "fits_jobs.fitsio_read" },
  floor: (dir) => bareRead(`${dir}/in.fits`),
};

export default {
  "fits-read": {
    title: "FITS: read a 256 MiB float32 cube",
    target: 1,
    peakMiB: 256 + 128,
    prepare: "fits_jobs.make_cube",
    ...reading,
    others: { fitsjs: async (dir) => (await fitsjs()).readImage(`${dir}/in.fits`) },
  },
  "fits-scaled": { title: "FITS: read 8192² int16 with BSCALE", prepare: "fits_jobs.make_scaled", ...reading },
  "fits-write": {
    title: "FITS: write a 256 MiB float32 cube",
    target: 0.9,
    async setup() {
      const cube = (await import("ndvec")).zeros([64, 1024, 1024], "float32");
      for (let i = 0; i < cube.size; i++) cube.data[i] = i % 65521;
      return cube;
    },
    ours: async (dir, cube) => (await fits()).writeImage(`${dir}/out/cube.fits`, cube),
    peers: { astropy: "fits_jobs.astropy_write", fitsio: "fits_jobs.fitsio_write" },
    floor: (dir, cube) => bareWrite(`${dir}/out/cube.raw`, cube.data),
    readBack: "fits_jobs.read_back",
  },
  // fitsjs dithers every compressed image, integers too, so its values are not the file's.
  "fits-rice": {
    title: "FITS: read 8192² int16, Rice",
    target: 0.5,
    peakMiB: 128 + 128,
    prepare: "fits_jobs.make_rice",
    ...reading,
  },
  "fits-gzip-tiles": {
    title: "FITS: read 20,000 rows of 500 int16, each a GZIP_2 tile",
    prepare: "fits_jobs.make_gzip_tiles",
    ...reading,
  },
  "fits-hcompress": { title: "FITS: read 4000² int16, HCOMPRESS", prepare: "fits_jobs.make_hcompress", ...reading },
  "fits-table": {
    title: "FITS: 3 of 19 columns, 2 million rows",
    target: 0.3,
    prepare: "fits_jobs.make_table",
    async ours(dir) {
      const { columns } = await (await fits()).readTable(`${dir}/in.fits`, { columns: WANTED });
      return columns.map(({ values }) => values);
    },
    peers: { astropy: "fits_jobs.astropy_table", fitsio: "fits_jobs.fitsio_table" },
    others: { fitsjs: async (dir) => (await fitsjs()).readColumns(`${dir}/in.fits`, WANTED) },
    floor: reading.floor,
  },
  "fits-ascii-table": {
    title: "FITS: read an ASCII table of 200,000 rows",
    prepare: "fits_jobs.make_ascii_table",
    ours: allColumns,
    peers: { astropy: "fits_jobs.astropy_columns", fitsio: "fits_jobs.fitsio_columns" },
  },
  "fits-list-column": {
    title: "FITS: read a variable-length column of 200,000 rows",
    prepare: "fits_jobs.make_list_column",
    ours: allColumns,
    peers: { fitsio: "fits_jobs.fitsio_lists" },
  },
  // funpack writes the table where we return it, so there is nothing to compare. The interop tests compare the values.
  "fits-packed-table": {
    title: "FITS: all 19 columns of 2 million rows, packed by fpack -table",
    target: 1,
    noResult: true,
    prepare: "fits_jobs.make_packed_table",
    async ours(dir) {
      await (await fits()).readTable(`${dir}/in.fits.fz`);
    },
    peers: { funpack: "fits_jobs.funpack_table" },
  },
  "wcs-to-sky": {
    title: "WCS: a million toSky calls, against one call for an array",
    target: 2,
    prepare: "fits_jobs.make_sky_header",
    setup: async (dir) => (await import("@x/wcs")).Wcs.fromHeader(await (await fits()).readHeader(`${dir}/in.fits`)),
    ours(_dir, wcs) {
      const positions = new Float64Array(2e6);
      for (let i = 0; i < 1e6; i++) {
        const position = wcs.toSky(Math.floor(i / 1000), i % 1000);
        positions[2 * i] = position[0];
        positions[2 * i + 1] = position[1];
      }
      return Float32Array.from({ length: 202 }, (_, i) => positions[2 * 9973 * (i >> 1) + (i & 1)]);
    },
    peers: { astropy: "fits_jobs.astropy_to_sky" },
  },
  "fits-small": {
    title: "FITS: open and read 1,000 files of 64² float32",
    target: 1,
    prepare: "fits_jobs.make_small",
    ours: async (dir) => readEach(smallFiles(dir), await fits()),
    peers: { astropy: "fits_jobs.astropy_small", fitsio: "fits_jobs.fitsio_small" },
    others: { fitsjs: async (dir) => readEach(smallFiles(dir), await fitsjs()) },
    floor: (dir) => bareRead(...smallFiles(dir)),
  },
};
