// What `ndx info` says of an image's place on the sky.
import { type Field, fieldOf, formatAngle, formatPosition } from "@x/wcs";
import { NdError } from "ndvec";
import type { ArrayItem } from "ndvec/format";

/** An image's field, or why its coordinates cannot be followed. */
export type SkyFacts = Field | { error: string };

export async function skyFacts(item: ArrayItem): Promise<SkyFacts | undefined> {
  try {
    const sky = await item.sky?.();
    return sky && (fieldOf(sky, item.shape) ?? { error: "the middle of the image is off the sky" });
  } catch (error) {
    if (error instanceof NdError) return { error: error.message };
    throw error;
  }
}

/** The width and the height, with their unit once if they share it. */
function sides([y, x]: readonly number[]): string {
  const [width, widthUnit] = formatAngle(x).split(" ");
  const height = formatAngle(y);
  return height.endsWith(` ${widthUnit}`) ? `${width} × ${height}` : `${width} ${widthUnit} × ${height}`;
}

/** The cells under the headings centre, frame, field, pixel scale and a remark. */
export function skyCells(facts: SkyFacts): string[] {
  if ("error" in facts) return ["", "", "", "", `no position: ${facts.error}`];
  const { center, frame, size, pixelScale } = facts;
  const isSquare = formatAngle(pixelScale[0]) === formatAngle(pixelScale[1]);
  const degrees = center.map((angle) => angle.toFixed(6)).join(", ");
  const position = formatPosition(center, frame);
  const centre = position.includes(":") ? `${position} (${degrees})` : degrees;
  return [centre, frame, sides(size), isSquare ? formatAngle(pixelScale[0]) : sides(pixelScale), ""];
}
