<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef, watch } from "vue";
import type { Details, SaveFormat, SaveRequest } from "../../protocol.ts";
import { byteSize } from "../../text.ts";
import { hasPlanes, planeOf, type View } from "../../view/view.ts";
import Dropdown from "../controls/Dropdown.vue";
import Modal from "../controls/Modal.vue";
import type { OpenFile } from "../session/use-file.ts";
import { useSaving } from "./use-saving.ts";

type Scope = "file" | "item" | "plane";

const { file, id, details, view } = defineProps<{ file: OpenFile; id: string; details: Details; view: View }>();
defineEmits<{ close: [] }>();
const { array } = details;
const plane = array && planeOf(array, view);
const scopes = [
  !file.isSingle && id !== "/" && (["item", details.label] as const),
  ["file", "The whole file"] as const,
  array && hasPlanes(array, view) && (["plane", "The plane on show"] as const),
].filter((each) => !!each);

const { formats, progress, saved, errorMessage, convert, reset } = useSaving(file.worker);
const scope = shallowRef<Scope>(scopes[0][0]);
const stem = file.name.replace(/^.*\//, "").replace(/(?<=.)(\.ome)?\.\w+(\.(gz|fz|bz2|z|zip))?$/i, "");
const name = shallowRef("");
const download = useTemplateRef<HTMLElement>("download");

/** The name's extension decides the format, so the menu shows what was typed. */
const format = computed(() => formatOf(name.value));

function formatOf(fileName: string): SaveFormat | undefined {
  const matchLength = ({ extensions }: SaveFormat): number =>
    Math.max(
      0,
      ...extensions.filter((each) => fileName.trim().toLowerCase().endsWith(each)).map(({ length }) => length),
    );
  return formats.value.filter(matchLength).sort((a, b) => matchLength(b) - matchLength(a))[0];
}

function suggestName(wanted = format.value ?? formats.value.find(({ name }) => name === "hdf5")): void {
  name.value = `${stem}${scope.value === "plane" ? "-plane" : ""}${wanted?.extension ?? ""}`;
}

watch([formats, scope], () => suggestName());
watch([name, scope], reset);

async function onSubmit(): Promise<void> {
  const requests: Record<Scope, Omit<SaveRequest, "name">> = { file: {}, item: { id }, plane: { id, plane } };
  await convert({ name: name.value.trim(), ...requests[scope.value] });
  await nextTick();
  download.value?.focus();
}
</script>

<template>
  <Modal title="Save as" @close="$emit('close')">
    <form class="settings" @submit.prevent="onSubmit">
      <Dropdown label="Save" :options="scopes" :value="scope" @choose="scope = $event" />
      <Dropdown
        label="Format"
        :options="formats.map((each) => [each, `${each.name.toUpperCase()} (${each.extension})`] as const)"
        :value="format"
        @choose="suggestName"
      />
      <label><span class="faint">Name</span><input v-model="name" class="control" required></label>
      <div v-if="!saved" class="row actions">
        <progress v-if="progress !== undefined" class="grow" :value="progress" aria-label="Converting"></progress>
        <button v-if="progress !== undefined" type="button" class="control" @click="reset">Cancel</button>
        <button type="submit" class="control primary" :aria-disabled="progress !== undefined">Convert</button>
      </div>
    </form>
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <template v-if="saved">
      <section aria-label="Kept">
        <h3>The new file holds</h3>
        <p v-for="(kept, at) in saved.kept" :key="at">
          <b>{{ kept.key }}</b>: {{ kept.value }} <span class="faint facts">{{ kept.comment }}</span>
        </p>
      </section>
      <section aria-label="Lost" :class="{ losses: saved.losses.length > 0 }">
        <h3>{{ saved.losses.length > 0 ? "Not in the new file" : "Nothing is lost" }}</h3>
        <p v-for="(loss, at) in saved.losses" :key="at">{{ loss }}</p>
      </section>
      <div class="row actions">
        <span class="faint">{{ byteSize(saved.file.size) }}</span>
        <a ref="download" class="control primary" :href="saved.href" :download="saved.file.name">Download</a>
      </div>
    </template>
  </Modal>
</template>

<style scoped>
.actions {
  grid-column: 1 / -1;
  justify-content: end;
}
a.control {
  display: flex;
  align-items: center;
}
h3 {
  font-size: inherit;
  font-weight: 600;
}
section {
  display: grid;
  gap: 4px;
  max-height: 20vh;
  overflow: auto;
  overflow-wrap: anywhere;
}
.facts {
  display: block;
}
.losses {
  padding: 10px 14px;
  border-radius: 8px;
  background: var(--vp-c-warning-soft);
}
dialog .error {
  margin: 0;
}
</style>
