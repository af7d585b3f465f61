<script setup lang="ts">
import { LineChart } from 'echarts/charts'
import { GridComponent, TooltipComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { computed, ref, useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import { chartOption, marginOf } from '../../src-main/shared/charts/chart-option.ts'
import { axisUnit, type Chart } from '../../src-main/shared/charts/chart.ts'
import { FONT, useTheme } from '../ui/theme.ts'
import { chartPalette } from './colours.ts'

use([LineChart, GridComponent, TooltipComponent, SVGRenderer])

/** Each of `marks` is in SI: an x for an upright line, or an x and a y for a dot. They move without a new plot. */
const props = defineProps<{ chart: Chart; marks?: number[][]; large?: boolean }>()
const emit = defineEmits<{ pick: [x: number] }>()

const theme = useTheme()
const curves = useTemplateRef('curves')
const option = computed(() => chartOption(props.chart, chartPalette(theme.value.palette), FONT, props.large))
const margin = computed(() => marginOf(props.chart, props.large))
const sizes = computed(() => [axisUnit(props.chart, 'x').size, axisUnit(props.chart, 'y').size])
const layouts = ref(0)

const placed = computed(() => {
  const plot = curves.value
  if (!plot || layouts.value === 0) return []
  const inside = (left: number): boolean =>
    left > margin.value.left - 1 && left < plot.getWidth() - margin.value.right + 1
  return (props.marks ?? []).flatMap(([x, y]) => {
    const left = plot.convertToPixel({ xAxisIndex: 0 }, x / sizes.value[0])
    const top = y === undefined ? margin.value.top : plot.convertToPixel({ yAxisIndex: 0 }, y / sizes.value[1])
    if (!inside(left) || !Number.isFinite(top)) return []
    return { kind: y === undefined ? 'cursor' : 'dot', style: { left: `${left}px`, top: `${top}px` } }
  })
})

function pick({ currentTarget, clientX }: MouseEvent): void {
  const left = clientX - (currentTarget as HTMLElement).getBoundingClientRect().x
  emit('pick', Number(curves.value!.convertFromPixel({ xAxisIndex: 0 }, left)) * sizes.value[0])
}
</script>

<template>
  <div class="plot" @click="pick">
    <VChart ref="curves" :option :update-options="{ notMerge: true }" autoresize class="curves" @finished="layouts++" />
    <i v-for="({ kind, style }, i) in placed" :key="i" :class="kind" :style />
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
}
.curves,
i {
  position: absolute;
}
i {
  pointer-events: none;
}
.cursor {
  bottom: v-bind('`${margin.bottom}px`');
  border-left: 1px dashed var(--text);
}
.dot {
  width: 9px;
  height: 9px;
  border: 2px solid var(--text);
  border-radius: 50%;
  box-sizing: border-box;
  translate: -50% -50%;
}
</style>
