import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { ndx, python } from "../harness/contender.js";

const files = (dir) => [join(dir, "cube.fits"), join(dir, "out/cube.h5")];
const script = (swapper) => ({
  command: (dir) => python("convert_script.py", ...files(dir), swapper),
});

export default {
  "ndx-convert": {
    title: "ndx convert, 1 GiB of float32 from FITS to HDF5, whole process",
    target: 1.1,
    peakMiB: 256,
    // A virtual machine hands idle memory back to its host, and the next job to fill a gigabyte pays for fetching it. So
    // each timed run follows an untimed one of the same job.
    isPrimed: true,
    rounds: 11,
    prepare: "cli_jobs.prepare_cube",
    ours: { command: (dir) => ndx("convert", ...files(dir)) },
    peers: { "script, NumPy swaps": script("numpy"), "script, h5py swaps": script("h5py") },
    others: { "script, left big-endian": script("nobody") },
    readBack: "cli_jobs.read_converted",
    floor(dir) {
      const from = openSync(files(dir)[0], "r");
      const to = openSync(files(dir)[1], "w");
      const buffer = new Uint8Array(2 ** 20);
      for (let count = readSync(from, buffer); count > 0; count = readSync(from, buffer))
        writeSync(to, buffer, 0, count);
      for (const fd of [from, to]) closeSync(fd);
    },
  },
  "ndx-plot": {
    title: "ndx preview of a light curve of a million rows, whole process",
    noResult: true,
    prepare: "cli_jobs.prepare_curve",
    ours: { command: (dir) => ndx("preview", join(dir, "curve.fits"), join(dir, "out/curve.png")) },
    peers: {
      Matplotlib: { command: (dir) => python("plot_script.py", join(dir, "curve.fits"), join(dir, "out/curve.png")) },
    },
  },
  "ndx-info": {
    title: "ndx info on a FITS file, whole process",
    target: 3,
    noResult: true,
    prepare: "cli_jobs.prepare_small",
    ours: { command: (dir) => ndx("info", join(dir, "small.fits")) },
    peers: { "bare Node": { command: () => [process.execPath, "-e", "0"] } },
  },
};
