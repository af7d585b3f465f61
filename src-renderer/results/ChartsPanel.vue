<script setup lang="ts">
import { NRadioButton, NRadioGroup } from 'naive-ui'
import { computed, ref } from 'vue'
import EmptyState from '../app/EmptyState.vue'
import ChartKey from '../charts/ChartKey.vue'
import { GROUP_TITLES, groupCharts, referenceCharts, type ChartGroup } from '../charts/histories.ts'
import HistoryChart from '../charts/HistoryChart.vue'
import AccuracyNote from './AccuracyNote.vue'
import type { RunData } from './useRunData.ts'

type Tab = ChartGroup | 'reference'

const props = defineProps<{ data: RunData; time: number }>()
defineEmits<{ seek: [time: number] }>()

const TITLES: Record<Tab, string> = { reference: 'Reference', ...GROUP_TITLES }

const tabs = computed(() =>
  (Object.keys(TITLES) as Tab[]).filter((tab) =>
    tab === 'reference' ? props.data.reference : props.data.detail.columns.some(({ group }) => group === tab),
  ),
)
const chosen = ref<Tab>()
const tab = computed(() => chosen.value ?? tabs.value[0])
const reference = computed(() => (tab.value === 'reference' ? props.data.reference : null))
const charts = computed(() => {
  const { detail, history } = props.data
  if (reference.value) return referenceCharts(reference.value, detail.columns, history)
  return groupCharts(tab.value as ChartGroup, detail.columns, history)
})
</script>

<template>
  <section class="panel" aria-label="Histories">
    <EmptyState v-if="tabs.length === 0" title="No histories"
      >Add probes to the model to chart values in time.</EmptyState
    >
    <template v-else>
      <NRadioGroup :value="tab" name="histories" size="small" class="tabs" @update:value="chosen = $event">
        <NRadioButton v-for="value in tabs" :key="value" :value :label="TITLES[value]" />
      </NRadioGroup>
      <div class="charts">
        <HistoryChart
          v-for="chart in charts"
          :key="`${tab} ${chart.id}`"
          :chart
          :time
          :duration="data.detail.size.duration"
          @seek="$emit('seek', $event)"
        >
          <AccuracyNote v-if="chart.accuracy" v-bind="chart.accuracy" :complete="reference?.complete ?? false" />
          <ChartKey v-else-if="chart.series[0].name !== chart.title" :chart />
        </HistoryChart>
      </div>
      <footer v-if="reference && charts.length > 0">
        <ChartKey :chart="charts[0]" />
        <p class="muted">{{ reference.source }}</p>
      </footer>
    </template>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}
.tabs {
  flex: none;
  margin: 10px 12px 8px;
}
.tabs .n-radio-button {
  padding: 0 10px;
  font-size: 13px;
}
.charts {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(128px, 480px);
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  min-height: 0;
  padding-bottom: 4px;
  overflow: hidden auto;
}
footer {
  padding: 4px 12px 6px;
  border-top: 1px solid var(--line);
  font-size: 12px;
  line-height: 1.4;
}
</style>
