import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { python, random, tempDir } from "@x/testing";
import { dtypeInfo, zeros } from "ndvec";
import { expect, test } from "vitest";
import { FitsFile, type ImageWriteOptions, readImage, writeImage } from "../src/index.ts";
import { REAL_DTYPES, sample } from "../test/build.ts";
import { verifyErrors } from "./fitsverify.ts";

test("what fpack packs is decoded bit for bit as CFITSIO decodes it", async () => {
  const folder = tempDir();
  const cases = python(
    `import os, subprocess, fitsio, numpy as np
os.chdir(args[0])
rng = np.random.default_rng(1)
def image(dtype, shape):
    grid = np.indices(shape).sum(axis=0)
    values = 60 + 40 * np.sin(grid / 9) + rng.normal(0, 3, shape)
    if dtype == "wide": return rng.integers(-2**31, 2**31, shape).astype("i4")
    if dtype == "mask": return (grid // 7 % 3 * 70000 + (grid % 11 == 0)).astype("i4")
    if dtype == "zero": return np.zeros(shape, "i2")
    if dtype[0] == "f": return np.where(grid % 13 == 0, 0, values).astype(dtype)
    return (values * {"u1": 1, "i2": -200, "u2": 500, "i4": -1e6, "u4": 3e7}[dtype]).astype(dtype)
integers = ["u1", "i2", "u2", "i4", "u4", "wide", "zero"]
plans = [(d, s, f) for d in integers for s, f in [((37, 53), "-r"), ((5, 21, 19), "-r -t 8,6,2"), ((37, 53), "-g1 -t 20,9"), ((37, 53), "-g2 -w"), ((37, 53), "-d")]]
plans += [(d, s, f) for d in integers for s, f in [((37, 53), "-h"), ((64, 64), "-h -w"), ((45, 7), "-h -w"), ((37, 53), "-h -s 3"), ((65, 33), "-h -s -41 -w")] if "-s" not in f or d != "wide"]
plans += [(d, (37, 53), "-p -t 20,9") for d in ["u1", "u2", "mask", "zero"]] + [("zero", (300, 300), "-p -w")]
plans += [(d, (130, 101), f) for d in ["f4", "f8"] for f in ["-r", "-r -w", "-r -qz 8", "-r -q0 4 -t 30,20", "-g1", "-g2", "-g1 -q 0", "-g2 -q 0", "-h", "-h -s 2", "-d"]]
made = []
for i, (dtype, shape, flags) in enumerate(plans):
    fitsio.write(f"{i}.fits", image(dtype, shape))
    if subprocess.run(["fpack", *flags.split(), f"{i}.fits"], capture_output=True).returncode: continue
    for name in [f"{i}.fits.fz"] + [f"{i}s.fits.fz"] * ("-s" in flags):
        if "s.fits" in name:
            smooth = open(f"{i}.fits.fz", "rb").read().replace(b"ZVAL2   =                    0", b"ZVAL2   =                    1")
            open(name, "wb").write(smooth)
        try: fitsio.write(name + ".plain", fitsio.read(name, ext=1))
        except OSError: continue
        made.append([name, f"{dtype} {shape} {flags} {name}"])
out(made)`,
    folder,
  ) as string[][];
  expect(cases.length).toBeGreaterThan(95);
  const wrong: string[] = [];
  for (const [name, title] of cases) {
    const [ours, theirs] = await Promise.all([name, `${name}.plain`].map((file) => readImage(join(folder, file))));
    if (!ours.equals(theirs)) wrong.push(title);
  }
  expect(wrong).toEqual([]);
});

test("astropy's compressed images are read as it reads them", async () => {
  const folder = tempDir();
  const count = python(
    `import numpy as np
from astropy.io import fits
noise = np.random.default_rng(2).normal(100, 9, (40, 50))
plans = [(t, d, {}) for t in ["RICE_1", "GZIP_1", "GZIP_2", "HCOMPRESS_1"] for d in ["u1", "i2", "u2", "i4", "f4", "f8"]]
plans += [("GZIP_1", "f4", {"quantize_level": 0}), ("GZIP_2", "f8", {"quantize_level": 0}), ("RICE_1", "f4", {"quantize_method": 2})]
for i, (kind, dtype, more) in enumerate(plans):
    fits.CompImageHDU(noise.astype(dtype), compression_type=kind, **more).writeto(f"{args[0]}/{i}.fz")
    fits.writeto(f"{args[0]}/{i}.fits", fits.getdata(f"{args[0]}/{i}.fz"))
out(len(plans))`,
    folder,
  ) as number;
  expect(count).toBe(27);
  for (let i = 0; i < count; i++) {
    const [ours, theirs] = await Promise.all(["fz", "fits"].map((end) => readImage(join(folder, `${i}.${end}`))));
    expect(ours.equals(theirs), `plan ${i}`).toBe(true);
  }
});

const rand = random(5);
const sky = zeros([45, 70]).map((_, i) => (i % 17 === 0 ? 0 : i < 70 ? 3 : 100 + 10 * (rand() + rand())));
const plans = (["RICE_1", "GZIP_1", "GZIP_2"] as const).flatMap((compression) => [
  ...REAL_DTYPES.filter((dtype) => !dtype.endsWith("int64")).flatMap((dtype) => [
    {
      image: sample([3, 9, 70], dtype).map((value) => (Number.isFinite(value) ? value : 2)),
      options: { compression, tileShape: [2, 4, 33] },
    },
    {
      image: zeros([5, 90]).map(() => (rand() - 0.3) * 256 ** dtypeInfo(dtype).bytes, dtype),
      options: { compression },
    },
  ]),
  ...([0, 1, 2] as const).flatMap((dither) => [
    { image: sky.astype("float32"), options: { compression, quantize: { level: 4, dither, seed: 9990 } } },
    { image: sky, options: { compression, tileShape: [20, 30], quantize: { step: 0.01, dither } } },
  ]),
]);

test("funpack and astropy read what we compress, as we read it", async () => {
  const folder = tempDir();
  const paths = plans.map((_, i) => join(folder, `${i}.fits.fz`));
  for (const [i, { image, options }] of plans.entries())
    await writeImage(paths[i], image, { ...options, checksum: true });
  expect(verifyErrors(...paths)).toEqual([]);
  execFileSync("funpack", paths);
  python(
    `from astropy.io import fits
for path in args: fits.writeto(path + ".astropy", fits.getdata(path))`,
    ...paths,
  );
  const wrong: string[] = [];
  for (const [i, { image, options }] of plans.entries()) {
    const ours = await readImage(paths[i]);
    if (!(options as ImageWriteOptions).quantize) expect(ours.equals(image)).toBe(true);
    for (const path of [paths[i].slice(0, -3), `${paths[i]}.astropy`]) {
      // astropy gives compressed int8 as float32.
      const theirs = await readImage(path);
      if (!(ours.is("int8") ? theirs.astype("int8") : theirs).equals(ours))
        wrong.push(`${image.dtype} ${JSON.stringify(options)} ${path}`);
    }
  }
  expect(wrong).toEqual([]);
});

test("a compressed image can be renamed, and funpack makes the first one the primary HDU again", async () => {
  const path = join(tempDir(), "named.fits.fz");
  const image = sky.map((value, i) => (i === 100 ? NaN : value), "float32");
  await writeImage(path, image, { compression: "RICE_1", quantize: 16 });
  const file = await FitsFile.open(path, { mode: "update" });
  file.reachHdu(1);
  file.header.set("OBJECT", "M 13");
  await file.close();
  execFileSync("funpack", [path]);
  const seen = python(
    `import numpy as np
from astropy.io import fits
f = fits.open(args[0])
out([len(f), f[0].header["OBJECT"], np.argwhere(np.isnan(f[0].data)).tolist()])`,
    path.slice(0, -3),
  );
  expect(seen).toEqual([1, "M 13", [[1, 30]]]);
});

test("a level gives each row the step that fpack gives it", async () => {
  const path = join(tempDir(), "sky.fits");
  const image = zeros([6, 1000]).map((_, i) => 50 * Math.sin(i / 9) * (i > 3000) + rand() + rand(), "float32");
  await writeImage(path, image);
  await writeImage(`${path}.ours`, image, { compression: "RICE_1", quantize: 16 });
  execFileSync("fpack", ["-q", "16", path]);
  const script = `from astropy.io import fits
out([fits.open(args[0] + end, disable_image_compression=True)[1].data["ZSCALE"].tolist() for end in (".ours", ".fz")])`;
  const [ours, theirs] = python(script, path);
  expect(ours.map((step, row) => step / theirs[row])).toEqual(theirs.map(() => expect.closeTo(1, 4)));
});
