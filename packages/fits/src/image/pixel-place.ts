import type { Shape } from "ndvec";
import type { RawPlace } from "ndvec/io";
import type { Scaling } from "../values/scaling.ts";

/** How an image without tiles lies in a file. With a linear scaling, the stored values are not the image's own. */
export function pixelPlace<File>(
  { source, position }: { source: File; position: number },
  shape: Shape,
  { stored, kind }: Scaling,
  where: string,
): RawPlace<File> {
  const layout = { position, shape, dtype: stored, littleEndian: false, where };
  return { file: source, layout, isSignFlipped: kind === "shift" };
}
