<script setup lang="ts">
import { LineChart } from 'echarts/charts'
import { GridComponent, TooltipComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { computed } from 'vue'
import VChart from 'vue-echarts'
import { useTheme } from '../app/theme.ts'
import type { Chart } from './histories.ts'
import { chartOption, PLOT_MARGIN, unitOf } from './option.ts'

use([LineChart, GridComponent, TooltipComponent, SVGRenderer])

/** `duration` ends the time axis, and the cursor stands at `time`; both are in seconds. */
const props = defineProps<{ chart: Chart; duration: number; time?: number }>()
const emit = defineEmits<{ seek: [time: number] }>()

const theme = useTheme()
const unit = computed(() => unitOf(props.chart))
const option = computed(() => chartOption(props.chart, unit.value, props.duration, theme.value.palette))
const { top, right, bottom, left } = PLOT_MARGIN

function seek({ currentTarget, clientX }: MouseEvent): void {
  const { x, width } = (currentTarget as HTMLElement).getBoundingClientRect()
  emit('seek', (props.duration * (clientX - x - left)) / (width - left - right))
}
</script>

<template>
  <figure :aria-label="chart.title">
    <figcaption>
      <h3>
        {{ chart.title }} <span v-if="unit.symbol" class="muted">({{ unit.symbol }})</span>
      </h3>
      <slot />
    </figcaption>
    <div class="plot" @click="seek">
      <VChart :option autoresize class="curves" />
      <div class="area" :style="{ inset: `${top}px ${right}px ${bottom}px ${left}px` }">
        <div v-if="time !== undefined" class="cursor" :style="{ left: `${(100 * time) / duration}%` }" />
      </div>
    </div>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  margin: 0;
}
figcaption {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: space-between;
  gap: 0 12px;
  padding: 0 12px;
  overflow-wrap: anywhere;
}
.muted {
  font-weight: 400;
}
.plot {
  position: relative;
  flex: 1;
}
.curves,
.area,
.cursor {
  position: absolute;
}
.area {
  pointer-events: none;
}
.cursor {
  height: 100%;
  border-left: 1px dashed var(--text);
}
</style>
