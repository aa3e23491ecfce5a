import { expect, test } from "vitest";
import {
  expectColor,
  expectPixel,
  expectStatus,
  open,
  pictureBox,
  pointAt,
  press,
  reference,
  select,
  slide,
  written,
} from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();
const BLACK = [0, 0, 0, 255];
const WHITE = [255, 255, 255, 255];

/** Two channels of five slices. GFP counts 100 z + x, and DAPI is bright in the top row. */
const STACK = `
stack = np.zeros((5, 2, 4, 10), "u2")
stack[:, 0] = np.fromfunction(lambda z, y, x: 100 * z + x, (5, 4, 10))
stack[:, 1, 0] = 4000
sizes = {"PhysicalSizeX": 0.5, "PhysicalSizeY": 1, "PhysicalSizeZ": 2}
tifffile.imwrite("a.ome.tif", stack, metadata={"axes": "ZCYX", "Channel": {"Name": ["GFP", "DAPI"]}, **sizes})`;

test("the position under the pointer is astropy's, in a rotated image", async () => {
  const { page } = await visit("/viewer.html");
  const cards =
    'CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=250.4, CRVAL2=-36.5, CRPIX1=2, CRPIX2=3, CD1_1=-3e-4, CD1_2=4e-4, CD2_1=4e-4, CD2_2=3e-4';
  const [path] = written(`fits.writeto("a.fits", np.ones((10, 20)), fits.Header(dict(${cards})))`);
  const [ra, dec] = reference(
    'from astropy.wcs import WCS\nc = WCS(args[0]).pixel_to_world(19, 1)\nout([c.ra.to_string("hour", sep=":", precision=2), c.dec.to_string(sep=":", precision=1)])',
    path,
  ) as string[];
  await open(page, [path]);
  await pointAt(page, 0.975, 0.85);
  await expectStatus(page, "Position", `RA ${ra} Dec ${dec} ICRS`);
  // A pixel is 1.8 arcsec.
  expect((await page.locator(".scale-bar").textContent()).trim()).toBe("2 arcsec");
  const bar = await page.locator(".scale-bar div").boundingBox();
  expect(bar.width / ((await pictureBox(page)).width / 20)).toBeCloseTo(2 / 1.8, 1);
});

test("a hyperstack has named sliders, true aspect and a colour for each channel, and any two axes make the picture", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written(STACK));
  await slide(page, "Z", 3);
  await page.getByText("6 µm", { exact: true }).waitFor();
  const aspect = async () => pictureBox(page).then(({ width, height }) => width / height);
  await expect.poll(aspect).toBeCloseTo(5 / 4, 1);
  await pointAt(page, 0.95, 0.1);
  await expectPixel(page, "[3, 0, 9, :] = 309, 4000");
  await expectStatus(page, "Position", "X 4.5 µm Y 0 µm");
  await expectColor(page, 0.95, 0.1, [0, 255, 255, 255]);
  await page.getByLabel("Colour of GFP").fill("#ff0000");
  await expectColor(page, 0.95, 0.1, [255, 0, 255, 255]);

  await press(page, "DAPI");
  await page.getByLabel("Brightest value").fill("20000");
  await page.keyboard.press("Enter");
  await expectColor(page, 0.95, 0.1, [255, 0, 51, 255]);
  await page.getByLabel("Show GFP").uncheck();
  await expectColor(page, 0.95, 0.1, [0, 0, 51, 255]);

  await page.getByLabel("Show GFP").check();
  await select(page, "Rows", "Z");
  await slide(page, "Y", 0);
  await expect.poll(aspect).toBeCloseTo(5 / 10, 1);
  await pointAt(page, 0.15, 0.9);
  await expectPixel(page, "[4, 0, 1, :] = 401, 4000");
});

test("the range follows the plane until it is kept, and a handle of the histogram moves it", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('np.save("a.npy", np.fromfunction(lambda z, y, x: 100 * z + x, (2, 5, 10)))'));
  await slide(page, "Axis 0", 1);
  await expect.poll(() => page.getByLabel("Darkest value").inputValue()).toBe("100");
  await expectColor(page, 0.05, 0.5, BLACK);
  await page.getByLabel("Keep this range across planes").check();
  await slide(page, "Axis 0", 0);
  await expectColor(page, 0.95, 0.5, BLACK);
  await page.getByLabel("Keep this range across planes").uncheck();
  await expectColor(page, 0.95, 0.5, WHITE);

  const { x, y, width, height } = await page.getByRole("img", { name: "Histogram" }).boundingBox();
  await page.mouse.move(x + width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 3, y + height / 2, { steps: 4 });
  await page.mouse.up();
  expect(Number(await page.getByLabel("Brightest value").inputValue())).toBeCloseTo(3, 1);
  await expectColor(page, 0.45, 0.5, WHITE);
});

test("a NeXus file opens on its default signal, though another array is larger", async () => {
  const { page } = await visit("/viewer.html");
  const script = `
with h5py.File("a.nxs", "w") as f:
  f["entry/about"], f["entry/dark"] = "a scan", np.zeros((99, 99))
  f["entry/plot/counts"] = np.full((3, 5, 5), 7)
  f["entry/plot/energy"] = [1, 2.5, 9]
  f["entry/plot/energy"].attrs["units"] = "keV"
  f.attrs["default"], f["entry"].attrs["default"] = "entry", "plot"
  f["entry/plot"].attrs.update(signal="counts", axes=["energy", ".", "."])`;
  await open(page, written(script));
  await slide(page, "energy", 1);
  await page.getByText("2.5 keV").waitFor();
  expect(await page.getByRole("treeitem", { selected: true }).textContent()).toContain("counts");
});

test("a scan shows nibabel's position and the sides of the body, and its head is up in any plane", async () => {
  const { page } = await visit("/viewer.html");
  const [path] = written(`
import nibabel
affine = np.array([[-2, 0, 0, 32], [0, -3, 0, -40], [0, 0, 4, -16], [0, 0, 0, 1]])
nibabel.save(nibabel.Nifti1Image(np.ones((10, 5, 5, 9), "f4"), affine), "a.nii")`);
  const position = reference(
    "import nibabel\nout((nibabel.load(args[0]).affine @ [9, 0, 2, 1])[:3].tolist())",
    path,
  ) as number[];
  const sides = () => page.locator(".body-side").allTextContents();
  await open(page, [path]);
  await pointAt(page, 0.95, 0.1);
  await expectStatus(page, "Position", `RAS ${position.join(", ")} mm`);
  await page.getByText("-8 mm", { exact: true }).waitFor();
  expect(await sides()).toEqual(["R", "L", "A", "P"]);
  await select(page, "Rows", "Z");
  await expect.poll(sides).toEqual(["R", "L", "S", "I"]);
  await pointAt(page, 0.05, 0.1);
  await expectPixel(page, "[0, 4, 2, 0] = 1");
});

test("a photograph keeps its colours", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('Image.new("RGB", (9, 9), (100, 150, 200)).save("a.png")'));
  await expectColor(page, 0.5, 0.5, [100, 150, 200, 255]);
});

test("a map opens on its values rather than their flags, with north up", async () => {
  const { page } = await visit("/viewer.html");
  const script = `
import netCDF4
with netCDF4.Dataset("a.nc", "w") as f:
  for name in "yx":
    f.createDimension(name, 5)
    f.createVariable(name, "f8", name)[:] = 1000 * np.arange(5)
  f.createVariable("flags", "u1", ("y", "x"))[:] = 1
  f.createVariable("height", "f4", ("y", "x"))[:] = 7`;
  await open(page, written(script));
  await pointAt(page, 0.1, 0.1);
  await expectPixel(page, "[4, 0] = 7");
});

test("the fourth channel of an 8-bit micrograph is shown, and is not taken for alpha", async () => {
  const { page } = await visit("/viewer.html");
  const options = 'imagej=True, resolution=(2, 2), metadata={"axes": "CYX", "unit": "um"}';
  await open(page, written(`tifffile.imwrite("a.tif", np.arange(100, dtype="u1").reshape(4, 5, 5), ${options})`));
  await pointAt(page, 0.1, 0.1);
  await expectPixel(page, "[0, 0, :] = 0, 25, 50, 75");
});
