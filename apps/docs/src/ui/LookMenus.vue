<script setup lang="ts">
import { COLORMAPS, STRETCHES } from "@x/preview";
import type { Look } from "../protocol.ts";

defineProps<{ isColor: boolean }>();
const look = defineModel<Look>({ required: true });

function choose(key: keyof Look, event: Event): void {
  look.value = { ...look.value, [key]: (event.target as HTMLSelectElement).value };
}
</script>

<template>
  <div class="menus">
    <label>
      <span class="faint">Stretch</span>
      <select class="control" :value="look.stretch" @change="choose('stretch', $event)">
        <option v-for="name in STRETCHES" :key="name">{{ name }}</option>
      </select>
    </label>
    <label>
      <span class="faint">Colours</span>
      <select class="control" :value="look.colormap" :disabled="isColor" @change="choose('colormap', $event)">
        <option v-for="name in COLORMAPS" :key="name">{{ name }}</option>
      </select>
    </label>
  </div>
</template>

<style scoped>
.menus {
  display: flex;
  gap: 12px;
}
@media (max-width: 899px) {
  .menus {
    order: 1;
    width: 100%;
  }
  label,
  select {
    flex: 1;
    min-width: 0;
  }
}
</style>
