<script setup lang="ts">
import { computed, onScopeDispose, useTemplateRef, watch } from 'vue'
import type { Measure } from '../../src-main/shared/text/measures.ts'
import { formatValue } from '../../src-main/shared/text/numbers.ts'
import { formatQuantity } from '../../src-main/shared/text/units.ts'
import { project } from '../../src-main/shared/sketch/camera.ts'
import type { Drawing } from '../../src-main/shared/pictures/drawing.ts'
import { linePixels, probeMarks, readingAt, type Line, type Tool } from './marks.ts'
import { paintPane, type Setting } from './paint.ts'
import type { Painter } from './painter.ts'
import ProbeMark from './ProbeMark.vue'
import { usePointer } from './usePointer.ts'

/** `pointed` is the place that the pointer is over, in this pane or another. `measure` is what the values are. */
const props = defineProps<{
  index: number
  painter: Painter
  drawing: Drawing
  setting: Setting
  measure: Measure
  tool: Tool
  probes: Record<string, number[]>
  line?: Line
  pointed?: number[]
}>()
const emit = defineEmits<{ hover: [place: number[] | undefined]; probe: [place: number[]]; line: [line: Line] }>()

const canvas = useTemplateRef('canvas')
const draft = usePointer(canvas, () => ({ shape: props.drawing.shape, setting: props.setting, tool: props.tool }), {
  hover: (place) => emit('hover', place),
  probe: (place) => emit('probe', place),
  line: (line) => emit('line', line),
})
const marks = computed(() => probeMarks(props.drawing.shape, props.probes, props.setting.camera, props.setting.size))
const path = computed(() => {
  const line = draft.value ?? props.line
  return line && linePixels(props.drawing.shape, line, props.setting.camera, props.setting.size)
})
const reading = computed(() => {
  const found = props.pointed && readingAt(props.drawing.shape, props.pointed)
  if (!found) return undefined
  const { camera, size } = props.setting
  const [x, y] = project(camera, size, found.moved)
  const turn = [
    x > size.width - 170 ? 'calc(-100% - 10px)' : '10px',
    y > size.height - 70 ? 'calc(-100% - 10px)' : '10px',
  ]
  return { ...found, x, y, style: { left: `${x}px`, top: `${y}px`, translate: turn.join(' ') } }
})

let request = 0
function paint(): void {
  request = 0
  const { size, ratio } = props.setting
  if (!canvas.value || size.width < 1 || size.height < 1) return
  Object.assign(canvas.value, { width: Math.round(size.width * ratio), height: Math.round(size.height * ratio) })
  const context = canvas.value.getContext('2d')!
  context.scale(canvas.value.width / size.width, canvas.value.height / size.height)
  paintPane(context, props.painter, props.index, props.drawing, props.setting)
}
// It draws once for any number of changes, and never while nothing changes.
watch([canvas, () => props.painter, () => props.drawing, () => props.setting], () => {
  request ||= requestAnimationFrame(paint)
})
onScopeDispose(() => cancelAnimationFrame(request))
</script>

<template>
  <div class="pane" :style="{ width: `${setting.size.width}px`, height: `${setting.size.height}px` }">
    <canvas ref="canvas" :class="tool" />
    <svg>
      <g v-if="path" role="img" aria-label="Profile line">
        <path :d="`M${path.join('L')}`" stroke="#fff" stroke-width="4" />
        <path :d="`M${path.join('L')}`" stroke="#111" stroke-width="1.5" />
        <circle :cx="path[0][0]" :cy="path[0][1]" r="4" fill="#111" stroke="#fff" />
      </g>
      <ProbeMark v-for="{ name, at } in marks" :key="name" :name :at :room="setting.size.width" />
      <circle v-if="reading" :cx="reading.x" :cy="reading.y" r="3" fill="#111" stroke="#fff" stroke-width="1.5" />
    </svg>
    <slot />
    <div v-if="reading" class="reading panel" role="tooltip" :style="reading.style">
      <strong>{{ formatQuantity(reading.value, measure) }}</strong>
      <div class="muted">at ({{ reading.centre.map((value) => formatValue(value, 9)).join(', ') }}) m</div>
    </div>
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  overflow: hidden;
}
canvas,
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
canvas:not(.move) {
  cursor: crosshair;
}
svg,
.reading {
  pointer-events: none;
}
path {
  fill: none;
}
.reading {
  position: absolute;
  padding: 2px 8px;
  font-size: 12px;
  line-height: 1.4;
  white-space: nowrap;
}
</style>
