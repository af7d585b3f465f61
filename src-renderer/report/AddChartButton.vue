<script setup lang="ts">
import { ReportAnalytics } from '@vicons/tabler'
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import IconButton from '../ui/IconButton.vue'
import { useAddition } from './useAddition.ts'

/** `runs` are the ids of those that the screen shows. */
defineProps<{ chart: Chart; runs: string[] }>()
const { attempt, busy } = useAddition()
</script>

<template>
  <IconButton
    label="Add this chart to the report"
    :icon="ReportAnalytics"
    size="tiny"
    class="muted"
    :loading="busy"
    @click="attempt(runs, () => ({ type: 'chart', chart, runs }))"
  />
</template>
