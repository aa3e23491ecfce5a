<script setup lang="ts">
import { onMounted, onUnmounted, shallowRef } from "vue";
import type { Source } from "../protocol.ts";
import { counted, messageOf } from "../text.ts";
import { droppedSource } from "../view/files.ts";
import { type Link, parseLink, webAddress } from "../view/link.ts";
import Modal from "./controls/Modal.vue";
import FilePane from "./FilePane.vue";
import SourcePicker from "./file/SourcePicker.vue";
import Welcome from "./file/Welcome.vue";
import { useFile } from "./session/use-file.ts";
import "./viewer.css";

const { file, isOpening, errorMessage, warnings, open, close } = useFile();
const isDragging = shallowRef(false);
const isPicking = shallowRef(false);
/** A link to a view of a local file, which only the user can open. */
const pendingLink = shallowRef<Link>();

async function pick(source: Source): Promise<void> {
  isPicking.value = false;
  const link = source.kind === "files" ? pendingLink.value : undefined;
  await open(source.kind === "files" ? { chosen: link?.file, ...source } : source, link);
  if (file.value) pendingLink.value = undefined;
}

async function onDrop({ dataTransfer }: DragEvent): Promise<void> {
  isDragging.value = false;
  const source = dataTransfer && (await droppedSource(dataTransfer).catch((error) => close(messageOf(error))));
  if (source) await pick(source);
}

function followLink(): void {
  const link = parseLink(location.hash);
  const url = webAddress(link.url ?? "", location.href);
  if (url) void open({ kind: "url", url }, link);
  else if (link.url) close("The link's address is not one of the web.");
  else if (link.sample) void open({ kind: "sample" }, link);
  else if (link.file && link.file === file.value?.name) void open(file.value.source, link);
  else if (link.file) {
    pendingLink.value = link;
    close();
  }
}

onMounted(() => {
  followLink();
  addEventListener("hashchange", followLink);
});
onUnmounted(() => removeEventListener("hashchange", followLink));
</script>

<template>
  <section
    class="viewer"
    :class="{ dragging: isDragging }"
    aria-label="Viewer"
    @dragover.prevent="isDragging = true"
    @dragleave="isDragging = false"
    @drop.prevent="onDrop"
  >
    <FilePane v-if="file" :file="file" @open="isPicking = true" @pick="pick">
      <details v-if="warnings.length > 0" class="warnings" :open="warnings.length === 1">
        <summary>{{ counted(warnings.length, "warning") }}</summary>
        <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
      </details>
    </FilePane>
    <Welcome v-else :is-opening="isOpening" :errorMessage="errorMessage" :pending-file="pendingLink?.file">
      <SourcePicker @pick="pick" />
    </Welcome>
    <Modal v-if="isPicking" title="Open" @close="isPicking = false"><SourcePicker @pick="pick" /></Modal>
  </section>
</template>

<style scoped>
.dragging::after {
  content: "";
  position: absolute;
  inset: 8px;
  z-index: 2;
  border: 2px dashed var(--vp-c-brand-1);
  border-radius: 12px;
  background: var(--vp-c-brand-soft);
  pointer-events: none;
}
.warnings {
  flex: none;
  max-height: 20vh;
  padding: 6px 16px;
  overflow: auto;
  overflow-wrap: anywhere;
  background: var(--vp-c-warning-soft);
}
summary {
  margin: 0;
  font-weight: 600;
  cursor: pointer;
}
</style>
