<script setup lang="ts">
import { computed, shallowRef } from "vue";
import type { ArrayFacts, Part, Place } from "../../protocol.ts";
import { pixelReadout } from "../../view/readout.ts";
import { useAnswer } from "../parts/use-answer.ts";
import { useEntry } from "../parts/use-entry.ts";
import ImageCanvas from "./ImageCanvas.vue";
import { closeOldBitmaps, type OverviewAnswer } from "./use-overview.ts";

const { array, overview } = defineProps<{ array: ArrayFacts; overview: OverviewAnswer }>();
const { session, id, view } = useEntry();
const sight = shallowRef<Part>();
/** The pixel under the pointer, and the axes that it was a pixel of. */
const pointed = shallowRef<{ place: Place; axes: string }>();
const pixel = computed({
  get: () => (pointed.value?.axes === view.value.axes.join() ? pointed.value.place : undefined),
  set(place) {
    pointed.value = place && { place, axes: view.value.axes.join() };
  },
});
/** The overview, unless it is still one of other axes. */
const base = computed(() => {
  const latest = overview.latest.value;
  return latest?.question.plane.axes.join() === view.value.axes.join() ? latest : undefined;
});
const drawn = computed(() => {
  if (!base.value) return undefined;
  const { question, answer } = base.value;
  return { plane: question.plane, look: { ...question.look, ranges: answer.ranges } };
});

const detail = useAnswer(
  () => {
    const part = sight.value;
    const coarse = base.value?.answer.steps;
    const isFiner = part && coarse && (part.steps.rows < coarse.rows || part.steps.columns < coarse.columns);
    return isFiner && drawn.value ? { drawn: drawn.value, part } : undefined;
  },
  ({ drawn: { plane, look }, part }) => session.detail(id, plane, look, part),
);
closeOldBitmaps(detail);
const { latest: probe } = useAnswer(
  () => pixel.value && drawn.value && { plane: drawn.value.plane, place: pixel.value },
  ({ plane, place }) => session.probe(id, plane, place),
);

const layers = computed(() => {
  const closer = detail.latest.value;
  const isCurrent = closer && JSON.stringify(closer.question.drawn) === JSON.stringify(drawn.value);
  return base.value ? [base.value.answer, ...(isCurrent ? [closer.answer] : [])] : [];
});
const readout = computed(() => {
  const { question, answer } = probe.value ?? {};
  return question && answer && pixelReadout(array, question.plane, question.place, answer);
});
const fault = computed(() => overview.fault.value || detail.fault.value);
</script>

<template>
  <div class="stack grow image" :aria-busy="overview.isBusy.value || detail.isBusy.value">
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <ImageCanvas v-model:pixel="pixel" :array="array" :layers="layers" @sight="sight = $event" />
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
