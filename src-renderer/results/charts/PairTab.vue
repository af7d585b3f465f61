<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import EmptyState from '../../ui/EmptyState.vue'
import { valueAt } from '../view/clock.ts'
import { allColumns } from '../view/fitting.ts'
import type { ColumnAxis, Pair } from '../view/settings.ts'
import { useView } from '../view/useView.ts'
import { pairCard } from './cards.ts'
import ChartCard from './ChartCard.vue'
import ColumnPicker from './ColumnPicker.vue'
import { pairOf, presetsOf } from './pairs.ts'
import TabLayout from './TabLayout.vue'
import TimeAxisPicker from './TimeAxisPicker.vue'
import { useTimeAxis } from './useTimeAxis.ts'

const NONE = -1
const { runs, settings } = useView()
const { staged, cursors } = useTimeAxis()
const columns = allColumns(runs.value.map(({ detail }) => detail))
const presets = [{ label: 'Any two histories', pair: pairOf('time', columns[1].name) }, ...presetsOf(columns)]
const options = [{ value: NONE, label: 'Choose' }, ...presets.map(({ label }, value) => ({ value, label }))]
const cards = computed(() => settings.pairs.map((pair) => pairCard(staged.value, pair)))

function change(place: number, axis: keyof Pair, part: Partial<ColumnAxis>): void {
  const pair = settings.pairs[place]
  settings.pairs = settings.pairs.with(place, { ...pair, [axis]: { ...pair[axis], ...part } })
}

/** Where each run is at the time of its picture. */
function marksOf({ x, y }: Pair): number[][] {
  return cursors.value.flatMap((time, i) => {
    const { history } = staged.value[i]
    if (!(time >= 0 && time <= history.get('time')!.at(-1)!)) return []
    return [[x, y].map(({ column, negated }) => (negated ? -1 : 1) * valueAt(history, column, time))]
  })
}
</script>

<template>
  <TabLayout>
    <template #controls>
      <ChoiceField
        :key="settings.pairs.length"
        label="New chart"
        :options
        :model-value="NONE"
        @update:model-value="settings.pairs = [presets[$event].pair, ...settings.pairs]"
      />
      <TimeAxisPicker stage-only />
    </template>
    <div v-for="(pair, i) in settings.pairs" :key="i" class="pair">
      <div v-for="axis in ['y', 'x'] as const" :key="axis" class="axis">
        <ColumnPicker
          :label="axis.toUpperCase()"
          :columns
          :model-value="pair[axis].column"
          @update:model-value="change(i, axis, { column: $event })"
        />
        <NCheckbox size="small" :checked="pair[axis].negated" @update:checked="change(i, axis, { negated: $event })"
          >× −1</NCheckbox
        >
        <NCheckbox size="small" :checked="pair[axis].log" @update:checked="change(i, axis, { log: $event })"
          >Log</NCheckbox
        >
      </div>
      <ChartCard :id="`pair ${cards[i].id}`" :chart="cards[i].chart" :marks="marksOf(pair)">
        <NButton text size="tiny" @click="settings.pairs = settings.pairs.toSpliced(i, 1)">Remove</NButton>
      </ChartCard>
    </div>
    <EmptyState v-if="settings.pairs.length === 0" title="Any history against another">
      Choose a new chart: a probe's orbit, its stress path, a force against a displacement, or any other two.
    </EmptyState>
  </TabLayout>
</template>

<style scoped>
.pair {
  display: flex;
  flex: 1 0 300px;
  flex-direction: column;
  gap: 4px;
  max-height: 520px;
  padding-top: 6px;
  border-top: 1px solid var(--line);
}
.axis {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  align-items: center;
  gap: 8px;
  padding: 0 4px 0 12px;
}
</style>
