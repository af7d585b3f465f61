<script setup lang="ts">
import { tickStep } from 'd3-array'
import { LineChart } from 'echarts/charts'
import { GridComponent, TooltipComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { computed } from 'vue'
import VChart from 'vue-echarts'
import { chartOption, PLOT_MARGIN } from '../../../src-main/shared/charts/chart-option.ts'
import { axisUnit } from '../../../src-main/shared/charts/chart.ts'
import type { SoilTestPlot } from '../../../src-main/shared/charts/soil-test.ts'
import { withUnit } from '../../../src-main/shared/text/units.ts'
import { FONT, useTheme } from '../../ui/theme.ts'
import ChartKey from '../../charts/ChartKey.vue'

use([LineChart, GridComponent, TooltipComponent, SVGRenderer])

const USUAL_SHAPE = 0.55

const props = defineProps<{ plot: SoilTestPlot }>()

const theme = useTheme()
const chart = computed(() => props.plot.chart)
const option = computed(() => {
  const plain = chartOption(chart.value, theme.value.palette, FONT)
  const [x, y] = [chart.value.x, chart.value.y].map(({ range }) => range && { interval: tickStep(...range, 5) })
  return { ...plain, xAxis: { ...plain.xAxis, ...x }, yAxis: { ...plain.yAxis, ...y } }
})
/** The box within the axes gets the plot's shape, which is what makes their scales equal. */
const area = computed(() => {
  const { top, right, bottom, left } = option.value.grid as typeof PLOT_MARGIN
  return { margin: `${top}px ${right}px ${bottom}px ${left}px`, aspectRatio: 1 / (props.plot.shape ?? USUAL_SHAPE) }
})
</script>

<template>
  <figure :aria-label="chart.title">
    <figcaption>
      <h3>{{ chart.title }}</h3>
      <span class="muted">{{ withUnit(chart.y.label, axisUnit(chart, 'y')) }}</span>
    </figcaption>
    <div class="plot">
      <VChart :option :update-options="{ notMerge: true }" autoresize class="curves" />
      <div :style="area" />
    </div>
    <ChartKey v-if="chart.series.length > 1" :chart />
  </figure>
</template>

<style scoped>
figure {
  min-width: 0;
  margin: 0;
  font-size: 12px;
}
.plot {
  position: relative;
  display: flow-root;
}
.curves {
  position: absolute;
}
</style>
