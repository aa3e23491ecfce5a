import type { DType, NdVec, Shape } from "ndvec";
import { type ByteSource, type RawPlace, readRaw } from "ndvec/io";
import { type Content, type Context, partsOf } from "../data/content.ts";
import { lazy } from "../lazy.ts";
import type { ImageReadOptions } from "../options.ts";
import type { TileLayout } from "../tiles/header.ts";
import { decoding } from "../values/coding.ts";
import { type Scaling, scalingInto, unscaled } from "../values/scaling.ts";

/** The shape of an image, and how its pixels are stored. */
export interface ImageLayout {
  type: "image";
  shape: number[];
  scaling: Scaling;
  tiles?: TileLayout;
}

const loadTiles = lazy(() => import("../tiles/read-tiles.ts"));

/** The scaling from the stored values to those that a read returns. */
export function scalingOf({ scaling, tiles }: ImageLayout, raw: boolean | undefined, target?: DType): Scaling {
  return raw ? unscaled(scaling.stored) : scalingInto(scaling, target, tiles?.hasBlankColumn);
}

/** Locates the stored pixels of an uncompressed image. */
export function plainPixels(content: Content, shape: Shape, scaling: Scaling, where: string): RawPlace<ByteSource> {
  return pixelPlace(partsOf(content, where)[0].onlySpan(), shape, scaling, where);
}

/** Reads a region of an image, plain or compressed. */
export async function readPixels(
  content: Content,
  image: ImageLayout,
  options: ImageReadOptions,
  context: Context,
): Promise<NdVec> {
  const { where, limits } = context;
  const { tiles } = image;
  const scaling = scalingOf(image, options.raw, options.into?.dtype);
  if (tiles) return (await loadTiles()).readTiles(content, { ...image, tiles }, scaling, options, context);
  const { file, layout } = plainPixels(content, image.shape, scaling, where);
  const { offset, shape, into, signal } = options;
  return readRaw(file, layout, { offset, shape, into, signal, decode: decoding(scaling), limits });
}

/**
 * Describes where and how an uncompressed image lies in a file. A linear scaling is not part of the description, and
 * must be applied separately.
 */
export function pixelPlace<File>(
  { source, position }: { source: File; position: number },
  shape: Shape,
  { stored, kind }: Scaling,
  where: string,
): RawPlace<File> {
  const layout = { position, shape, dtype: stored, littleEndian: false, where };
  return { file: source, layout, isSignFlipped: kind === "shift" };
}
