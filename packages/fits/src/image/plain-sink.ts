import type { Shape } from "ndvec";
import { dtypeInfo, shapeSize } from "ndvec";
import { writeRaw } from "ndvec/io";
import type { PixelSink } from "../data/content.ts";
import type { Allocate } from "../data/extent.ts";
import { Extent } from "../data/extent.ts";
import { encoding } from "../values/encoding.ts";
import type { Scaling } from "../values/scaling.ts";
import { pixelPlace } from "./pixel-place.ts";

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
