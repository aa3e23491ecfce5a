// What a user does in the viewer.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import type { Page } from "playwright-core";
import { expect } from "vitest";

const IMPORTS = "import os, numpy as np, h5py, tifffile\nfrom astropy.io import fits\nfrom PIL import Image\n";

/** Runs Python, with the reference libraries imported. */
export const reference = (script: string, ...args: string[]): unknown => python(IMPORTS + script, ...args);

/** Has Python write files into an empty folder, and gives their paths. */
export function written(script: string): string[] {
  const folder = tempDir();
  reference(`os.chdir(args[0])\n${script}`, folder);
  return readdirSync(folder).map((name) => join(folder, name));
}

/** A float32 FITS image that is a hole in the file, but for the value 42 at one index. */
export const sparse = (shape: number[], index: number[]): string[] =>
  written(`
shape = (${shape})
axes = [(f"NAXIS{i + 1}", n) for i, n in enumerate(shape[::-1])]
fits.Header([("SIMPLE", True), ("BITPIX", -32), ("NAXIS", len(shape)), *axes]).tofile("a.fits")
os.truncate("a.fits", 2880 * (2 + 4 * int(np.prod(shape)) // 2880))
np.memmap("a.fits", ">f4", "r+", 2880, shape)[${index}] = 42`);

/** Chooses files, or one folder, as the buttons of the welcome page and of "Open…" do. */
export async function open(page: Page, paths: string[]): Promise<void> {
  if (await page.getByRole("button", { name: "Open…" }).isVisible()) await press(page, "Open…");
  const name = statSync(paths[0]).isDirectory() ? "Choose a folder…" : "Choose files…";
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, name)]);
  await chooser.setFiles(paths);
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

/** Chooses an option of a menu. */
export async function select(page: Page, menu: string, label: string): Promise<void> {
  await page.getByRole("combobox", { name: menu, exact: true }).selectOption({ label });
}

export async function slide(page: Page, name: string, index: number): Promise<void> {
  await page.getByRole("slider", { name, exact: true }).fill(String(index));
}

export async function choose(page: Page, label: string): Promise<void> {
  await page
    .getByRole("treeitem")
    .filter({ has: page.getByText(label, { exact: true }) })
    .click();
}

/** Waits until the image or the plot shows what was last asked for. */
export async function settled(page: Page): Promise<void> {
  await page.locator(".backdrop, .uplot").first().waitFor();
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

/** Where the picture is drawn on its canvas. */
export async function pictureBox(page: Page): Promise<Record<"x" | "y" | "width" | "height", number>> {
  await settled(page);
  return page.locator(".image canvas").evaluate((canvas: HTMLCanvasElement) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new Uint32Array(data.buffer);
    const first = pixels.findIndex((pixel) => pixel > 0);
    const last = pixels.findLastIndex((pixel) => pixel > 0);
    const x = first % width;
    const y = Math.floor(first / width);
    return { x, y, width: (last % width) - x + 1, height: Math.floor(last / width) - y + 1 };
  });
}

/** Moves the mouse to a point of the picture, given in shares of its width and height. */
export async function pointAt(page: Page, right: number, down: number): Promise<void> {
  const { x, y, width, height } = await pictureBox(page);
  const canvas = await page.locator(".image canvas").boundingBox();
  await page.mouse.move(canvas.x + x + right * width, canvas.y + y + down * height);
}

/** Moves the mouse to a point between the axes of the plot, given in shares of them. */
export async function pointInPlot(page: Page, right: number, up: number): Promise<void> {
  await settled(page);
  const { x, y, width, height } = await page.locator(".u-over").boundingBox();
  await page.mouse.move(x + right * width, y + (1 - up) * height, { steps: 3 });
}

export async function expectStatus(page: Page, name: string, text: string | RegExp): Promise<void> {
  const shown = expect.poll(async () =>
    (await page.getByRole("status", { name }).textContent()).replace(/\s+/g, " ").trim(),
  );
  await (typeof text === "string" ? shown.toBe(text) : shown.toMatch(text));
}

export const expectPixel = (page: Page, text: string | RegExp): Promise<void> => expectStatus(page, "Pixel", text);

/** Expects the red, green, blue and alpha that are drawn at a point, given in shares of the picture. */
export async function expectColor(page: Page, right: number, down: number, color: number[]): Promise<void> {
  const drawn = async (): Promise<number[]> => {
    const { x, y, width, height } = await pictureBox(page);
    return page
      .locator(".image canvas")
      .evaluate(
        (canvas: HTMLCanvasElement, at) => [...canvas.getContext("2d").getImageData(at[0], at[1], 1, 1).data],
        [x + right * width, y + down * height],
      );
  };
  await expect.poll(drawn).toEqual(color);
}

/** The row's number and its cells. */
export async function expectRow(page: Page, at: number, cells: string[]): Promise<void> {
  await expect.poll(() => page.locator("tbody tr").nth(at).locator("th, td").allTextContents()).toEqual(cells);
}

/** Converts in the open dialog, and gives the path of the download. */
export async function save(page: Page, format: string): Promise<string> {
  await select(page, "Format", format);
  await press(page, "Convert");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download" }).click(),
  ]);
  const path = join(tempDir(), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}
