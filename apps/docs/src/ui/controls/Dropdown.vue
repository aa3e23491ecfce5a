<script setup lang="ts" generic="T">
import { useId } from "vue";

const { options } = defineProps<{ label: string; options: readonly (readonly [value: T, text: string])[]; value: T }>();
const emit = defineEmits<{ choose: [value: T] }>();
const id = useId();

const onChange = (event: Event): void => emit("choose", options[(event.target as HTMLSelectElement).selectedIndex][0]);
</script>

<template>
  <div class="dropdown">
    <label class="faint" :for="id">{{ label }}</label>
    <select :id="id" class="control" :value="options.findIndex(([each]) => each === value)" @change="onChange">
      <option v-for="(option, at) in options" :key="at" :value="at">{{ option[1] }}</option>
    </select>
  </div>
</template>

<style scoped>
:where(.dropdown) {
  display: flex;
  gap: 6px;
  align-items: center;
  min-width: 0;
  white-space: nowrap;
}
</style>
