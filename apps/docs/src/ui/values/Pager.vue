<script setup lang="ts">
import { clamp } from "../../view/viewport.ts";

const { total } = defineProps<{ name: string; size: number; total: number }>();
const first = defineModel<number>({ required: true });

function go(to: number): void {
  if (!Number.isNaN(to)) first.value = clamp(Math.round(to), 0, Math.max(0, total - 1));
}

const onType = (event: Event): void => go((event.target as HTMLInputElement).valueAsNumber);
</script>

<template>
  <div class="pager">
    <button
      type="button"
      class="control"
      :aria-label="`Previous ${name.toLowerCase()}`"
      :aria-disabled="first === 0"
      @click="go(first - size)"
    >
      ‹
    </button>
    <button
      type="button"
      class="control"
      :aria-label="`Next ${name.toLowerCase()}`"
      :aria-disabled="first + size >= total"
      @click="first + size < total && go(first + size)"
    >
      ›
    </button>
    <label>
      <span class="faint">{{ name }} from</span>
      <input class="control" type="number" min="0" :max="total - 1" :value="first" @input="onType">
    </label>
    <span class="faint">of {{ total.toLocaleString("en") }}</span>
  </div>
</template>

<style scoped>
.pager {
  display: flex;
  gap: 6px;
  align-items: center;
  white-space: nowrap;
}
</style>
