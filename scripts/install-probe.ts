// What check-install.js compiles and runs in a folder where the packages are installed.
import { cursor, GreenAccessor } from "@x/accessors";
import { decode } from "@x/codecs";
import { readImage, writeImage } from "@x/fits";
import { compare, convert } from "@x/formats";
import { Hdf5File } from "@x/hdf5";
import { multIds } from "@x/indices";
import { readNpy } from "@x/npy";
import { getExtension } from "@x/paths";
import { fromString } from "@x/strconv";
import { exportImage, importImage } from "@x/volume";
import { readZarr } from "@x/zarr";
import { NdVec, vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`${what} does not work`);
}

// Large enough for the worker pool.
const image: NdVec<"int16"> = zeros([4096, 4096], "int16");
for (let i = 0; i < image.size; i++) image.data[i] = (i * 7919) % 1000;
await writeImage("a.fits", image, { compression: "RICE_1" });
const read = await readImage("a.fits");
check("one shared ndvec", read instanceof NdVec);
check("@x/fits", read.equals(image));

const file = await Hdf5File.open("a.h5", { mode: "new" });
await file.writeAtomic("answer", 42n);
check("@x/hdf5", (await file.readAtomic("answer")) === 42n);
await file.close();

for (const name of ["a.png", "a.jpg"]) {
  const picture = new MemoryFile(name);
  await exportImage(zeros([8, 8], "uint8"), picture);
  check(`@x/volume on ${name}`, (await importImage(picture)).size === 64);
}

const cube = zeros([3, 4, 5], "int16").map((_, i) => i);
await writeImage("cube.fits", cube);
for (const name of [
  "cube.h5",
  "cube.tif",
  "cube.npy",
  "cube.nii.gz",
  "cube.mrc",
  "cube.nrrd",
  "cube.mha",
  "cube.zarr",
]) {
  await convert("cube.fits", name);
  check(`@x/formats on ${name}`, (await compare("cube.fits", name)).equal);
}
check("@x/npy", (await readNpy("cube.npy")).equals(cube));
check("@x/zarr", (await readZarr("cube.zarr")).equals(cube));

const zstdFrame = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 3, 0x1b, 0, 0, 7);
check("@x/codecs", (await decode("zstd", zstdFrame, { size: 3 })).join() === "7,7,7");

check("@x/accessors", new GreenAccessor("uint8").get(cursor(vec([[1, 2, 3]], "uint8"), { bands: true })) === 2);
check("the small packages", multIds([2, 3], 3)[0] === 1 && getExtension("a.b") === ".b" && fromString("1", "int8").ok);

// @ts-expect-error the types are there, and precise
image.get(0, 0) satisfies string;
