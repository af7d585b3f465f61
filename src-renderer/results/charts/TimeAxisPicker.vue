<script setup lang="ts">
import { greatest } from 'd3-array'
import { NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import { useView } from '../view/useView.ts'

/** Charts that are not against time take only the choice of stage. */
defineProps<{ stageOnly?: boolean }>()

const ALL = -1
const { runs, settings } = useView()
const { stages } = greatest(runs.value, ({ detail }) => detail.model.stages.length)!.detail.model
const options = [
  { value: ALL, label: 'All stages' },
  ...stages.map(({ name }, i) => ({ value: i, label: `${i + 1}. ${name}` })),
]
const hasTime = computed(() => stages.some(({ type }, i) => type !== 'static' && (settings.stage ?? i) === i))
</script>

<template>
  <ChoiceField
    v-if="stages.length > 1"
    label="Stage"
    :options
    :model-value="settings.stage ?? ALL"
    @update:model-value="settings.stage = $event === ALL ? undefined : $event"
  />
  <NCheckbox v-if="!stageOnly && hasTime" v-model:checked="settings.logTime" size="small">Log time</NCheckbox>
</template>
