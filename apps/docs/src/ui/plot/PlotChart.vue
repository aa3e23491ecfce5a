<script setup lang="ts">
import { fitScales, type Points, type ScaleOptions } from "@x/preview";
import { useData } from "vitepress";
import { computed, nextTick, onMounted, onUnmounted, shallowRef, useTemplateRef, watch } from "vue";
import { Chart } from "../../view/chart.ts";
import { gestures, ZOOM_STEP } from "../../view/gestures.ts";
import * as moves from "../../view/plot-moves.ts";
import { pointReadout } from "../../view/readout.ts";
import { clamp, type Point } from "../../view/viewport.ts";
import { useSize } from "../parts/use-size.ts";

/** How near the pointer has to be to a point, in pixels. */
const REACH = 24;
/** With Shift, an arrow moves by this share of the points. */
const SHIFT_SHARE = 0.02;

const props = defineProps<{
  points: Points;
  options: ScaleOptions;
  hasLine: boolean;
  /** The point that a vertical rule goes through. */
  current?: number;
}>();
const emit = defineEmits<{ zoom: [window: moves.PlotWindow]; pick: [point: number] }>();
const holder = useTemplateRef<HTMLElement>("holder");
const size = useSize(holder);
const { isDark } = useData();
const field = shallowRef<HTMLElement>();
const pointed = shallowRef<number>();
const scales = computed(() => fitScales(props.points, props.options));
const isZoomed = computed(() => props.options.xRange !== undefined || props.options.yRange !== undefined);
const marked = computed(() => ((pointed.value ?? Infinity) < props.points.rows.count ? pointed.value : undefined));
const readout = computed(() => (marked.value === undefined ? undefined : pointReadout(props.points, marked.value)));
let chart: Chart | undefined;

const placeOf = (point: number): Point => moves.placeOfPoint(props.points, scales.value, point);

/** A point of the screen as shares of the axes. */
function shares({ x, y }: Point): Point {
  const { clientWidth, clientHeight } = field.value as HTMLElement;
  return { x: x / clientWidth, y: 1 - y / clientHeight };
}

function move(from: Point, to: Point, factor: number): void {
  const movesY = !props.points.isOrdered || props.options.yRange !== undefined;
  emit("zoom", moves.movedWindow(scales.value, from, to, factor, movesY));
}

function nearest(at: Point): number | undefined {
  const reach = shares({ x: REACH, y: REACH });
  // Along a line, the pointer's x alone chooses.
  const window = props.hasLine ? { x: 4 * reach.x, y: 1000 } : { x: reach.x, y: 1 - reach.y };
  return moves.nearestPoint(props.points, scales.value, shares(at), window);
}

const handlers = gestures({
  pans: (event) => event.shiftKey || event.pointerType === "touch",
  move: (from, to, factor) => move(shares(from), shares(to), factor),
  point(at) {
    pointed.value = at && nearest(at);
  },
  click: () => marked.value !== undefined && emit("pick", marked.value),
});

function zoom(factor: number): void {
  const at = marked.value === undefined ? { x: 0.5, y: 0.5 } : placeOf(marked.value);
  move(at, at, factor);
}

function stepMarker(steps: number): void {
  const from = marked.value ?? props.current;
  const middle = (): number | undefined =>
    moves.nearestPoint(props.points, scales.value, { x: 0.5, y: 0.5 }, { x: 1, y: 1000 });
  pointed.value = from === undefined ? middle() : moves.steppedPoint(props.points, scales.value, from, steps);
  const at = pointed.value === undefined ? undefined : placeOf(pointed.value);
  if (at && isZoomed.value && Math.max(Math.abs(at.x - 0.5), Math.abs(at.y - 0.5)) > 0.5) {
    move(at, { x: clamp(at.x, 0.1, 0.9), y: clamp(at.y, 0.1, 0.9) }, 1);
  }
}

function pressed(event: KeyboardEvent): void {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { count } = props.points.rows;
  const stride = event.shiftKey ? Math.ceil(SHIFT_SHARE * count) : 1;
  const rightwards = props.points.isOrdered && placeOf(0).x > placeOf(count - 1).x ? -stride : stride;
  if (key === "ArrowRight") stepMarker(rightwards);
  else if (key === "ArrowLeft") stepMarker(-rightwards);
  else if (key === "+" || key === "=") zoom(ZOOM_STEP);
  else if (key === "-") zoom(1 / ZOOM_STEP);
  else if (key === "0") emit("zoom", moves.WHOLE_PLOT);
  else if (key === "Enter" && marked.value !== undefined) emit("pick", marked.value);
  else return;
  event.preventDefault();
}

function styleAt(point: number): Record<string, string> {
  const { x, y } = placeOf(point);
  return { "--x": `${100 * x}%`, "--y": `${100 * y}%`, visibility: x >= 0 && x <= 1 ? "visible" : "hidden" };
}

onMounted(() => {
  chart = new Chart(holder.value as HTMLElement, ({ x, y }) =>
    emit("zoom", {
      xRange: x ? moves.rangeBetween(scales.value.x, ...x) : props.options.xRange,
      yRange: y ? moves.rangeBetween(scales.value.y, ...y) : props.options.yRange,
    }),
  );
  field.value = chart.field;
  for (const [name, handler] of Object.entries(handlers)) chart.field.addEventListener(name, handler as EventListener);
  chart.field.addEventListener("dblclick", () => emit("zoom", moves.WHOLE_PLOT));
});
onUnmounted(() => chart?.destroy());
watch([scales, size, isDark, () => props.hasLine], async () => {
  // The theme's colours change with the next render.
  await nextTick();
  chart?.show({ points: props.points, scales: scales.value, style: props.hasLine ? "line" : "points", ...size.value });
});
</script>

<template>
  <div class="stack grow">
    <div class="figure grow">
      <span class="y-title clipped faint" :title="points.y.title">{{ points.y.title }}</span>
      <!-- biome-ignore-start lint/a11y/noNoninteractiveTabindex: the role has screen readers pass on the arrow keys. -->
      <div
        ref="holder"
        class="holder"
        tabindex="0"
        role="application"
        aria-label="Plot. Left and right arrows move between points; plus, minus and 0 zoom."
        @keydown="pressed"
      ></div>
      <!-- biome-ignore-end lint/a11y/noNoninteractiveTabindex: the plot ends here. -->
      <span class="x-title clipped faint">{{ points.x.title }}</span>
      <button v-if="isZoomed" type="button" class="control fit" @click="emit('zoom', moves.WHOLE_PLOT)">Fit</button>
      <Teleport v-if="field" :to="field">
        <div v-if="current !== undefined" class="rule" :style="styleAt(current)"></div>
        <div v-if="marked !== undefined" class="marker" :style="styleAt(marked)"></div>
      </Teleport>
    </div>
    <div class="status">
      <output v-if="readout" class="mono clipped" aria-label="Point">
        <span class="faint">{{ readout.index }}</span> {{ readout.x }}, <b>{{ readout.y }}</b>
      </output>
      <span v-else class="faint clipped"><slot /></span>
    </div>
  </div>
</template>

<style scoped>
.figure {
  position: relative;
  display: grid;
  grid-template: "y plot" minmax(0, 1fr) ". x" auto / auto minmax(0, 1fr);
  min-height: 0;
  padding: 4px 0 4px 8px;
  font-size: 12px;
}
.y-title {
  grid-area: y;
  rotate: 180deg;
  text-align: center;
  writing-mode: vertical-rl;
}
.x-title {
  grid-area: x;
  text-align: center;
}
.holder {
  grid-area: plot;
  overflow: hidden;
}
.holder :deep(.u-over) {
  overflow: hidden;
  cursor: crosshair;
  touch-action: pan-y;
}
.holder :deep(.u-select) {
  background: var(--vp-c-brand-soft);
}
.holder :deep(:is(.u-cursor-x, .u-cursor-y)) {
  border-color: var(--vp-c-border);
}
.fit {
  position: absolute;
  top: 20px;
  right: 32px;
}
.marker,
.rule {
  position: absolute;
  left: var(--x);
  pointer-events: none;
}
.marker {
  bottom: var(--y);
  width: 10px;
  height: 10px;
  border: 2px solid var(--vp-c-text-1);
  border-radius: 50%;
  translate: -50% 50%;
}
.rule {
  height: 100%;
  border-left: 1px solid var(--vp-c-warning-1);
}
output.clipped {
  white-space: normal;
}
</style>
