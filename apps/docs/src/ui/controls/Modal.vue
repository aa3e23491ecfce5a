<script setup lang="ts">
import { onMounted, useTemplateRef } from "vue";
import Icon from "./Icon.vue";

defineProps<{ title: string }>();
defineEmits<{ close: [] }>();
const dialog = useTemplateRef<HTMLDialogElement>("dialog");
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :aria-label="title" @close="$emit('close')">
    <h2>{{ title }}</h2>
    <slot />
    <button type="button" class="control quiet close" aria-label="Close" @click="dialog?.close()">
      <Icon name="close" />
    </button>
  </dialog>
</template>

<style scoped>
dialog {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 14px;
  width: min(560px, 100vw - 24px);
  max-width: none;
  margin: 12vh auto auto;
  max-height: 80vh;
  padding: 20px;
  border: var(--rule);
  border-radius: 12px;
  background: var(--vp-c-bg);
  box-shadow: var(--vp-shadow-4);
  color: inherit;
}
dialog::backdrop {
  background: rgb(0 0 0 / 40%);
}
dialog h2 {
  font-size: 16px;
}
.close {
  position: absolute;
  top: 14px;
  right: 12px;
}
</style>
