<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { Chart } from '../../../src-main/shared/charts/chart.ts'
import { formatPlace } from '../../../src-solver/values/problems.ts'
import { api, json } from '../../api/client.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import EmptyState from '../../ui/EmptyState.vue'
import { describeFrame } from '../view/captions.ts'
import { useView } from '../view/useView.ts'
import { centreOf } from '../../../src-main/shared/sketch/bounds.ts'
import ChartCard from './ChartCard.vue'
import PlaceRow from './PlaceRow.vue'
import SampleProblems from './SampleProblems.vue'
import { gatherSamples } from './samples.ts'
import TabLayout from './TabLayout.vue'

const { runs, settings, scene, framing, tool } = useView()
const { result } = useLatestOf(
  () => {
    if (!scene.value || !settings.line) return undefined
    const curves = scene.value.moments.map(({ frame }, i) => {
      const { detail, label } = runs.value[i]
      return { id: detail.id, frame, name: (runs.value.length > 1 ? `${label}, ` : '') + describeFrame(detail, frame) }
    })
    return { quantity: scene.value.quantity, line: settings.line, curves }
  },
  async ({ quantity, line, curves }) => {
    const asked = curves.map(({ id, frame, name }) => ({
      name,
      samples: json(api.runs[':id'].profile.$post({ param: { id }, json: { quantity, frame, ...line } })),
    }))
    return { line, ...(await gatherSamples(quantity, asked)) }
  },
)
const chart = computed((): Chart | undefined => {
  if (!result.value) return undefined
  const { line, y, series } = result.value
  const length = Math.hypot(...line.from.map((start, a) => line.to[a] - start)) || 1
  const label = `Distance from ${formatPlace(line.from)} toward ${formatPlace(line.to)}`
  return { x: { label, unit: 'm', unscaled: true, range: [0, length] }, y, series }
})

function through(axis: number): void {
  const { body } = framing
  const ends = [body.min, body.max].map((end) =>
    centreOf(body)
      .with(axis, end[axis])
      .map((v) => Number(v.toPrecision(10))),
  )
  const [from, to] = axis === 1 ? ends.toReversed() : ends
  settings.line = { from, to }
}
</script>

<template>
  <TabLayout>
    <template #controls>
      <NButton size="tiny" :type="tool === 'line' ? 'primary' : 'default'" @click="tool = 'line'">Draw</NButton>
      <NButton size="tiny" @click="through(0)">Across the middle</NButton>
      <NButton size="tiny" @click="through(1)">Down the middle</NButton>
      <NButton v-if="settings.line" size="tiny" @click="settings.line = undefined">Remove</NButton>
    </template>
    <template v-if="settings.line">
      <PlaceRow
        name="Start"
        :model-value="settings.line.from"
        @update:model-value="settings.line = { ...settings.line, from: $event }"
      />
      <PlaceRow
        name="End"
        :model-value="settings.line.to"
        @update:model-value="settings.line = { ...settings.line, to: $event }"
      />
      <SampleProblems :problems="result?.problems ?? []" />
      <ChartCard v-if="chart" :id="`profile ${chart.y.label}`" :chart />
    </template>
    <EmptyState v-else title="No line yet">
      A profile shows the field along a line, at the time of the picture. Its ends can then be typed.
    </EmptyState>
  </TabLayout>
</template>
