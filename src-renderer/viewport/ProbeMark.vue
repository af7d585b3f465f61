<script setup lang="ts">
import { computed } from 'vue'
import type { Pixel } from './camera.ts'

/** `room` is the picture's width: a label that would pass it goes to the left of its mark. */
const props = defineProps<{ name: string; at: Pixel; room: number }>()

const side = computed(() => (props.at[0] > Math.max(props.room / 2, props.room - 16 - 9 * props.name.length) ? -1 : 1))
</script>

<template>
  <g role="img" :aria-label="`Probe ${name}`">
    <circle :cx="at[0]" :cy="at[1]" r="4" />
    <text :x="at[0] + 7 * side" :y="at[1] - 7" :text-anchor="side > 0 ? 'start' : 'end'">{{ name }}</text>
  </g>
</template>

<style scoped>
circle {
  fill: #fff;
  stroke: #111;
  stroke-width: 1.5px;
}
text {
  fill: var(--text);
  font-size: 13px;
  font-weight: 650;
  paint-order: stroke;
  stroke: var(--panel);
  stroke-width: 3px;
  stroke-linejoin: round;
}
</style>
