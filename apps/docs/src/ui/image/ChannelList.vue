<script setup lang="ts">
import type { ArrayFacts } from "../../protocol.ts";
import { channelName } from "../../view/channels.ts";
import { useEntry } from "../session/use-entry.ts";

const { axis } = defineProps<{ array: ArrayFacts; axis: number }>();
const { view, change } = useEntry();

/** Shows a channel, and makes it the one whose range is set. */
function activate(channel: number): void {
  const { shown, index } = view.value;
  change({ shown: [...new Set([...shown, channel])].sort((a, b) => a - b), index: index.with(axis, channel) });
}

function toggle(channel: number): void {
  const { shown, index } = view.value;
  const rest = shown.filter((each) => each !== channel);
  if (rest.length === shown.length) activate(channel);
  else change({ shown: rest, index: index[axis] === channel ? index.with(axis, rest[0] ?? channel) : index });
}

function recolor(channel: number, event: Event): void {
  change({ colors: view.value.colors.with(channel, (event.target as HTMLInputElement).value) });
}
</script>

<template>
  <ul aria-label="Channels">
    <li v-for="(color, channel) in view.colors" :key="channel" :class="{ active: view.index[axis] === channel }">
      <input
        type="checkbox"
        :aria-label="`Show ${channelName(array, channel)}`"
        :checked="view.shown.includes(channel)"
        @change="toggle(channel)"
      >
      <input
        type="color"
        :aria-label="`Colour of ${channelName(array, channel)}`"
        :value="color"
        @input="recolor(channel, $event)"
      >
      <button
        type="button"
        class="clipped grow"
        title="Set this channel's range"
        :aria-pressed="view.index[axis] === channel"
        @click="activate(channel)"
      >
        {{ channelName(array, channel) }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 170px;
  margin: -4px -6px 0;
  overflow: auto;
}
li {
  display: flex;
  gap: 6px;
  align-items: center;
  padding-left: 6px;
  border-radius: 6px;
}
.active {
  background: var(--vp-c-brand-soft);
}
[type="color"] {
  flex: none;
  width: 24px;
  height: 24px;
  cursor: pointer;
}
li button {
  height: 28px;
  font: inherit;
  text-align: left;
  white-space: nowrap;
}
</style>
