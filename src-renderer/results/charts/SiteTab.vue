<script setup lang="ts">
import { computed } from 'vue'
import { stageSpan } from '../../../src-main/shared/histories/stages.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { shakenAxes } from '../../../src-main/shared/findings/site-motion.ts'
import { api, json } from '../../api/client.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { useView } from '../view/useView.ts'
import DampingField from './DampingField.vue'
import FindingsView from './FindingsView.vue'
import PartPicker from './PartPicker.vue'
import PlaceChoices from './PlaceChoices.vue'
import StagePicker from './StagePicker.vue'
import { ifSuited, shakes, suitedStages } from './stages.ts'
import TabLayout from './TabLayout.vue'
import { findingsOf, useAnswers } from './useAnswers.ts'
import { useChoices } from './useChoices.ts'
import { useTimeAxis } from './useTimeAxis.ts'

const PARTS = ['Spectra', 'Profiles', 'Motion']

const { runs, settings } = useView()
const { times, seekTime } = useTimeAxis()
const { chosen, choose } = useChoices('site')
const part = computed(() => PARTS.find((name) => name === chosen.value.part) ?? PARTS[0])
const answers = useAnswers(
  ({ model }) => {
    const { probe, vertical, axis } = chosen.value
    return { stage: ifSuited(model, shakes, settings.stage), probe, vertical, axis, damping: settings.damping }
  },
  (id, request) => json(api.runs[':id']['site-response'].$post({ param: { id }, json: request })),
)
const found = computed(() => answers.value?.map(findingsOf))
const stages = computed(() =>
  runs.value.map(
    ({ detail: { model } }) => ifSuited(model, shakes, settings.stage) ?? suitedStages(model, shakes).at(-1),
  ),
)
const starts = computed(() => runs.value.map(({ detail }, i) => stageSpan(detail.model, stages.value[i])[0]))
const axes = computed(() => {
  const run = stages.value.findIndex((stage) => stage !== undefined)
  return shakenAxes(runs.value[run].detail.model, stages.value[run]!)
})
</script>

<template>
  <TabLayout>
    <template #controls>
      <PartPicker :parts="PARTS" :model-value="part" @update:model-value="choose({ part: $event })" />
      <DampingField v-if="part === 'Spectra'" />
      <PlaceChoices tab="site" :vertical="found?.[0].vertical" :of-vertical="part === 'Profiles'" />
      <StagePicker :suits="shakes" />
      <ChoiceField
        v-if="axes.length > 1"
        label="Along"
        :options="AXES.filter((axis) => axes.includes(axis)).map((value) => ({ value, label: value }))"
        :model-value="chosen.axis ?? axes[0]"
        @update:model-value="choose({ axis: $event })"
      />
    </template>
    <FindingsView
      v-if="found"
      prefix="site"
      :found
      :part
      :marks="part === 'Motion' ? times.map((time, i) => [time - starts[i]]) : []"
      @pick="part === 'Motion' && seekTime(starts[0] + $event)"
    />
  </TabLayout>
</template>
