<script setup lang="ts">
import { computed, shallowRef } from "vue";
import type { ArrayFacts, Place, SampledBox } from "../../protocol.ts";
import { pixelReadout } from "../../view/readout.ts";
import { useEntry } from "../session/use-entry.ts";
import { useRequest } from "../session/use-request.ts";
import ImageCanvas from "./ImageCanvas.vue";
import { closeOldBitmaps, type OverviewState } from "./use-overview.ts";

const { array, overview } = defineProps<{ array: ArrayFacts; overview: OverviewState }>();
const { session, id, view } = useEntry();
const visible = shallowRef<SampledBox>();
/** The pixel under the pointer, and the axes that it was a pixel of. */
const pointed = shallowRef<{ place: Place; axes: string }>();
const pixel = computed({
  get: () => (pointed.value?.axes === view.value.axes.join() ? pointed.value.place : undefined),
  set(place) {
    pointed.value = place && { place, axes: view.value.axes.join() };
  },
});
/** The overview, unless it was drawn before the axes changed. */
const base = computed(() => {
  const latest = overview.latest.value;
  return latest?.request.plane.axes.join() === view.value.axes.join() ? latest : undefined;
});
const drawn = computed(() => {
  if (!base.value) return undefined;
  const { request, result } = base.value;
  return { plane: request.plane, display: { ...request.display, ranges: result.ranges } };
});

const detail = useRequest(
  () => {
    const part = visible.value;
    const coarse = base.value?.result.steps;
    const isFiner = part && coarse && (part.steps.rows < coarse.rows || part.steps.columns < coarse.columns);
    return isFiner && drawn.value ? { drawn: drawn.value, part } : undefined;
  },
  ({ drawn: { plane, display }, part }) => session.detail(id, plane, display, part),
);
closeOldBitmaps(detail);
const { latest: pixelInfo } = useRequest(
  () => pixel.value && drawn.value && { plane: drawn.value.plane, place: pixel.value },
  ({ plane, place }) => session.pixelInfo(id, plane, place),
);

const layers = computed(() => {
  const finer = detail.latest.value;
  const isCurrent = finer && JSON.stringify(finer.request.drawn) === JSON.stringify(drawn.value);
  return base.value ? [base.value.result, ...(isCurrent ? [finer.result] : [])] : [];
});
const readout = computed(() => {
  const { request, result } = pixelInfo.value ?? {};
  return request && result && pixelReadout(array, request.plane, request.place, result);
});
const errorMessage = computed(() => overview.errorMessage.value || detail.errorMessage.value);
</script>

<template>
  <div class="stack grow image" :aria-busy="overview.isBusy.value || detail.isBusy.value">
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <ImageCanvas v-model:pixel="pixel" :array="array" :layers="layers" @visible="visible = $event" />
    <div class="status">
      <template v-if="readout">
        <output class="mono clipped" aria-label="Pixel">
          <span class="faint">{{ readout.index }}</span> = <b>{{ readout.value }}</b>
        </output>
        <output v-if="readout.position" class="mono clipped" aria-label="Position">{{ readout.position }}</output>
      </template>
      <span v-else class="faint clipped">Point at a pixel for its value, and click for a plot</span>
    </div>
  </div>
</template>

<style scoped>
.status {
  justify-content: space-between;
}
@media (min-width: 768px) {
  .image .status {
    flex-wrap: nowrap;
  }
}
</style>
