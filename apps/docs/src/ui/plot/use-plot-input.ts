import type { Points, ScaleOptions, Scales } from "@x/preview";
import { type ComputedRef, computed, type Ref, shallowRef } from "vue";
import { gestures, ZOOM_KEYS } from "../../view/gestures.ts";
import * as geometry from "../../view/plot-geometry.ts";
import { clamp, type Point } from "../../view/viewport.ts";

/** How near the pointer has to be to a point, in pixels. */
const REACH = 24;
/** With Shift, an arrow moves by this fraction of the points. */
const SHIFT_FRACTION = 0.02;

/** A search distance along y, in lengths of the axis. It is so large that only the pointer's x matters. */
const ANY_HEIGHT = 1000;

export interface PlotProps {
  points: Points;
  options: ScaleOptions;
  hasLine: boolean;
  /** The point that a vertical rule goes through. */
  current?: number;
}

interface PlotInput {
  /** The point that the pointer or the keys have chosen. */
  marked: ComputedRef<number | undefined>;
  isZoomed: ComputedRef<boolean>;
  handlers: ReturnType<typeof gestures>;
  onKeyDown(event: KeyboardEvent): void;
}

/** What the pointer and the keys do in `plotArea`, the area between the axes of a plot. */
export function usePlotInput(
  props: PlotProps,
  scales: Readonly<Ref<Scales>>,
  plotArea: Ref<HTMLElement | undefined>,
  listener: { zoom(window: geometry.PlotWindow): void; pick(point: number): void },
): PlotInput {
  const pointed = shallowRef<number>();
  const isZoomed = computed(() => props.options.xRange !== undefined || props.options.yRange !== undefined);
  const marked = computed(() => ((pointed.value ?? Infinity) < props.points.rows.count ? pointed.value : undefined));
  const placeOf = (point: number): Point => geometry.placeOfPoint(props.points, scales.value, point);

  /** A point of the screen as fractions of the axes. */
  function toFractions({ x, y }: Point): Point {
    const { clientWidth, clientHeight } = plotArea.value as HTMLElement;
    return { x: x / clientWidth, y: 1 - y / clientHeight };
  }

  function move(from: Point, to: Point, factor: number): void {
    const movesY = !props.points.isOrdered || props.options.yRange !== undefined;
    listener.zoom(geometry.movedWindow(scales.value, from, to, factor, movesY));
  }

  function nearest(at: Point): number | undefined {
    const reach = toFractions({ x: REACH, y: REACH });
    // Along a line, the pointer's x alone chooses.
    const window = props.hasLine ? { x: 4 * reach.x, y: ANY_HEIGHT } : { x: reach.x, y: 1 - reach.y };
    return geometry.nearestPoint(props.points, scales.value, toFractions(at), window);
  }

  const handlers = gestures({
    pans: (event) => event.shiftKey || event.pointerType === "touch",
    move: (from, to, factor) => move(toFractions(from), toFractions(to), factor),
    point(at) {
      pointed.value = at && nearest(at);
    },
    click: () => marked.value !== undefined && listener.pick(marked.value),
  });

  function zoom(factor: number): void {
    const at = marked.value === undefined ? { x: 0.5, y: 0.5 } : placeOf(marked.value);
    move(at, at, factor);
  }

  function stepMarker(steps: number): void {
    const from = marked.value ?? props.current;
    const middle = (): number | undefined =>
      geometry.nearestPoint(props.points, scales.value, { x: 0.5, y: 0.5 }, { x: 1, y: ANY_HEIGHT });
    pointed.value = from === undefined ? middle() : geometry.steppedPoint(props.points, scales.value, from, steps);
    const at = pointed.value === undefined ? undefined : placeOf(pointed.value);
    if (at && isZoomed.value && Math.max(Math.abs(at.x - 0.5), Math.abs(at.y - 0.5)) > 0.5) {
      move(at, { x: clamp(at.x, 0.1, 0.9), y: clamp(at.y, 0.1, 0.9) }, 1);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { count } = props.points.rows;
    const stride = event.shiftKey ? Math.ceil(SHIFT_FRACTION * count) : 1;
    const rightwards = props.points.isOrdered && placeOf(0).x > placeOf(count - 1).x ? -stride : stride;
    if (key === "ArrowRight") stepMarker(rightwards);
    else if (key === "ArrowLeft") stepMarker(-rightwards);
    else if (key in ZOOM_KEYS) zoom(ZOOM_KEYS[key]);
    else if (key === "0") listener.zoom(geometry.WHOLE_PLOT);
    else if (key === "Enter" && marked.value !== undefined) listener.pick(marked.value);
    else return;
    event.preventDefault();
  }

  return { marked, isZoomed, handlers, onKeyDown };
}
