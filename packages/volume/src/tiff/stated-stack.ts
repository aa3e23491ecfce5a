// Reads the stack that starts at a page, as stated by that page's description or by a vendor's own fields.
import { NdError } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { imageJStack, isImageJ } from "../descriptions/imagej.ts";
import { withMetadata } from "../descriptions/imagej-metadata.ts";
import { LSM_INFO_BYTES, lsmStack } from "../descriptions/lsm.ts";
import { type ShapedStack, shapedSaysOnlyLayout, shapedStack } from "../descriptions/shaped.ts";
import { orderedStack, type PixelSize, type Stack } from "../descriptions/stack.ts";
import { axesOf } from "../image/axes.ts";
import type { OpenContext } from "../image/contract.ts";
import type { Directory } from "./directory.ts";
import type { Page } from "./page.ts";
import type { PageFile } from "./page-file.ts";
import { readPixelSize } from "./resolution.ts";

/** An open file, with the directory, layout and description of the first page of one of its images. */
export interface ImageStart {
  source: ByteSource;
  file: PageFile;
  first: Directory;
  page: Page;
  description: string;
  context: OpenContext;
}

/** Reads the pixel size. Damaged resolution fields give only a warning, since the pixels can be read without them. */
export function pixelSizeIfReadable(
  directory: Directory,
  hasStatedUnit: boolean,
  { warn }: OpenContext,
): Promise<PixelSize> {
  return readPixelSize(directory, hasStatedUnit).catch((error: unknown) => {
    if (!(error instanceof NdError)) throw error;
    warn("its resolution is damaged");
    return {};
  });
}

async function readImageJStack({ file, first, page, description, context }: ImageStart): Promise<Stack> {
  const pixel = await pixelSizeIfReadable(first, /^unit=/m.test(description), context);
  const stack = imageJStack(description, page, file.count, pixel);
  for (const caveat of stack.caveats ?? []) context.warn(caveat);
  if (first.count("IJMetadata") === 0) return stack;
  try {
    const lengths = await first.counts("IJMetadataByteCounts", context.limits.pages);
    return withMetadata(stack, await first.bytes("IJMetadata"), lengths, file.header.littleEndian);
  } catch (error) {
    if (!(error instanceof NdError) || error.code === "io") throw error;
    context.warn("its ImageJ labels and overlays cannot be read");
    return stack;
  }
}

/** Returns the stack that an image's first page describes. An LSM file repeats it for each of its `positions`. */
export async function statedStack(
  imageStart: ImageStart,
): Promise<{ stack: ShapedStack; positions?: number } | undefined> {
  const { source, first, page, description, context } = imageStart;
  if (isImageJ(description)) return { stack: await readImageJStack(imageStart) };
  const lsm = await lsmStack(await first.bytes("CZ_LSMINFO", LSM_INFO_BYTES), page, source);
  if (lsm) return lsm;
  const metaMorph = first.count("UIC2") > 1 ? orderedStack({ z: first.count("UIC2"), c: 1, t: 1 }, ["z"]) : undefined;
  const stack = metaMorph ?? shapedStack(description, page, page.segmentBands < page.bands);
  if (!stack) return undefined;
  for (const caveat of stack.caveats ?? []) context.warn(caveat);
  const isDescriptionApplied = !metaMorph && shapedSaysOnlyLayout(description);
  return { stack: { ...stack, isDescriptionApplied, axes: axesOf(await pixelSizeIfReadable(first, false, context)) } };
}
