import type { NdVec, Shape } from "ndvec";
import { dtypeInfo, shapeSize } from "ndvec";
import { type ByteSink, type RawPlace, writeRaw } from "ndvec/io";
import type { Allocate } from "../edit/storage.ts";
import type { Content } from "../hdu/content.ts";
import { Extent } from "../hdu/extent.ts";
import { encoding } from "./encoding.ts";
import { pixelPlace } from "./pixel-place.ts";
import type { Scaling } from "./scaling.ts";

/** Stores the blocks of one image. */
export interface PixelSink {
  /** Where they go, unless the image has tiles. */
  readonly place?: RawPlace<ByteSink>;
  write(offset: Shape, block: NdVec, signal?: AbortSignal): Promise<void>;
  /** Gives the content its data. */
  finish(content: Content): Promise<void>;
}

export function plainSink(allocate: Allocate, shape: Shape, scaling: Scaling, where: string): PixelSink {
  const span = allocate(shapeSize(shape) * dtypeInfo(scaling.stored).bytes);
  const place = pixelPlace(span, shape, scaling, where);
  const encode = encoding(scaling);
  return {
    place,
    write: (offset, block, signal) => writeRaw(place.file, place.layout, offset, block, { encode, signal }),
    async finish(content) {
      content.parts = [new Extent(span.source.name, [span])];
    },
  };
}
