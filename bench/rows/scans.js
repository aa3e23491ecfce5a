import { ndx } from "../harness/contender.js";
import { bareRead } from "../harness/floor.js";

/** Reads a file whose Python jobs are `make_JOB` and `read_JOB`. */
function readRow(name, job, peer) {
  return {
    title: `read 128 MiB of int16 from ${name}`,
    target: 1.25,
    peakMiB: 128 + 128,
    prepare: `scan_jobs.make_${job}`,
    ours: async (dir) => (await import("@x/formats")).readArray(`${dir}/${name}`),
    peers: { [peer]: `scan_jobs.read_${job}` },
    floor: (dir) => bareRead(`${dir}/${name}`),
  };
}

/** The target of these rows is their memory. Copying the input shows what the disk allows. */
function convertRow(from, to, ...flags) {
  return {
    title: `ndx convert, 2 GiB from ${from} to ${[to, ...flags].join(" ")}, whole process`,
    peakMiB: 256,
    rounds: 1,
    noResult: true,
    prepare: `scan_jobs.make_large_${from.slice(1).replace(".", "_")}`,
    ours: { command: (dir) => ndx("convert", `${dir}/in${from}`, `${dir}/out/out${to}`, ...flags) },
    peers: { copy: { command: (dir) => ["sh", "-c", 'gzip -dcf "$0" > "$1"', `${dir}/in${from}`, `${dir}/out/copy`] } },
  };
}

export default {
  "scan-nifti": readRow("in.nii", "nifti", "nibabel"),
  "scan-nifti-gz": readRow("in.nii.gz", "nifti_gz", "nibabel"),
  "scan-mrc": readRow("in.mrc", "mrc", "mrcfile"),
  "scan-nrrd-gzip": readRow("in.nrrd", "nrrd", "NumPy and zlib"),
  "scan-metaimage": readRow("in.mha", "metaimage", "NumPy"),
  "scan-convert-nifti-gz": convertRow(".nii.gz", ".mrc"),
  "scan-convert-mrc": convertRow(".mrc", ".nii.gz"),
  "scan-convert-nrrd": {
    ...convertRow(".nrrd", ".mha", "--compression", "gzip"),
    peers: {
      Teem: {
        command: (dir) => [
          "teem-unu",
          "save",
          "-f",
          "nrrd",
          "-e",
          "gzip",
          "-i",
          `${dir}/in.nrrd`,
          "-o",
          `${dir}/out/out.nrrd`,
        ],
      },
    },
  },
  "scan-convert-metaimage": { ...convertRow(".mha", ".nrrd"), rounds: 3, isPrimed: true },
};
