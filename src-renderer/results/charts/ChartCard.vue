<script setup lang="ts">
import { FileImport, X } from '@vicons/tabler'
import { computed, ref } from 'vue'
import type { Chart, Series } from '../../../src-main/shared/charts/chart.ts'
import type { ChartEdits } from '../../../src-main/shared/charts/edits.ts'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'
import { overlayError } from '../../../src-main/shared/charts/overlay.ts'
import IconButton from '../../ui/IconButton.vue'
import ChartFigure from '../../export/ChartFigure.vue'
import AddChartButton from '../../report/AddChartButton.vue'
import { useView } from '../view/useView.ts'
import OverlayDialog from './OverlayDialog.vue'

/** `id` is what the user's overlays and edits are kept under. A chart is `keyless` when its key stands elsewhere. */
const props = defineProps<{ id: string; chart: Chart; keyless?: boolean }>()

const UNEDITED: ChartEdits = {}
const { runs, settings } = useView()
const isOverlaying = ref(false)
const overlays = computed(() => settings.overlays[props.id] ?? [])
const whole = computed((): Chart => ({ ...props.chart, series: [...props.chart.series, ...overlays.value] }))
const edits = computed({
  get: () => settings.charts.edits[props.id] ?? UNEDITED,
  set: (value) => (settings.charts = { ...settings.charts, edits: { ...settings.charts.edits, [props.id]: value } }),
})
/** The screen's header already gives each run's colour. */
const known = computed(() =>
  props.keyless ? props.chart.series.map(({ name }) => name) : runs.value.map(({ label }) => label),
)

function errorsAgainst(overlay: Series): string {
  const curves = props.chart.series.filter(({ style, x }) => !style && x.length > 0)
  const errors = curves.flatMap((curve) => {
    const error = overlayError(curve, overlay, props.chart.upright)
    return error === null ? [] : formatPercent(error) + (curves.length > 1 ? ` for ${curve.name}` : '')
  })
  if (errors.length > 0) return `Error against ${overlay.name}: ${errors.join(', ')}`
  return `No error against ${overlay.name}: the curve turns back, or spans none of its values`
}

function setOverlays(series: Series[]): void {
  const { [props.id]: _, ...others } = settings.overlays
  settings.overlays = series.length > 0 ? { ...others, [props.id]: series } : others
}
</script>

<template>
  <ChartFigure v-model:edits="edits" :chart="whole" :known>
    <slot />
    <template #buttons="{ edited }">
      <AddChartButton :chart="edited" :runs="runs.map(({ detail }) => detail.id)" />
      <IconButton
        label="Overlay a CSV file"
        :icon="FileImport"
        size="tiny"
        class="muted"
        @click="isOverlaying = true"
      />
    </template>
    <template #below>
      <p v-for="(overlay, i) in overlays" :key="i">
        <span>{{ errorsAgainst(overlay) }}</span>
        <IconButton
          :label="`Remove ${overlay.name}`"
          :icon="X"
          size="tiny"
          @click="setOverlays(overlays.toSpliced(i, 1))"
        />
      </p>
      <OverlayDialog
        v-if="isOverlaying"
        :chart
        @add="setOverlays([...overlays, $event])"
        @close="isOverlaying = false"
      />
    </template>
  </ChartFigure>
</template>

<style scoped>
p {
  display: flex;
  align-items: start;
  justify-content: space-between;
  padding: 0 6px 0 12px;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
