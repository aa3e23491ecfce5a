<script setup lang="ts">
import { toRef, useTemplateRef } from "vue";
import type { Details } from "../protocol.ts";
import { tabsOf, type View } from "../view/view.ts";
import FieldList from "./file/FieldList.vue";
import AxisChoices from "./image/AxisChoices.vue";
import DisplayPanel from "./image/DisplayPanel.vue";
import ImagePane from "./image/ImagePane.vue";
import PlaneSliders from "./image/PlaneSliders.vue";
import { useOverview } from "./image/use-overview.ts";
import PlotPane from "./plot/PlotPane.vue";
import ProfilePane from "./plot/ProfilePane.vue";
import { provideEntry, type ShownEntry } from "./session/use-entry.ts";
import type { WorkerHandle } from "./session/use-file.ts";
import GridPane from "./values/GridPane.vue";

const TITLES = { image: "Image", plot: "Plot", values: "Values" };

const props = defineProps<{ worker: WorkerHandle; id: string; details: Details; view: View }>();
const emit = defineEmits<{ change: [changes: Partial<View>] }>();
const { id, details } = props;
const { array } = details;
const tabs = tabsOf(details);
const change: ShownEntry["change"] = (changes) => emit("change", changes);
const entry: ShownEntry = { session: props.worker.session, id, details, view: toRef(() => props.view), change };
const overview = useOverview(entry);
provideEntry(entry);
const data = useTemplateRef<HTMLElement>("data");

/** The focus goes back to the image, or it would be lost with the plot. */
function closeProfile(): void {
  change({ at: undefined });
  data.value?.querySelector("canvas")?.focus({ preventScroll: true });
}
</script>

<template>
  <section v-if="tabs.length > 0" ref="data" class="stack data" aria-label="Data">
    <div class="bar">
      <div class="tabs">
        <button v-for="tab in tabs" :key="tab" type="button" :aria-pressed="view.tab === tab" @click="change({ tab })">
          {{ TITLES[tab] }}
        </button>
      </div>
      <span class="faint clipped grow">{{ details.summary }}</span>
      <AxisChoices v-if="array && array.shape.length > 1 && view.tab !== 'plot'" :array="array" />
    </div>
    <PlotPane v-if="view.tab === 'plot'" />
    <template v-else>
      <ImagePane v-if="array && view.tab === 'image'" :array="array" :overview="overview" />
      <GridPane v-else :key="view.axes.join()" />
      <PlaneSliders v-if="array" :array="array" />
      <ProfilePane v-if="array && view.tab === 'image' && view.at" :array="array" :at="view.at" @close="closeProfile" />
    </template>
  </section>
  <div class="stack side" :class="{ alone: tabs.length === 0 }">
    <DisplayPanel v-if="array && view.tab === 'image'" :array="array" :overview="overview" />
    <FieldList class="fields" :details="details" />
  </div>
</template>

<style scoped>
.data {
  grid-area: data;
}
.data > .bar {
  flex-wrap: wrap;
}
.side {
  grid-area: side;
  overflow: auto;
  border-left: var(--rule);
}
.side.alone {
  grid-area: data / data / data / -1;
  border: none;
}
.side > .fields {
  flex: 1;
  min-height: 200px;
}
.tabs {
  display: flex;
  gap: 2px;
}
.tabs button {
  height: 30px;
  padding: 0 10px;
  border-radius: 6px;
  color: var(--vp-c-text-2);
  font-size: inherit;
  font-weight: 600;
}
.tabs [aria-pressed="true"] {
  background: var(--vp-c-default-soft);
  color: var(--vp-c-text-1);
}
@media (max-width: 1199px) {
  .side {
    border-right: var(--rule);
    border-left: none;
  }
}
@media (max-width: 767px) {
  .data {
    border-bottom: var(--rule);
  }
  .data > :deep(.stack.grow) {
    flex: none;
    height: clamp(360px, 58svh, 560px);
  }
  .side {
    border: none;
  }
  .side > .fields {
    flex: none;
    max-height: 80vh;
  }
}
</style>
