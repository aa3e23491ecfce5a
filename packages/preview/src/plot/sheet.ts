import type { NdVec } from "ndvec";
import { ADVANCE, CAP_HEIGHT, textStrokes } from "./font.ts";

/** Pixels to a unit of the font. */
const FONT_SCALE = 1.6;
export const TEXT_HEIGHT = CAP_HEIGHT * FONT_SCALE;

export type Point = readonly [x: number, y: number];

/** A rectangle of a picture, into which ink is put. What falls outside it is cut off. */
export class Sheet {
  readonly #pixels: NdVec<"uint8">;

  constructor(pixels: NdVec<"uint8">) {
    this.#pixels = pixels;
  }

  /** Covers a share of one pixel. */
  dot(x: number, y: number, ink: number, share: number): void {
    for (let band = 0; band < 3; band++) {
      const old = this.#pixels.get(y, x, band);
      this.#pixels.set(y, x, band, Math.round(old + (((ink >> (16 - 8 * band)) & 255) - old) * share));
    }
  }

  /** A smooth line with round ends. Each pixel is covered by how near its middle is. */
  line([x0, y0]: Point, [x1, y1]: Point, ink: number, thickness = 1): void {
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
        const share = reach - Math.hypot(x + 0.5 - x0 - along * dx, y + 0.5 - y0 - along * dy);
        if (share > 0) this.dot(x, y, ink, Math.min(1, share));
      }
    }
  }

  /** Writes a text with its middle at a point. Upright text is read from the bottom to the top. */
  text(text: string, [x, y]: Point, ink: number, isUpright = false): void {
    const place = ([right, up]: Point): Point => {
      const along = right * FONT_SCALE - textWidth(text) / 2;
      const across = TEXT_HEIGHT / 2 - up * FONT_SCALE;
      return isUpright ? [x + across, y - along] : [x + along, y + across];
    };
    for (const stroke of textStrokes(text)) {
      for (let i = 1; i < stroke.length; i++) {
        const isDot = String(stroke[i - 1]) === String(stroke[i]);
        this.line(place(stroke[i - 1]), place(stroke[i]), ink, isDot ? 2.2 : 1.2);
      }
    }
  }
}

export function textWidth(text: string): number {
  return ([...text].length * ADVANCE - 2) * FONT_SCALE;
}

/** As much of a text as fits a width. */
export function shortened(text: string, room: number): string {
  return textWidth(text) <= room ? text : `${text.slice(0, Math.floor(room / FONT_SCALE / ADVANCE) - 3)}...`;
}
