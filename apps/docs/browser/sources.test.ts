import { basename, dirname } from "node:path";
import { expect, test } from "vitest";
import { choose, expectColor, expectPixel, open, pointAt, press, select, settled, slide, written } from "./drive.ts";
import { serveFolder, useSite } from "./site.ts";

const visit = useSite();
/** The value at [z, y, x] is 100 z + 10 y + x. */
const CUBE = 'cube = np.fromfunction(lambda z, y, x: 100 * z + 10 * y + x, (6, 5, 7)).astype("<i2")\n';
const RAW = 'cube.tofile("a.raw")\n';
const WRITERS = {
  "a.fits": 'fits.writeto("a.fits", cube)',
  "a.h5": 'with h5py.File("a.h5", "w") as f: f["a"] = cube',
  "a.tif": 'tifffile.imwrite("a.tif", cube, photometric="minisblack")',
  "a.npy": 'np.save("a.npy", cube)',
  "a.npz": 'np.savez_compressed("a.npz", cube)',
  "a.nii.gz": 'import nibabel\nnibabel.save(nibabel.Nifti1Image(cube.T, np.eye(4)), "a.nii.gz")',
  "a.mrc": 'import mrcfile\nmrcfile.write("a.mrc", cube)',
  "a.nhdr": `${RAW}open("a.nhdr", "w").write("NRRD0004\\ntype: short\\ndimension: 3\\nsizes: 7 5 6\\nendian: little\\nencoding: raw\\ndata file: a.raw\\n")`,
  "a.mhd": `${RAW}open("a.mhd", "w").write("NDims = 3\\nDimSize = 7 5 6\\nElementType = MET_SHORT\\nElementDataFile = a.raw\\n")`,
};

async function expectCube(page) {
  await page.locator(".sliders [type=range]").fill("2");
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[2, 2, 3] = 223");
}

async function openUrl(page, url) {
  await page.getByLabel("URL").fill(url);
  await press(page, "Open URL");
}

test.each(Object.keys(WRITERS))("%s opens by its files, by its folder and by URL", async (name) => {
  const paths = written(CUBE + WRITERS[name]);
  const data = await serveFolder(dirname(paths[0]));
  const { page } = await visit("/viewer.html", { data });
  await open(page, paths);
  await expectCube(page);
  await open(page, [dirname(paths[0])]);
  await page.getByRole("heading", { name: basename(dirname(paths[0])) }).waitFor();
  await expectCube(page);
  await press(page, "Open…");
  await openUrl(page, `${data}/${name}`);
  await page.getByRole("heading", { name }).waitFor();
  await expectCube(page);
});

test("a Zarr store opens by its folder and by URL", async () => {
  const [store] = written(
    `${CUBE}import zarr\nzarr.open_group("a.zarr").create_dataset("g/cube", data=cube, chunks=(2, 3, 3))`,
  );
  const data = await serveFolder(dirname(store));
  const { page } = await visit("/viewer.html", { data });
  await open(page, [store]);
  await expectCube(page);
  await press(page, "Open…");
  await openUrl(page, `${data}/a.zarr/g/cube`);
  await page.getByRole("heading", { name: "cube" }).waitFor();
  await expectCube(page);
});

test("a dropped folder opens", async () => {
  const [store] = written(
    `${CUBE}import zarr\nzarr.array(cube, chunks=(1, 1, 1), dimension_separator="/", store="a.zarr")`,
  );
  const { page } = await visit("/viewer.html");
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files: [store], dragOperationsMask: 1 },
    });
  }
  await expectCube(page);
});

test("a folder of slices is one volume, and a folder of other files offers each", async () => {
  const { page } = await visit("/viewer.html");
  const slices =
    'for z, plane in enumerate(cube): Image.fromarray(plane.astype("u2")).save(f"s{z}.png")\nopen(".DS_Store", "w")';
  await open(page, [dirname(written(CUBE + slices)[0])]);
  await expectCube(page);
  await open(page, [dirname(written(`${CUBE}fits.writeto("a.fits", cube[0])\nfits.writeto("b.fits", cube)`)[0])]);
  await select(page, "File", "b.fits");
  await expectCube(page);
});

test("a link to a URL restores the entry, the plane, the colours and the zoom", async () => {
  const [path] = written(`${CUBE}with h5py.File("a b.h5", "w") as f: f["first"], f["g/second"] = cube, cube + 1000`);
  const data = await serveFolder(dirname(path));
  const { page } = await visit("/viewer.html", { data, permissions: ["clipboard-read", "clipboard-write"] });
  await openUrl(page, `${data}/a b.h5`);
  await choose(page, "g");
  await choose(page, "second");
  await slide(page, "Axis 0", 1);
  await select(page, "Colours", "viridis");
  await page.getByLabel("Darkest value").fill("1130");
  await page.keyboard.press("Enter");
  await press(page, "Zoom out");
  const zoom = await page.getByRole("status", { name: "Zoom" }).textContent();
  await press(page, "Copy link");
  await page.getByText("Copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(() => page.url()).toBe(link);

  const { page: other } = await visit(link, { data });
  await pointAt(other, 0.5, 0.5);
  await expectPixel(other, "[1, 2, 3] = 1123");
  await expectColor(other, 0.5, 0.5, [0x44, 0x01, 0x54, 255]);
  expect(await other.getByRole("status", { name: "Zoom" }).textContent()).toBe(zoom);
  expect(await other.getByRole("treeitem", { selected: true }).textContent()).toContain("second");
});

test("a link to a local file asks for the file, and then restores the view", async () => {
  const { page } = await visit("/viewer.html#file=a.npy&index=2,0,0");
  await page.getByText("This link shows a view of a.npy").waitFor();
  await open(page, written(CUBE + WRITERS["a.npy"]));
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[2, 2, 3] = 223");
});

test("a remote file is read only where it is looked at, and a missing one is a message", async () => {
  const data = await serveFolder(dirname(written('fits.writeto("a.fits", np.ones((200, 256, 256), "f4"))')[0]));
  const { page } = await visit("/viewer.html", { data });
  const sizes = [];
  page.context().on("requestfinished", (request) => request.url().startsWith(data) && sizes.push(request.sizes()));
  await openUrl(page, `${data}/b.fits`);
  expect(await page.getByRole("alert").textContent()).toMatch(/b\.fits.*404/);
  await openUrl(page, `${data}/a.fits`);
  await settled(page);
  const bytes = (await Promise.all(sizes)).reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
  expect(bytes).toBeGreaterThan(256 * 256 * 4);
  expect(bytes).toBeLessThan(20 * 256 * 256 * 4);
});

test("a large OME-Zarr image is first drawn from a lower resolution, and from the full one when zoomed in", async () => {
  const [store] = written(`
import zarr
root = zarr.open_group("a.zarr")
for level, step in enumerate([1, 8]):
  size = 8192 // step
  root.zeros(str(level), shape=(size, size), chunks=(256, 256), dtype="u1")[size // 2 - 64 // step :, : size // 2 + 64 // step] = 9
levels = [{"path": str(i), "coordinateTransformations": [{"type": "scale", "scale": [s, s]}]} for i, s in enumerate([1, 8])]
root.attrs["multiscales"] = [{"version": "0.4", "axes": [{"name": n, "type": "space"} for n in "yx"], "datasets": levels}]
root["0"][4095:4098, 4095:4098] = 0`);
  const data = await serveFolder(dirname(store));
  const { page, requests } = await visit("/viewer.html", { data });
  await openUrl(page, `${data}/a.zarr`);
  await expectColor(page, 0.25, 0.75, [255, 255, 255, 255]);
  await expectColor(page, 0.75, 0.75, [0, 0, 0, 255]);
  await expectColor(page, 0.5, 0.5, [255, 255, 255, 255]);
  expect(requests.filter((request) => /zarr\/0\/\d/.test(request))).toEqual([]);
  for (let i = 0; i < 12; i++) await page.locator("canvas").press("+");
  await expectColor(page, 0.5, 0.5, [0, 0, 0, 255]);
});

test("in a mixed folder, a header finds its data file, a store is one choice, and a bad file leaves the menu", async () => {
  const store = 'import zarr\nzarr.array(cube, chunks=(2, 3, 3), store="b.zarr")';
  const others = 'np.save("0.npy", np.ones((3, 3)))\nopen("notes.txt", "w").write("hello")';
  const paths = written(`${CUBE}${WRITERS["a.nhdr"]}\n${store}\n${others}`);
  const { page } = await visit("/viewer.html");
  await open(page, [dirname(paths[0])]);
  for (const name of ["b.zarr", "a.nhdr"]) {
    await select(page, "File", name);
    await page.getByRole("heading", { name }).waitFor();
    await expectCube(page);
  }
  await select(page, "File", "notes.txt");
  await page.getByText(/notes\.txt.*no known format/).waitFor();
  await select(page, "File", "b.zarr");
  await expectCube(page);
});
