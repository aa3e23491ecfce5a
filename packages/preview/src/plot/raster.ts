import type { NdVec } from "ndvec";
import { ADVANCE, CAP_HEIGHT, textStrokes } from "./font.ts";

/** Pixels to a unit of the font. */
const FONT_SCALE = 1.6;
export const TEXT_HEIGHT = CAP_HEIGHT * FONT_SCALE;

export type Point = readonly [x: number, y: number];

/** A rectangle of RGB pixels to draw on. Lines and text are clipped to it. */
export class Raster {
  readonly #pixels: NdVec<"uint8">;

  constructor(pixels: NdVec<"uint8">) {
    this.#pixels = pixels;
  }

  /** Mixes a colour into one pixel. `fraction` is its opacity. */
  blend(x: number, y: number, color: number, fraction: number): void {
    for (let band = 0; band < 3; band++) {
      const old = this.#pixels.get(y, x, band);
      this.#pixels.set(y, x, band, Math.round(old + (((color >> (16 - 8 * band)) & 255) - old) * fraction));
    }
  }

  /** Draws an antialiased line with round ends. A pixel's opacity falls with its distance from the line. */
  line([x0, y0]: Point, [x1, y1]: Point, color: number, thickness = 1): void {
    const [height, width] = this.#pixels.shape;
    const reach = thickness / 2 + 0.5;
    const span = (a: number, b: number, extent: number): [number, number] => [
      Math.max(0, Math.floor(Math.min(a, b) - reach)),
      Math.min(extent, Math.max(a, b) + reach),
    ];
    const [left, right] = span(x0, x1, width);
    const [top, bottom] = span(y0, y1, height);
    const dx = x1 - x0;
    const dy = y1 - y0;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const along = Math.max(0, Math.min(1, ((x + 0.5 - x0) * dx + (y + 0.5 - y0) * dy) / (dx * dx + dy * dy) || 0));
        const fraction = reach - Math.hypot(x + 0.5 - x0 - along * dx, y + 0.5 - y0 - along * dy);
        if (fraction > 0) this.blend(x, y, color, Math.min(1, fraction));
      }
    }
  }

  /** Draws a text centred on a point. Vertical text reads from the bottom to the top. */
  text(text: string, [x, y]: Point, color: number, isVertical = false): void {
    const place = ([right, up]: Point): Point => {
      const along = right * FONT_SCALE - textWidth(text) / 2;
      const across = TEXT_HEIGHT / 2 - up * FONT_SCALE;
      return isVertical ? [x + across, y - along] : [x + along, y + across];
    };
    for (const stroke of textStrokes(text)) {
      for (let i = 1; i < stroke.length; i++) {
        const isDot = String(stroke[i - 1]) === String(stroke[i]);
        this.line(place(stroke[i - 1]), place(stroke[i]), color, isDot ? 2.2 : 1.2);
      }
    }
  }
}

export function textWidth(text: string): number {
  return ([...text].length * ADVANCE - 2) * FONT_SCALE;
}

/** Cuts a text to fit a width, and marks the cut with dots. */
export function truncated(text: string, maxWidth: number): string {
  return textWidth(text) <= maxWidth ? text : `${text.slice(0, Math.floor(maxWidth / FONT_SCALE / ADVANCE) - 3)}...`;
}
