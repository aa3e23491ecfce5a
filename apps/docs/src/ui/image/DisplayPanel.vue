<script setup lang="ts">
import { COLORMAPS, STRETCHES } from "@x/preview";
import { computed } from "vue";
import type { ArrayFacts, Range } from "../../protocol.ts";
import { isPhotograph } from "../../view/channels.ts";
import { colorBarGradient } from "../../view/paint.ts";
import { trueAspect } from "../../view/pixel-size.ts";
import { activeChannel, freeChannelAxis, hasPlanes, isComposite } from "../../view/view.ts";
import Checkbox from "../controls/Checkbox.vue";
import Dropdown from "../controls/Dropdown.vue";
import { useEntry } from "../session/use-entry.ts";
import ChannelList from "./ChannelList.vue";
import RangeEditor from "./RangeEditor.vue";
import type { OverviewState } from "./use-overview.ts";

const { array, overview } = defineProps<{ array: ArrayFacts; overview: OverviewState }>();
const { view, change } = useEntry();
const named = <T extends string>(names: readonly T[]) => names.map((name) => [name, name] as const);

const channel = computed(() => activeChannel(array, view.value));
const channelAxis = computed(() => freeChannelAxis(array, view.value));
const color = computed(() => (isComposite(array, view.value) ? view.value.colors[channel.value] : undefined));
const levels = computed(() => {
  const { request, result } = overview.latest.value ?? {};
  const at = request?.channels.length === 1 && !color.value ? 0 : (request?.channels.indexOf(channel.value) ?? -1);
  if (!result || at < 0) return undefined;
  return { histogram: result.histograms[at], range: view.value.ranges[channel.value] ?? result.ranges[at] };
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
  const { request, result } = overview.latest.value ?? {};
  const current = Object.fromEntries(request?.channels.map((each, i) => [each, result?.ranges[i] as Range]) ?? []);
  change({ ranges: isFixed ? { ...current, ...view.value.ranges } : {} });
}
</script>

<template>
  <section class="display" aria-label="Display">
    <template v-if="channelAxis !== undefined">
      <Checkbox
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
      :legend="colorBarGradient(view, color)"
      @set="setRange"
    />
    <Checkbox
      :label="`Keep this range${hasPlanes(array, view) ? ' across planes' : ''}`"
      :is-on="channel in view.ranges"
      @toggle="fix"
    />
    <div class="settings">
      <Dropdown
        label="Stretch"
        :options="named(STRETCHES)"
        :value="view.stretch"
        @choose="change({ stretch: $event })"
      />
      <Dropdown
        v-if="!color"
        label="Colours"
        :options="named(COLORMAPS)"
        :value="view.colormap"
        @choose="change({ colormap: $event })"
      />
      <Dropdown
        label="Pixels"
        :options="aspects"
        :value="view.aspect"
        @choose="change({ aspect: $event, zoom: undefined })"
      />
    </div>
    <Checkbox label="First row at the bottom" :is-on="view.flip" @toggle="change({ flip: $event })" />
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
