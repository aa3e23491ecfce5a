<script setup lang="ts">
import { shallowRef } from "vue";
import type { Source } from "../protocol.ts";
import Dropdown from "./controls/Dropdown.vue";
import EntryPane from "./EntryPane.vue";
import ContentsTree from "./file/ContentsTree.vue";
import SaveDialog from "./file/SaveDialog.vue";
import { useSelection } from "./file/use-selection.ts";
import type { OpenFile } from "./session/use-file.ts";

const NOTE_MS = 2500;

const { file } = defineProps<{ file: OpenFile }>();
const emit = defineEmits<{ open: []; pick: [source: Source] }>();
const { selected, shown, change, hash } = useSelection(file);
const isSaving = shallowRef(false);
const note = shallowRef("");

async function copyLink(): Promise<void> {
  try {
    await navigator.clipboard.writeText(new URL(hash.value, location.href).href);
    note.value = file.source.kind === "files" ? "Copied, without the file" : "Copied";
  } catch {
    note.value = "Copy it from the address bar";
  }
  setTimeout(() => {
    note.value = "";
  }, NOTE_MS);
}

function chooseFile(chosen: string): void {
  if (file.source.kind === "files") emit("pick", { ...file.source, chosen });
}
</script>

<template>
  <header class="bar">
    <div class="title grow">
      <h1 class="clipped" :title="file.name">{{ file.name }}</h1>
      <span class="faint clipped">{{ file.summary }}</span>
    </div>
    <div class="row">
      <span class="faint note" role="status">{{ note }}</span>
      <Dropdown
        v-if="file.choices.length > 1"
        class="files"
        label="File"
        :options="file.choices.map((name) => [name, name] as const)"
        :value="file.name"
        @choose="chooseFile"
      />
      <button type="button" class="control" @click="emit('open')">Open…</button>
      <button type="button" class="control" @click="isSaving = true">Save as…</button>
      <button type="button" class="control" @click="copyLink">Copy link</button>
    </div>
  </header>
  <slot />
  <div class="panes">
    <ContentsTree v-if="!file.isSingle" v-model="selected" class="contents" :file="file" />
    <EntryPane
      v-if="shown"
      :id="shown.id"
      :key="shown.id"
      :worker="file.worker"
      :details="shown.details"
      :view="shown.view"
      @change="change"
    />
  </div>
  <SaveDialog
    v-if="isSaving && shown"
    :id="shown.id"
    :file="file"
    :details="shown.details"
    :view="shown.view"
    @close="isSaving = false"
  />
</template>

<style scoped>
header {
  flex-wrap: wrap;
}
header .title {
  display: flex;
  flex-basis: 260px;
  gap: 12px;
  align-items: baseline;
}
.title .faint {
  flex: 1 1 30%;
}
h1 {
  font-size: 15px;
  font-weight: 600;
}
.files {
  max-width: 260px;
}
.note:empty {
  position: absolute;
}
.panes {
  display: grid;
  flex: 1;
  grid-template: "contents data side" minmax(0, 1fr) / auto minmax(0, 1fr) clamp(320px, 24vw, 460px);
  min-height: 0;
}
.contents {
  grid-area: contents;
  width: 250px;
  border-right: var(--rule);
}
@media (max-width: 1199px) {
  .panes {
    grid-template: "contents data" fit-content(30%) "side data" minmax(0, 1fr) / 300px minmax(0, 1fr);
  }
  .contents {
    width: auto;
    border-bottom: var(--rule);
  }
}
@media (max-width: 767px) {
  .panes {
    display: block;
  }
  .contents {
    max-height: 20vh;
    border-right: none;
  }
  .note {
    order: 1;
  }
}
</style>
