<script setup lang="ts">
import { ticks } from 'd3-array'
import { computed } from 'vue'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { rulersOf } from '../../viewport/rulers.ts'
import type { View } from './view.ts'

const props = defineProps<{ view: View }>()

/** The strips that hold the scales of a 2D view, in pixels. */
const [LEFT, BOTTOM] = [40, 20]
const PIXELS_A_TICK = 70

const size = computed(() => props.view.size.value)
const flat = computed(() => props.view.bounds.value.min.length === 2)
const scales = computed(() => {
  const { min, max } = props.view.visible.value
  const { width, height } = size.value
  return [width, height].map((length, a) =>
    ticks(min[a], max[a], length / PIXELS_A_TICK)
      .map((value) => ({ label: formatValue(value, 9), at: props.view.toPixel([value, value])[a] }))
      .filter(({ at }) => (a === 0 ? at > LEFT + 8 && at < width - 56 : at > 30 && at < height - BOTTOM - 6)),
  )
})
const rulers = computed(() =>
  rulersOf(props.view.bounds.value, props.view.camera.value, size.value).map(
    ({ title, from, to, outward, ticks: marks }) => {
      // Clear of the symbols along the body's edges.
      const out = ([x, y]: number[], by: number): number[] => [x + (20 + by) * outward[0], y + (20 + by) * outward[1]]
      return {
        path: `M${out(from, 0)}L${out(to, 0)}${marks.map(({ at }) => `M${out(at, 0)}L${out(at, 5)}`).join('')}`,
        labels: [
          ...marks.map(({ at, label }) => ({ label, at: out(at, 17) })),
          { label: title, at: out([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], outward[0] < -0.9 ? 48 : 36) },
        ],
      }
    },
  ),
)
</script>

<template>
  <g v-if="flat">
    <rect :width="LEFT" height="100%" />
    <rect :y="size.height - BOTTOM" width="100%" :height="BOTTOM" />
    <path :d="`M${LEFT},0V${size.height - BOTTOM}H${size.width}`" />
    <g role="group" aria-label="x scale" :transform="`translate(0 ${size.height - BOTTOM})`">
      <g v-for="{ label, at } in scales[0]" :key="label" :transform="`translate(${at} 0)`">
        <path d="M0,0v4" />
        <text y="12">{{ label }}</text>
      </g>
    </g>
    <g role="group" aria-label="y scale" :transform="`translate(${LEFT} 0)`">
      <g v-for="{ label, at } in scales[1]" :key="label" :transform="`translate(0 ${at})`">
        <path d="M0,0h-4" />
        <text
          :transform="label.length > 5 ? 'translate(-14 0) rotate(-90)' : `translate(${-8 - 3 * label.length} 0)`"
          >{{ label }}</text
        >
      </g>
    </g>
    <text :x="size.width - 22" :y="size.height - 9">x (m)</text>
    <text :x="LEFT / 2" y="12">y (m)</text>
  </g>
  <g v-else aria-hidden="true">
    <template v-for="({ path, labels }, r) in rulers" :key="r">
      <path :d="path" />
      <text v-for="{ label, at } in labels" :key="label" :x="at[0]" :y="at[1]">{{ label }}</text>
    </template>
  </g>
</template>

<style scoped>
rect {
  fill: var(--panel);
}
path {
  fill: none;
  stroke: var(--muted);
  stroke-width: 0.75px;
}
text {
  fill: var(--muted);
  font-size: 11px;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
