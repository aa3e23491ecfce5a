import { basename } from "node:path";
import { expect, test } from "vitest";
import { open, reference, save, sparse, written } from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();
const CUBE = 'cube = (np.arange(2 * 3 * 6 * 7) * 260).astype("u2").reshape(2, 3, 6, 7)\n';
const READERS = {
  FITS: "fits.getdata(args[0])",
  HDF5: 'h5py.File(args[0])["a"][()]',
  TIFF: "tifffile.imread(args[0])",
};

/** The dtype and shape that the reference library reads, and whether the values are those of `expected`. */
const readBack = (format: string, path: string, expected: string) =>
  reference(
    `${CUBE}a = ${READERS[format]}\nout([a.dtype.name, a.shape, np.array_equal(a.flat, ${expected}.flat)])`,
    path,
  );

test.each([
  ["FITS", "cube.fits", [2, 3, 6, 7]],
  ["HDF5", "cube.h5", [2, 3, 6, 7]],
  ["TIFF", "cube.tif", [2, 3, 6, 7]],
])("an array and a plane saved as %s read back equal", async (format, name, shape) => {
  const { page } = await visit("/viewer.html");
  await open(page, written(`${CUBE}h5py.File("cube.nxs", "w").create_dataset("a", data=cube, compression="gzip")`));
  await page.getByRole("slider", { name: "Plane" }).fill("2");
  await page.getByText("Save as…").click();
  const whole = await save(page, format);
  expect(basename(whole)).toBe(name);
  expect(readBack(format, whole, "cube")).toEqual(["uint16", shape, true]);
  await page.getByLabel("Only this plane").check();
  expect(readBack(format, await save(page, format), "cube[0, 2]")).toEqual(["uint16", [6, 7], true]);
});

test("what a format cannot hold is named", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('h5py.File("a.h5", "w")["a"] = np.ones((2, 2), "c8")'));
  await page.getByText("Save as…").click();
  await save(page, "FITS");
  await page.getByText("a FITS image cannot hold complex64").waitFor({ state: "attached" });
});

test("a cancelled save gives no file and no message, and the next one works", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, sparse([250, 1000, 1000], [0, 0, 0]));
  await page.getByText("Save as…").click();
  await page.getByRole("button", { name: "FITS" }).click();
  const firstDownload = page.waitForEvent("download");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  expect(await page.getByRole("alert").count()).toBe(0);
  await page.getByLabel("Only this plane").check();
  await page.getByRole("button", { name: "TIFF" }).click();
  expect((await firstDownload).suggestedFilename()).toBe("a-plane.tif");
});
