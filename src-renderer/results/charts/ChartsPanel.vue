<script setup lang="ts">
import { computed, type Component } from 'vue'
import { GROUP_TITLES, type ChartGroup } from '../../../src-main/shared/histories/histories.ts'
import ModelsTab from './ModelsTab.vue'
import PeaksTab from './PeaksTab.vue'
import { allColumns } from '../view/fitting.ts'
import { useView } from '../view/useView.ts'
import { isAcceleration } from './cards.ts'
import HistoryTab from './HistoryTab.vue'
import PairTab from './PairTab.vue'
import ProfileTab from './ProfileTab.vue'
import ReferenceTab from './ReferenceTab.vue'
import ShareNotice from './ShareNotice.vue'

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
const tabs = computed(() => {
  const all: Tab[] = [
    { id: 'reference', title: 'Reference', shown: runs.value.some((run) => run.reference), content: ReferenceTab },
    ...(Object.keys(GROUP_TITLES) as ChartGroup[]).map(groupTab),
    {
      ...groupTab('probe'),
      id: 'spectra',
      title: 'Spectra',
      shown: columns.some(isAcceleration),
      inputs: { group: 'probe', spectra: true },
    },
    { id: 'profile', title: 'Profile', shown: alike, content: ProfileTab },
    { id: 'pairs', title: 'X–Y', shown: true, content: PairTab },
    { id: 'peaks', title: 'Peaks', shown: true, content: PeaksTab },
    { id: 'models', title: 'Models', shown: runs.value.length > 1, content: ModelsTab },
  ]
  return all.filter(({ shown }) => shown)
})
const open = computed(() => tabs.value.find(({ id }) => id === settings.tab) ?? tabs.value[0])
</script>

<template>
  <section class="panel" aria-label="Histories">
    <div role="tablist" aria-label="Charts">
      <button
        v-for="{ id, title } in tabs"
        :key="id"
        role="tab"
        :aria-selected="id === open.id"
        @click="settings.tab = id"
      >
        {{ title }}
      </button>
    </div>
    <ShareNotice />
    <component :is="open.content" :key="open.id" v-bind="open.inputs" role="tabpanel" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}
[role='tablist'] {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 2px;
  margin-bottom: 8px;
  padding: 6px 8px;
  border-bottom: 1px solid var(--line);
}
[role='tab'] {
  padding: 2px 8px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: var(--muted);
  font: inherit;
  font-size: 13px;
  font-weight: 500;
  cursor: pointer;
}
[role='tab']:hover {
  color: var(--text);
}
[role='tab'][aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  color: var(--accent);
}
</style>
