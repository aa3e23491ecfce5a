import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { expectPixel, expectStatus, open, pointAt, pointInPlot, press, select, settled, written } from "./drive.ts";
import { useSite } from "./site.ts";

const visit = useSite();

/** The lowest and the highest ink within `reach` pixels of a share of x, as shares of y. */
async function inkAt(page: Page, right: number, reach = 2): Promise<number[]> {
  await settled(page);
  return page.locator(".uplot").evaluate(
    (plot, [share, half]) => {
      const { offsetLeft, offsetTop, clientWidth, clientHeight } = plot.querySelector<HTMLElement>(".u-over");
      const context = plot.querySelector("canvas").getContext("2d");
      const { data, width } = context.getImageData(
        offsetLeft + share * clientWidth - half,
        offsetTop,
        2 * half + 1,
        clientHeight,
      );
      const rows = [];
      for (let at = 0; at < data.length; at += 4)
        if (data[at + 2] - data[at] > 40) rows.push(Math.floor(at / 4 / width));
      return [rows.at(-1), rows[0]].map((row) => Number((1 - row / clientHeight).toFixed(1)));
    },
    [right, reach],
  );
}

test("a light curve opens as a plot with units and error bars, and any column can be x", async () => {
  const { page } = await visit("/viewer.html");
  const script = `
fits.BinTableHDU.from_columns([
  fits.Column("CADENCE", "J", array=[7, 9, 8]), fits.Column("TIME", "D", unit="d", array=[2457000.1, 2457000.2, 2457000.3]),
  fits.Column("FLUX", "D", unit="W/m2", array=[0, 5e-17, 10e-17]), fits.Column("FLUX_ERR", "D", array=[0, 2e-17, 0]),
]).writeto("a.fits")`;
  await open(page, written(script));
  await pointInPlot(page, 0.5, 0.5);
  await expectStatus(page, "Point", "[1] TIME (d) = 2457000.2, FLUX (W/m2) = 5e-17 ± 2e-17");
  expect(await inkAt(page, 0.5)).toEqual([0.3, 0.7]);
  await select(page, "Error bars", "none");
  await expect.poll(() => inkAt(page, 0.25)).toEqual([0.3, 0.3]);
  await select(page, "X", "CADENCE");
  await pointInPlot(page, 0.5, 0.96);
  await expectStatus(page, "Point", "[2] CADENCE = 8, FLUX (W/m2) = 1e-16");
  expect(await inkAt(page, 0.25)).toEqual([NaN, NaN]);
});

test("one spike among a million points is drawn, and is found by dragging and by the keys", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('a = np.zeros(1_000_001, "f4")\na[500_003] = 9\nnp.save("a.npy", a)'));
  await page.getByText("1,000,001 points").waitFor();
  await expect.poll(() => inkAt(page, 0.5)).toEqual([0, 1]);
  for (let i = 0; i < 2; i++) {
    await pointInPlot(page, 0.45, 0.5);
    await page.mouse.down();
    await pointInPlot(page, 0.55, 0.5);
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await expect.poll(() => inkAt(page, 0.5, 250)).toEqual([0, 1]);
  }
  const span = () =>
    /xRange=([\d.]+),([\d.]+)/
      .exec(page.url())
      ?.slice(1)
      .reduce((from, to) => to - from, 0) ?? Infinity;
  await expect.poll(span).toBeLessThan(12_000);
  await press(page, "Fit");
  for (let i = 0; i < 4; i++) await page.locator(".holder").press("ArrowRight");
  await expectStatus(page, "Point", "[500003] index = 500003, value = 9");
});

test("a logarithmic axis makes a power law straight", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('q = np.geomspace(1e-3, 1, 50)\nnp.savez("a.npz", I=q ** -4, Q=q)'));
  await expect.poll(() => inkAt(page, 0.5)).toEqual([0, 0]);
  await page.getByLabel("Log x").check();
  await page.getByLabel("Log y").check();
  await expect.poll(() => inkAt(page, 0.5)).toEqual([0.5, 0.5]);
});

test("a click in a cube plots along a chosen axis, and a click on the plot goes to that plane", async () => {
  const { page } = await visit("/viewer.html");
  const cards = 'CTYPE3="FREQ", CUNIT3="GHz", CRPIX3=1, CRVAL3=230, CDELT3=-0.5';
  await open(
    page,
    written(
      `fits.writeto("a.fits", np.fromfunction(lambda z, y, x: 100 * z + 10 * y + x, (5, 5, 7)), fits.Header(dict(${cards})))`,
    ),
  );
  await pointAt(page, 0.5, 0.5);
  await page.mouse.down();
  await page.mouse.up();
  await page.locator(".uplot").waitFor();
  await pointInPlot(page, 0.25, 0.5);
  await expectStatus(page, "Point", "[3] FREQ (GHz) = 228.5, value = 323");
  await page.mouse.down();
  await page.mouse.up();
  await pointAt(page, 0.05, 0.95);
  await expectPixel(page, "[3, 0, 0] = 300");
  await select(page, "Plot along", "Axis 2");
  await pointInPlot(page, 0.98, 0.5);
  await expectStatus(page, "Point", "[6] index = 6, value = 326");
  await press(page, "Close the plot");
  await page.locator(".uplot").waitFor({ state: "detached" });
});

test("a plot counts the points that it cannot show, and gives a large value all the digits that it needs", async () => {
  const { page } = await visit("/viewer.html");
  await open(page, written('np.save("a.npy", [np.nan, -1, 2457000.125, 2457000.25])'));
  await page.getByText("4 points, 1 of them cannot be shown").waitFor();
  await page.getByLabel("Log y").check();
  await page.getByText("4 points, 2 of them cannot be shown").waitFor();
  await pointInPlot(page, 0.98, 0.5);
  await expectStatus(page, "Point", "[3] index = 3, value = 2457000.25");
});

test("a pixel's plot runs along the longest axis and names its channel, and Escape gives the focus back", async () => {
  const { page } = await visit("/viewer.html");
  const metadata = '{"axes": "TZCYX", "Channel": {"Name": ["GFP", "DAPI"]}}';
  await open(page, written(`tifffile.imwrite("a.ome.tif", np.ones((9, 2, 2, 5, 5), "u2"), metadata=${metadata})`));
  await press(page, "DAPI");
  await page.locator("canvas").press("ArrowUp");
  await page.keyboard.press("Enter");
  const profile = page.getByRole("region", { name: "Profile" });
  await profile.getByText("[:, 1, 2, 2, 1]").waitFor();
  await profile.getByText("DAPI").waitFor();
  await page.locator(".holder").press("Escape");
  await profile.waitFor({ state: "detached" });
  expect(await page.locator("canvas:focus").count()).toBe(1);
});
