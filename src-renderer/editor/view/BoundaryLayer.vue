<script setup lang="ts">
import { computed } from 'vue'
import type { Boundary } from '../../../src-solver/model/schema.ts'
import ConditionSymbols from '../../sketch/ConditionSymbols.vue'
import { piecesOf, type Piece } from '../../../src-main/shared/sketch/edges.ts'
import { hasSoil } from '../../../src-main/shared/sketch/outline.ts'
import { line, symbolOf } from '../../../src-main/shared/sketch/symbols.ts'
import { useEditor } from '../document/store.ts'
import { onScreen, piecesAt } from './marks.ts'
import type { View } from './view.ts'

/** `candidate` is the boundary that a click would make. In 3D a second layer lies `behind` the body. */
const props = defineProps<{ view: View; candidate?: Boundary; behind?: boolean }>()

const SYMBOL_SIZE = 14

const editor = useEditor()

function edgePieces(boundary: Boundary): Piece[] {
  const { staged, toPixel, visible } = props.view
  return hasSoil(staged.value) ? piecesOf(staged.value, boundary, toPixel, SYMBOL_SIZE, visible.value) : []
}

function facePieces(name: string): Piece[] {
  const marks = props.view.lattice.value?.patches.get(name)?.marks
  return marks ? piecesAt(marks, props.view, SYMBOL_SIZE, props.behind) : []
}

const pieces = computed(() => {
  const boundaries = Object.entries(props.view.staged.value.boundaries)
  return new Map(boundaries.map(([name, one]) => [name, editor.dimension === 2 ? edgePieces(one) : facePieces(name)]))
})
const symbols = computed(() =>
  props.view.staged.value.stages[0].conditions
    // In 3D a drained face is tinted.
    .filter(({ type }) => editor.dimension === 2 || (type !== 'drained' && type !== 'water'))
    .map((condition) =>
      symbolOf(condition, pieces.value.get(condition.on)!, SYMBOL_SIZE, (to) => onScreen(props.view.camera.value, to)),
    ),
)

const trace = (all: Piece[] = []): string => (editor.dimension === 2 ? all.map((piece) => line(piece, 0)).join('') : '')
const selected = computed(() =>
  editor.selection[0] === 'boundaries' ? trace(pieces.value.get(editor.selection[1])) : '',
)
const pointed = computed(() => {
  if (!props.candidate || editor.dimension === 3) return ''
  return trace(edgePieces({ ...props.candidate, region: props.candidate.region?.toString() }))
})
</script>

<template>
  <g>
    <path :d="selected" stroke="var(--reference)" />
    <path :d="pointed" stroke="var(--accent)" opacity="0.6" />
    <ConditionSymbols :symbols />
  </g>
</template>

<style scoped>
g > path {
  fill: none;
  stroke-width: 7px;
}
</style>
