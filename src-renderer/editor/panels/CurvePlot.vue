<script setup lang="ts">
import { LineChart } from 'echarts/charts'
import { GridComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { computed } from 'vue'
import VChart from 'vue-echarts'
import { FONT, useTheme } from '../../ui/theme.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { displayUnit } from '../../../src-main/shared/text/units.ts'

use([LineChart, GridComponent, SVGRenderer])

const props = defineProps<{ points: [time: number, value: number][]; title: string }>()

const theme = useTheme()
const option = computed(() => {
  const { muted, line, accent } = theme.value.palette
  const { symbol, size } = displayUnit('s', props.points.at(-1)![0])
  const axis = {
    type: 'value',
    splitNumber: 5,
    nameTextStyle: { color: muted },
    axisLabel: { color: muted, hideOverlap: true, formatter: (value: number) => formatValue(value, 4) },
    axisLine: { lineStyle: { color: muted } },
    splitLine: { lineStyle: { color: line } },
  }
  const data = props.points.map(([time, value]) => [time / size, value])
  return {
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: { left: 40, right: 16, top: 28, bottom: 40 },
    xAxis: { ...axis, name: `Time in the stage (${symbol})`, nameLocation: 'middle', nameGap: 25, max: 'dataMax' },
    yAxis: { ...axis, name: props.title },
    series: [
      {
        type: 'line',
        data,
        showSymbol: false,
        sampling: 'minmax',
        silent: true,
        color: accent,
        lineStyle: { width: 1.5 },
      },
    ],
  }
})
</script>

<template>
  <div role="img" aria-label="Plot of the curve" class="plot"><VChart :option autoresize /></div>
</template>

<style scoped>
.plot {
  height: clamp(190px, 24vh, 280px);
}
</style>
