<script setup lang="ts">
import ChoiceField from '../ui/ChoiceField.vue'
import { stageEndOptions } from '../launch/stages.ts'
import { BEGINNING, useStartingPoint } from './files/useStartingPoint.ts'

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
