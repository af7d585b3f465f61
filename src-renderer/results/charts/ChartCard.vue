<script setup lang="ts">
import { Download, FileImport, X } from '@vicons/tabler'
import { computed, ref } from 'vue'
import { axisUnit, type Chart, type Series } from '../../../src-main/shared/charts/chart.ts'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'
import { overlayError } from '../../../src-main/shared/charts/overlay.ts'
import IconButton from '../../ui/IconButton.vue'
import ChartDialog from '../../export/ChartDialog.vue'
import { useView } from '../view/useView.ts'
import { withTightAxis } from '../../charts/axis.ts'
import ChartKey from '../../charts/ChartKey.vue'
import ChartPlot from '../../charts/ChartPlot.vue'
import OverlayDialog from './OverlayDialog.vue'

/** `id` is what the user's overlays are kept under. A chart is `keyless` when its key stands elsewhere. */
const props = defineProps<{ id: string; chart: Chart; marks?: number[][]; keyless?: boolean }>()
defineEmits<{ pick: [x: number] }>()

const { runs, settings } = useView()
const dialog = ref<'export' | 'overlay'>()
const overlays = computed(() => settings.overlays[props.id] ?? [])
const whole = computed((): Chart =>
  withTightAxis({ ...props.chart, series: [...props.chart.series, ...overlays.value] }),
)
const unit = computed(() => axisUnit(whole.value, 'y'))
/** The screen's header already gives each run's colour. */
const needsKey = computed(() => {
  const known = [props.chart.y.label, ...runs.value.map(({ label }) => label)]
  return overlays.value.length > 0 || (!props.keyless && whole.value.series.some(({ name }) => !known.includes(name)))
})

function errorsAgainst(overlay: Series): string {
  const curves = props.chart.series.filter(({ style, x }) => !style && x.length > 0)
  const errors = curves.flatMap((curve) => {
    const error = overlayError(curve, overlay)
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
  <figure :aria-label="chart.y.label">
    <figcaption>
      <div class="heading">
        <h3>
          {{ chart.y.label }} <span v-if="unit.symbol" class="muted">({{ unit.symbol }})</span>
        </h3>
        <slot />
        <ChartKey v-if="needsKey" :chart="whole" />
      </div>
      <IconButton label="Overlay a CSV file" :icon="FileImport" size="tiny" class="muted" @click="dialog = 'overlay'" />
      <IconButton label="Export this chart" :icon="Download" size="tiny" class="muted" @click="dialog = 'export'" />
    </figcaption>
    <ChartPlot :chart="whole" :marks class="drawn" @pick="$emit('pick', $event)" />
    <p v-for="(overlay, i) in overlays" :key="i">
      <span>{{ errorsAgainst(overlay) }}</span>
      <IconButton
        :label="`Remove ${overlay.name}`"
        :icon="X"
        size="tiny"
        @click="setOverlays(overlays.toSpliced(i, 1))"
      />
    </p>
    <ChartDialog v-if="dialog === 'export'" :chart="whole" @close="dialog = undefined" />
    <OverlayDialog
      v-if="dialog === 'overlay'"
      :chart
      @add="setOverlays([...overlays, $event])"
      @close="dialog = undefined"
    />
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  max-height: 520px;
  margin: 0;
}
.drawn {
  min-height: 104px;
}
figcaption,
p {
  display: flex;
  align-items: start;
  padding: 0 6px 0 12px;
  overflow-wrap: anywhere;
}
.heading {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: space-between;
  gap: 0 12px;
  padding-right: 6px;
}
h3 .muted {
  font-weight: 400;
}
p {
  justify-content: space-between;
  font-size: 12px;
}
</style>
