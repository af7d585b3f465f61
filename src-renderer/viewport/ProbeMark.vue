<script setup lang="ts">
import type { Pixel } from '../../src-main/shared/sketch/camera.ts'

/** `room` is the picture's width: a label near its right edge goes to the left of its mark. */
defineProps<{ name: string; at: Pixel; room: number }>()
</script>

<template>
  <g role="img" :aria-label="`Probe ${name}`">
    <circle :cx="at[0]" :cy="at[1]" r="4" />
    <foreignObject :x="at[0]" :y="at[1]" width="1" height="1">
      <span :class="{ left: at[0] > Math.max(room / 2, room - 16 - 8 * name.length) }">{{ name }}</span>
    </foreignObject>
  </g>
</template>

<style scoped>
circle {
  fill: #fff;
  stroke: #111;
  stroke-width: 1.5px;
}
foreignObject {
  overflow: visible;
}
span {
  position: absolute;
  bottom: 5px;
  left: 5px;
  padding: 0 4px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--panel);
  font-size: 12px;
  font-weight: 600;
  line-height: 15px;
  white-space: nowrap;
}
.left {
  right: 5px;
  left: auto;
}
</style>
