// Everyday jobs, whose geometric mean is the headline figure. Each input is made by the Python job of the same name.
import { readdirSync } from "node:fs";
import { ndx, python } from "../harness/contender.js";
import { bareRead } from "../harness/floor.js";

const fits = () => import("@x/fits");
const volume = () => import("@x/volume");
const job = (name) => `everyday_jobs.${name}`;
const peersFor = (verb, ...names) => Object.fromEntries(names.map((name) => [name, job(`${name}_${verb}`)]));
const columnsOf = ({ columns }) => columns.map(({ values }) => values);

async function withHdf5(path, mode, work) {
  const file = await (await import("@x/hdf5")).Hdf5File.open(path, { mode });
  const result = await work(file);
  await file.close();
  return result;
}

function fitsRead(title, make, resultMiB, name = "in.fits") {
  return {
    title: `FITS: read ${title}`,
    prepare: job(make),
    peakMiB: resultMiB + 100,
    ours: async (dir) => (await fits()).readImage(`${dir}/${name}`),
    peers: peersFor("read", "astropy", "fitsio"),
    floor: (dir) => bareRead(`${dir}/${name}`),
  };
}

function hdf5Read(title, make, read, peer, peakMiB) {
  return {
    title: `HDF5: read ${title}`,
    prepare: job(make),
    peakMiB,
    ours: (dir) => withHdf5(`${dir}/in.h5`, "read", read),
    peers: { h5py: job(peer) },
  };
}

/** A job on an array that is in memory already. */
function inMemory(title, make, ours, peers, readBack) {
  const setup = async (dir) => (await fits()).readImage(`${dir}/in.fits`);
  return { title, prepare: job(make), setup, ours, peers, readBack: readBack && job(readBack) };
}

const numpy = (name) => ({ NumPy: job(name) });
const readCatalog = async (dir) => (await fits()).readTable(`${dir}/in.fits`);
const smallFiles = (dir) => readdirSync(`${dir}/in`).map((name) => `${dir}/in/${name}`);

const ROWS = {
  "fits-float32": fitsRead("a 200 MB float32 cube", "make_float32", 191),
  "fits-float64": fitsRead("a 200 MB float64 cube", "make_float64", 191),
  "fits-uint16": fitsRead("72 MB of uint16", "make_uint16", 69),
  "fits-gz": fitsRead("an 18 MB image from .fits.gz", "make_gzipped", 18, "in.fits.gz"),
  "fits-quantized": fitsRead("64 MB of float32 in quantized Rice tiles", "make_quantized", 62),
  "fits-rice-write": inMemory(
    "FITS: write 72 MB of uint16 with Rice",
    "make_uint16",
    async (dir, cube) => (await fits()).writeImage(`${dir}/out/out.fits`, cube, { compression: "RICE_1" }),
    peersFor("write_rice", "fitsio"),
    "read_fits_back",
  ),
  "fits-table": {
    title: "FITS: read a table of 700,000 rows, with a text column",
    prepare: job("make_catalog"),
    ours: async (dir) => columnsOf(await readCatalog(dir)),
    peers: peersFor("read_table", "astropy", "fitsio"),
  },
  "fits-table-write": {
    title: "FITS: write that table",
    prepare: job("make_catalog"),
    setup: readCatalog,
    ours: async (dir, rows) => (await fits()).writeTable(`${dir}/out/out.fits`, rows),
    peers: peersFor("write_table", "astropy", "fitsio"),
    readBack: job("read_table_back"),
  },
  "hdf5-lzf": hdf5Read("72 MB, LZF with shuffle", "make_lzf", (file) => file.read("data"), "h5py_read", 169),
  "hdf5-chunks": hdf5Read(
    "72 MB in plain chunks of 4 × 32 × 32",
    "make_small_chunks",
    (file) => file.read("data"),
    "h5py_read",
    169,
  ),
  "hdf5-side": hdf5Read(
    "the plane [:, :, 7] of a contiguous 200 MB cube",
    "make_contiguous",
    (file) => file.readBlock("data", [0, 0, 7], [200, 500, 1]),
    "h5py_read_side",
  ),
  "hdf5-table": hdf5Read(
    "a compound table of 700,000 rows",
    "make_compound",
    async (file) => columnsOf(await file.readTable("data")),
    "h5py_read_table",
  ),
  "hdf5-table-write": {
    title: "HDF5: write that table",
    prepare: job("make_compound"),
    setup: (dir) => withHdf5(`${dir}/in.h5`, "read", (file) => file.readTable("data")),
    ours: (dir, rows) => withHdf5(`${dir}/out/out.h5`, "new", (file) => file.writeTable("data", rows)),
    peers: { h5py: job("h5py_write_table") },
    readBack: job("read_compound_back"),
  },
  "hdf5-strings": hdf5Read("500,000 strings", "make_strings", (file) => file.read("data"), "h5py_read_strings"),
  "tiff-read": {
    title: "TIFF: read a plain 72 MB multi-page stack",
    prepare: job("make_tiff"),
    peakMiB: 169,
    ours: async (dir) => (await volume()).importVolume(`${dir}/in.tif`),
    peers: peersFor("read", "tifffile"),
    floor: (dir) => bareRead(`${dir}/in.tif`),
  },
  "tiff-write": inMemory(
    "TIFF: write that stack",
    "make_uint16",
    async (dir, cube) => {
      const { exportVolume, VolumeExportInfo } = await volume();
      await exportVolume(cube, new VolumeExportInfo(`${dir}/out/out.tif`, { compression: "none" }));
    },
    peersFor("write", "tifffile"),
    "read_tiff_back",
  ),
  widen: inMemory("astype: 72 MB of uint16 to float32", "make_uint16", (_, v) => v.astype("float32"), numpy("widen")),
  narrow: inMemory(
    "astype: 200 MB of float32 to uint16, rounded and clamped",
    "make_float32",
    (_, cube) => cube.astype("uint16"),
    numpy("narrow"),
  ),
  transpose: inMemory(
    "transpose(2, 1, 0).contiguous() of 72 MB",
    "make_uint16",
    (_, cube) => cube.transpose(2, 1, 0).contiguous(),
    numpy("transpose"),
  ),
  stats: inMemory(
    "stats() of 200 MB",
    "make_float32",
    (_, cube) => {
      const { min, max, mean, std } = cube.stats();
      return [min, max, mean, std].map((value) => value.toFixed(0));
    },
    numpy("stats"),
  ),
  "ndx-stats": {
    title: "ndx stats on that cube, whole process",
    prepare: job("make_float32"),
    noResult: true,
    ours: { command: (dir) => ndx("stats", `${dir}/in.fits`) },
    peers: { "an astropy script": { command: (dir) => python("everyday_scripts.py", "stats", `${dir}/in.fits`) } },
  },
  "ndx-csv": {
    title: "ndx table --csv of 700,000 rows, whole process",
    prepare: job("make_catalog"),
    noResult: true,
    ours: { command: (dir) => ndx("table", `${dir}/in.fits`, "--csv") },
    peers: { "a fitsio script": { command: (dir) => python("everyday_scripts.py", "csv", `${dir}/in.fits`) } },
  },
  "ndx-batch": {
    title: "ndx convert of 500 small FITS files to HDF5, whole process",
    prepare: job("make_small_files"),
    ours: { command: (dir) => ndx("convert", ...smallFiles(dir), "--out-dir", `${dir}/out`, "--to", "h5") },
    peers: {
      "a fitsio and h5py script": {
        command: (dir) => python("everyday_scripts.py", "convert", `${dir}/out`, ...smallFiles(dir)),
      },
    },
    readBack: job("read_batch_back"),
  },
};

export default Object.fromEntries(
  Object.entries(ROWS).map(([name, row]) => [`everyday-${name}`, { ...row, target: 1.5 }]),
);
