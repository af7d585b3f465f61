<script setup lang="ts">
import { ref } from 'vue'
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import { CHART_FORMATS, type ChartFormat, type ExportRequest, type Page } from '../../src-main/shared/api/figure.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import FigureDialog from './FigureDialog.vue'
import { fetchExport, saveExport } from '../api/save.ts'

const props = defineProps<{ chart: Chart }>()
defineEmits<{ close: [] }>()

const format = ref<ChartFormat>('svg')

function requestOf(as: ChartFormat, page: Page, heading: string): ExportRequest {
  return { kind: 'chart', format: as, chart: { ...props.chart, title: heading || undefined }, page }
}
</script>

<template>
  <FigureDialog
    title="Export the chart"
    medium="print"
    :raster="format === 'png'"
    :preview="(page, heading) => fetchExport(requestOf('png', page, heading))"
    :save="(page, heading) => saveExport(requestOf(format, page, heading))"
    @close="$emit('close')"
  >
    <ChoiceField
      v-model="format"
      label="Format"
      :options="CHART_FORMATS.map((value) => ({ value, label: value.toUpperCase() }))"
    />
  </FigureDialog>
</template>
