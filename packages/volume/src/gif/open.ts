import { decode } from "@x/codecs";
import { type NdVec, zeros } from "ndvec";
import { type ByteSource, CallQueue, checkLimit, readBytes } from "ndvec/io";
import { expandPalette, paletteOf } from "../image/coding.ts";
import type { ImageFile, OpenContext } from "../image/contract.ts";
import { checkDecoded, leftOutCaveats } from "../image/faults.ts";
import { copyRequestedPart, vecOver } from "../image/samples.ts";
import { type Frame, type Gif, readBlocks } from "./blocks.ts";

const RESTORE_BACKGROUND = 2;
const RESTORE_PREVIOUS = 3;
/** The first row and the step of each pass of an interlaced frame. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

async function readIndices(source: ByteSource, frame: Frame): Promise<NdVec> {
  const { width, height, rootBits } = frame;
  const data = await readBytes(source, frame.start, frame.end - frame.start);
  let size = 0;
  for (let at = 0, length = data[0]; length > 0; at += length + 1, length = data[at]) {
    data.copyWithin(size, at + 1, at + 1 + length);
    size += length;
  }
  const indices = await decode("lzw", data.subarray(0, size), {
    maxBytes: width * height,
    rootBits,
    lowBitFirst: true,
  });
  checkDecoded(indices.length, width * height);
  const stored = vecOver(indices, [height, width, 1], "uint8");
  if (!frame.interlaced) return stored;
  const image = zeros(stored.shape, "uint8");
  let done = 0;
  for (const [first, step] of PASSES) {
    const rows = image.slice([first, null, step]);
    rows.assign(stored.slice([done, done + rows.shape[0]]));
    done += rows.shape[0];
  }
  return image;
}

/**
 * Draws frames over each other as a viewer does. It keeps the last picture, so reading in order decodes each frame
 * once. If `bands` is given, the pictures hold colours; otherwise all frames share one table, and the pictures hold
 * indices.
 */
class Canvas {
  readonly #gif: Gif;
  readonly #bands: number | undefined;
  #lastDrawn = -1;
  #picture: NdVec<"uint8"> | undefined;
  #savedArea: NdVec | undefined;

  constructor(gif: Gif, bands?: number) {
    this.#gif = gif;
    this.#bands = bands;
  }

  /** Returns the picture after frame `z`, which is valid until the next call. Calls must not overlap. */
  async show(source: ByteSource, z: number): Promise<NdVec> {
    const { width, height, frames } = this.#gif;
    const picture = this.#picture ?? zeros([height, width, this.#bands ?? 1], "uint8");
    const from = z < this.#lastDrawn ? -1 : this.#lastDrawn;
    const hidesAll = (frame: Frame): boolean =>
      frame.width === width && frame.height === height && frame.transparent < 0 && frame.disposal !== RESTORE_PREVIOUS;
    let first = z;
    while (first > from + 1 && !hidesAll(frames[first])) first--;
    this.#lastDrawn = -1;
    for (let i = Math.max(first, from + 1); i <= z; i++) {
      if (i === 0) this.#clear(picture, frames[0]);
      else if (i > first || first === from + 1) this.#dispose(picture, frames[i - 1]);
      this.#draw(picture, frames[i], await readIndices(source, frames[i]), i === 0);
    }
    if (frames.length > 1) {
      this.#lastDrawn = z;
      this.#picture = picture;
    }
    return picture;
  }

  #clear(area: NdVec, { colours }: Frame): void {
    const index = 3 * this.#gif.background < colours.length ? this.#gif.background : 0;
    for (let band = 0; band < area.shape[2]; band++) {
      area.pick(null, null, band).fill(this.#bands ? colours[3 * index + band] : index);
    }
  }

  #dispose(picture: NdVec, frame: Frame): void {
    const area = areaOf(picture, frame);
    if (frame.disposal === RESTORE_BACKGROUND) this.#clear(area, frame);
    else if (frame.disposal === RESTORE_PREVIOUS && this.#savedArea) area.assign(this.#savedArea);
  }

  #draw(picture: NdVec<"uint8">, frame: Frame, indices: NdVec, isFirst: boolean): void {
    const area = areaOf(picture, frame);
    this.#savedArea = frame.disposal === RESTORE_PREVIOUS ? area.copy() : undefined;
    const bands = picture.shape[2];
    // The transparent index may lie past the table's end.
    const palette = zeros([256, 3], "uint8");
    palette.data.set(frame.colours);
    const drawn = this.#bands ? expandPalette(indices, palette.slice(null, [0, bands])) : indices;
    if (frame.transparent < 0 || isFirst) {
      area.assign(drawn);
      return;
    }
    const given = indices.data as Uint8Array;
    const values = drawn.data as Uint8Array;
    for (let y = 0, i = 0; y < frame.height; y++) {
      for (let to = area.offset + y * area.stride[0], x = 0; x < frame.width; x++, i++, to += bands) {
        if (given[i] === frame.transparent) continue;
        for (let band = 0; band < bands; band++) picture.data[to + band] = values[i * bands + band];
      }
    }
  }
}

function areaOf(picture: NdVec, { x, y, width, height }: Frame): NdVec {
  return picture.slice([y, y + height], [x, x + width]);
}

/** Names what a file holds besides its pictures. In later frames, transparency only marks the pixels that do not change. */
function unreadParts({ frames, hasComment }: Gif): string[] {
  const parts: string[] = [];
  if (frames[0].transparent >= 0) parts.push("its transparency");
  if (frames.length > 1 && frames.some(({ delay }) => delay > 0)) parts.push("the timing of its frames");
  if (hasComment) parts.push("its comment");
  return parts;
}

/**
 * Opens a GIF, with its frames as the z axis. The values are palette indices only if all frames share one table that is
 * not gray. A gray table is the format's only way to store grays, and an index means nothing across several tables.
 */
export async function open(source: ByteSource, { limits }: OpenContext): Promise<ImageFile> {
  const gif = await readBlocks(source, limits);
  const { width, height, frames } = gif;
  const tables = [...new Set(frames.map((frame) => frame.colours))];
  const isGray = tables.every((table) => paletteOf(table).shape[1] === 1);
  const isShared = tables.every((table) => table.join() === tables[0].join());
  const palette = isShared && !isGray ? paletteOf(tables[0]) : undefined;
  const bands = palette ? undefined : isGray ? 1 : 3;
  const canvas = new Canvas(gif, bands);
  const queue = new CallQueue();
  return {
    width,
    height,
    bands: bands ?? 1,
    dtype: "uint8",
    palette,
    compression: "lzw",
    caveats: leftOutCaveats(unreadParts(gif)),
    depth: frames.length,
    times: 1,
    pages: frames.length,
    read: (from, request) =>
      queue.exclusive(async () => {
        checkLimit(limits, "arrayBytes", width * height * (bands ?? 1), from.name);
        copyRequestedPart(await canvas.show(from, request.z), request);
        return { palette };
      }),
  };
}
