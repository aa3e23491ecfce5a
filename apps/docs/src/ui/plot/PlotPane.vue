<script setup lang="ts">
import { countLeftOut, defaultStyle, suggestPlot } from "@x/preview";
import { computed } from "vue";
import { WHOLE_PLOT } from "../../view/plot-geometry.ts";
import Checkbox from "../controls/Checkbox.vue";
import Dropdown from "../controls/Dropdown.vue";
import { useEntry } from "../session/use-entry.ts";
import PlotChart from "./PlotChart.vue";
import { pointCount, usePoints } from "./use-points.ts";

const ZOOM_HINT = matchMedia("(pointer: coarse)").matches ? "Pinch to zoom." : "Drag to zoom, and double-click to fit.";

const entry = useEntry();
const { details, view, change } = entry;
const options = details.variables.map(({ name }, index) => [index, name] as const);
const measured = options.filter(([index]) => ["data", "sibling"].includes(details.variables[index].role));
const { latest, errorMessage, isBusy } = usePoints(entry, () => {
  const { x, y, error } = view.value;
  return { choice: { x, y, error } };
});
const points = computed(() => latest.value?.result);
const logX = computed(() => view.value.logX);
const logY = computed(() => view.value.logY);
const leftOut = computed(() => (points.value ? countLeftOut(points.value, { logX: logX.value, logY: logY.value }) : 0));
const style = computed(() => {
  if (!points.value?.isOrdered) return "points";
  return view.value.style ?? defaultStyle(points.value);
});
const styles = computed(() => [
  ...(points.value?.isOrdered ? [["line", "line"] as const] : []),
  ["points", "points"] as const,
]);

function chooseY(y: number): void {
  change({ y, error: suggestPlot(details.variables, { x: view.value.x, y }).error, yRange: undefined });
}
</script>

<template>
  <div class="bar row">
    <Dropdown label="X" :options="options" :value="view.x" @choose="change({ x: $event, ...WHOLE_PLOT })" />
    <Dropdown label="Y" :options="measured" :value="view.y" @choose="chooseY" />
    <Dropdown
      v-if="measured.length > 1"
      label="Error bars"
      :options="[[undefined, 'none'], ...measured]"
      :value="view.error"
      @choose="change({ error: $event })"
    />
    <Dropdown label="Style" :options="styles" :value="style" @choose="change({ style: $event })" />
    <div class="row">
      <Checkbox label="Log x" :is-on="!!view.logX" @toggle="change({ logX: $event || undefined })" />
      <Checkbox label="Log y" :is-on="!!view.logY" @toggle="change({ logY: $event || undefined })" />
    </div>
  </div>
  <div class="stack grow plot" :aria-busy="isBusy">
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <PlotChart v-if="points" :points="points" :options="view" :has-line="style === 'line'" @zoom="change">
      {{ pointCount(points, leftOut) }}. {{ ZOOM_HINT }}
    </PlotChart>
  </div>
</template>

<style scoped>
.dropdown {
  max-width: 200px;
}
</style>
