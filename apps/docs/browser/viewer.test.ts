import { expect, test } from "vitest";
import { choose, expectPixel, expectRow, expectStatus, open, pointAt, press, settled, written } from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();

test("the sample can be explored by keyboard alone", async () => {
  const { page } = await visit("/viewer.html");
  const tabTo = async (selector: string) => {
    for (let i = 0; i < 60 && (await page.locator(`${selector}:focus`).count()) === 0; i++)
      await page.keyboard.press("Tab");
    expect(await page.locator(`${selector}:focus`).count()).toBe(1);
  };
  await tabTo("button:text('Show a sample')");
  await page.keyboard.press("Enter");
  await settled(page);
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await tabTo("[aria-label=WAVE]");
  await keys("End");
  await tabTo("canvas");
  await keys("ArrowUp", "ArrowUp", "Shift+ArrowRight");
  await expectPixel(page, /^\[15, 211, 290\] = \d/);
  await keys("Enter");
  await page.locator(".uplot").waitFor();
  await tabTo(".holder");
  await keys("ArrowLeft", "ArrowLeft");
  await expectStatus(page, "Point", /^\[13\] WAVE \(nm\) = 790, CUBE \(count\) = \d/);
  await keys("Enter");
  await expectPixel(page, /^\[13, 211, 290\]/);
  await tabTo("[aria-label=Brightest]");
  await keys("ArrowLeft");
  expect(await page.getByLabel("Keep this range across planes").isChecked()).toBe(true);
  await tabTo("button:text('Save as…')");
  await keys("Enter");
  await page.getByRole("dialog").waitFor();
  await keys("Escape");
  await tabTo("[role=treeitem]");
  await keys("End", "ArrowUp", "Enter");
  await page.getByText("140 points").waitFor();
  await tabTo("button:text('Values')");
  await keys("Enter");
  await page.getByRole("cell", { name: "S099" }).waitFor();
});

test("the wheel zooms about the pointer, and a drag pans", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('tifffile.imwrite("a.tif", np.arange(101 * 101, dtype="u2").reshape(101, 101))'));
  await pointAt(page, 0.3, 0.3);
  const held = await page.getByRole("status", { name: "Pixel" }).textContent();
  const zoom = async () => Number.parseFloat(await page.getByRole("status", { name: "Zoom" }).textContent());
  const before = await zoom();
  await page.mouse.wheel(0, -500);
  await expect.poll(zoom).toBeGreaterThan(2 * before);
  await page.mouse.down();
  await page.mouse.move(800, 500);
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await page.getByText("Point at a pixel").waitFor();
  await page.mouse.move(800, 500);
  await expectPixel(page, held);
  await page.getByRole("button", { name: "Fit" }).click();
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[50, 50] = 5100");
});

test("a dropped file opens", async () => {
  const { page } = await visit("/viewer.html");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["P2 1 1 255 77\n"], "dot.pgm"));
    return transfer;
  });
  await page.locator(".viewer").dispatchEvent("drop", { dataTransfer });
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[0, 0] = 77");
});

test.each([
  ["a file of no known format", 'open("a.dat", "w").write("hello")', /no known format/],
  ["an empty file", 'open("a.dat", "w")', /empty/],
  ["a FITS image cut short", 'fits.writeto("a.dat", np.ones((99, 99)))\nos.truncate("a.dat", 5000)', /cut short/],
  [
    "an HDF5 file cut short",
    'with h5py.File("a.dat", "w") as f: f["a"] = np.ones(999)\nos.truncate("a.dat", 900)',
    /cut short/,
  ],
])("%s shows a message, and the next file opens", async (_, script, cause) => {
  const { page } = await visit("/viewer.html");
  await open(page, written(script));
  const message = await page.getByRole("alert").textContent();
  expect(message).toMatch(/^a\.dat\b/);
  expect(message).toMatch(cause);
  await open(page, written('fits.writeto("b.fits", np.ones((3, 3)))'));
  await pointAt(page, 0.5, 0.5);
  await expectPixel(page, "[1, 1] = 1");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("markup in a file stays text", async () => {
  const { page } = await visit("/viewer.html");
  const markup = "<img src=x> {{ 1 + 1 }}";
  const script = `
text = "${markup}"
with h5py.File(text + ".h5", "w") as f:
  f[text] = np.array([(text,)], dtype=[(text, "S40")])
  f[text].attrs[text] = text
  f["cube"] = np.ones((2, 5, 5))
  f["cube"].dims[0].label = f["cube"].attrs["units"] = text`;
  await open(page, written(script));
  await choose(page, markup);
  await expectRow(page, 0, ["0", markup]);
  for (const selector of ["h1", "thead", "dt", "dd"])
    expect(await page.locator(selector).last().textContent()).toContain(markup);
  await choose(page, "cube");
  await pointAt(page, 0.5, 0.5);
  await page.mouse.down();
  await page.mouse.up();
  await page.locator(".uplot").waitFor();
  for (const selector of [".sliders .name", ".y-title", ".status output"])
    expect(await page.locator(selector).first().textContent()).toContain(markup);
  await press(page, "Save as…");
  await press(page, "Convert");
  expect(await page.getByRole("region", { name: "Kept" }).textContent()).toContain(markup);
  expect(await page.locator(".viewer img").count()).toBe(0);
});

test("a long group is listed in parts", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('with h5py.File("a.h5", "w") as f:\n  for i in range(250): f[f"n{i:03}"] = i'));
  await choose(page, "List more");
  await choose(page, "n249");
  await expectRow(page, 0, ["0", "249"]);
});

test("nothing is wider than a phone", async () => {
  const { page } = await visit("/viewer.html", { viewport: { width: 360, height: 740 }, hasTouch: true });
  await page.getByRole("button", { name: "Show a sample" }).tap();
  await settled(page);
  await page.locator("canvas").tap();
  await page.getByRole("status", { name: "Pixel" }).waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await choose(page, "HDU 3 (CEPHEID)");
  await page.getByText("240 points").waitFor();
  await expect.poll(async () => (await page.locator(".u-over").boundingBox()).height).toBeGreaterThan(200);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await press(page, "Values");
  await page.getByRole("table").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
