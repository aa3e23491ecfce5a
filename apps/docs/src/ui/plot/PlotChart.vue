<script setup lang="ts">
import { fitScales } from "@x/preview";
import { useData } from "vitepress";
import { computed, nextTick, onMounted, onUnmounted, shallowRef, useTemplateRef, watch } from "vue";
import { Chart } from "../../view/chart.ts";
import * as geometry from "../../view/plot-geometry.ts";
import { pointReadout } from "../../view/readout.ts";
import { useSize } from "../controls/use-size.ts";
import { type PlotProps, usePlotInput } from "./use-plot-input.ts";

const props = defineProps<PlotProps>();
const emit = defineEmits<{ zoom: [window: geometry.PlotWindow]; pick: [point: number] }>();
const holder = useTemplateRef<HTMLElement>("holder");
const size = useSize(holder);
const { isDark } = useData();
const plotArea = shallowRef<HTMLElement>();
const scales = computed(() => fitScales(props.points, props.options));
const { marked, isZoomed, handlers, onKeyDown } = usePlotInput(props, scales, plotArea, {
  zoom: (window) => emit("zoom", window),
  pick: (point) => emit("pick", point),
});
const readout = computed(() => (marked.value === undefined ? undefined : pointReadout(props.points, marked.value)));
let chart: Chart | undefined;

function styleAt(point: number): Record<string, string> {
  const { x, y } = geometry.placeOfPoint(props.points, scales.value, point);
  return { "--x": `${100 * x}%`, "--y": `${100 * y}%`, visibility: x >= 0 && x <= 1 ? "visible" : "hidden" };
}

onMounted(() => {
  chart = new Chart(holder.value as HTMLElement, ({ x, y }) =>
    emit("zoom", {
      xRange: x ? geometry.rangeBetween(scales.value.x, ...x) : props.options.xRange,
      yRange: y ? geometry.rangeBetween(scales.value.y, ...y) : props.options.yRange,
    }),
  );
  plotArea.value = chart.plotArea;
  for (const [name, handler] of Object.entries(handlers))
    chart.plotArea.addEventListener(name, handler as EventListener);
  chart.plotArea.addEventListener("dblclick", () => emit("zoom", geometry.WHOLE_PLOT));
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
        @keydown="onKeyDown"
      ></div>
      <!-- biome-ignore-end lint/a11y/noNoninteractiveTabindex: the plot ends here. -->
      <span class="x-title clipped faint">{{ points.x.title }}</span>
      <button v-if="isZoomed" type="button" class="control fit" @click="emit('zoom', geometry.WHOLE_PLOT)">Fit</button>
      <Teleport v-if="plotArea" :to="plotArea">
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
