<script setup lang="ts">
import { computed, type Component } from 'vue'
import { GROUP_TITLES, type ChartGroup } from '../../../src-main/shared/histories/histories.ts'
import { allColumns } from '../view/fitting.ts'
import { useView } from '../view/useView.ts'
import { isAcceleration } from './cards.ts'
import ConsolidationTab from './ConsolidationTab.vue'
import HistoryTab from './HistoryTab.vue'
import LineTab from './LineTab.vue'
import ModelsTab from './ModelsTab.vue'
import PairTab from './PairTab.vue'
import PeaksTab from './PeaksTab.vue'
import ReferenceTab from './ReferenceTab.vue'
import ShareNotice from './ShareNotice.vue'
import SiteTab from './SiteTab.vue'
import { consolidates, shakes, type Suits } from './stages.ts'
import TabBar from './TabBar.vue'

interface Tab {
  id: string
  title: string
  shown: boolean
  content: Component
  inputs?: object
}

const { runs, settings, alike } = useView()
const columns = allColumns(runs.value.map(({ detail }) => detail))
const groupTab = (group: ChartGroup): Tab => ({
  id: group,
  title: GROUP_TITLES[group],
  shown: group === 'probe' || columns.some((column) => column.group === group),
  content: HistoryTab,
  inputs: { group },
})
const hasReached = (suits: Suits): boolean =>
  runs.value.some(({ detail: { model, frames } }) => frames.some(({ stage }) => suits(model, model.stages[stage])))

/** In the order in which they get room. A screen opens on the first. */
const tabs = computed(() => {
  const all: Tab[] = [
    { id: 'site', title: 'Site response', shown: hasReached(shakes), content: SiteTab },
    { id: 'reference', title: 'Reference', shown: runs.value.some((run) => run.reference), content: ReferenceTab },
    groupTab('probe'),
    { id: 'consolidation', title: 'Consolidation', shown: hasReached(consolidates), content: ConsolidationTab },
    { id: 'peaks', title: 'Peaks', shown: true, content: PeaksTab },
    { id: 'models', title: 'Models', shown: runs.value.length > 1, content: ModelsTab },
    { id: 'profile', title: 'Line', shown: alike, content: LineTab },
    groupTab('reaction'),
    { id: 'pairs', title: 'X–Y', shown: true, content: PairTab },
    {
      ...groupTab('probe'),
      id: 'spectra',
      title: 'Spectra',
      shown: columns.some((column) => column.group === 'probe' && isAcceleration(column)),
      inputs: { group: 'probe', spectra: true },
    },
    ...(['base', 'energy', 'solver'] as const).map(groupTab),
  ]
  return all.filter(({ shown }) => shown)
})
const open = computed(() => tabs.value.find(({ id }) => id === settings.tab) ?? tabs.value[0])
</script>

<template>
  <section class="panel" aria-label="Histories">
    <TabBar :tabs :model-value="open.id" @update:model-value="settings.tab = $event" />
    <ShareNotice />
    <component :is="open.content" :key="open.id" v-bind="open.inputs" role="tabpanel" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}
</style>
