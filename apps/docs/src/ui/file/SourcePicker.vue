<script setup lang="ts">
import { shallowRef, useTemplateRef } from "vue";
import type { Source } from "../../protocol.ts";
import { chosenSource } from "../../view/files.ts";
import { webAddress } from "../../view/link.ts";

/** Every browser knows this attribute, but Vue's types do not. */
const FOLDERS: object = { webkitdirectory: true };

const emit = defineEmits<{ pick: [source: Source] }>();
const files = useTemplateRef<HTMLInputElement>("files");
const folder = useTemplateRef<HTMLInputElement>("folder");
const address = shallowRef("");
const errorMessage = shallowRef("");

function onPick(event: Event): void {
  const input = event.target as HTMLInputElement;
  const source = chosenSource(input.files ?? []);
  // So that picking the same file again is a change too.
  input.value = "";
  if (source) emit("pick", source);
}

function onSubmit(): void {
  const url = webAddress(address.value, location.href);
  errorMessage.value = url ? "" : "An address starts with https:// or http://.";
  if (url) emit("pick", { kind: "url", url });
}
</script>

<template>
  <div class="picker">
    <input ref="files" type="file" name="files" multiple hidden @change="onPick">
    <input ref="folder" type="file" name="folder" v-bind="FOLDERS" hidden @change="onPick">
    <div class="row">
      <button type="button" class="control primary" @click="files?.click()">Choose files…</button>
      <button type="button" class="control" @click="folder?.click()">Choose a folder…</button>
      <button type="button" class="control" @click="emit('pick', { kind: 'sample' })">Show a sample</button>
    </div>
    <form class="row" @submit.prevent="onSubmit">
      <input v-model="address" class="control grow" inputmode="url" placeholder="https://…" aria-label="URL" required>
      <button type="submit" class="control">Open URL</button>
    </form>
    <p v-if="errorMessage" class="faint" role="alert">{{ errorMessage }}</p>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  width: min(100%, 520px);
}
.picker .control {
  height: 40px;
  padding: 0 16px;
  font-size: 14px;
}
div.row .control {
  flex: auto;
}
</style>
