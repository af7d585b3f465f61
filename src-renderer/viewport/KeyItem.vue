<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import { SAMPLE_SIZE, type KeyEntry } from '../../src-main/shared/pictures/key.ts'
import { paintMarks, PRINT_INK } from '../../src-main/shared/pictures/pens.ts'

const props = defineProps<{ entry: KeyEntry }>()

const RATIO = 3
const canvas = useTemplateRef('canvas')

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context || !props.entry.sample) return
  context.reset()
  context.scale(RATIO, RATIO)
  paintMarks<Path2D>(context, Path2D, { strokes: [props.entry.sample] }, { ...PRINT_INK, font: 'sans-serif' })
})
</script>

<template>
  <span>
    <canvas
      v-if="entry.sample"
      ref="canvas"
      aria-hidden="true"
      :width="RATIO * SAMPLE_SIZE.width"
      :height="RATIO * SAMPLE_SIZE.height"
      :style="{ width: `${SAMPLE_SIZE.width}px` }"
    />
    {{ entry.text }}
  </span>
</template>

<style scoped>
canvas {
  border-radius: 2px;
  background: #e6e9ee;
  vertical-align: -1px;
}
</style>
