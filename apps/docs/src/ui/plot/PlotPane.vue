<script setup lang="ts">
import { suggestPlot } from "@x/preview";
import { computed } from "vue";
import { WHOLE_PLOT } from "../../view/plot-moves.ts";
import Choice from "../parts/Choice.vue";
import Toggle from "../parts/Toggle.vue";
import { useEntry } from "../parts/use-entry.ts";
import PlotChart from "./PlotChart.vue";
import { pointCount, usePoints } from "./use-points.ts";

const entry = useEntry();
const { details, view, change } = entry;
const options = details.variables.map(({ name }, index) => [index, name] as const);
const measured = options.filter(([index]) => ["data", "sibling"].includes(details.variables[index].role));
const { latest, fault, isBusy } = usePoints(entry, () => {
  const { x, y, error } = view.value;
  return { choice: { x, y, error } };
});
const points = computed(() => latest.value?.answer);
const style = computed(() => {
  if (!points.value?.isOrdered) return "points";
  return view.value.style ?? (points.value.error ? "points" : "line");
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
    <Choice label="X" :options="options" :value="view.x" @choose="change({ x: $event, ...WHOLE_PLOT })" />
    <Choice label="Y" :options="measured" :value="view.y" @choose="chooseY" />
    <Choice
      v-if="measured.length > 1"
      label="Error bars"
      :options="[[undefined, 'none'], ...measured]"
      :value="view.error"
      @choose="change({ error: $event })"
    />
    <Choice label="Style" :options="styles" :value="style" @choose="change({ style: $event })" />
    <div class="row">
      <Toggle label="Log x" :is-on="!!view.logX" @toggle="change({ logX: $event || undefined })" />
      <Toggle label="Log y" :is-on="!!view.logY" @toggle="change({ logY: $event || undefined })" />
    </div>
  </div>
  <div class="stack grow plot" :aria-busy="isBusy">
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <PlotChart v-if="points" :points="points" :options="view" :has-line="style === 'line'" @zoom="change">
      {{ pointCount(points) }}. Drag to zoom, and double-click to fit.
    </PlotChart>
  </div>
</template>

<style scoped>
.choice {
  max-width: 200px;
}
</style>
