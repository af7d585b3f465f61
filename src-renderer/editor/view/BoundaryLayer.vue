<script setup lang="ts">
import { computed } from 'vue'
import type { Boundary } from '../../../src-solver/model/schema.ts'
import ConditionSymbols from '../../sketch/ConditionSymbols.vue'
import { piecesOf, type Piece } from '../../../src-main/shared/sketch/edges.ts'
import { hasSoil } from '../../../src-main/shared/sketch/outline.ts'
import { line, symbolOf } from '../../../src-main/shared/sketch/symbols.ts'
import { useEditor } from '../document/store.ts'
import { footOf, onScreen, piecesAt, thinned } from './marks.ts'
import type { View } from './view.ts'

/** `candidate` is the boundary that a click would make. In 3D a second layer lies `behind` the body. */
const props = defineProps<{ view: View; candidate?: Boundary; behind?: boolean }>()

const SYMBOL_SIZE = 14
/** In pixels. In 3D symbols lie over the body, so they are smaller and stand well apart. */
const SOLID = { size: 11, supportGap: 44, loadGap: 26 }

const editor = useEditor()

function edgePieces(boundary: Boundary): Piece[] {
  const { staged, toPixel, visible } = props.view
  return hasSoil(staged.value) ? piecesOf(staged.value, boundary, toPixel, SYMBOL_SIZE, visible.value) : []
}

function facePieces(name: string, isSupport: boolean): Piece[] {
  const lattice = props.view.lattice.value
  const marks = lattice?.patches.get(name)?.marks
  if (!marks) return []
  const all = piecesAt(isSupport ? footOf(marks, lattice.grid.spacing) : marks, props.view, SOLID.size, props.behind)
  // Behind the body only those at its outline show.
  return props.behind ? all : thinned(all, isSupport ? SOLID.supportGap : SOLID.loadGap)
}

const pieces = computed(() => {
  const boundaries = editor.dimension === 2 ? Object.entries(props.view.staged.value.boundaries) : []
  return new Map(boundaries.map(([name, one]) => [name, edgePieces(one)]))
})
const symbols = computed(() =>
  props.view.staged.value.stages[0].conditions.flatMap((condition) => {
    const { type, on } = condition
    const turn = (direction: number[]): number[] => onScreen(props.view.camera.value, direction)
    if (editor.dimension === 2) return symbolOf(condition, pieces.value.get(on)!, SYMBOL_SIZE, turn)
    // In 3D a drained face is tinted.
    if (type === 'drained' || type === 'water') return []
    const isSupport = symbolOf(condition, [], SOLID.size, turn).kind === 'support'
    return symbolOf(condition, facePieces(on, isSupport), SOLID.size, turn)
  }),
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
