import { join } from "node:path";
import { bareRead, bareWrite } from "../harness/floor.js";

const GZIP = { chunks: [64, 64, 64], compression: 4 };
const PLANES = Array.from({ length: 64 }, (_, z) => z);

const source = (dir) => join(dir, "in.h5");
const target = (dir) => join(dir, "out", "out.h5");

/** Imported once, as in Python: even a repeated `import()` is a part of a 4 ms job. */
let ours;

async function withOurs(path, mode, work) {
  ours ??= await import("@x/hdf5");
  const file = await ours.Hdf5File.open(path, { mode });
  const result = await work(file);
  await file.close();
  return result;
}

async function withH5wasm(path, mode, work) {
  const h5wasm = await import("h5wasm/node");
  await h5wasm.ready;
  const file = new h5wasm.File(path, mode);
  const result = work(file);
  file.close();
  return result;
}

async function inTurn(items, read) {
  const results = [];
  for (const item of items) results.push(await read(item));
  return results;
}

const wholeRead = {
  ours: (dir) => withOurs(source(dir), "read", (file) => file.read("data")),
  peers: { h5py: "hdf5_jobs.read" },
  others: { h5wasm: (dir) => withH5wasm(source(dir), "r", (file) => file.get("data").value) },
  floor: (dir) => bareRead(source(dir)),
};

function filterRow(name, what, peer = "hdf5_jobs.read") {
  const row = { target: 1.5, prepare: `hdf5_filter_jobs.make_${name}`, ours: wholeRead.ours, peers: { h5py: peer } };
  return { [`hdf5-filter-${name}`]: { title: `HDF5: read ${what}`, ...row } };
}

const READ_ONE = `const { Hdf5File } = await import(process.argv[1]);
const file = await Hdf5File.open(process.argv[2]);
await file.read("d0500");
await file.close();`;

export default {
  "hdf5-read": {
    title: "HDF5: read 256 MiB float32, contiguous",
    target: 1,
    peakMiB: 256 + 128,
    prepare: "hdf5_jobs.make_cube",
    ...wholeRead,
  },
  "hdf5-gzip-read": {
    title: "HDF5: read 128 MiB uint16, 64³ chunks, gzip 4",
    target: 0.75,
    peakMiB: 128 + 128,
    prepare: "hdf5_jobs.make_gzip",
    ...wholeRead,
  },
  ...filterRow("blosc", "128 MiB uint16, blosc with LZ4"),
  ...filterRow("lz4", "128 MiB uint16, LZ4"),
  ...filterRow("bitshuffle", "128 MiB uint16, bitshuffle with LZ4"),
  ...filterRow("zstd", "128 MiB uint16, zstd", "hdf5_filter_jobs.read_zstd"),
  ...filterRow("vbz", "128 MiB int16, vbz", "hdf5_filter_jobs.read_vbz"),
  ...filterRow("bzip2", "32 MiB uint16, bzip2"),
  ...filterRow("szip", "32 MiB uint16, szip"),
  "hdf5-gzip-small-chunks": {
    title: "HDF5: read 128 MiB uint16, chunks of 4 × 32 × 32, gzip with shuffle",
    prepare: "hdf5_jobs.make_small_gzip",
    ...wholeRead,
  },
  "hdf5-start": {
    title: "HDF5: read one small dataset, whole process",
    target: 3,
    noResult: true,
    prepare: "hdf5_jobs.make_small",
    ours: {
      command: (dir) => [
        process.execPath,
        "--input-type=module",
        "-e",
        READ_ONE,
        import.meta.resolve("@x/hdf5"),
        source(dir),
      ],
    },
    peers: { "bare Node": { command: () => [process.execPath, "-e", "0"] } },
  },
  "hdf5-gzip-write": {
    title: "HDF5: write 128 MiB uint16, 64³ chunks, gzip 4",
    target: 0.9,
    prepare: "hdf5_jobs.make_gzip",
    setup: wholeRead.ours,
    ours: (dir, volume) => withOurs(target(dir), "new", (file) => file.write("data", volume, GZIP)),
    peers: { h5py: "hdf5_jobs.write_gzip" },
    others: {
      h5wasm: (dir, { data, shape }) =>
        withH5wasm(target(dir), "w", (file) => void file.create_dataset({ name: "data", data, shape, ...GZIP })),
    },
    floor: (dir, { data }) => bareWrite(target(dir), data),
    readBack: "hdf5_jobs.read_back",
  },
  "hdf5-append": {
    title: "HDF5: append 10,000 frames of 256² uint16",
    target: 1,
    peakMiB: 192,
    prepare: "hdf5_jobs.make_frames",
    setup: wholeRead.ours,
    ours: (dir, frames) =>
      withOurs(target(dir), "new", async (file) => {
        await file.createDataset("data", [0, 256, 256], "uint16", { maxShape: [Infinity, 256, 256] });
        for (let i = 0; i < 10_000; i++) await file.append("data", frames.pick(i % frames.shape[0]));
      }),
    peers: { h5py: "hdf5_jobs.append" },
    readBack: "hdf5_jobs.read_back_frames",
    rounds: 3,
  },
  "hdf5-planes": {
    title: "HDF5: 64 planes, one by one, from one gzip chunk",
    target: 1.5,
    prepare: "hdf5_jobs.make_gzip",
    ours: (dir) =>
      withOurs(source(dir), "read", (file) => inTurn(PLANES, (z) => file.readBlock("data", [z, 0, 0], [1, 64, 64]))),
    peers: { h5py: "hdf5_jobs.read_planes" },
    others: {
      h5wasm: (dir) =>
        withH5wasm(source(dir), "r", (file) => {
          const data = file.get("data");
          return PLANES.map((z) =>
            data.slice([
              [z, z + 1],
              [0, 64],
              [0, 64],
            ]),
          );
        }),
    },
  },
  "hdf5-small": {
    title: "HDF5: list and read 1,000 datasets of 1 KiB",
    target: 1,
    prepare: "hdf5_jobs.make_small",
    ours: (dir) => withOurs(source(dir), "read", (file) => inTurn(file.ls(), (name) => file.read(name))),
    peers: { h5py: "hdf5_jobs.read_small" },
    others: {
      h5wasm: (dir) => withH5wasm(source(dir), "r", (file) => file.keys().map((name) => file.get(name).value)),
    },
    floor: wholeRead.floor,
  },
};
