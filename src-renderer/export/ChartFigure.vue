<script setup lang="ts">
import { ArrowsDiagonal, Download } from '@vicons/tabler'
import { computed, ref } from 'vue'
import { axisUnit, type Chart, type Series } from '../../src-main/shared/charts/chart.ts'
import { applyEdits, type ChartEdits } from '../../src-main/shared/charts/edits.ts'
import { withUnit } from '../../src-main/shared/text/units.ts'
import { withTightAxis } from '../charts/axis.ts'
import ChartKey from '../charts/ChartKey.vue'
import ChartPlot from '../charts/ChartPlot.vue'
import IconButton from '../ui/IconButton.vue'
import ChartDialog from './ChartDialog.vue'
import ChartWindow from './ChartWindow.vue'

/**
 * A chart with its heading, which opens large and exports. `more` gives the curves that the user may add. The key is
 * left out if it would hold only `known` names. Without `v-model:edits`, the edits last as long as the figure.
 */
const props = defineProps<{ chart: Chart; more?: () => Series[]; marks?: number[][]; known?: string[] }>()
const edits = defineModel<ChartEdits>('edits', { default: () => ({}) })
defineEmits<{ pick: [x: number] }>()

const [isLarge, isExporting] = [ref(false), ref(false)]
const further = computed(() => (isLarge.value || edits.value.curves ? (props.more?.() ?? []) : []))
const edited = computed(() => withTightAxis(applyEdits(props.chart, edits.value, further.value)))
const subject = computed(() => (props.chart.upright ? 'x' : 'y'))
const heading = computed(() => edited.value.title ?? edited.value[subject.value].label)
/** What the heading leaves unsaid of the upright axis, which has no title of its own. */
const aside = computed(() => {
  const { upright, y } = edited.value
  return upright ? '' : withUnit(heading.value.includes(y.label) ? '' : y.label, axisUnit(edited.value, 'y'))
})
const needsKey = computed(() =>
  edited.value.series.some(({ name }) => name !== props.chart.y.label && !props.known?.includes(name)),
)
</script>

<template>
  <figure :aria-label="chart.title ?? chart[subject].label">
    <figcaption>
      <div class="heading">
        <h3>
          {{ heading }} <span v-if="aside" class="muted">{{ aside }}</span>
        </h3>
        <slot />
        <ChartKey v-if="needsKey" :chart="edited" />
      </div>
      <slot name="buttons" :edited />
      <IconButton label="Export this chart" :icon="Download" size="tiny" class="muted" @click="isExporting = true" />
      <IconButton label="Open large" :icon="ArrowsDiagonal" size="tiny" class="muted" @click="isLarge = true" />
    </figcaption>
    <ChartPlot :chart="edited" :marks class="drawn" :class="{ upright: chart.upright }" @pick="$emit('pick', $event)" />
    <slot name="below" />
    <ChartWindow
      v-if="isLarge"
      v-model="edits"
      :chart
      :more="further"
      @export="isExporting = true"
      @close="isLarge = false"
    />
    <ChartDialog v-if="isExporting" :chart="edited" @close="isExporting = false" />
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
  min-height: var(--plot-height, 104px);
}
.upright {
  min-height: 230px;
}
figcaption {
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
</style>
