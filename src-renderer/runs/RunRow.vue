<script setup lang="ts">
import { NButton } from 'naive-ui'
import { RouterLink } from 'vue-router'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { formatBytes, formatCount } from '../../src-main/shared/text/numbers.ts'
import { ANALYSES } from '../../src-main/shared/summaries/model-words.ts'
import PauseOrResume from './PauseOrResume.vue'
import RestartNotice from './RestartNotice.vue'
import RunMenu from './RunMenu.vue'
import CancelButton from './CancelButton.vue'
import DeleteButton from './DeleteButton.vue'
import EditButton from './EditButton.vue'
import RunProgress from './RunProgress.vue'
import { formatDate, isActive } from '../queue/status.ts'
import VariantButton from './VariantButton.vue'

/** `variation` tells the run from others of its name. */
defineProps<{ run: RunSummary; variation?: string }>()
const ticked = defineModel<boolean>('ticked', { required: true })
</script>

<template>
  <tr>
    <td class="tick"><input v-model="ticked" type="checkbox" :aria-label="`Compare ${run.name}`" /></td>
    <td class="wrapped">
      <div class="name">
        <RouterLink :to="`/results/${run.id}`">{{ run.name }}</RouterLink>
        <EditButton :run />
      </div>
      <p v-if="variation && !run.notes.toLowerCase().includes(variation.toLowerCase())">{{ variation }}</p>
      <p class="muted">
        {{ ANALYSES[run.analysis] }} ·
        <template v-if="run.size.points > 0">{{ formatCount(run.size.points) }} points · </template>{{ run.id }}
      </p>
      <p v-if="run.origin" class="muted">
        Goes on from the end of stage {{ run.origin.stage + 1 }} of run {{ run.origin.run }}
      </p>
      <p v-if="run.restart" class="muted"><RestartNotice :restart="run.restart" /></p>
      <p v-if="run.notes" class="notes">{{ run.notes }}</p>
      <p v-if="run.message" :class="run.status === 'failed' ? 'failure' : 'muted'">{{ run.message }}</p>
    </td>
    <td class="number">{{ formatBytes(run.bytes) }}</td>
    <td>{{ formatDate(run.createdAt) }}</td>
    <td><RunProgress :run /></td>
    <td>
      <div class="actions">
        <PauseOrResume :run />
        <NButton size="small" secondary type="primary" @click="$router.push(`/results/${run.id}`)">Results</NButton>
        <VariantButton :id="run.id" />
        <CancelButton v-if="isActive(run)" :id="run.id" />
        <DeleteButton v-else :run />
        <RunMenu :run />
      </div>
    </td>
  </tr>
</template>

<style scoped>
td {
  padding: 6px 12px;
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
.tick {
  padding-right: 0;
}
input {
  width: 16px;
  height: 16px;
  accent-color: var(--accent);
  vertical-align: middle;
}
.name {
  display: flex;
  align-items: center;
  gap: 2px;
}
.notes {
  max-height: 8em;
  overflow: auto;
  white-space: pre-line;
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
