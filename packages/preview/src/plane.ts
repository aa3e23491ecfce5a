import { NdError, type NdVec, type ProgressOptions, showShape } from "ndvec";
import {
  type ArrayItem,
  asFloat64,
  cutArray,
  inAxisOrder,
  type RegionPart,
  resolveCuts,
  withShape,
} from "ndvec/format";
import { channelAxis, isBottomUp } from "./orientation.ts";
import { type Projection, project } from "./project.ts";

/** Which plane of an array to read. */
export interface PlaneOptions extends ProgressOptions {
  /** The index along the first axis of the stack, from 0; by default the middle one, as along any other. */
  plane?: number;
  /** Combines all planes, leaving out NaN. */
  project?: Projection;
  /** A plane with a longer edge is thinned out. */
  maxSize?: number;
}

/** A plane to draw. */
export interface Plane {
  /** `[y, x]`, or `[y, x, 3]` for colours. */
  values: NdVec;
  /** What it shows of the array, in words. */
  description: string;
  /** Whether its first row belongs at the bottom. */
  flip: boolean;
}

/** The array with the name c for an axis that holds bands without saying so. */
function withChannelsNamed(item: ArrayItem): ArrayItem {
  if (item.hasColorPlanes) return { ...item, axes: [{ name: "c" }, { name: "y" }, { name: "x" }] };
  const axis = channelAxis(item);
  return axis === undefined ? item : { ...item, axes: item.axes.with(axis, { ...item.axes[axis], name: "c" }) };
}

/**
 * Reads one plane of an array, for {@link renderPicture}. The picture's axes are those named y and x, or else the last
 * two. Of an axis named c, the first three bands give the colours, and so do the planes of a colour cube and a short
 * last axis without a name, unless `plane` or `project` is given. Missing values are NaN.
 *
 * @example
 * ```ts
 * const { values, flip } = await readPlane(item, { project: "max", maxSize: 1024 });
 * const { pixels } = renderPicture(values, { flip });
 * ```
 */
export async function readPlane(item: ArrayItem, options: PlaneOptions = {}): Promise<Plane> {
  const { maxSize = Infinity, signal, onProgress } = options;
  const choosesPlanes = options.plane !== undefined || options.project !== undefined;
  const isColor = item.hasColorPlanes && !choosesPlanes;
  const named = choosesPlanes ? item : withChannelsNamed(item);
  const ordered = inAxisOrder(named, ["t", "z", "y", "x", "c"]);
  const bands = ordered.axes.at(-1)?.name === "c" ? ordered.shape.slice(-1) : [];
  const space = ordered.shape.slice(0, ordered.shape.length - bands.length);
  if (space.length < 2 || item.shape.includes(0) || item.dtype === "string") {
    const cause = `${item.label} is ${item.dtype} of shape ${showShape(item.shape)}, which is no image`;
    throw new NdError("unsupported", cause);
  }
  const stack = space.slice(0, -2).filter((extent) => extent > 1);
  const leading = stack.length > 0 ? stack : [1];
  const planes = leading.map((extent, axis) => (axis === 0 ? options.plane : undefined) ?? extent >> 1);
  const step = Math.max(1, Math.ceil(Math.max(...space.slice(-2)) / maxSize));
  const region: RegionPart[] = [
    ...(options.project ? (["..."] as const) : planes),
    [null, null, step],
    [null, null, step],
    ...bands.map((count): RegionPart => (count >= 3 ? [0, 3, 1] : 0)),
  ];
  const whole = withShape(ordered, [...leading, ...space.slice(-2), ...bands]);
  const cut = cutArray(whole, resolveCuts(region, whole.shape, item.label));
  const reader = item.nullValue === undefined ? cut : asFloat64(cut);
  const values = options.project
    ? await project(reader, bands[0] >= 3 ? 3 : 2, options.project, { onProgress, signal })
    : await reader.read({ signal });
  const chosen = stack.length > 0 ? `plane ${planes.join(",")}` : item.label;
  const words = [
    options.project ? `the ${options.project} of all planes` : chosen,
    isColor ? "its three planes as red, green and blue" : "",
    step > 1 ? `one pixel in ${step} × ${step}` : "",
    bands[0] > 3 ? "its first three bands" : bands[0] === 2 ? "its first band" : "",
  ];
  const rowAxis = named.axes.indexOf(ordered.axes[space.length - 2]);
  const flip = isBottomUp(item, rowAxis);
  return { values, description: words.filter(Boolean).join(", "), flip };
}
