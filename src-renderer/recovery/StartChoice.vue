<script setup lang="ts">
import ChoiceField from '../app/ChoiceField.vue'
import { stageEndOptions } from './stages.ts'
import { BEGINNING, useStartingPoint } from './useStartingPoint.ts'

const startingPoint = useStartingPoint()
</script>

<template>
  <ChoiceField
    v-if="startingPoint.run"
    v-model="startingPoint.stage"
    label="Run from"
    :title="`The state comes from run ${startingPoint.run.id}, “${startingPoint.run.name}”`"
    :options="[{ value: BEGINNING, label: 'The beginning' }, ...stageEndOptions(startingPoint.run)]"
  />
</template>
