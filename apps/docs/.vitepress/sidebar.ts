import { readdirSync } from "node:fs";
import type { DefaultTheme } from "vitepress";

/** Each page of `guide/`, with its name in the sidebar. */
const GUIDE: Record<string, Record<string, string>> = {
  Start: { install: "Install and try it" },
  Tasks: {
    "tasks/sky-cutout": "Cut a galaxy from a mosaic",
    "tasks/slices": "Turn slices into one volume",
    "tasks/append-frames": "Append frames to HDF5",
    "tasks/web-page": "Show a file in a web page",
    "tasks/cluster": "Convert an archive on a cluster",
  },
  "Any file": { convert: "Open and convert any file", "own-format": "Add your own format" },
  Arrays: { ndvec: "The array", io: "Bytes in and out", recipes: "Recipes" },
  Formats: {
    formats: "What is supported",
    fits: "FITS",
    wcs: "Sky coordinates",
    hdf5: "HDF5",
    volume: "Image stacks",
    stacks: "Microscope stacks",
    scans: "Scans and maps",
    npy: "NumPy files",
    zarr: "Zarr",
  },
  Tools: { ndx: "The ndx command", layout: "Layout of converted files", batch: "Batches", viewer: "The viewer" },
  "Small packages": {
    strconv: "Values and text",
    paths: "File paths",
    indices: "Indices",
    accessors: "Accessors",
    codecs: "Codecs",
  },
  Reference: {
    names: "Names in other libraries",
    speed: "Speed",
    safety: "Limits and safety",
    hosts: "Runtimes and bundlers",
  },
};

function pagesIn(folder: string): string[] {
  return readdirSync(new URL(`../${folder}`, import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => name.slice(0, -".md".length).replaceAll("\\", "/"));
}

/** Throws for a page that it does not list, which no reader would find. */
export function guideSidebar(): DefaultTheme.SidebarItem[] {
  const unlisted = pagesIn("guide").filter((page) => !Object.values(GUIDE).some((pages) => page in pages));
  if (unlisted.length > 0) throw new Error(`add to .vitepress/sidebar.ts: ${unlisted.join(", ")}`);
  return Object.entries(GUIDE).map(([text, pages]) => ({
    text,
    items: Object.entries(pages).map(([page, name]) => ({ text: name, link: `/guide/${page}` })),
  }));
}

/** One line for each entry point that typedoc has written a page for. */
export function apiSidebar(): DefaultTheme.SidebarItem[] {
  const pages = pagesIn("api").filter((page) => page !== "index");
  const isScoped = (page: string): number => Number(page.startsWith("@"));
  return pages
    .sort()
    .sort((a, b) => isScoped(a) - isScoped(b))
    .map((page) => ({ text: page, link: `/api/${page}` }));
}
