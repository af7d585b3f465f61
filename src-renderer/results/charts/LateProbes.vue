<script setup lang="ts">
import { X } from '@vicons/tabler'
import { computed } from 'vue'
import { TIME_AXIS, type Series } from '../../../src-main/shared/charts/chart.ts'
import { api, json } from '../../api/client.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import IconButton from '../../ui/IconButton.vue'
import { useView } from '../view/useView.ts'
import ChartList from './ChartList.vue'
import PlaceRow from './PlaceRow.vue'
import SampleProblems from './SampleProblems.vue'
import { gatherSamples } from './samples.ts'
import { inStage } from '../../../src-main/shared/histories/stages.ts'
import { useTimeAxis } from './useTimeAxis.ts'

/** Each refresh reads every frame, so a live run's are kept well apart. */
const REST_MS = 500

const { runs, settings } = useView()
const { marks, timed, seek } = useTimeAxis()
const { result } = useLatestOf(
  () => ({
    quantity: settings.quantity,
    probes: Object.entries(settings.probes),
    runs: runs.value.map(({ detail, label }) => ({ id: detail.id, frames: detail.frames.length, label })),
  }),
  ({ quantity, probes, runs: asked }) => {
    const curves = probes.flatMap(([name, at]) =>
      asked.map(({ id, label }, i) => ({
        name: asked.length > 1 ? `${name}: ${label}` : name,
        model: runs.value[i].detail.model,
        read: (part: typeof quantity) =>
          json(api.runs[':id'].probe.$post({ param: { id }, json: { quantity: part, at } })),
      })),
    )
    return gatherSamples(quantity, curves)
  },
  REST_MS,
)

function staged({ name, x, y }: Series, place: number): Series {
  const rows = new Map(Object.entries({ time: x, y: y.map((value) => value ?? NaN) }))
  const cut = inStage(rows, runs.value[place % runs.value.length].detail.model, settings.stage)
  return { name, x: cut.get('time')!, y: cut.get('y')!.map((value) => (Number.isNaN(value) ? null : value)) }
}

const card = computed(() => {
  if (!result.value) return undefined
  const { y, series } = result.value
  const axis = { ...y, label: `${y.label}, from the frames` }
  return timed({ id: y.label, chart: { x: TIME_AXIS, y: axis, series: series.map(staged) } })
})

function remove(name: string): void {
  settings.probes = Object.fromEntries(Object.entries(settings.probes).filter(([other]) => other !== name))
}
</script>

<template>
  <PlaceRow
    v-for="(place, name) in settings.probes"
    :key="name"
    :name
    :model-value="place"
    @update:model-value="settings.probes = { ...settings.probes, [name]: $event }"
  >
    <IconButton :label="`Remove ${name}`" :icon="X" size="tiny" @click="remove(name)" />
  </PlaceRow>
  <SampleProblems :problems="result?.problems ?? []" />
  <ChartList v-if="card" prefix="added" :cards="[card]" :marks @pick="seek" />
</template>
