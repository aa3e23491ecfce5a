<script setup lang="ts">
import { computed, shallowRef } from "vue";
import { planeExtents } from "../../plane.ts";
import type { Extents } from "../../protocol.ts";
import { planeOf } from "../../view/view.ts";
import { useEntry } from "../session/use-entry.ts";
import { useRequest } from "../session/use-request.ts";
import Pager from "./Pager.vue";

const PAGE: Extents = { rows: 100, columns: 30 };

const { session, id, details, view } = useEntry();
const { array, table } = details;
const grid = computed(() => table ?? planeExtents(array?.shape ?? [], view.value.axes));
const row = shallowRef(0);
const column = shallowRef(0);
const { latest, errorMessage, isBusy } = useRequest(
  () => ({
    plane: array ? planeOf(array, view.value) : { axes: [], index: [] },
    box: {
      row: row.value,
      column: column.value,
      rows: Math.min(PAGE.rows, grid.value.rows - row.value),
      columns: Math.min(PAGE.columns, grid.value.columns - column.value),
    },
  }),
  ({ plane, box }) => session.cells(id, plane, box),
);
</script>

<template>
  <div class="stack grow" :aria-busy="isBusy">
    <!-- biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what can take the focus. -->
    <div :key="latest?.request.box.row" class="scroller" tabindex="0">
      <p v-if="errorMessage" class="error" role="alert">{{ errorMessage }}</p>
      <table v-if="latest" class="mono">
        <thead>
          <tr>
            <td></td>
            <th v-for="(head, at) in latest.result.heads" :key="at" scope="col">
              {{ head.name }}
              <div class="faint">{{ head.note }}</div>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(cells, at) in latest.result.rows" :key="at">
            <th scope="row" class="faint">{{ latest.request.box.row + at }}</th>
            <td
              v-for="(cell, i) in cells"
              :key="i"
              class="clipped"
              :class="{ null: cell === null }"
              :title="cell ?? 'null'"
              v-text="cell ?? 'null'"
            ></td>
          </tr>
        </tbody>
      </table>
    </div>
    <div class="pagers">
      <Pager v-model="row" name="Rows" :size="PAGE.rows" :total="grid.rows" />
      <Pager
        v-if="grid.columns > PAGE.columns"
        v-model="column"
        name="Columns"
        :size="PAGE.columns"
        :total="grid.columns"
      />
    </div>
  </div>
</template>

<style scoped>
table {
  min-width: 100%;
  border-spacing: 0;
  border-collapse: separate;
  text-align: right;
  white-space: nowrap;
}
th,
td {
  max-width: 40ch;
  padding: 3px 12px;
  border-bottom: var(--rule);
}
thead,
tr > :first-child {
  position: sticky;
  background: var(--vp-c-bg-alt);
}
thead {
  top: 0;
  z-index: 1;
}
tr > :first-child {
  left: 0;
  width: 1%;
}
.faint {
  font-weight: 400;
}
tbody tr:hover {
  background: var(--vp-c-default-soft);
}
.null {
  color: var(--vp-c-text-2);
  font-style: italic;
}
.pagers {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 24px;
  justify-content: space-between;
  padding: 8px 16px;
  border-top: var(--rule);
}
</style>
