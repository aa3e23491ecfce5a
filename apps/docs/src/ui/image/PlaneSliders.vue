<script setup lang="ts">
import { computed } from "vue";
import type { ArrayFacts } from "../../protocol.ts";
import { axisName, positionText } from "../../view/axes.ts";
import { planeOf } from "../../view/view.ts";
import { clamp } from "../../view/viewport.ts";
import { useEntry } from "../session/use-entry.ts";

const { array } = defineProps<{ array: ArrayFacts }>();
const { view, change } = useEntry();

const sliders = computed(() => {
  const { axes, index, channels } = planeOf(array, view.value);
  return index
    .map((at, axis) => ({ axis, at, last: array.shape[axis] - 1, name: axisName(array, axis) }))
    .filter(({ axis, last }) => last > 0 && !axes.includes(axis) && axis !== channels?.axis)
    .map((slider) => ({ ...slider, position: positionText(array, slider.axis, slider.at) }));
});

function slide(axis: number, event: Event): void {
  const typed = (event.target as HTMLInputElement).valueAsNumber;
  if (Number.isNaN(typed)) return;
  change({ index: view.value.index.with(axis, clamp(Math.round(typed), 0, array.shape[axis] - 1)) });
}
</script>

<template>
  <div v-if="sliders.length > 0" class="sliders" :class="{ placed: sliders.some(({ position }) => position) }">
    <template v-for="{ axis, at, last, name, position } in sliders" :key="axis">
      <span class="name clipped" :title="name">{{ name }}</span>
      <input
        type="range"
        :aria-label="name"
        :aria-valuetext="position"
        :max="last"
        :value="at"
        @input="slide(axis, $event)"
      >
      <span class="position clipped" :title="position">{{ position }}</span>
      <input
        class="control"
        type="number"
        :aria-label="`${name} index`"
        min="0"
        :max="last"
        :value="at"
        @input="slide(axis, $event)"
      >
      <span class="faint">/ {{ last }}</span>
    </template>
  </div>
</template>

<style scoped>
.sliders {
  display: grid;
  flex: none;
  grid-template-columns: fit-content(22%) minmax(40px, 1fr) 0 auto auto;
  gap: 6px 10px;
  align-items: center;
  max-height: 30%;
  padding: 8px 16px;
  overflow: auto;
  border-top: var(--rule);
  white-space: nowrap;
}
.placed {
  grid-template-columns: fit-content(22%) minmax(40px, 1fr) clamp(72px, 22%, 240px) auto auto;
}
.name {
  font-weight: 600;
}
.sliders .position {
  line-height: 15px;
  white-space: normal;
  font-variant-numeric: tabular-nums;
}
.sliders .control[type="number"] {
  width: 68px;
  padding-right: 2px;
}
@media (max-width: 767px) {
  .sliders {
    max-height: none;
  }
}
</style>
