<script setup lang="ts">
import { letterOf } from '../view/captions.ts'
import RunDot from '../view/RunDot.vue'
import { useView } from '../view/useView.ts'

/** A table with a column for each run. */
defineProps<{ label: string }>()

const { runs } = useView()
</script>

<template>
  <div class="scroller">
    <table :aria-label="label">
      <thead>
        <tr>
          <th scope="col" class="muted">{{ label }}</th>
          <th v-for="(run, i) in runs" :key="i" scope="col" :title="run.label">
            <template v-if="runs.length > 1"><RunDot :run="i" /> {{ letterOf(i) }}</template>
          </th>
        </tr>
      </thead>
      <tbody>
        <slot />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
}
table {
  width: 100%;
  border-spacing: 0;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  line-height: 1.35;
}
thead th {
  position: sticky;
  top: 0;
  background: var(--panel);
  white-space: nowrap;
}
table :deep(:is(th, td)) {
  padding: 4px 6px;
  border-bottom: 1px solid var(--line);
  text-align: right;
  vertical-align: top;
}
table :deep(th:first-child) {
  min-width: 110px;
  padding-left: 12px;
  font-weight: 500;
  text-align: left;
  overflow-wrap: anywhere;
}
table :deep(tr > :last-child) {
  padding-right: 12px;
}
</style>
