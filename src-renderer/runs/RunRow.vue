<script setup lang="ts">
import { NButton } from 'naive-ui'
import { RouterLink } from 'vue-router'
import type { RunSummary } from '../../src-main/api/types.ts'
import { formatCount } from '../format/numbers.ts'
import { ANALYSES } from '../model/summary.ts'
import CancelButton from './CancelButton.vue'
import DeleteButton from './DeleteButton.vue'
import RunProgress from './RunProgress.vue'
import { isActive } from './status.ts'

defineProps<{ run: RunSummary }>()

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
</script>

<template>
  <tr>
    <td class="wrapped">
      <RouterLink :to="`/results/${run.id}`">{{ run.name }}</RouterLink>
      <p v-if="run.message" :class="run.status === 'failed' ? 'failure' : 'muted'">{{ run.message }}</p>
    </td>
    <td>{{ ANALYSES[run.analysis] }}</td>
    <td class="number">{{ formatCount(run.size.points) }}</td>
    <td>{{ DATE.format(new Date(run.createdAt)) }}</td>
    <td><RunProgress :run /></td>
    <td>
      <div class="actions">
        <NButton size="small" secondary type="primary" @click="$router.push(`/results/${run.id}`)">Results</NButton>
        <CancelButton v-if="isActive(run)" :id="run.id" />
        <DeleteButton v-else :run />
      </div>
    </td>
  </tr>
</template>

<style scoped>
td {
  padding: 10px 14px;
  border-top: 1px solid var(--line);
  white-space: nowrap;
}
.wrapped {
  overflow-wrap: anywhere;
  white-space: normal;
}
a {
  font-weight: 550;
}
a:hover {
  color: var(--accent);
}
p {
  font-size: 13px;
}
.failure {
  color: var(--load);
}
.number {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.actions {
  display: flex;
  justify-content: end;
  gap: 8px;
}
</style>
