import { type Ref, shallowRef } from "vue";
import type { Place } from "../../protocol.ts";
import { gestures, ZOOM_KEYS } from "../../view/gestures.ts";
import { clamp, moved, type Point, pixelAt, pointOf, type Stage, type Viewport } from "../../view/viewport.ts";
import { useEntry } from "../session/use-entry.ts";

const SHIFT_STRIDE = 10;
/** Pixels between the marker and the edge of the screen, which pans to keep them. */
const MARKER_MARGIN = 40;
const ARROWS: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface ImageInput {
  /** Whether the keys, and not the pointer, chose the pixel. */
  isMarked: Ref<boolean>;
  handlers: ReturnType<typeof gestures>;
  onKeyDown(event: KeyboardEvent): void;
  zoom(factor: number): void;
}

/** What the pointer and the keys do in an image: they choose `pixel`, and change the view. */
export function useImageInput(
  stage: Readonly<Ref<Stage>>,
  viewport: Readonly<Ref<Viewport>>,
  pixel: Ref<Place | undefined>,
): ImageInput {
  const { view, change } = useEntry();
  const isMarked = shallowRef(false);

  function move(from: Point, to: Point, factor?: number): void {
    change({ zoom: moved(stage.value, viewport.value, from, to, factor) });
  }

  const handlers = gestures({
    move,
    point(at) {
      isMarked.value = false;
      pixel.value = at && pixelAt(stage.value, viewport.value, at);
    },
    click: (at) => change({ at: pixelAt(stage.value, viewport.value, at) ?? view.value.at }),
  });

  function zoom(factor: number): void {
    const at = pointOf(stage.value, viewport.value, (isMarked.value && pixel.value) || viewport.value);
    move(at, at, factor);
  }

  function stepMarker([down, right]: number[], stride: number): void {
    const { rows, columns, width, height, flip } = stage.value;
    const from = pixel.value ?? viewport.value;
    const steps = pixel.value ? stride : 0;
    const row = clamp(Math.floor(from.row) + (flip ? -down : down) * steps, 0, rows - 1);
    const column = clamp(Math.floor(from.column) + right * steps, 0, columns - 1);
    pixel.value = { row, column };
    isMarked.value = true;
    const at = pointOf(stage.value, viewport.value, { row: row + 0.5, column: column + 0.5 });
    const to = {
      x: clamp(at.x, MARKER_MARGIN, width - MARKER_MARGIN),
      y: clamp(at.y, MARKER_MARGIN, height - MARKER_MARGIN),
    };
    if (view.value.zoom) move(at, to);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = event.shiftKey ? Math.ceil(SHIFT_STRIDE / Math.min(1, viewport.value.scale)) : 1;
    if (key in ARROWS) stepMarker(ARROWS[key], stride);
    else if (key in ZOOM_KEYS) zoom(ZOOM_KEYS[key]);
    else if (key === "0") change({ zoom: undefined });
    else if (key === "Enter") change({ at: pixel.value ?? view.value.at });
    else if (key === "Escape") change({ at: undefined });
    else return;
    event.preventDefault();
  }

  return { isMarked, handlers, onKeyDown, zoom };
}
