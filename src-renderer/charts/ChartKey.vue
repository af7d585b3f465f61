<script setup lang="ts">
import { useTheme } from '../app/theme.ts'
import type { Chart } from './histories.ts'
import { seriesColours } from './option.ts'

defineProps<{ chart: Chart }>()

const theme = useTheme()
</script>

<template>
  <span class="key">
    <span v-for="(colour, i) in seriesColours(chart, theme.palette)" :key="i">
      <i :class="{ band: chart.series[i].isReference }" :style="{ background: colour }" />{{ chart.series[i].name }}
    </span>
  </span>
</template>

<style scoped>
.key {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 0 12px;
  font-size: 12px;
  overflow-wrap: anywhere;
}
i {
  display: inline-block;
  width: 14px;
  height: 2px;
  margin-right: 5px;
  vertical-align: middle;
}
.band {
  height: 5px;
  opacity: 0.55;
}
</style>
