<script setup lang="ts">
import { computed, nextTick, onMounted, shallowRef, useTemplateRef } from "vue";
import Icon from "../controls/Icon.vue";
import type { OpenFile } from "../session/use-file.ts";
import { type Line, useTree } from "./use-tree.ts";

const { file } = defineProps<{ file: OpenFile }>();
const selected = defineModel<string>({ required: true });
const { lines, errorMessage, expand, collapse, reveal } = useTree(file.worker);
const tree = useTemplateRef<HTMLElement>("tree");
const focused = shallowRef(selected.value);
const indexOf = (id: string | undefined): number => lines.value.findIndex((line) => line.id === id);
const tabStop = computed(() => Math.max(0, indexOf(focused.value)));
const elementAt = (at: number) => tree.value?.children[at] as HTMLElement | undefined;

async function activate(line: Line, at: number): Promise<void> {
  if (line.isMore) {
    await expand(line.parent);
    await nextTick();
    return elementAt(at)?.focus();
  }
  // The first click on an expanded group shows its attributes, and only the second closes it.
  if (line.isExpanded && selected.value === line.id) collapse(line.id);
  selected.value = line.id;
  if (line.isExpanded === false) await expand(line.id);
}

function onKeyDown(event: KeyboardEvent, line: Line, at: number): void {
  const focus = (to: number): void => elementAt(to)?.focus();
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => focus(at + 1),
    ArrowUp: () => focus(at - 1),
    Home: () => focus(0),
    End: () => focus(lines.value.length - 1),
    ArrowRight: () => (line.isExpanded === false ? expand(line.id) : line.isExpanded && focus(at + 1)),
    ArrowLeft: () => (line.isExpanded ? collapse(line.id) : focus(indexOf(line.parent))),
    Enter: () => activate(line, at),
    " ": () => activate(line, at),
  };
  if (!(event.key in actions) || event.altKey) return;
  event.preventDefault();
  actions[event.key]();
}

onMounted(async () => {
  await reveal(selected.value);
  await nextTick();
  elementAt(tabStop.value)?.focus({ focusVisible: false } as FocusOptions);
});
</script>

<template>
  <nav aria-label="Contents">
    <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
    <div ref="tree" role="tree" aria-label="Contents">
      <div
        v-for="(line, at) in lines"
        :key="line.id"
        role="treeitem"
        :tabindex="at === tabStop ? 0 : -1"
        :aria-level="line.level"
        :aria-selected="line.id === selected"
        :aria-expanded="line.isExpanded"
        :title="`${line.label}\n${line.summary}`"
        :style="{ paddingLeft: `${line.level * 12 - 4}px` }"
        @click="activate(line, at)"
        @keydown="onKeyDown($event, line, at)"
        @focus="focused = line.id"
      >
        <Icon :name="line.isExpanded || line.isMore ? 'expanded' : line.kind" />
        <span class="label clipped">{{ line.label }}</span>
        <span class="summary faint clipped">{{ line.summary }}</span>
      </div>
    </div>
  </nav>
</template>

<style scoped>
nav {
  padding: 8px;
  overflow: auto;
  background: var(--vp-c-bg-alt);
}
[role="treeitem"] {
  display: grid;
  grid-template-columns: 16px minmax(0, 1fr);
  column-gap: 8px;
  align-items: center;
  padding: 5px 8px;
  border-radius: 6px;
  cursor: pointer;
}
[role="treeitem"]:hover {
  background: var(--vp-c-default-soft);
}
[role="treeitem"][aria-selected="true"] {
  background: var(--vp-c-brand-soft);
  color: var(--vp-c-brand-1);
}
.label {
  font-weight: 600;
}
.summary {
  grid-column: 2;
  font-size: 12px;
  line-height: 16px;
}
@media (max-width: 767px) {
  [role="treeitem"] {
    grid-template-columns: 16px minmax(30%, auto) minmax(0, auto);
  }
  .summary {
    grid-column: 3;
    text-align: right;
  }
}
</style>
