import { ndx } from "../harness/contender.js";

function readRow(what, kind, job = kind) {
  return {
    title: `read 128 MiB of uint16 from ${what}`,
    target: 1.25,
    peakMiB: 128 + 128,
    prepare: `array_jobs.make_${job}`,
    ours: async (dir) => (await import("@x/formats")).readArray(`${dir}/in.${kind}`),
    peers: { [kind === "zarr" ? "zarr" : "NumPy"]: `array_jobs.read_${kind}` },
  };
}

/** The target of these rows is their memory. Copying the input shows what the disk allows. */
function convertRow(from, to, ...flags) {
  return {
    title: `ndx convert, 2 GiB from .${from} to .${[to, ...flags].join(" ")}, whole process`,
    peakMiB: 256,
    rounds: 1,
    noResult: true,
    prepare: `array_jobs.make_large_${from}`,
    ours: { command: (dir) => ndx("convert", `${dir}/in.${from}`, `${dir}/out/out.${to}`, ...flags) },
    peers: { copy: { command: (dir) => ["cp", "-r", `${dir}/in.${from}`, `${dir}/out/copy`] } },
  };
}

export default {
  "array-npy": readRow("a .npy file", "npy"),
  "array-npz": readRow("a .npz file", "npz"),
  "array-npz-deflate": readRow("a deflated .npz file", "npz", "npz_deflate"),
  "array-zarr-blosc": readRow("Zarr with blosc and LZ4", "zarr", "zarr_blosc"),
  "array-zarr-zstd": readRow("Zarr with zstd", "zarr", "zarr_zstd"),
  "array-zarr-gzip": readRow("Zarr with gzip", "zarr", "zarr_gzip"),
  "array-convert-zarr": convertRow("npy", "zarr"),
  "array-convert-ome": convertRow("npy", "ome.zarr"),
  "array-convert-npy": convertRow("zarr", "npy"),
  "array-convert-npz": convertRow("npy", "npz"),
};
