<script setup lang="ts">
import type { ArrayFacts } from "../../protocol.ts";
import { axisName } from "../../view/axes.ts";
import { withAxes } from "../../view/view.ts";
import Dropdown from "../controls/Dropdown.vue";
import { useEntry } from "../session/use-entry.ts";

const { array } = defineProps<{ array: ArrayFacts }>();
const { view, change } = useEntry();
const options = array.shape.map((_, axis) => [axis, axisName(array, axis)] as const);

/** Choosing the picture's other axis swaps the two. The new plane goes through the pixel that was clicked. */
function choose(place: number, axis: number): void {
  const { axes, index, at } = view.value;
  const next = axes.includes(axis) ? axes.toReversed() : axes.with(place, axis);
  change({ ...withAxes(array, next), index: at ? index.with(axes[0], at.row).with(axes[1], at.column) : index });
}
</script>

<template>
  <div class="row">
    <Dropdown label="Columns" :options="options" :value="view.axes[1]" @choose="choose(1, $event)" />
    <Dropdown label="Rows" :options="options" :value="view.axes[0]" @choose="choose(0, $event)" />
  </div>
</template>

<style scoped>
.dropdown {
  max-width: 200px;
}
</style>
