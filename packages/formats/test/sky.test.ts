import fs from "node:fs";
import { FitsHeader, readHeader, writeImage } from "@x/fits";
import { serveBytes } from "@x/testing";
import { zeros } from "ndvec";
import { inAxisOrder, withShape } from "ndvec/format";
import { expect, test } from "vitest";
import { extension, failure, primary } from "../../fits/test/build.ts";
import { convert } from "../src/index.ts";
import { card, counting, folder, look } from "./items.ts";

/** One pixel is an arcsecond, and index [30, 50] is at the reference position. */
const SKY = {
  CTYPE1: "RA---TAN",
  CTYPE2: "DEC--TAN",
  CRVAL1: 150,
  CRVAL2: -0.5,
  CRPIX1: 51,
  CRPIX2: 31,
  CDELT1: -1 / 3600,
  CDELT2: 1 / 3600,
};

async function withImage(shape = [60, 100], cards = {}, options = {}) {
  const at = folder();
  await writeImage(at("a.fits"), counting(shape, "int32"), {
    header: new FitsHeader({ ...SKY, ...cards }),
    ...options,
  });
  return at;
}

test.each([[[150, -0.5]], ["150,-0.5"], ["10:00:00,-00:30:00"], ["10h00m00s −00d30m00s"]])(
  "a cutout around %s has that position in its middle",
  async (around) => {
    const at = await withImage();
    await convert(at("a.fits"), at("b.fits"), { around, size: "5x3arcsec", strict: true });
    const cut = await look(at("b.fits"));
    expect([cut.shape, cut.values.get(1, 2), card(cut, "CRPIX1"), card(cut, "CRPIX2")]).toEqual([[3, 5], 3050, 3, 2]);
  },
);

test("an image keeps its sky in HDF5, and so does a cutout there", async () => {
  const at = await withImage([4, 60, 100]);
  await convert(at("a.fits"), at("a.h5"));
  await convert(at("a.h5"), at("b.h5"), { around: [150, -0.5], size: "3px", region: "2" });
  const cut = await look(at("b.h5"));
  const sky = await cut.sky();
  expect([cut.shape, cut.values.get(1, 1), sky.frame, sky.skyAxes]).toEqual([[3, 3], 15050, "ICRS", [0, 1]]);
  expect(sky.toSky(1, 1)).toEqual([expect.closeTo(150, 10), expect.closeTo(-0.5, 10)]);
});

test("the sky follows its axes through a view", async () => {
  const image = await look((await withImage())("a.fits"));
  expect((await withShape(image, [1, 60, 100]).sky()).skyAxes).toEqual([1, 2]);
  expect((await inAxisOrder(image, ["RA---TAN", "DEC--TAN"]).sky()).skyAxes).toEqual([1, 0]);
});

test.each([{}, { compression: "RICE_1", tileShape: [50, 50] }])(
  "a remote cutout fetches little: %o",
  async (options) => {
    const at = folder();
    const noise = zeros([1500, 1500], "int32").map((_, i) => Math.imul(i, i + 2654435761) >> 8);
    await writeImage(at("a.fits"), noise, { header: new FitsHeader(SKY), checksum: true, ...options });
    const bytes = fs.readFileSync(at("a.fits"));
    const served = await serveBytes(bytes);
    await convert(served.url, at("b.fits"), { around: [150, -0.5], size: "11arcsec" });
    expect((await look(at("b.fits"))).values.toArray()).toEqual(noise.block([25, 45], [11, 11]).toArray());
    expect(served.bytesSent).toBeLessThan(bytes.length / 10);
  },
);

test("a cutout at the edge is trimmed, with a warning", async () => {
  const at = await withImage();
  const warnings = [];
  await convert(at("a.fits"), at("b.fits"), {
    around: [150, -0.5],
    size: "81px",
    onWarning: (text) => warnings.push(text),
  });
  expect([(await look(at("b.fits"))).shape, warnings]).toEqual([[60, 81], [expect.stringMatching(/is smaller/)]]);
});

test("a frame other than that of today's catalogues is named", async () => {
  const at = await withImage([60, 100], { EQUINOX: 1950 });
  const warnings = [];
  await convert(at("a.fits"), at("b.fits"), {
    around: [150, -0.5],
    size: "3px",
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(/taken in the image's frame, FK4 B1950/)]);
});

test("of a mosaic, the chip that shows the position is cut", async () => {
  const at = folder();
  const chip = (EXTNAME, CRPIX1) => extension("IMAGE", 8, [60, 100], Buffer.alloc(6000), { ...SKY, EXTNAME, CRPIX1 });
  const options = { around: [150, -0.5], size: "3px", overwrite: true };
  const cut = (...chips) => convert(Buffer.concat([primary(), ...chips]), at("b.fits"), options);
  await cut(chip("EAST", 151), chip("WEST", 51));
  expect((await readHeader(at("b.fits"))).get("EXTNAME")).toBe("WEST");
  await expect(cut(chip("EAST", 151), chip("SCI", 51), chip("ERR", 51))).rejects.toEqual(
    failure("ambiguous", /one of \/2 .*\/3/),
  );
  await expect(cut(chip("A", 151), chip("B", 251))).rejects.toEqual(failure("out-of-range", /off all of its 2/));
});

test.each([
  [{}, { around: [151, -0.5] }, "out-of-range", /HDU 0: the position .* is off the image/],
  [{}, { around: [330, 0.5] }, "out-of-range", /off the image/],
  [{}, { around: "150" }, "invalid-argument", /not a position/],
  [{}, { size: "3" }, "invalid-argument", /not a size/],
  [{}, { size: undefined }, "invalid-argument", /need each other/],
  [{}, { region: ":5" }, "invalid-argument", /must leave it whole/],
  [{ CTYPE1: "X", CTYPE2: "Y" }, {}, "unsupported", /no sky coordinates/],
  [{ CTYPE1: "RA---ZPN", CTYPE2: "DEC--ZPN" }, {}, "unsupported", /CTYPE1 = 'RA---ZPN'/],
])("with the cards %o, %o is refused", async (cards, options, code, message) => {
  const at = await withImage([60, 100], cards);
  const cutting = convert(at("a.fits"), at("b.fits"), { around: [150, -0.5], size: "3px", ...options });
  await expect(cutting).rejects.toEqual(failure(code, message));
  expect(fs.readdirSync(at())).toEqual(["a.fits"]);
});

test("a cut moves duplicate cards, the Bayer pattern and the sections, and names a lookup distortion", async () => {
  const at = folder();
  const cards = { ...SKY, BAYERPAT: "RGGB", DATASEC: "[3:90,1:60]", CPDIS1: "Lookup" };
  const bytes = primary(8, [60, 100], Buffer.alloc(6000), cards, ["CRPIX1  =                 51.0"]);
  const { losses } = await convert(bytes, at("b.fits"), { region: "10:20, 1:50" });
  const header = await readHeader(at("b.fits"));
  expect([header.getAll("CRPIX1"), header.get("BAYERPAT"), header.get("DATASEC")]).toEqual([
    [50, 50],
    "GRBG",
    "[2:49,1:10]",
  ]);
  expect(losses).toEqual([{ item: "/0", what: expect.stringContaining("CPDIS1") }]);
});

test.each([
  [[3, 2, 2], {}, true, true],
  [[3, 2, 2], { CTYPE3: "RGB", ROWORDER: "TOP-DOWN" }, true, false],
  [[3, 2, 2], { CTYPE3: "FREQ", ROWORDER: "BOTTOM-UP" }, false, true],
  [[4, 2, 2], {}, false, true],
])("of %o with %o, colour is %s and bottom-up is %s, also in HDF5", async (shape, cards, ...wanted) => {
  const at = await withImage(shape, cards);
  await convert(at("a.fits"), at("a.h5"));
  for (const name of ["a.fits", "a.h5"]) {
    const { hasColorPlanes, isBottomUp } = await look(at(name));
    expect([hasColorPlanes, isBottomUp]).toEqual(wanted);
  }
});

test.each(["tif", "nii", "mrc", "nrrd", "mha", "npy", "zarr", "h5"])(
  "colour planes are kept in %s, or else named",
  async (ending) => {
    const at = await withImage([3, 2, 2], {});
    const { losses } = await convert(at("a.fits"), at(`b.${ending}`));
    const isKept = ["nrrd", "zarr", "h5"].includes(ending);
    expect(Boolean((await look(at(`b.${ending}`))).hasColorPlanes)).toBe(isKept);
    expect(losses.some(({ what }) => what.includes("one colour picture"))).toBe(!isKept);
  },
);
