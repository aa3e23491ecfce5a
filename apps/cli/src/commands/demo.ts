import { existsSync, mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convert, readArray } from "@x/formats";
import { NdError, type NdVec, showShape, vec, vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { withFile } from "../files/open.ts";
import { printable } from "../terminal/escape.ts";
import { interruptible } from "../terminal/interrupt.ts";
import { aligner, print, warn } from "../terminal/output.ts";

const DEPTH = 12;
const HEIGHT = 96;
const WIDTH = 128;

/** Makes a spectral cube of a rotating disc. Each plane shows the gas that moves at one speed. */
function syntheticCube(): NdVec<"float32"> {
  return zeros([DEPTH, HEIGHT, WIDTH], "float32").map((_, i) => {
    const x = ((i % WIDTH) - WIDTH / 2) / 40;
    const y = ((Math.floor(i / WIDTH) % HEIGHT) - HEIGHT / 2) / 24;
    const radius = Math.hypot(x, y);
    const speed = x / (radius + 0.3);
    const channel = (2 * Math.floor(i / (WIDTH * HEIGHT))) / (DEPTH - 1) - 1;
    return 100 * Math.exp(-(radius ** 2) - ((channel - speed) / 0.25) ** 2);
  });
}

export async function run([given]: string[]): Promise<void> {
  const folder = given ?? mkdtempSync(join(tmpdir(), "ndx-demo-"));
  mkdirSync(folder, { recursive: true });
  const fits = join(folder, "cube.fits");
  const hdf5 = join(folder, "cube.h5");
  const slices = join(folder, "slices/z{}.tif");
  const taken = [fits, hdf5, join(folder, "slices")].find((path) => existsSync(path));
  if (taken) throw new NdError("invalid-argument", `${taken} is there already; name another folder`);
  const cube = syntheticCube();
  const attributes = new Map([["OBJECT", vec("synthetic disc")]]);
  await interruptible(async (signal) => {
    await convert(arrayItem(vecReader(cube), { unit: "K", attributes: async () => attributes }), fits, { signal });
    await convert(fits, hdf5, { signal, compression: "gzip" });
    // The losses are not shown, since the only one is expected: TIFF slices cannot hold a FITS header.
    await convert(fits, slices, { signal });
  });
  const rows: string[][] = [];
  for (const path of [fits, hdf5, slices]) {
    await withFile(path, { onWarning: warn }, async (file) => {
      const values = await readArray(file);
      if (!values.equals(cube))
        throw new NdError("malformed", `${path}: it does not hold the values that were written`);
      rows.push(["", path, file.title, `read back: the same ${values.size} values`]);
    });
  }
  await print([
    `Made a ${cube.dtype} cube of shape ${showShape(cube.shape)}, wrote it as FITS and converted that:`,
    ...aligner()(rows),
    printable(`Next, try: ndx info ${hdf5}`),
  ]);
}
