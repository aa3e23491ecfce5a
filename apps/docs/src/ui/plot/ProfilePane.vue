<script setup lang="ts">
import { computed, shallowRef, watch } from "vue";
import { indexAt } from "../../plane.ts";
import type { ArrayFacts, Place } from "../../protocol.ts";
import { axisName } from "../../view/axes.ts";
import { channelName } from "../../view/channels.ts";
import { WHOLE_PLOT } from "../../view/plot-geometry.ts";
import { freeChannelAxis } from "../../view/view.ts";
import Dropdown from "../controls/Dropdown.vue";
import Icon from "../controls/Icon.vue";
import { useEntry } from "../session/use-entry.ts";
import PlotChart from "./PlotChart.vue";
import { usePoints } from "./use-points.ts";

const props = defineProps<{ array: ArrayFacts; at: Place }>();
defineEmits<{ close: [] }>();
const entry = useEntry();
const { view, change } = entry;
const options = props.array.shape.flatMap((extent, axis) =>
  extent > 1 ? [[axis, axisName(props.array, axis)] as const] : [],
);
const index = computed(() => indexAt(view.value, props.at));
const where = computed(() => `[${index.value.map((at, axis) => (axis === view.value.along ? ":" : at)).join(", ")}]`);
/** The channel that the values are from, unless the plot runs across the channels. */
const channel = computed(() => {
  const axis = freeChannelAxis(props.array, view.value);
  return axis === undefined || axis === view.value.along ? undefined : channelName(props.array, index.value[axis]);
});
const { latest, errorMessage, isBusy } = usePoints(entry, () => ({
  line: { axis: view.value.along, index: index.value.with(view.value.along, 0) },
}));
const plotWindow = shallowRef(WHOLE_PLOT);
watch(
  () => view.value.along,
  () => {
    plotWindow.value = WHOLE_PLOT;
  },
);

/** Goes to the plane, or the pixel, of a point. */
function pick(point: number): void {
  const { axes, along } = view.value;
  const next = index.value.with(along, point * (latest.value?.result.rows.step ?? 1));
  change({ index: next, at: { row: next[axes[0]], column: next[axes[1]] } });
}
</script>

<template>
  <section class="stack profile" aria-label="Profile" :aria-busy="isBusy" @keydown.esc="$emit('close')">
    <div class="bar">
      <Dropdown label="Plot along" :options="options" :value="view.along" @choose="change({ along: $event })" />
      <b v-if="channel" class="clipped">{{ channel }}</b>
      <span class="mono faint clipped grow">{{ where }}</span>
      <button type="button" class="control quiet" aria-label="Close the plot" @click="$emit('close')">
        <Icon name="close" />
      </button>
    </div>
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <PlotChart
      v-if="latest"
      :points="latest.result"
      :options="plotWindow"
      :has-line="latest.result.isOrdered"
      :current="Math.floor(index[view.along] / latest.result.rows.step)"
      @zoom="plotWindow = $event"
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
