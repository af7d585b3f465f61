<script setup lang="ts">
import { computed } from 'vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import { useView } from '../view/useView.ts'
import { suitedStages, type Suits } from './stages.ts'

/** The choice among the stages that suit a tab, where there are several. */
const props = defineProps<{ suits: Suits }>()

const { runs, settings } = useView()
const { model } = runs.value.map(({ detail }) => detail).find((run) => suitedStages(run.model, props.suits).length > 0)!
const stages = suitedStages(model, props.suits)
const options = stages.map((value) => ({ value, label: `${value + 1}. ${model.stages[value].name}` }))
const stage = computed(() => stages.find((index) => index === settings.stage) ?? stages.at(-1)!)
</script>

<template>
  <ChoiceField
    v-if="stages.length > 1"
    label="Stage"
    :options
    :model-value="stage"
    @update:model-value="settings.stage = $event"
  />
</template>
