<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed, useTemplateRef } from 'vue'
import { RouterLink } from 'vue-router'
import type { SavedComparison } from '../../src-main/shared/api/types.ts'
import { messageOf } from '../api/client.ts'
import EmptyState from '../ui/EmptyState.vue'
import ScreenFrame from '../results/ScreenFrame.vue'
import type { Settings } from '../results/view/settings.ts'
import { useRunData, type ShownRun } from '../results/view/useRunData.ts'
import ViewPanels from '../results/ViewPanels.vue'
import { isActive } from '../queue/status.ts'
import { useRuns } from '../queue/store.ts'
import ClockPicker from './ClockPicker.vue'
import DifferencePicker from './DifferencePicker.vue'
import { labelsOf } from '../../src-main/shared/summaries/run-labels.ts'
import { useModelRows } from '../runs/useModelRows.ts'
import RunChips from './RunChips.vue'
import SaveButton from './SaveButton.vue'

/** `ids` must stay the same while it lasts. */
const props = defineProps<{ ids: string[]; settings: Settings; saved?: SavedComparison }>()
defineEmits<{ change: [ids: string[]]; saved: [saved: SavedComparison] }>()

const store = useRuns()
const loads = props.ids.map((id) => useRunData(id, () => store.find(id)))
const actions = useTemplateRef('actions')
const error = computed(() => loads.map((load) => load.error.value).find(Boolean))
const names = computed(() => props.ids.map((id) => store.find(id)?.name ?? id))
const title = computed(() => props.saved?.name ?? (new Set(names.value).size === 1 ? names.value[0] : 'Comparison'))
const rows = useModelRows(props.ids, () => loads.flatMap(({ result }) => result.value?.detail.model ?? []))
const labels = computed(() => labelsOf(names.value, rows.value ?? []))
const runs = computed(() => {
  const ready = loads.flatMap(({ result: { value } }, i): ShownRun[] =>
    value?.mesh ? [{ ...value, mesh: value.mesh, label: labels.value[i] }] : [],
  )
  return ready.length === loads.length ? ready : undefined
})
const empty = computed(() => props.ids.map(store.find).find((run) => run?.frameCount === 0))
</script>

<template>
  <ScreenFrame>
    <template #header>
      <RouterLink to="/compare?choose" class="all muted">Comparisons ›</RouterLink>
      <h1 class="truncated" :title="saved?.comparison.notes || title">{{ title }}</h1>
      <RunChips :ids :labels @change="$emit('change', $event)" />
      <div ref="actions" class="actions" />
    </template>
    <template #alerts>
      <NAlert v-if="saved?.missing.length" type="warning" closable>
        Runs of this comparison have been deleted since it was saved: {{ saved.missing.join(', ') }}.
      </NAlert>
      <NAlert v-if="error" type="error">The results did not load. {{ messageOf(error) }}</NAlert>
    </template>
    <ViewPanels v-if="runs" :runs :settings :actions>
      <template #actions>
        <DifferencePicker v-if="runs.every(({ mesh }) => mesh.dimension === runs![0].mesh.dimension)" />
        <SaveButton :saved :title @saved="$emit('saved', $event)" />
      </template>
      <template #clock><ClockPicker /></template>
    </ViewPanels>
    <EmptyState v-else-if="empty" :title="isActive(empty) ? 'Waiting for the first results' : 'A run has no results'">
      “{{ empty.name }}” {{ isActive(empty) ? 'has not stored a frame yet.' : 'stopped before it had stored any.' }}
    </EmptyState>
  </ScreenFrame>
</template>

<style scoped>
h1 {
  flex: 0 3 auto;
  min-width: 100px;
}
.all {
  flex: none;
  font-size: 13px;
}
.all:hover {
  color: var(--accent);
}
</style>
