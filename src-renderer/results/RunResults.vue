<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed, useTemplateRef } from 'vue'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { formatCount, formatValue } from '../../src-main/shared/text/numbers.ts'
import { formatLength } from '../../src-main/shared/text/units.ts'
import { messageOf } from '../api/client.ts'
import EmptyState from '../ui/EmptyState.vue'
import PauseOrResume from '../runs/PauseOrResume.vue'
import RestartNotice from '../runs/RestartNotice.vue'
import RunMenu from '../runs/RunMenu.vue'
import CancelButton from '../runs/CancelButton.vue'
import EditButton from '../runs/EditButton.vue'
import RunProgress from '../runs/RunProgress.vue'
import { isActive } from '../queue/status.ts'
import VariantButton from '../runs/VariantButton.vue'
import StudyMenu from '../launch/StudyMenu.vue'
import { writtenModel } from '../launch/written.ts'
import ScreenFrame from './ScreenFrame.vue'
import { useRunData, type ShownRun } from './view/useRunData.ts'
import { useSettings } from './view/useSettings.ts'
import ViewPanels from './ViewPanels.vue'

const props = defineProps<{ run: RunSummary }>()

const { result: data, error } = useRunData(props.run.id, () => props.run)
const settings = useSettings(props.run.id)
const actions = useTemplateRef('actions')
const runs = computed((): ShownRun[] | undefined => {
  const loaded = data.value
  return loaded?.mesh && [{ ...loaded, mesh: loaded.mesh, label: loaded.detail.name }]
})
const numerics = computed(() => {
  const points = `${formatCount(props.run.size.points)} points`
  if (!data.value) return points
  const { lattice, stabilization } = data.value.detail.model
  return `${points} · spacing ${formatLength(lattice.spacing)} · order ${lattice.order} · G = ${formatValue(stabilization.G, 4)}`
})
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1 class="truncated" :title="run.notes ? `${run.name}\n\n${run.notes}` : run.name">{{ run.name }}</h1>
      <EditButton :run />
      <span class="numerics muted truncated">{{ numerics }}</span>
      <RunProgress :run />
      <PauseOrResume :run />
      <CancelButton v-if="isActive(run)" :id="run.id" />
      <VariantButton :id="run.id" />
      <StudyMenu v-if="data" :subject="async () => ({ model: await writtenModel(run.id) })" />
      <RunMenu :run />
      <div ref="actions" class="actions" />
    </template>
    <template #alerts>
      <NAlert v-if="run.message && run.status !== 'cancelled'" :type="run.status === 'failed' ? 'error' : 'warning'">
        {{ run.message }}
      </NAlert>
      <NAlert v-if="run.restart" type="info" closable><RestartNotice :restart="run.restart" /></NAlert>
      <NAlert v-if="error" type="error">The results did not load. {{ messageOf(error) }}</NAlert>
    </template>
    <ViewPanels v-if="runs" :runs :settings :actions />
    <EmptyState v-else-if="isActive(run)" title="Waiting for the first results">
      The field and the histories appear here as soon as the solver starts.
    </EmptyState>
    <EmptyState v-else-if="data && run.frameCount === 0" title="This run has no results">
      It stopped before the solver had stored any.
    </EmptyState>
  </ScreenFrame>
</template>

<style scoped>
.numerics {
  flex: 1 0 120px;
  font-size: 13px;
}
</style>
