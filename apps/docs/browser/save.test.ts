import { basename } from "node:path";
import { expect, test } from "vitest";
import { expectPixel, open, pointAt, press, reference, save, select, slide, sparse, written } from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();
const CUBE = 'cube = (np.arange(2 * 3 * 6 * 7) * 260).astype("u2").reshape(2, 3, 6, 7)\n';
const READERS = {
  "FITS (.fits)": "fits.getdata(args[0])",
  "HDF5 (.h5)": 'h5py.File(args[0])["a"][()]',
  "TIFF (.tif)": "tifffile.imread(args[0])",
  "NPY (.npy)": "np.load(args[0])",
};

/** The dtype and shape that the reference library reads, and whether the values are those of `expected`. */
const readBack = (format: string, path: string, expected: string) =>
  reference(
    `${CUBE}a = ${READERS[format]}\nout([a.dtype.name, a.shape, np.array_equal(a.flat, ${expected}.flat)])`,
    path,
  );

test.each(Object.keys(READERS))("an array and a plane saved as %s read back equal", async (format) => {
  const { page } = await visit("/viewer.html");
  await open(page, written(`${CUBE}h5py.File("cube.nxs", "w").create_dataset("a", data=cube, compression="gzip")`));
  await slide(page, "Axis 1", 2);
  await press(page, "Save as…");
  const whole = await save(page, format);
  expect(`(${basename(whole).replace("cube", "")})`).toBe(format.split(" ")[1]);
  expect(readBack(format, whole, "cube")).toEqual(["uint16", [2, 3, 6, 7], true]);
  await select(page, "Save", "The plane on show");
  expect(readBack(format, await save(page, format), "cube[0, 2]")).toEqual(["uint16", [6, 7], true]);
});

test("a whole file keeps its tables and headers, and what a format cannot hold is named before the download", async () => {
  const { page } = await visit("/viewer.html#sample=1");
  await page.locator(".backdrop").waitFor();
  await press(page, "Save as…");
  await select(page, "Save", "The whole file");
  const path = await save(page, "HDF5 (.h5)");
  expect(await page.getByRole("region", { name: "Kept" }).textContent()).toMatch(
    /WAVE \(from 400 nm, step 30 nm\).*unit count; sky coordinates/,
  );
  expect(await page.getByRole("region", { name: "Lost" }).textContent()).toBe("Nothing is lost");
  const read = 'f = h5py.File(args[0])\nout([f["CUBE"].attrs["OBJECT"], f["CEPHEID"].dtype.names])';
  expect(reference(read, path)).toEqual(["Spiral galaxy", ["TIME", "FLUX", "FLUX_ERR"]]);

  await select(page, "Save", "HDU 0 (CUBE)");
  await select(page, "Format", "TIFF (.tif)");
  await press(page, "Convert");
  expect(await page.getByRole("region", { name: "Lost" }).textContent()).toContain("its FITS header is not stored");
});

test("a cancelled save gives no file and no message, and the next one works", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, sparse([250, 1000, 1000], [0, 0, 0]));
  await page.locator(".backdrop").waitFor();
  await press(page, "Save as…");
  await press(page, "Convert");
  await press(page, "Cancel");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  expect(
    await page
      .getByRole("alert")
      .or(page.getByRole("link", { name: "Download" }))
      .count(),
  ).toBe(0);
  await select(page, "Save", "The plane on show");
  expect(basename(await save(page, "TIFF (.tif)"))).toBe("a-plane.tif");
});

test("the format follows the name that is typed", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('np.save("a.npy", np.ones((5, 5)))'));
  await press(page, "Save as…");
  const format = () => page.getByRole("combobox", { name: "Format" }).locator("option:checked").textContent();
  await expect.poll(format).toBe("HDF5 (.h5)");
  await page.getByLabel("Name").fill("b.NII.gz");
  await expect.poll(format).toBe("NIFTI (.nii)");
});

test.each(["TIFF (.tif)", "PNG (.png)", "NIFTI (.nii)"])(
  "a FITS image saved as %s opens the same way up",
  async (format) => {
    const { page } = await visit("/viewer.html");
    await open(page, written('fits.writeto("a.fits", np.arange(25, dtype="u1").reshape(5, 5))'));
    await press(page, "Save as…");
    const path = await save(page, format);
    await press(page, "Close");
    await open(page, [path]);
    await page.getByRole("heading", { name: basename(path) }).waitFor();
    await pointAt(page, 0.1, 0.1);
    await expectPixel(page, "[4, 0] = 20");
  },
);

test("a long report names items by their paths, and leaves its headings and buttons in sight", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('with h5py.File("a.h5", "w") as f:\n  for i in range(30): f[f"run{i}/note"] = "text"'));
  await page.getByRole("table").waitFor();
  await press(page, "Save as…");
  await select(page, "Save", "The whole file");
  await save(page, "HDF5 (.h5)");
  expect(await page.getByRole("region", { name: "Kept" }).textContent()).toContain("/run0/note");
  await save(page, "FITS (.fits)");
  expect(await page.getByRole("dialog").evaluate((dialog) => dialog.scrollHeight - dialog.clientHeight)).toBe(0);
});
