<script setup lang="ts">
import { computed, shallowRef, watch } from "vue";
import type { Details } from "../../protocol.ts";

const BATCH = 500;
/** A value of more characters goes under its key, where it has the whole width. */
const LONG = 80;

const { details } = defineProps<{ details: Details }>();
const filter = shallowRef("");
const limit = shallowRef(BATCH);
const matches = computed(() => {
  const wanted = filter.value.trim().toLowerCase();
  return details.fields.filter(({ key, value, comment = "" }) =>
    `${key} ${value} ${comment}`.toLowerCase().includes(wanted),
  );
});
watch(matches, () => {
  limit.value = BATCH;
});
</script>

<template>
  <section class="stack" :aria-label="details.fieldsTitle">
    <div class="bar">
      <h2 class="grow">{{ details.fieldsTitle }}</h2>
      <input v-model="filter" class="control" type="search" placeholder="Filter" aria-label="Filter">
    </div>
    <!-- biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what can take the focus. -->
    <div class="scroller" tabindex="0">
      <p v-if="details.errorMessage" class="error" role="alert">{{ details.errorMessage }}</p>
      <dl>
        <div v-for="(field, at) in matches.slice(0, limit)" :key="at" :class="{ long: field.value.length > LONG }">
          <dt class="mono">{{ field.key }}</dt>
          <dd>
            <bdi class="mono">{{ field.value }}</bdi>
            <bdi v-if="field.comment" class="faint">{{ field.comment }}</bdi>
          </dd>
        </div>
      </dl>
      <p v-if="matches.length === 0" class="note faint">{{ details.fields.length > 0 ? "No match" : "None" }}</p>
      <p v-if="matches.length > limit" class="note">
        <button type="button" class="control" @click="limit += BATCH">Show more</button>
      </p>
    </div>
  </section>
</template>

<style scoped>
input {
  width: min(55%, 240px);
}
dl {
  margin: 6px 0;
  overflow-wrap: anywhere;
}
dl > div {
  display: flex;
  flex-wrap: wrap;
  column-gap: 12px;
  padding: 3px 16px;
}
dl > .long {
  display: block;
}
dl > div:hover {
  background: var(--vp-c-default-soft);
}
dt {
  min-width: min(32%, 200px);
  color: var(--vp-c-brand-1);
}
dd {
  display: flex;
  flex: 1 1 50%;
  flex-wrap: wrap;
  column-gap: 10px;
  margin: 0;
  font-size: 12px;
  white-space: pre-wrap;
}
.note {
  padding: 12px;
  text-align: center;
}
</style>
