import { NdError } from "ndvec";
import type { Accessor } from "../contract.ts";
import {
  type InputOf,
  type Opened,
  openMatching,
  openSource,
  openTarget,
  type SourceImage,
  type TargetImage,
  type ValueOf,
} from "./image.ts";
import { type Scan, scanImages } from "./scan.ts";
import { componentImage, elementView, pixelViews } from "./views.ts";

function checkCallback(callback: unknown): void {
  if (typeof callback !== "function") throw new NdError("invalid-argument", "the last argument must be a function");
}

function changeRow(values: Float64Array, out: Scan, change: (value: number) => unknown): void {
  const results = out.values;
  for (let i = 0; i < values.length; i++) {
    const result = change(values[i]);
    results[i] = typeof result === "number" ? result : out.asNumber(result);
  }
}

function combineRows(a: Float64Array, b: Float64Array, out: Scan, combine: (a: number, b: number) => unknown): void {
  const results = out.values;
  for (let i = 0; i < a.length; i++) {
    const result = combine(a[i], b[i]);
    results[i] = typeof result === "number" ? result : out.asNumber(result);
  }
}

/** Calls `visit` with each value of an image, in C order. */
export function inspectImage<S extends SourceImage>(source: S, visit: (value: ValueOf<S>) => unknown): void {
  checkCallback(visit);
  scanImages([openSource(source)], undefined, (length, from) => {
    for (let i = 0; i < length; i++) visit(from.take(i) as ValueOf<S>);
  });
}

/**
 * Sets each pixel of the target to what `change` makes of the source's value there.
 *
 * @example
 * ```ts
 * transformImage([cursor(rgb, { bands: true }), new GreenAccessor("uint8")], gray, (green) => 255 - green);
 * ```
 */
export function transformImage<S extends SourceImage, T extends TargetImage>(
  source: S,
  target: T,
  change: (value: ValueOf<S>) => InputOf<T>,
): void {
  checkCallback(change);
  const to = openTarget(target);
  scanImages([openMatching(source, to)], to, (length, from, out) => {
    if (from.hasRows && out.hasRows) changeRow(from.values, out, change as (value: number) => unknown);
    else for (let i = 0; i < length; i++) out.put(i, change(from.take(i) as ValueOf<S>));
  });
}

function copyValues(source: Opened, target: Opened<Accessor>): void {
  const given = elementView(source);
  const wanted = elementView(target);
  if (given?.dtype === source.accessor.valueType && wanted?.dtype === target.accessor.valueType) {
    wanted.assign(given);
    return;
  }
  scanImages([source], target, (length, from, out) => {
    if (from.hasRows && out.hasRows) out.values.set(from.values);
    else for (let i = 0; i < length; i++) out.put(i, from.take(i));
  });
}

/** Sets each pixel of the target to the source's value there. */
export function copyImage(source: SourceImage, target: TargetImage): void {
  const to = openTarget(target);
  const from = openMatching(source, to);
  const views = pixelViews(from, to);
  if (views) copyValues(componentImage(views[0], from), componentImage(views[1], to));
  else copyValues(from, to);
}

/** Sets each pixel of the target to what `combine` makes of the values of two sources there. */
export function combineImages<A extends SourceImage, B extends SourceImage, T extends TargetImage>(
  first: A,
  second: B,
  target: T,
  combine: (first: ValueOf<A>, second: ValueOf<B>) => InputOf<T>,
): void {
  checkCallback(combine);
  const to = openTarget(target);
  scanImages([openMatching(first, to), openMatching(second, to)], to, (length, a, b, out) => {
    if (a.hasRows && b.hasRows && out.hasRows) {
      combineRows(a.values, b.values, out, combine as (first: number, second: number) => unknown);
    } else for (let i = 0; i < length; i++) out.put(i, combine(a.take(i) as ValueOf<A>, b.take(i) as ValueOf<B>));
  });
}
