<script setup lang="ts">
import { computed } from 'vue'
import type { Region } from '../../../src-solver/model/schema.ts'
import { pathOf } from '../../../src-main/shared/sketch/outline.ts'
import { useEditor } from '../document/store.ts'
import { isShapeTool, shapeThrough } from './drawing.ts'
import type { Handle } from './handles.ts'
import type { Tools } from './useTools.ts'
import type { View } from './view.ts'
import { wirePath } from './wires.ts'

const props = defineProps<{ view: View; tools: Tools; handles: Handle[] }>()

const editor = useEditor()
const places = computed(() => {
  const { tool, given, target } = props.tools
  return tool.value === 'select'
    ? []
    : [...given.value, ...(target.value ? [target.value] : [])].map(({ place }) => place)
})
/** What the next click would make. */
const ghost = computed(() => {
  const { bounds, toPixel } = props.view
  const tool = props.tools.tool.value
  const box = editor.dimension === 3 && props.tools.given.value.length > 0 && props.tools.candidate.value?.within
  const shape = isShapeTool(tool) ? shapeThrough(tool, places.value, bounds.value) : box && { box }
  if (shape) return wirePath({ ...shape, material: null } as Region, editor.dimension, toPixel)
  return tool === 'polygon' && places.value.length > 1 ? pathOf([places.value], toPixel, false) : ''
})
const at = (place: number[]): string => `translate(${props.view.toPixel(place)})`
</script>

<template>
  <g>
    <path :d="ghost" class="ghost" />
    <circle v-for="(place, i) in places" :key="i" :transform="at(place)" r="3.5" class="given" />
    <g v-for="({ kind, place, label }, i) in handles" :key="i" :transform="at(place)" class="handle">
      <rect v-if="kind === 'vertex'" x="-4" y="-4" width="8" height="8" />
      <circle v-else-if="kind === 'split'" r="3" />
      <path v-else d="M0,-7L7,0L0,7L-7,0Z" />
      <text v-if="label" x="-7" y="-7">{{ label }}</text>
    </g>
  </g>
</template>

<style scoped>
.ghost {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5px;
}
.given {
  fill: var(--accent);
}
.handle {
  fill: var(--panel);
  stroke: var(--reference);
  stroke-width: 2px;
}
text {
  fill: var(--text);
  stroke: var(--panel);
  stroke-width: 3px;
  paint-order: stroke;
  font-size: 11px;
  text-anchor: end;
}
</style>
