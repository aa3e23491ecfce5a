import { expect, test } from "vitest";
import {
  choose,
  expectColor,
  expectPixel,
  expectRow,
  open,
  pointAt,
  press,
  select,
  settled,
  slide,
  sparse,
  written,
} from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();
/** The value at [z, y, x] is 100 z + 10 y + x. The middle of the picture is y = 2, x = 3. */
const CUBE = "cube = np.fromfunction(lambda z, y, x: 100 * z + 10 * y + x, (12, 5, 7))\n";
const loadsEngine = (requests: string[]) => requests.some((request) => request.includes("hdf5_hl"));

test("a Rice-compressed FITS cube shows its values, with the first row at the bottom, without h5wasm", async () => {
  const { page, requests } = await visit("/viewer.html");
  await open(page, written(`${CUBE}fits.CompImageHDU(cube.astype("i2"), compression_type="RICE_1").writeto("a.fits")`));
  await page.getByText("int16 12 × 5 × 7, RICE_1").first().waitFor();
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[0, 2, 3] = 23");
  await slide(page, "Axis 0", 11);
  await expectPixel(page, "[11, 2, 3] = 1123");
  await pointAt(page, 0.05, 0.95);
  await expectPixel(page, "[11, 0, 0] = 1100");

  await select(page, "Stretch", "linear");
  await expectColor(page, 0.05, 0.95, [0, 0, 0, 255]);
  await expectColor(page, 0.95, 0.05, [255, 255, 255, 255]);
  await select(page, "Colours", "viridis");
  await expectColor(page, 0.05, 0.95, [0x44, 0x01, 0x54, 255]);
  expect(loadsEngine(requests)).toBe(false);
});

test("a gzipped FITS table comes in pages, with exact integers and nulls", async () => {
  const { page } = await visit("/viewer.html");
  const script = `
n = np.arange(250)
fits.BinTableHDU.from_columns([
  fits.Column("id", "K", array=2**62 + n), fits.Column("flux", "E", unit="Jy", array=n / 10),
  fits.Column("flag", "J", null=101, array=n), fits.Column("list", "PJ()", array=[[i] * (i % 3) for i in n]),
]).writeto("a.fits.gz")`;
  await open(page, written(script));
  await expectRow(page, 1, ["1", "4611686018427387905", "0.1", "1", "[1]"]);
  await page.getByRole("button", { name: "Next rows" }).click();
  await expectRow(page, 1, ["101", "4611686018427388005", "10.1", "null", "[101, 101]"]);
  await page.getByLabel("Rows from").fill("249");
  await expect.poll(() => page.locator("tbody tr").count()).toBe(1);
  await page.getByLabel("Filter").fill("tunit");
  expect(await page.locator("dt, dd").allTextContents()).toEqual(["TUNIT2", "Jy"]);
});

test("a gzip-compressed HDF5 file shows its tree, attributes, arrays and tables, without h5wasm", async () => {
  const { page, requests } = await visit("/viewer.html");
  const script = `${CUBE}
with h5py.File("a.h5", "w") as f:
  f.create_dataset("scan/cube", data=(cube + 0.1).astype("f4"), chunks=(2, 3, 3), compression="gzip", shuffle=True)
  f["scan/cube"].attrs["unit"] = "µm"
  f["rows"] = np.array([(7, b"seven")], dtype=[("n", "i4"), ("word", "S8")])
  f["title"] = "a scan"
  f["lost"] = h5py.SoftLink("/nowhere")`;
  await open(page, written(script));
  await page.getByRole("spinbutton", { name: "Axis 0 index" }).fill("5");
  await pointAt(page, 0.05, 0.05);
  await expectPixel(page, "[5, 0, 0] = 500.1");
  await page.getByText("µm").first().waitFor();
  await page.getByRole("button", { name: "Values" }).click();
  await expectRow(page, 4, ["4", "540.1", "541.1", "542.1", "543.1", "544.1", "545.1", "546.1"]);
  await choose(page, "rows");
  await expectRow(page, 0, ["0", "7", "seven"]);
  await choose(page, "title");
  await expectRow(page, 0, ["0", "a scan"]);
  await page.getByText("broken link to /nowhere").waitFor();
  expect(loadsEngine(requests)).toBe(false);
});

test.each([
  ["png", 'Image.fromarray(plane.astype("u2")).save(name)'],
  ["tif", 'tifffile.imwrite(name, plane.astype("f4"), compression="zlib")'],
])("a series of .%s slices stacks in numeric order", async (extension, write) => {
  const { page } = await visit("/viewer.html");
  await open(page, written(`${CUBE}for z, plane in enumerate(cube):\n  name = f"s{z}.${extension}"\n  ${write}`));
  await slide(page, "Z", 10);
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[10, 2, 3] = 1023");
});

test("a JPEG shows as colour or by bands", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('Image.new("RGB", (9, 9), (254, 0, 0)).save("a.jpg", quality=100)'));
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[4, 4, :] = 254, 0, 0");
  await expectColor(page, 0.5, 0.5, [254, 0, 0, 255]);
  await page.getByLabel("Show in colour").uncheck();
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[4, 4, 0] = 254");
});

test("a TIFF with depth and time has a slider for each", async () => {
  const { page } = await visit("/viewer.html");
  const stack = 'np.stack([cube, cube + 5000]).astype("u2")';
  await open(page, written(`${CUBE}tifffile.imwrite("a.tif", ${stack}, imagej=True, metadata={"axes": "TZYX"})`));
  await slide(page, "Time", 1);
  await slide(page, "Z", 3);
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[1, 3, 2, 3] = 5323");
});

test("a cube of over 4 GiB is read by planes, and is too large to save", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, sparse([1100, 1001, 1001], [1099, 500, 500]));
  await slide(page, "Axis 0", 1099);
  await settled(page);
  await page.locator("canvas").press("ArrowUp");
  await expectPixel(page, "[1099, 500, 500] = 42");
  await page.getByText("Save as…").click();
  await press(page, "Convert");
  expect(await page.getByRole("alert").textContent()).toContain("That is 4.1 GiB");
});

test("a plane too large to read whole gains its detail when zoomed in", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, sparse([20003, 20003], [10001, 10001]));
  await settled(page);
  await expectColor(page, 0.5, 0.5, [0, 0, 0, 255]);
  for (let i = 0; i < 16; i++) await page.locator("canvas").press("+");
  await expectColor(page, 0.5, 0.5, [255, 255, 255, 255]);
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[10001, 10001] = 42");
});
