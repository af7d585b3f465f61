<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed } from 'vue'
import type { RunSummary } from '../../src-main/api/types.ts'
import { messageOf } from '../api/client.ts'
import EmptyState from '../app/EmptyState.vue'
import { formatCount, formatValue } from '../format/numbers.ts'
import { formatLength } from '../format/units.ts'
import CancelButton from '../runs/CancelButton.vue'
import RunProgress from '../runs/RunProgress.vue'
import { isActive } from '../runs/status.ts'
import ResultPanels from './ResultPanels.vue'
import { useRunData } from './useRunData.ts'

const props = defineProps<{ run: RunSummary }>()

const { result: data, error } = useRunData(props.run.id, () => props.run)
const settings = computed(() => {
  const points = `${formatCount(props.run.size.points)} points`
  if (!data.value) return points
  const { lattice, stabilization } = data.value.detail.model
  return `${points} · spacing ${formatLength(lattice.spacing)} · G = ${formatValue(stabilization.G, 4)}`
})
</script>

<template>
  <div class="results">
    <header>
      <h1 class="truncated" :title="run.name">{{ run.name }}</h1>
      <span class="settings muted">{{ settings }}</span>
      <RunProgress :run />
      <CancelButton v-if="isActive(run)" :id="run.id" />
    </header>
    <NAlert v-if="run.message && run.status !== 'cancelled'" :type="run.status === 'failed' ? 'error' : 'warning'">
      {{ run.message }}
    </NAlert>
    <NAlert v-if="error" type="error">The results did not load. {{ messageOf(error) }}</NAlert>
    <ResultPanels v-if="data?.mesh" :data :mesh="data.mesh" class="body" />
    <EmptyState v-else-if="isActive(run)" title="Waiting for the first results" class="body">
      The field and the histories appear here as soon as the solver starts.
    </EmptyState>
    <EmptyState v-else-if="data && run.rows === 0" title="This run has no results" class="body">
      It stopped before the solver had stored any.
    </EmptyState>
  </div>
</template>

<style scoped>
.results {
  display: flex;
  flex-direction: column;
  gap: 6px;
  height: 100%;
  padding: 6px 12px 12px;
}
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 14px;
  height: 34px;
  padding: 0 4px;
}
h1 {
  font-size: 17px;
}
.settings {
  flex: 1;
  font-size: 13px;
  white-space: nowrap;
}
.body {
  flex: 1;
  min-height: 0;
}
</style>
