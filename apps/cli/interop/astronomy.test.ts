import { python } from "@x/testing";
import { expect, test } from "vitest";
import { workspace } from "../test/ndx.ts";

const PRELUDE = `
import os, subprocess, warnings, numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.nddata import Cutout2D
from astropy.wcs import WCS
warnings.simplefilter("ignore")
os.chdir(args[0])
run = lambda line: subprocess.run(line.split(), check=True, capture_output=True)
`;
const inFolder = (folder, script) => python(PRELUDE + script, folder);

const IMAGE = `
cards = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=0.01, CRVAL2=-71.5, CRPIX1=150.0, CRPIX2=90.0,
             CD1_1=-2e-4, CD1_2=1e-4, CD2_1=1e-4, CD2_2=2e-4)
noise = np.random.default_rng(1).normal(100, 5, (200, 300)).astype("f4")
fits.PrimaryHDU(noise, fits.Header(cards)).writeto("a.fits", checksum=True)`;

test.each(["a.fits", "a.fits.fz", "a.fits.bz2"])("a cutout of %s across 0h is astropy's Cutout2D", async (name) => {
  const { folder, ndx } = workspace();
  inFolder(folder, `${IMAGE}\nrun("fpack -g -q 0 a.fits")\nrun("bzip2 -k a.fits")`);
  await ndx(`convert ${name} b.fits --around 23:59:58.7,-71:30:11 --size 50x30arcsec`);
  const script = `
position = SkyCoord("23:59:58.7 -71:30:11", unit=(u.hourangle, u.deg))
want = Cutout2D(fits.getdata("a.fits"), position, (30, 50) * u.arcsec, WCS("a.fits"))
out([np.array_equal(fits.getdata("b.fits"), want.data), WCS("b.fits").wcs.crpix.tolist() == want.wcs.wcs.crpix.tolist()])`;
  expect(inFolder(folder, script)).toEqual([true, true]);
});

test("--quantize takes fpack's steps, and funpack reads the result", async () => {
  const { folder, ndx } = workspace();
  inFolder(folder, `${IMAGE}\nrun("fpack -q 8 a.fits")`);
  await ndx("convert a.fits b.fits.fz --quantize 8");
  const script = `
steps = [fits.open(name, disable_image_compression=True)[1].data["ZSCALE"] for name in ("a.fits.fz", "b.fits.fz")]
run("funpack b.fits.fz")
error = np.abs(fits.getdata("b.fits") - fits.getdata("a.fits")).max(axis=1)
out([bool(np.allclose(*steps, rtol=1e-3)), bool((error <= 0.501 * steps[1]).all())])`;
  expect(inFolder(folder, script)).toEqual([true, true]);
});

test("edited headers that have outgrown their blocks pass fitsverify, with their sums", async () => {
  const { folder, ndx } = workspace();
  inFolder(folder, `${IMAGE}\nrun("fpack -g -q 0 a.fits")\nrun("gzip -k a.fits")`);
  const flags = Array.from({ length: 60 }, (_, i) => `--set K${i}=${i}.5`).join(" ");
  await ndx(`header a.fits a.fits.fz a.fits.gz ${flags}`);
  const script = `
run("fitsverify -q a.fits a.fits.fz a.fits.gz")
run("funpack -O b.fits a.fits.fz")
out([fits.getval(name, "K59") for name in ("a.fits", "a.fits.gz", "b.fits")])`;
  expect(inFolder(folder, script)).toEqual([59.5, 59.5, 59.5]);
});

test("columns and rows of a compressed table keep their formats", async () => {
  const { folder, ndx } = workspace();
  inFolder(
    folder,
    `C, n = fits.Column, np.arange(3000)
columns = [C("ID", "J", null=7, array=n), C("NAME", "8A", array=n.astype(str)), C("BITS", "3X", array=n[:, None] & [1, 2, 4] > 0),
           C("U", "I", bzero=32768, disp="I6", array=(n * 20).astype("u2"))]
fits.BinTableHDU.from_columns(columns).writeto("a.fits")
run("fpack -table a.fits")`,
  );
  await ndx("convert a.fits.fz b.fits --columns U,BITS,ID --rows 1:2500:3 --strict");
  const script = `
run("fitsverify -q b.fits")
a, b = fits.getdata("a.fits")[1:2500:3], fits.getdata("b.fits")
out([[c.format, c.null, c.disp, np.array_equal(a[c.name], b[c.name])] for c in b.columns])`;
  expect(inFolder(folder, script)).toEqual([
    ["I", null, "I6", true],
    ["3X", null, null, true],
    ["J", 7, null, true],
  ]);
});
