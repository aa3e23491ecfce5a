<script setup lang="ts">
import { COLORMAPS, STRETCHES } from "@x/preview";
import { computed } from "vue";
import type { ArrayFacts, Range } from "../../protocol.ts";
import { isPhotograph } from "../../view/channels.ts";
import { legendOf } from "../../view/legend.ts";
import { trueAspect } from "../../view/scale.ts";
import { activeChannel, freeChannelAxis, hasPlanes, isComposite } from "../../view/view.ts";
import Choice from "../parts/Choice.vue";
import Toggle from "../parts/Toggle.vue";
import { useEntry } from "../parts/use-entry.ts";
import ChannelList from "./ChannelList.vue";
import RangeEditor from "./RangeEditor.vue";
import type { OverviewAnswer } from "./use-overview.ts";

const { array, overview } = defineProps<{ array: ArrayFacts; overview: OverviewAnswer }>();
const { view, change } = useEntry();
const named = <T extends string>(names: readonly T[]) => names.map((name) => [name, name] as const);

const channel = computed(() => activeChannel(array, view.value));
const channelAxis = computed(() => freeChannelAxis(array, view.value));
const color = computed(() => (isComposite(array, view.value) ? view.value.colors[channel.value] : undefined));
const levels = computed(() => {
  const { question, answer } = overview.latest.value ?? {};
  const at = question?.channels.length === 1 && !color.value ? 0 : (question?.channels.indexOf(channel.value) ?? -1);
  if (!answer || at < 0) return undefined;
  return { histogram: answer.histograms[at], range: view.value.ranges[channel.value] ?? answer.ranges[at] };
});
const aspects = computed(() => [
  ...(trueAspect(array, view.value.axes) === undefined ? [] : [["true", "true to scale"] as const]),
  ["square", "square"] as const,
  ["fill", "fill the view"] as const,
]);

function setRange(range: Range): void {
  change({ ranges: { ...view.value.ranges, [channel.value]: range } });
}

/** Fixes the ranges of all channels on show as they are now, or lets them all follow the plane again. */
function fix(isFixed: boolean): void {
  const { question, answer } = overview.latest.value ?? {};
  const current = Object.fromEntries(question?.channels.map((each, i) => [each, answer?.ranges[i] as Range]) ?? []);
  change({ ranges: isFixed ? { ...current, ...view.value.ranges } : {} });
}
</script>

<template>
  <section class="display" aria-label="Display">
    <template v-if="channelAxis !== undefined">
      <Toggle
        :label="isPhotograph(array) ? 'Show in colour' : 'Show channels together'"
        :is-on="view.composite"
        @toggle="change({ composite: $event })"
      />
      <ChannelList v-if="view.composite" :array="array" :axis="channelAxis" />
    </template>
    <RangeEditor
      v-if="levels"
      :histogram="levels.histogram"
      :range="levels.range"
      :legend="legendOf(view, color)"
      @set="setRange"
    />
    <Toggle
      :label="`Keep this range${hasPlanes(array, view) ? ' across planes' : ''}`"
      :is-on="channel in view.ranges"
      @toggle="fix"
    />
    <div class="settings">
      <Choice label="Stretch" :options="named(STRETCHES)" :value="view.stretch" @choose="change({ stretch: $event })" />
      <Choice
        v-if="!color"
        label="Colours"
        :options="named(COLORMAPS)"
        :value="view.colormap"
        @choose="change({ colormap: $event })"
      />
      <Choice
        label="Pixels"
        :options="aspects"
        :value="view.aspect"
        @choose="change({ aspect: $event, zoom: undefined })"
      />
    </div>
    <Toggle label="First row at the bottom" :is-on="view.flip" @toggle="change({ flip: $event })" />
  </section>
</template>

<style scoped>
.display {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  padding: 12px 16px;
  border-bottom: var(--rule);
}
</style>
