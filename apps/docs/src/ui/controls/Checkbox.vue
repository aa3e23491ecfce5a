<script setup lang="ts">
defineProps<{ label: string; isOn: boolean }>();
defineEmits<{ toggle: [isOn: boolean] }>();
</script>

<template>
  <label><input type="checkbox" :checked="isOn" @change="$emit('toggle', !isOn)"> {{ label }}</label>
</template>
