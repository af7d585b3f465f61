<script setup lang="ts">
import { Download } from '@vicons/tabler'
import { computed, ref } from 'vue'
import { axisUnit, type Chart } from '../../src-main/shared/charts/chart.ts'
import { withUnit } from '../../src-main/shared/text/units.ts'
import IconButton from '../ui/IconButton.vue'
import ChartKey from '../charts/ChartKey.vue'
import ChartPlot from '../charts/ChartPlot.vue'
import ChartDialog from '../export/ChartDialog.vue'

const props = defineProps<{ chart: Chart }>()

const exporting = ref(false)
const title = computed(() => withUnit(props.chart.y.label, axisUnit(props.chart, 'y')))
</script>

<template>
  <figure :aria-label="chart.y.label">
    <figcaption>
      <h3>{{ title }}</h3>
      <IconButton label="Export this chart" :icon="Download" size="tiny" class="muted" @click="exporting = true" />
    </figcaption>
    <ChartKey v-if="chart.series.length > 1" :chart />
    <ChartPlot :chart />
    <ChartDialog v-if="exporting" :chart @close="exporting = false" />
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  min-height: 220px;
  max-height: 520px;
  margin: 0;
}
figcaption {
  display: flex;
  justify-content: space-between;
  overflow-wrap: anywhere;
}
</style>
