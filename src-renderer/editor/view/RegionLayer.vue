<script setup lang="ts">
import { computed } from 'vue'
import { regionStates } from '../../../src-solver/model/construction.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { materialColour } from '../../../src-main/shared/sketch/colours.ts'
import { hasSoil, pathOf } from '../../../src-main/shared/sketch/outline.ts'
import { hasShape } from '../../../src-main/shared/sketch/staged.ts'
import { useEditor } from '../document/store.ts'
import type { View } from './view.ts'
import { wirePath } from './wires.ts'

/** A region is filled here unless a lattice is `drawn` under it. */
const props = defineProps<{ view: View; drawn: boolean }>()

const editor = useEditor()
const regions = computed(() => {
  const { drawable, draft, dimension, selection } = editor
  const states = regionStates(drawable, editor.stage)
  return drawable.regions.flatMap((region, i) => {
    if (!hasShape(region)) return []
    const selected =
      selection[0] === 'regions' ? selection[1] === i : selection[0] === 'materials' && selection[1] === region.material
    const filled = !props.drawn || props.view.lattice.value?.refused.includes(i)
    // In 3D the lattice shows the soil, and wires through it would only confuse.
    if (dimension === 3 && !filled && !selected && states[i] === 'soil') return []
    const fills = { soil: materialColour(draft, region.material ?? ''), void: 'var(--panel)', absent: 'none' }
    const fill = filled && dimension === 2 ? fills[states[i]] : 'none'
    return [{ path: wirePath(region, dimension, props.view.toPixel), state: states[i], selected, fill }]
  })
})

/** The water table's line across the body, with its triangle. */
const waterTable = computed(() => {
  const level = editor.drawable.waterTable
  if (level === undefined) return ''
  const { min, max } = props.view.bounds.value
  const [from, to] = [max.with(0, min[0]), max].map((corner) => props.view.toPixel(corner.with(1, level)))
  const mark = [0, 1].map((a) => 0.06 * from[a] + 0.94 * to[a])
  return { line: `M${from}L${to}`, mark: `M${mark}l-6,-10h12Z` }
})

/** The two sides across each axis along which the body repeats, on its front in 3D. */
const seams = computed(() => {
  const { min, max } = props.view.bounds.value
  return editor.drawable.lattice.periodic.flatMap((name) => {
    const axis = AXES.indexOf(name)
    const along = axis === 1 ? 0 : 1
    if (axis >= editor.dimension || !hasSoil(editor.drawable)) return []
    return [min, max].map((end) => [min, max].map((corner) => max.with(axis, end[axis]).with(along, corner[along])))
  })
})
</script>

<template>
  <g>
    <path v-for="({ path, state, fill }, i) in regions" :key="i" :d="path" :class="state" :style="{ fill }" />
    <template v-for="({ path, selected }, i) in regions" :key="i">
      <path v-if="selected" :d="path" class="selected" />
    </template>
    <path
      v-if="seams.length > 0"
      :d="pathOf(seams, view.toPixel, false)"
      class="seam"
      role="img"
      aria-label="Periodic sides"
    />
    <g v-if="waterTable" role="img" aria-label="Water table">
      <path :d="waterTable.line" class="water" stroke-dasharray="9 4" />
      <path :d="waterTable.mark" class="water" />
    </g>
  </g>
</template>

<style scoped>
path {
  fill: none;
  fill-rule: evenodd;
  stroke: var(--muted);
  stroke-linejoin: round;
}
.absent,
.void {
  stroke-dasharray: 5 3;
}
.selected {
  stroke: var(--reference);
  stroke-width: 2px;
}
.seam {
  stroke: var(--accent);
  stroke-width: 2.5px;
  stroke-dasharray: 12 4 2 4;
}
.water {
  stroke: var(--water);
  stroke-width: 1.5px;
}
</style>
