<script setup lang="ts">
import { computed } from "vue";
import type { Histogram, Range } from "../../protocol.ts";
import { numberAtStep, typedNumber } from "../../text.ts";
import { clamp } from "../../view/viewport.ts";

/** How many steps a handle has. */
const STEPS = 200;
const ENDS = ["Darkest", "Brightest"];

const { histogram, range } = defineProps<{ histogram: Histogram; range: Range; legend: string }>();
const emit = defineEmits<{ set: [range: Range] }>();

const step = computed(() => histogram.range[1] / STEPS - histogram.range[0] / STEPS || 1);
const places = computed(() => range.map((end) => clamp((end - histogram.range[0]) / step.value, 0, STEPS)));
const texts = computed(() => range.map((end) => numberAtStep(end, range[1] - range[0])));
/** The heights are logarithmic, or the background of an image would be all that is seen. */
const outline = computed(() => {
  const { counts } = histogram;
  const top = Math.log1p(Math.max(1, ...counts));
  return `M0 1${counts.map((count, bin) => `V${1 - Math.log1p(count) / top}H${(bin + 1) / counts.length}`).join("")}V1z`;
});

/** Moving one end past the other pushes that one along, so the range is never reversed. */
function setEnd(end: number, value: number): void {
  const other = range[1 - end];
  if (end === 0) emit("set", [value, other > value ? other : value + step.value]);
  else emit("set", [other < value ? other : value - step.value, value]);
}

const textOf = (event: Event): string => (event.target as HTMLInputElement).value;
const onSlide = (end: number, event: Event): void =>
  setEnd(end, histogram.range[0] + Number(textOf(event)) * step.value);

function onType(end: number, event: Event): void {
  const input = event.target as HTMLInputElement;
  const value = typedNumber(input.value);
  input.setCustomValidity(Number.isFinite(value) ? "" : "Type a number, such as 1500, 0.25 or 2e-5.");
  if (input.reportValidity()) setEnd(end, value);
}
</script>

<template>
  <div class="editor" :style="{ '--low': `${(100 * places[0]) / STEPS}%`, '--high': `${(100 * places[1]) / STEPS}%` }">
    <div class="histogram">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="Histogram"><path :d="outline" /></svg>
      <div class="legend" :style="{ background: legend }"></div>
      <input
        v-for="(name, end) in ENDS"
        :key="name"
        type="range"
        :aria-label="name"
        :aria-valuetext="texts[end]"
        :max="STEPS"
        :value="Math.round(places[end])"
        @input="onSlide(end, $event)"
      >
    </div>
    <div class="ends">
      <input
        v-for="(name, end) in ENDS"
        :key="name"
        class="control"
        :aria-label="`${name} value`"
        :value="texts[end]"
        @change="onType(end, $event)"
      >
    </div>
  </div>
</template>

<style scoped>
.histogram {
  --handle: 14px;
  position: relative;
  height: 84px;
  margin: 0 calc(var(--handle) / 2);
}
svg {
  display: block;
  width: 100%;
  height: 68px;
  background: linear-gradient(to right, transparent var(--low), var(--vp-c-brand-soft) 0 var(--high), transparent 0);
  fill: var(--vp-c-text-3);
  border-bottom: var(--rule);
}
.legend {
  position: absolute;
  top: 71px;
  right: calc(100% - var(--high));
  left: var(--low);
  height: 10px;
  box-shadow: 0 0 0 1px var(--vp-c-divider);
}
/* Two sliders lie over the histogram, and only their thumbs take the pointer. */
[type="range"] {
  --thumb:
    linear-gradient(currentColor 0 0) center / 2px 100% no-repeat,
    radial-gradient(circle at 50% 50%, currentColor 6px, transparent 7px);
  position: absolute;
  top: 0;
  left: calc(var(--handle) / -2);
  width: calc(100% + var(--handle));
  height: 100%;
  margin: 0;
  appearance: none;
  background: none;
  color: var(--vp-c-brand-1);
  pointer-events: none;
}
[type="range"]::-webkit-slider-thumb {
  width: var(--handle);
  height: 84px;
  appearance: none;
  background: var(--thumb);
  cursor: ew-resize;
  pointer-events: auto;
}
[type="range"]::-moz-range-thumb {
  width: var(--handle);
  height: 84px;
  border: none;
  border-radius: 0;
  background: var(--thumb);
  cursor: ew-resize;
  pointer-events: auto;
}
.histogram [type="range"]:focus-visible {
  outline: none;
  color: var(--vp-c-text-1);
}
.ends {
  display: flex;
  justify-content: space-between;
  margin-top: 8px;
}
.ends input {
  width: 40%;
}
.ends input:last-child {
  text-align: right;
}
</style>
