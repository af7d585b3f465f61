<script setup lang="ts">
import { computed } from 'vue'
import { distanceChart } from '../../../src-main/shared/findings/along-line.ts'
import type { Line } from '../../../src-main/shared/findings/findings.ts'
import { api, json } from '../../api/client.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import { describeFrame } from '../view/captions.ts'
import { useView } from '../view/useView.ts'
import ChartList from './ChartList.vue'
import SampleProblems from './SampleProblems.vue'
import { gatherSamples } from './samples.ts'

const props = defineProps<{ line: Line }>()

const { runs, scene } = useView()
const { result } = useLatestOf(
  () =>
    scene.value && {
      quantity: scene.value.quantity,
      line: props.line,
      frames: scene.value.moments.map(({ frame }) => frame),
    },
  async ({ quantity, line, frames }) => {
    const curves = runs.value.map(({ detail, label }, i) => ({
      name: (runs.value.length > 1 ? `${label}, ` : '') + describeFrame(detail, frames[i]),
      model: detail.model,
      read: (asked: typeof quantity) =>
        json(
          api.runs[':id'].profile.$post({
            param: { id: detail.id },
            json: { quantity: asked, frame: frames[i], ...line },
          }),
        ),
    }))
    return { line, ...(await gatherSamples(quantity, curves)) }
  },
)
const cards = computed(() => {
  if (!result.value) return []
  const { line, y, series } = result.value
  return [{ id: y.label, chart: distanceChart(y, line, series) }]
})
</script>

<template>
  <SampleProblems :problems="result?.problems ?? []" />
  <ChartList prefix="profile" :cards />
</template>
