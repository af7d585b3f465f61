<script setup lang="ts">
import { range } from 'd3-array'
import { computed } from 'vue'
import type { View } from './view.ts'

const props = defineProps<{ view: View }>()

/** The snapping grid of a 2D view: every line, and every fifth one. */
const paths = computed(() => {
  const { visible, steps, size, toPixel } = props.view
  const { min, max } = visible.value
  const across = [(x: number) => `M${x},0V${size.value.height}`, (y: number) => `M0,${y}H${size.value.width}`]
  return [1, 5].map((every) =>
    across
      .flatMap((line, a) => {
        const step = every * steps.value[a]
        const places = range(Math.ceil(min[a] / step), max[a] / step).map((i) => toPixel([i * step, i * step])[a])
        return places.map((at) => line(Math.floor(at) + 0.5))
      })
      .join(''),
  )
})
</script>

<template>
  <path v-for="(path, i) in paths" :key="i" :d="path" stroke="var(--line)" :opacity="i === 0 ? 0.35 : 0.8" />
</template>
