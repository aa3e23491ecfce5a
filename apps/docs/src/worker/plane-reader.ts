import { type NdVec, zeros } from "ndvec";
import type { ArrayItem } from "ndvec/format";
import { indexAt, wholePlane } from "../plane.ts";
import type { Box, Plane, SampledBox } from "../protocol.ts";
import { chooseLevel } from "./pyramid.ts";

/** The largest plane that is read whole. Every browser can draw a bitmap of this size. */
const WHOLE = { pixels: 2 ** 24, edge: 2 ** 14 };
/** The longest edge of the overview of a larger plane. */
const OVERVIEW_EDGE = 1024;
/** The most pixels that are read at once on the way to a subsample. */
const STRIP_PIXELS = 2 ** 25;
/** Channels that lie within this many indices are read together, since the bands of a pixel are stored together. */
const CHANNELS_AT_ONCE = 4;

/** The values of each channel in a sampled box. */
export interface Sample extends SampledBox {
  channels: NdVec[];
}

/** Reads the planes of an array. It caches the last overview, so a new stretch or a pointer move reads nothing. */
export class PlaneReader {
  readonly item: ArrayItem;
  readonly #findOverviews: () => Promise<ArrayItem[]>;
  #overviews: Promise<ArrayItem[]> | undefined;
  #cached: { key: string; sample: Sample; isWhole: boolean } | undefined;

  constructor(item: ArrayItem, findOverviews = async (): Promise<ArrayItem[]> => []) {
    this.item = item;
    this.#findOverviews = findOverviews;
  }

  /** The part that an overview shows: the whole plane, thinned out if it is large. */
  overviewPart({ axes }: Plane): SampledBox {
    const box = wholePlane(this.item.shape, axes);
    const isSmall = box.rows * box.columns <= WHOLE.pixels && Math.max(box.rows, box.columns) <= WHOLE.edge;
    const stepOf = (extent: number): number => (isSmall ? 1 : Math.ceil(extent / OVERVIEW_EDGE));
    return { box, steps: { rows: stepOf(box.rows), columns: stepOf(box.columns) } };
  }

  /** `[rows, columns]` for each channel. */
  async read(plane: Plane, box: Box): Promise<NdVec[]> {
    if (this.#cached?.isWhole && this.#cached.key === JSON.stringify(plane)) {
      return this.#cached.sample.channels.map((values) => values.block([box.row, box.column], [box.rows, box.columns]));
    }
    const { axis = -1, indices = [0] } = plane.channels ?? {};
    const isClose = Math.max(...indices) - Math.min(...indices) < CHANNELS_AT_ONCE;
    const channels: NdVec[] = [];
    for (const group of isClose ? [indices] : indices.map((index) => [index])) {
      if (group.length > 0) channels.push(...(await this.#readChannels(plane, box, axis, group)));
    }
    return channels;
  }

  /** Reads a part. Rows that share a chunk are read together, and the others are skipped. */
  async subsample(plane: Plane, { box, steps }: SampledBox): Promise<NdVec[]> {
    if (steps.rows === 1 && steps.columns === 1) return this.read(plane, box);
    const rows = Math.ceil(box.rows / steps.rows);
    const columns = Math.ceil(box.columns / steps.columns);
    const channels = (plane.channels?.indices ?? [0]).map(() => zeros([rows, columns], this.item.dtype));
    const chunkRows = this.item.chunkShape?.[plane.axes[0]] ?? 1;
    for (let done = 0; done < rows; ) {
      const row = box.row + done * steps.rows;
      const reach = Math.min(chunkRows - (row % chunkRows), STRIP_PIXELS / box.columns);
      const count = Math.min(Math.ceil(reach / steps.rows), rows - done);
      const strips = await this.read(plane, { ...box, row, rows: (count - 1) * steps.rows + 1 });
      for (const [i, strip] of strips.entries()) {
        const thinned = strip.slice([null, null, steps.rows], [null, null, steps.columns]);
        channels[i].slice([done, done + count]).assign(thinned);
      }
      done += count;
    }
    return channels;
  }

  /** Reads a part from a lower resolution if the file has a fitting one, and else from the array itself. */
  async sample(plane: Plane, part: SampledBox): Promise<Sample> {
    if (part.steps.rows > 1 || part.steps.columns > 1) {
      this.#overviews ??= this.#findOverviews();
      const level = chooseLevel(this.item, await this.#overviews, plane, part);
      if (level)
        return { ...level.covered, channels: await new PlaneReader(level.item).subsample(level.plane, level.part) };
    }
    return { ...part, channels: await this.subsample(plane, part) };
  }

  async overview(plane: Plane): Promise<Sample> {
    const key = JSON.stringify(plane);
    if (this.#cached?.key === key) return this.#cached.sample;
    const part = this.overviewPart(plane);
    const sample = await this.sample(plane, part);
    this.#cached = { key, sample, isWhole: part.steps.rows === 1 && part.steps.columns === 1 };
    return sample;
  }

  async #readChannels(plane: Plane, box: Box, channelAxis: number, indices: number[]): Promise<NdVec[]> {
    const [y, x] = plane.axes;
    const first = Math.min(...indices);
    const extents = new Map([
      [y, box.rows],
      [x, box.columns],
      [channelAxis, Math.max(...indices) - first + 1],
    ]);
    const offset = indexAt(plane, box).map((at, axis) => (axis === channelAxis ? first : at));
    const block = await this.item.read({ offset, shape: offset.map((_, axis) => extents.get(axis) ?? 1) });
    return indices.map((index) => {
      const ids = offset.map((_, axis) => (axis === y || axis === x ? null : axis === channelAxis ? index - first : 0));
      const values = block.pick(...ids);
      return x < y ? values.transpose(1, 0) : values.reshape([box.rows, box.columns]);
    });
  }
}
