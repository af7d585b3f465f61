<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { Series } from '../../../src-main/shared/charts/chart.ts'
import { spectrumChart } from '../../../src-main/shared/findings/spectra.ts'
import type { ChartGroup, ReadyChart } from '../../../src-main/shared/histories/histories.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { withProbe } from '../view/late-probes.ts'
import { useView } from '../view/useView.ts'
import { furtherCurves, groupCards, isAcceleration, ownersOf } from './cards.ts'
import ChartList from './ChartList.vue'
import DampingField from './DampingField.vue'
import LateProbes from './LateProbes.vue'
import TabLayout from './TabLayout.vue'
import TimeAxisPicker from './TimeAxisPicker.vue'
import { useTimeAxis } from './useTimeAxis.ts'

/** With `spectra`, it shows the response spectra of the group's accelerations. */
const props = defineProps<{ group: ChartGroup; spectra?: boolean }>()

const { runs, settings, scene, alike } = useView()
const { staged, marks, timed, seek } = useTimeAxis()
const owners = computed(() => (runs.value.length > 1 ? ownersOf(runs.value, props.group) : []))
const owner = computed(() => owners.value.find((name) => name === settings.owner) ?? owners.value[0])
const cards = computed(() => {
  const histories = groupCards(staged.value, props.group, owner.value)
  if (!props.spectra) return histories.map(timed)
  const accelerations = histories.filter(({ chart }) => isAcceleration(chart.y))
  return accelerations.map(({ id, chart }) => ({ id: `spectrum ${id}`, chart: spectrumChart(chart, settings.damping) }))
})
const more = ({ id, chart }: ReadyChart): Series[] =>
  timed({ id, chart: { ...chart, series: furtherCurves(staged.value, chart) } }).chart.series
const takesProbes = computed(() => alike && props.group === 'probe' && !props.spectra)

/** It starts on a point of the soil, from where its coordinates can be typed. */
function addProbe(): void {
  const { lattice } = scene.value!.panes[0].picture
  const place = lattice.centreOf(lattice.points[lattice.points.length >> 1] ?? 0)
  settings.probes = withProbe(
    settings.probes,
    runs.value,
    place.map((value) => Number(value.toPrecision(10))),
  )
}
</script>

<template>
  <TabLayout>
    <template #controls>
      <ChoiceField
        v-if="owners.length > 0"
        :label="group === 'probe' ? 'At' : 'On'"
        :options="owners.map((value) => ({ value, label: value }))"
        :model-value="owner"
        @update:model-value="settings.owner = $event"
      />
      <TimeAxisPicker :stage-only="spectra" />
      <DampingField v-if="spectra" />
      <NButton v-if="takesProbes" size="tiny" class="add" :disabled="!scene" @click="addProbe">Add a probe</NButton>
    </template>
    <LateProbes v-if="takesProbes && Object.keys(settings.probes).length > 0" />
    <p v-else-if="cards.length === 0" class="muted">
      The model has no probes. Add one to read it from the stored frames.
    </p>
    <ChartList v-if="spectra" :prefix="group" :cards />
    <ChartList v-else :prefix="group" :cards :marks :more @pick="seek" />
    <template v-if="spectra" #footer>
      <p class="muted">The pseudo-acceleration ω² max|u| of an oscillator on the probe, against its period.</p>
    </template>
  </TabLayout>
</template>

<style scoped>
.add {
  margin-left: auto;
}
.cards > p {
  padding: 0 12px;
}
</style>
