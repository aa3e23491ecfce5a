/** A row whose peer is the same job at a tenth of the size. `job(path, count)` writes a file and reads it back. */
function scaling(what, size, job) {
  const at = (count) => (dir) => job(`${dir}/out/${count}`, count);
  const title = `write and read ${size} ${what}, against a tenth as many`;
  return { title, target: 12, noResult: true, ours: at(size), peers: { tenth: at(size / 10) } };
}

function fitsScaling(what, size, fill, read) {
  return scaling(`FITS ${what}`, size, async (path, count) => {
    const { FitsFile } = await import("@x/fits");
    const ndvec = await import("ndvec");
    for (const [mode, work] of Object.entries({ write: fill, read })) {
      const file = await FitsFile.open(path, { mode });
      await work(file, count, ndvec);
      await file.close();
    }
  });
}

async function hdf5(path, write, read) {
  const { Hdf5File } = await import("@x/hdf5");
  const ndvec = await import("ndvec");
  for (const [mode, work] of Object.entries({ new: write, read })) {
    const file = await Hdf5File.open(path, { mode });
    await work(file, ndvec);
    await file.close();
  }
}

export default {
  "scale-bytes": scaling("MiB of a FITS image", 640, async (path, count) => {
    const { readImage, writeImage } = await import("@x/fits");
    const { zeros } = await import("ndvec");
    await writeImage(path, zeros([count, 512, 512], "float32"));
    await readImage(path);
  }),
  "scale-hdus": fitsScaling(
    "HDUs",
    10_000,
    async (file, count, { vec }) => {
      for (let id = 0; id < count; id++) {
        file.reachHdu(id);
        await file.write(vec([id]));
      }
    },
    async (file, count) => {
      for (let id = 0; id < count; id++) {
        file.reachHdu(id);
        await file.read();
      }
    },
  ),
  "scale-cards": fitsScaling(
    "cards",
    50_000,
    (file, count) => {
      for (let i = 0; i < count; i++) file.header.set(`K${i}`, i / 7, "a comment");
    },
    (file, count) => {
      for (let i = 0; i < count; i++) file.header.get(`K${i}`);
    },
  ),
  "scale-columns": fitsScaling(
    "columns",
    990,
    (file, count, { zeros }) =>
      file.writeTable({
        columns: Array.from({ length: count }, (_, i) => ({ name: `c${i}`, values: zeros([10_000]) })),
      }),
    (file) => {
      file.reachHdu(1);
      return file.readTable();
    },
  ),
  "scale-chunks": scaling("HDF5 chunks", 10_000, (path, count) =>
    hdf5(
      path,
      (file, { full }) => file.write("d", full([count, 64], 1), { chunks: [1, 64], compression: 1 }),
      (file) => file.read("d"),
    ),
  ),
  "scale-datasets": scaling("HDF5 datasets", 2000, (path, count) =>
    hdf5(
      path,
      async (file) => {
        for (let i = 0; i < count; i++) await file.writeAtomic(`d${i}`, i);
      },
      async (file) => {
        for (const name of file.ls()) await file.read(name);
      },
    ),
  ),
  "scale-slices": scaling("TIFF slices", 2000, async (path, count) => {
    const volume = await import("@x/volume");
    const { zeros } = await import("ndvec");
    await volume.exportVolume(zeros([count, 32, 32], "uint8"), new volume.VolumeExportInfo(`${path}_`, ".tif"));
    await volume.importVolume(`${path}_`, ".tif");
  }),
};
