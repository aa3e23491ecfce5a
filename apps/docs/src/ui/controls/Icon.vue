<script setup lang="ts">
const PATHS = {
  list: "M3 4h.01M3 8h.01M3 12h.01M6 4h7.5M6 8h7.5M6 12h7.5",
  image: "M2.5 2.5h11v11h-11zM2.5 11l3.5-3.5 3 3 1.5-1.5 3 3M10.5 5.5h.01",
  table: "M2.5 2.5h11v11h-11zM2.5 6h11M2.5 9.75h11M6.5 2.5v11",
  other: "M4 2.5h5l3 3v8H4zM9 2.5v3h3",
  group: "M6 3.5l4.5 4.5L6 12.5",
  expanded: "M3.5 6L8 10.5 12.5 6",
  close: "M4 4l8 8M12 4l-8 8",
  layers: "M8 2l6 3-6 3-6-3zM2 8l6 3 6-3M2 11l6 3 6-3",
};

defineProps<{ name: keyof typeof PATHS }>();
</script>

<template>
  <svg viewBox="0 0 16 16" aria-hidden="true"><path :d="PATHS[name]" /></svg>
</template>

<style scoped>
:where(svg) {
  flex: none;
  width: 16px;
  height: 16px;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.2;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
