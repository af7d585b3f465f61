<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import { applyEdits } from '../../src-main/shared/charts/edits.ts'
import { CHART_FORMATS, type ChartFormat, type ExportRequest, type Page } from '../../src-main/shared/api/figure.ts'
import TextField from '../forms/TextField.vue'
import ChoiceField from '../ui/ChoiceField.vue'
import FigureDialog from './FigureDialog.vue'
import { fetchExport, saveExport } from '../api/save.ts'

const props = defineProps<{ chart: Chart }>()
defineEmits<{ close: [] }>()

const format = ref<ChartFormat>('svg')
const labels = reactive({ x: props.chart.x.label, y: props.chart.y.label })
const labelled = computed(() => applyEdits(props.chart, { x: { label: labels.x }, y: { label: labels.y } }))

function requestOf(as: ChartFormat, page: Page, heading: string): ExportRequest {
  return { kind: 'chart', format: as, chart: { ...labelled.value, title: heading || undefined }, page }
}
</script>

<template>
  <FigureDialog
    title="Export the chart"
    medium="print"
    :first-heading="chart.title"
    :options="{ ...labels }"
    :raster="format === 'png'"
    :preview="(page, heading) => fetchExport(requestOf('png', page, heading))"
    :save="(page, heading) => saveExport(requestOf(format, page, heading))"
    @close="$emit('close')"
  >
    <TextField v-model="labels.y" label="Vertical axis" />
    <TextField v-model="labels.x" label="Horizontal axis" />
    <ChoiceField
      v-model="format"
      label="Format"
      :options="CHART_FORMATS.map((value) => ({ value, label: value.toUpperCase() }))"
    />
  </FigureDialog>
</template>
