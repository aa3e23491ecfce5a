<script setup lang="ts">
import { computed, useTemplateRef, watch, watchPostEffect } from "vue";
import { planeExtents } from "../../plane.ts";
import type { ArrayFacts, Layer, Place, SampledBox } from "../../protocol.ts";
import { sidesOf } from "../../view/anatomy.ts";
import { ZOOM_STEP } from "../../view/gestures.ts";
import { paint } from "../../view/paint.ts";
import { scaleBar, trueAspect } from "../../view/pixel-size.ts";
import { fitted, pointOf, visiblePart } from "../../view/viewport.ts";
import { useSize } from "../controls/use-size.ts";
import { useEntry } from "../session/use-entry.ts";
import { useImageInput } from "./use-image-input.ts";

const MAX_BAR_WIDTH = 140;

const { array, layers } = defineProps<{ array: ArrayFacts; layers: Layer[] }>();
const emit = defineEmits<{ visible: [part: SampledBox | undefined] }>();
const pixel = defineModel<Place>("pixel");
const { view, change } = useEntry();
const canvas = useTemplateRef<HTMLCanvasElement>("canvas");
const size = useSize(canvas);

const stage = computed(() => {
  const { axes, flip, aspect } = view.value;
  const { rows, columns } = planeExtents(array.shape, axes);
  const { width, height } = size.value;
  const aspects = { true: trueAspect(array, axes) ?? 1, square: 1, fill: (height * columns) / (width * rows) };
  return { rows, columns, width, height, flip, aspect: aspects[aspect] };
});
const viewport = computed(() => view.value.zoom ?? fitted(stage.value));
const bar = computed(() => scaleBar(array, view.value.axes[1], MAX_BAR_WIDTH / viewport.value.scale));
/** The sides of a scan's body, by the edge of the screen that they are at. */
const sides = computed(() => {
  const { axes, flip } = view.value;
  const [first, last] = sidesOf(array, axes[0]) ?? [];
  const [left, right] = sidesOf(array, axes[1]) ?? [];
  const all = { left, right, top: flip ? last : first, bottom: flip ? first : last };
  return Object.entries(all).filter(([, letter]) => letter);
});
/** The plane's edges. A chequered backdrop within them shows where values are missing. */
const outline = computed(() => {
  const a = pointOf(stage.value, viewport.value, { row: 0, column: 0 });
  const b = pointOf(stage.value, viewport.value, { row: stage.value.rows, column: stage.value.columns });
  return `rect(${Math.min(a.y, b.y) + 1}px ${b.x - 1}px ${Math.max(a.y, b.y) - 1}px ${a.x + 1}px)`;
});

const { isMarked, handlers, onKeyDown, zoom } = useImageInput(stage, viewport, pixel);

watchPostEffect(() => {
  const markers = [
    view.value.at && { ...view.value.at, color: "#4dd8ff" },
    isMarked.value && pixel.value && { ...pixel.value, color: "#fff" },
  ].filter((marker) => !!marker);
  if (canvas.value) paint(canvas.value, stage.value, viewport.value, layers, markers);
});
// Without a zoom there is no part to read more finely, since the overview shows the whole plane.
watch(
  () => view.value.zoom && visiblePart(stage.value, view.value.zoom),
  (part) => emit("visible", part),
);
</script>

<template>
  <div class="screen grow">
    <div v-if="layers.length > 0" class="backdrop" :style="{ clipPath: outline }"></div>
    <!-- biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role has screen readers pass on the arrow keys. -->
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      aria-label="Image. Arrow keys move between pixels, and Enter plots one; plus, minus and 0 zoom."
      v-on="handlers"
      @keydown="onKeyDown"
    ></canvas>
    <span v-for="[ edge, letter ] in sides" :key="edge" class="body-side" :class="edge">{{ letter }}</span>
    <div v-if="bar" class="scale-bar">
      {{ bar.label }}
      <div :style="{ width: `${bar.span * viewport.scale}px` }"></div>
    </div>
    <div class="zoom">
      <button type="button" aria-label="Zoom out" @click="zoom(1 / ZOOM_STEP)">−</button>
      <output aria-label="Zoom" aria-live="off">{{ Number((100 * viewport.scale).toPrecision(3)) }}%</output>
      <button type="button" aria-label="Zoom in" @click="zoom(ZOOM_STEP)">+</button>
      <button type="button" @click="change({ zoom: undefined })">Fit</button>
    </div>
  </div>
</template>

<style scoped>
.screen {
  position: relative;
  background: var(--vp-c-bg-alt);
}
.backdrop {
  position: absolute;
  inset: 0;
  background: repeating-conic-gradient(var(--vp-c-divider) 0 25%, var(--vp-c-bg) 0 50%) 0 0 / 12px 12px;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: crosshair;
  touch-action: none;
}
.zoom {
  position: absolute;
  right: 12px;
  bottom: 12px;
  display: flex;
  align-items: center;
  border: var(--rule);
  border-radius: 8px;
  background: var(--vp-c-bg-elv);
  box-shadow: var(--vp-shadow-1);
}
.zoom > * {
  min-width: 32px;
  padding: 5px 8px;
  font: inherit;
  text-align: center;
}
.scale-bar,
.body-side {
  position: absolute;
  border-radius: 6px;
  background: rgb(0 0 0 / 60%);
  color: #fff;
  font-size: 12px;
  text-align: center;
  pointer-events: none;
}
.body-side {
  width: 20px;
}
.body-side:is(.left, .right) {
  top: calc(50% - 10px);
}
.body-side:is(.top, .bottom) {
  left: calc(50% - 10px);
}
.body-side.left {
  left: 4px;
}
.body-side.right {
  right: 4px;
}
.body-side.top {
  top: 4px;
}
.body-side.bottom {
  bottom: 4px;
}
.scale-bar {
  bottom: 12px;
  left: 12px;
  padding: 2px 8px 8px;
}
.scale-bar div {
  height: 3px;
  margin: auto;
  background: #fff;
}
</style>
