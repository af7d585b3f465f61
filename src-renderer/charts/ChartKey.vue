<script setup lang="ts">
import { dashOf, seriesColours } from '../../src-main/shared/charts/chart-option.ts'
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import { useTheme } from '../ui/theme.ts'
import { chartPalette } from './colours.ts'

defineProps<{ chart: Chart }>()

const theme = useTheme()
</script>

<template>
  <span class="key">
    <span v-for="(colour, i) in seriesColours(chart, chartPalette(theme.palette))" :key="i">
      <i :class="chart.series[i].style" :style="{ borderColor: colour, borderTopStyle: dashOf(chart.series[i]) }" />{{
        chart.series[i].name
      }}
    </span>
  </span>
</template>

<style scoped>
.key {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 0 12px;
  font-size: 12px;
  line-height: 1.4;
  overflow-wrap: anywhere;
}
i {
  display: inline-block;
  width: 14px;
  border-top-width: 2px;
  margin-right: 5px;
  vertical-align: middle;
}
.reference {
  border-top-width: 5px;
  opacity: 0.55;
}
.points {
  width: 0;
  border: 3px solid;
  border-radius: 50%;
}
</style>
