<script setup lang="ts">
import { computed, shallowRef, watch } from "vue";
import { indexAt } from "../../plane.ts";
import type { ArrayFacts, Place } from "../../protocol.ts";
import { axisName } from "../../view/axes.ts";
import { WHOLE_PLOT } from "../../view/plot-moves.ts";
import Choice from "../parts/Choice.vue";
import Glyph from "../parts/Glyph.vue";
import { useEntry } from "../parts/use-entry.ts";
import PlotChart from "./PlotChart.vue";
import { usePoints } from "./use-points.ts";

const props = defineProps<{ array: ArrayFacts; at: Place }>();
const entry = useEntry();
const { view, change } = entry;
const axes = props.array.shape.flatMap((extent, axis) =>
  extent > 1 ? [[axis, axisName(props.array, axis)] as const] : [],
);
const index = computed(() => indexAt(view.value, props.at));
const where = computed(() => `[${index.value.map((at, axis) => (axis === view.value.along ? ":" : at)).join(", ")}]`);
const { latest, fault, isBusy } = usePoints(entry, () => ({
  line: { axis: view.value.along, index: index.value.with(view.value.along, 0) },
}));
const window = shallowRef(WHOLE_PLOT);
watch(
  () => view.value.along,
  () => {
    window.value = WHOLE_PLOT;
  },
);

/** Goes to the plane, or the pixel, of a point. */
function pick(point: number): void {
  const {
    axes: [y, x],
    along,
  } = view.value;
  const next = index.value.with(along, point * (latest.value?.answer.rows.step ?? 1));
  change({ index: next, at: { row: next[y], column: next[x] } });
}
</script>

<template>
  <section class="stack profile" aria-label="Profile" :aria-busy="isBusy">
    <div class="bar">
      <Choice label="Plot along" :options="axes" :value="view.along" @choose="change({ along: $event })" />
      <span class="mono faint clipped grow">{{ where }}</span>
      <button type="button" class="control quiet" aria-label="Close the plot" @click="change({ at: undefined })">
        <Glyph name="close" />
      </button>
    </div>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <PlotChart
      v-if="latest"
      :points="latest.answer"
      :options="window"
      :has-line="latest.answer.isOrdered"
      :current="Math.floor(index[view.along] / latest.answer.rows.step)"
      @zoom="window = $event"
      @pick="pick"
    >
      Click a point to go there.
    </PlotChart>
  </section>
</template>

<style scoped>
section.profile {
  flex: none;
  height: clamp(220px, 33vh, 380px);
  border-top: var(--rule);
}
.profile .bar {
  padding-block: 6px 0;
  border: none;
}
.profile :deep(.status) {
  min-height: 24px;
  padding-top: 0;
  border: none;
}
</style>
