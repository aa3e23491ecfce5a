import { execFileSync } from "node:child_process";
import { python } from "@x/testing";
import { expect, test } from "vitest";
import { BIN, workspace } from "../test/ndx.ts";
import { roundTrip } from "./round-trip.js";

const inFolder = (folder, script) =>
  python(
    `import os, warnings, h5py, tifffile, numpy as np\nfrom astropy.io import fits\nwarnings.simplefilter("ignore")\nos.chdir(args[0])\n${script}`,
    folder,
  );

const SCALED = `
hdu = fits.PrimaryHDU(np.arange(-30, 30, dtype="i2").reshape(3, 4, 5))
hdu.header.update(BSCALE=0.25, BZERO=100.0, OBJECT="M13")
hdu.writeto("scaled.fits")`;

test("h5py, tifffile and astropy see the same values at each step", async () => {
  const { folder, ndx } = workspace();
  inFolder(folder, `${SCALED}\nfits.writeto("unsigned.fits", np.arange(65000, 65020, dtype="u2").reshape(4, 5))`);
  for (const name of ["scaled", "unsigned"]) {
    for (const line of [`${name}.fits ${name}.h5`, `${name}.h5 ${name}/z{}.tif`, `${name}/z0.tif ${name}/back.fits`])
      await ndx(`convert ${line}`);
    const script = `
want = fits.getdata("${name}.fits")
slices = np.squeeze([tifffile.imread("${name}/" + name) for name in sorted(os.listdir("${name}")) if name.endswith(".tif")])
copies = [h5py.File("${name}.h5")["PRIMARY"][()], slices, fits.getdata("${name}/back.fits")]
out([np.array_equal(want, got) and want.dtype.name == got.dtype.name for got in copies])`;
    expect(inFolder(folder, script)).toEqual([true, true, true]);
  }
});

test("every kind of HDU survives HDF5, and is natural in h5py", () => {
  const { folder, at } = workspace();
  inFolder(
    folder,
    `${SCALED}
C = fits.Column
table = fits.BinTableHDU.from_columns([
    C("id", "K", array=[2**62 + 1, -1], null=-1), C("name", "6A", array=["a", "bc"]), C("ok", "L", array=[True, False]),
    C("cell", "6E", dim="(3,2)", unit="Jy", array=np.ones((2, 2, 3))), C("z", "M", array=[1j, 2]), C("bits", "3X", array=[[1, 0, 1], [0, 0, 1]]),
    C("list", "PJ()", array=np.array([[1], [2, 3]], dtype=object)), C("u", "I", bzero=32768, array=np.array([0, 65535], "u2")),
], name="CAT")
table.header["HIERARCH ESO DET GAIN"] = 1.5
table.header["LONG"] = "x" * 100
table.header["LONGSTRN"] = "OGIP 1.0"
table.header["HISTORY"] = "one"
text = fits.TableHDU.from_columns([C("x", "F8.3", array=[1.125, -2.5]), C("s", "A4", array=["ab", "c"])])
tiles = fits.CompImageHDU(np.arange(600, dtype="i4").reshape(20, 30), name="RICE")
fits.HDUList([fits.PrimaryHDU(), table, text, tiles, fits.ImageHDU(), fits.BinTableHDU()]).writeto("many.fits", checksum=True)
groups = fits.GroupData(np.ones((2, 1, 3), "f4"), parnames=["UU", "DATE", "DATE"], pardata=[[1, 2], [3, 4], [5, 6]], bitpix=-32)
fits.GroupsHDU(groups).writeto("groups.fits")`,
  );
  const results = roundTrip(["many.fits", "groups.fits", "scaled.fits"].map(at), folder);
  expect(results).toMatchObject(results.map(() => ({ error: undefined, warnings: [], differences: [] })));
  expect(execFileSync("fitsverify", ["-q", "-e", results[0].copy], { encoding: "utf8" })).toContain("verification OK");
  const script = `
cat = h5py.File("${results[0].hdf5}")["CAT"]
out([str(cat["id"][0]), cat["id__null"].tolist(), cat["cell"].shape, cat["list"][1].tolist(), cat["u"].tolist(), cat.attrs["ESO DET GAIN"], list(cat.attrs["HISTORY"])])`;
  expect(inFolder(folder, script)).toEqual([
    "4611686018427387905",
    [false, true],
    [2, 2, 3],
    [2, 3],
    [0, 65535],
    1.5,
    ["one"],
  ]);
});

test("a file that h5py lays out as version 1 is read, edits and all", async () => {
  const { folder, ndx } = workspace();
  inFolder(
    folder,
    `${SCALED}
with h5py.File("a.h5", "w") as file:
    file.attrs["ndx_layout_version"] = 1
    image = file.create_dataset("any name", data=fits.getdata("scaled.fits").astype("f4"))
    image.attrs.update(fits_hdu=0, fits_header=fits.getheader("scaled.fits").tostring("\\n", endcard=False, padding=False), OBJECT="M31")
    image[0, 0, 0] = 100.1`,
  );
  expect((await ndx("convert a.h5 a.fits")).stderr).toContain("stored by their dtype");
  const script = `data, header = fits.getdata("a.fits", header=True)\nout([header["OBJECT"], bool(data[0, 0, 0] == np.float32(100.1)), float(data[2, 3, 4])])`;
  expect(inFolder(folder, script)).toEqual(["M31", true, 107.25]);
});

test("each pixel of a region keeps its world coordinates", async () => {
  const { folder, ndx } = workspace();
  inFolder(
    folder,
    `
base = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CTYPE3="FREQ", CRVAL1=10.0, CRVAL2=40.0, CRVAL3=1e9, CRPIX1=5.5, CRPIX2=3.0, CRPIX3=2.0)
steps = dict(CDELT1=-0.01, CDELT2=0.02, CDELT3=1e6)
forms = dict(rota={**steps, "CROTA2": 30.0}, pc={**steps, "PC1_2": 0.3, "PC2_1": -0.2}, cd=dict(CD1_1=0.01, CD1_2=0.003, CD2_1=-0.002, CD2_2=0.02, CD3_3=1e6))
for name, form in forms.items():
    fits.writeto(name + ".fits", np.arange(4 * 9 * 11, dtype="i4").reshape(4, 9, 11), fits.Header({**base, **form}))`,
  );
  const regions = ["1:3,2:,::-3", "2,1::2,4:", ":,5,1::2"];
  for (const name of ["rota", "pc", "cd"])
    await Promise.all(regions.map((region, i) => ndx(`convert ${name}.fits ${name}${i}.fits --region ${region}`)));
  const script = `
from astropy.wcs import WCS
def world(path, values):
    data, header = fits.getdata(path, header=True)
    pixels = [list(np.argwhere(data == value)[0][::-1]) + [0] * (3 - data.ndim) for value in values]
    wcs = WCS(header)
    return wcs.all_pix2world(pixels, 0)[:, np.argsort(list(wcs.wcs.ctype))]
def agrees(name, i):
    values = fits.getdata(f"{name}{i}.fits").ravel()
    return bool(np.allclose(world(f"{name}.fits", values), world(f"{name}{i}.fits", values), rtol=1e-11))
out({f"{name}{i}": agrees(name, i) for name in ("rota", "pc", "cd") for i in range(3)})`;
  expect(Object.entries(inFolder(folder, script)).filter(([, agrees]) => !agrees)).toEqual([]);
});

test("a copy of an h5py file loses nothing, FITS names its losses, and a link to a group is followed when named", async () => {
  const { folder, ndx } = workspace();
  inFolder(
    folder,
    `
with h5py.File("a.h5", "w") as f:
    f["g/a"] = [1, 2]
    f["link"] = h5py.SoftLink("/g")
    f["grid"] = np.zeros((2, 3), [("x", "i4")])
    f["ref"] = np.array([f.ref], h5py.ref_dtype)
    f.create_dataset("color", data=[0, 1], dtype=h5py.enum_dtype({"RED": 0, "BLUE": 1}, "i1"))
    f.create_dataset("packed", data=np.arange(100), compression="lzf")
out(0)`,
  );
  expect(await ndx("convert a.h5 b.h5")).toMatchObject({ status: 0, stderr: "" });
  expect((await ndx("compare a.h5 b.h5")).status).toBe(0);
  const { stderr } = await ndx("convert a.h5 b.fits");
  for (const loss of [/color: .*enum/, /grid: .*\[2, 3\].*table of 2 rows/]) expect(stderr).toMatch(loss);
  expect((await ndx("convert a.h5 c.h5 --dataset link")).stderr).toBe("");
  const script = `out([h5py.File("b.h5")["packed"].compression, h5py.File("c.h5")["link/a"][()].tolist()])`;
  expect(inFolder(folder, script)).toEqual(["lzf", [1, 2]]);
});

const NOISE = `
def noise(dtype, length):
    return np.random.default_rng(1).integers(0, 256, length, "u1").view(dtype).reshape(3, -1, 7)
def same(a, b):
    return a.dtype.name == b.dtype.name and a.shape == b.shape and a.astype(b.dtype).tobytes() == b.tobytes()`;

test.each(["u1", "i1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"])(
  "a large plain array of %s keeps its bits from astropy to h5py and back",
  async (dtype) => {
    const { folder, ndx } = workspace();
    const given = `${NOISE}\nwant = noise("${dtype}", 168 * 100_003)`;
    inFolder(
      folder,
      `${given}\nfits.writeto("a.fits", want)\nwith h5py.File("a.h5", "w", userblock_size=512) as file: file["d"] = want.astype(">${dtype}")`,
    );
    const lines = ["a.fits b.h5", "a.fits b.fits", "a.h5 c.h5", "b.h5 c.fits"];
    for (const line of lines) expect(await ndx(`convert ${line}`)).toMatchObject({ status: 0, stderr: "" });
    const copies = `[h5py.File("b.h5")["PRIMARY"][()], fits.getdata("b.fits"), h5py.File("c.h5")["d"][()], fits.getdata("c.fits")]`;
    expect(inFolder(folder, `${given}\nout([same(got, want) for got in ${copies}])`)).toEqual(lines.map(() => true));
    execFileSync("fitsverify", ["-q", "b.fits", "c.fits"], { cwd: folder });
  },
);

test("a worker takes its share of an array that is large enough", () => {
  const { folder } = workspace();
  const given = `${NOISE}\nwant = noise("u4", 168 * 2_100_001)`;
  inFolder(folder, `${given}\nfits.writeto("a.fits", want)`);
  const watch = `process.on("worker", (worker) => worker.on("message", ({ output }) => output?.bytes && console.log("worker")))`;
  const args = ["--import", `data:text/javascript,${encodeURIComponent(watch)}`, BIN, "convert", "a.fits", "b.h5"];
  const env = { ...process.env, NDVEC_THREADS: "2" };
  const printed = execFileSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
  expect(printed).toContain("worker");
  expect(inFolder(folder, `${given}\nout(same(h5py.File("b.h5")["PRIMARY"][()], want))`)).toBe(true);
});
