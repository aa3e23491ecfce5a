<script setup lang="ts">
import { withBase } from "vitepress";
import Icon from "../controls/Icon.vue";

defineProps<{ isOpening: boolean; errorMessage: string; pendingFile?: string }>();
</script>

<template>
  <div class="welcome">
    <Icon name="layers" class="mark" />
    <h1>Drop a file or a folder here</h1>
    <p v-if="pendingFile">This link shows a view of <b>{{ pendingFile }}</b>. Choose that file to see it.</p>
    <p v-else>Images, cubes, spectra and tables are read in this tab, and never uploaded.</p>
    <slot />
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <p v-else-if="isOpening" role="status">Opening…</p>
    <p v-else>
      <a :href="withBase('/guide/formats.html')">Formats</a> ·
      <a :href="withBase('/guide/viewer.html')">Keys and limits</a>
    </p>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 16px;
  align-items: center;
  justify-content: center;
  margin: clamp(16px, 4vw, 48px);
  padding: 24px;
  border: 2px dashed var(--vp-c-divider);
  border-radius: 16px;
  text-align: center;
}
.mark {
  width: 56px;
  height: 56px;
  color: var(--vp-c-brand-1);
  stroke-width: 0.8;
}
h1 {
  font-size: 26px;
  font-weight: 600;
  line-height: 1.25;
}
p:not(.error) {
  max-width: 36em;
  overflow-wrap: anywhere;
  color: var(--vp-c-text-2);
  font-size: 15px;
}
a {
  color: var(--vp-c-brand-1);
  text-decoration: underline;
}
</style>
