import type { Point } from "./viewport.ts";

/** The zoom for one pixel of scrolling. */
const WHEEL_RATE = 0.002;
const LINE_PIXELS = 30;
/** A press that moves fewer pixels than this is a click. */
const CLICK_TOLERANCE = 5;
/** The zoom for one press of a key or a button. */
export const ZOOM_STEP = 1.5;
/** The keys that zoom an image or a plot. On many keyboards, `=` is the plus key without Shift. */
export const ZOOM_KEYS: Record<string, number> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

interface GestureListener {
  move(from: Point, to: Point, factor: number): void;
  /** The pointer is over a point, or has left. */
  point(at: Point | undefined): void;
  click(at: Point): void;
  /** Whether a drag that starts with this event moves the view; by default any does. */
  pans?(event: PointerEvent): boolean;
}

type Handlers = Record<`pointer${"down" | "move" | "up" | "cancel" | "leave"}`, (event: PointerEvent) => void> & {
  wheel(event: WheelEvent): void;
};

const pointOfEvent = ({ offsetX: x, offsetY: y }: MouseEvent): Point => ({ x, y });

/** The midpoint of the first two pointers, and the distance between them. */
function pinchOf([a, b = a]: Iterable<Point>): Point & { spread: number } {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
}

/** Event handlers that turn drags, pinches and the wheel into moves, and tell clicks from drags. */
export function gestures(listener: GestureListener): Handlers {
  const pointers = new Map<number, Point>();
  /** Where the press began, for as long as it can still be a click. */
  let clickStart: Point | undefined;
  return {
    pointerdown(event) {
      if (event.button !== 0) return;
      clickStart = pointers.size === 0 ? pointOfEvent(event) : undefined;
      listener.point(pointOfEvent(event));
      if (listener.pans?.(event) === false) return;
      (event.target as Element).setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, pointOfEvent(event));
    },
    pointermove(event) {
      if (clickStart && Math.hypot(event.offsetX - clickStart.x, event.offsetY - clickStart.y) < CLICK_TOLERANCE)
        return;
      clickStart = undefined;
      if (!pointers.has(event.pointerId)) return listener.point(pointOfEvent(event));
      const before = pinchOf(pointers.values());
      const after = pinchOf(pointers.set(event.pointerId, pointOfEvent(event)).values());
      listener.move(before, after, after.spread / before.spread);
    },
    pointerup(event) {
      pointers.delete(event.pointerId);
      if (clickStart) listener.click(clickStart);
      clickStart = undefined;
    },
    pointercancel(event) {
      pointers.delete(event.pointerId);
      clickStart = undefined;
    },
    pointerleave(event) {
      // A finger leaves as it lifts, and what it tapped should stay on show.
      if (event.pointerType === "mouse") listener.point(undefined);
    },
    wheel(event) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
      listener.move(pointOfEvent(event), pointOfEvent(event), Math.exp(-pixels * WHEEL_RATE));
    },
  };
}
