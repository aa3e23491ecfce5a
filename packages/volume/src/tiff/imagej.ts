import type { Resolution } from "../image/axes.ts";
import { malformed } from "../image/faults.ts";
import { orderedStack, planeCount, positive, type Stack } from "./stack.ts";

/** ImageJ reads a description only if it starts with a version. Other writers state this old one too. */
const FIRST_LINE = "ImageJ=1.11a";

export function isImageJ(description: string): boolean {
  return /^(ImageJ|SCIFIO)=/.test(description);
}

/** The stack that ImageJ's `key=value` lines describe. Channels run fastest, then depth, then time. */
export function imageJStack(description: string, pages: number, bands: number): Stack {
  const entries = new Map(Array.from(description.matchAll(/^(\w+)=(.*)$/gm), ([, key, value]) => [key, value.trim()]));
  const count = (key: string): number | undefined => {
    const text = entries.get(key);
    if (text === undefined || /^\d{1,15}$/.test(text)) return Number(text) || undefined;
    throw malformed(`the ImageJ description has a count of ${key} that is no number`);
  };
  const sizes = { c: count("channels") ?? 1, z: count("slices") ?? 1, t: count("frames") ?? 1 };
  const images = count("images") ?? Math.max(pages, planeCount(sizes));
  // Bio-Formats counts the samples of an RGB page as channels.
  if (bands > 1 && sizes.c % bands === 0 && planeCount(sizes) === bands * pages) sizes.c /= bands;
  if (planeCount(sizes) === 1) sizes.z = images;
  else if (!entries.has("slices") && images % planeCount(sizes) === 0) sizes.z = images / planeCount(sizes);
  const unit = entries.get("unit")?.replace(/\\u([\da-f]{4})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  // ImageJ leaves out a spacing of 1.
  const z = positive(entries.get("spacing")) ?? (unit && sizes.z > 1 && !entries.has("spacing") ? 1 : undefined);
  return { ...orderedStack(sizes, ["c", "z", "t"]), resolution: { z, unit } };
}

/** The description from which ImageJ takes the unit and the spacing of slices. A spacing of 0 is an unknown one. */
export function imageJDescription(depth: number, { z = 0, unit }: Resolution): string {
  const ascii = unit?.replace(/[^ -[\]-~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const stack = depth > 1 ? [`images=${depth}`, `slices=${depth}`] : [];
  return [FIRST_LINE, ...stack, ...(ascii ? [`unit=${ascii}`] : []), `spacing=${z}`, ""].join("\n");
}
