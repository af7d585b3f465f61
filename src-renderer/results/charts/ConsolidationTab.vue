<script setup lang="ts">
import { computed } from 'vue'
import { api, json } from '../../api/client.ts'
import { useView } from '../view/useView.ts'
import FindingsView from './FindingsView.vue'
import PartPicker from './PartPicker.vue'
import PlaceChoices from './PlaceChoices.vue'
import StagePicker from './StagePicker.vue'
import { consolidates, ifSuited } from './stages.ts'
import TabLayout from './TabLayout.vue'
import TimesField from '../../forms/TimesField.vue'
import { findingsOf, useAnswers } from './useAnswers.ts'
import { useChoices } from './useChoices.ts'

const PARTS = ['Isochrones', 'Against time']

const { settings } = useView()
const { chosen, choose } = useChoices('consolidation')
const part = computed(() => PARTS.find((name) => name === chosen.value.part) ?? PARTS[0])
const answers = useAnswers(
  ({ model }) => {
    const { probe, vertical, times } = chosen.value
    return { stage: ifSuited(model, consolidates, settings.stage), probe, vertical, times }
  },
  (id, request) => json(api.runs[':id'].consolidation.$post({ param: { id }, json: request })),
)
const found = computed(() => answers.value?.map(findingsOf))
</script>

<template>
  <TabLayout>
    <template #controls>
      <PartPicker :parts="PARTS" :model-value="part" @update:model-value="choose({ part: $event })" />
      <PlaceChoices tab="consolidation" :vertical="found?.[0].vertical" :of-vertical="part === 'Isochrones'" />
      <StagePicker :suits="consolidates" />
      <TimesField
        v-if="part === 'Isochrones'"
        :model-value="chosen.times"
        @update:model-value="choose({ times: $event })"
      />
    </template>
    <FindingsView v-if="found" prefix="consolidation" :found :part />
  </TabLayout>
</template>
