<script setup lang="ts">
import { computed } from 'vue'
import type { Mesh } from '../../src-solver/protocol.ts'
import { meshBounds } from './bounds.ts'
import { MARGIN, project, type Camera, type Pixel, type Size } from './camera.ts'
import ProbeMark from './ProbeMark.vue'
import { rulersOf, type Ruler } from './rulers.ts'
import { edgePath } from './surface.ts'

const props = defineProps<{ mesh: Mesh; camera: Camera; size: Size; probes: Record<string, number[]> }>()

const rulers = computed(() => rulersOf(meshBounds(props.mesh), props.camera, props.size))
// A colour map's palest or darkest colour can match the panel, and a hole would then not show.
const edge = computed(() => (props.mesh.dimension === 2 ? edgePath(props.mesh) : ''))
const cellsToPixels = computed(() => {
  const [x, y] = props.camera.stretch.map((factor) => factor * props.camera.pixelsPerMetre * props.mesh.spacing)
  return `translate(${project(props.camera, props.size, props.mesh.origin)}) scale(${x} ${-y})`
})

function beside([x, y]: Pixel, { outward }: Ruler, distance: number): { x: number; y: number } {
  return { x: x + distance * outward[0], y: y + distance * outward[1] }
}

function lines(ruler: Ruler): string {
  const ticks = ruler.ticks.map(({ at }) => `M${at}l${5 * ruler.outward[0]},${5 * ruler.outward[1]}`)
  return `M${ruler.from}L${ruler.to}${ticks.join('')}`
}

const isUpright = (ruler: Ruler): boolean => ruler.outward[0] < -0.9

function titlePlace(ruler: Ruler): string {
  const middle: Pixel = [(ruler.from[0] + ruler.to[0]) / 2, (ruler.from[1] + ruler.to[1]) / 2]
  const { x, y } = beside(middle, ruler, isUpright(ruler) ? 47 : 36)
  return `translate(${x} ${y}) rotate(${isUpright(ruler) ? -90 : 0})`
}
</script>

<template>
  <svg class="overlay">
    <path v-if="edge" class="edge" :d="edge" :transform="cellsToPixels" />
    <!-- A zoomed body slides under these, so that the rulers stay legible. -->
    <g v-if="mesh.dimension === 2" class="gutters">
      <rect :width="MARGIN.left - 1" height="100%" />
      <rect :y="size.height - MARGIN.bottom + 1" width="100%" :height="MARGIN.bottom" />
    </g>
    <g v-for="ruler in rulers" :key="ruler.title" class="ruler" aria-hidden="true">
      <path :d="lines(ruler)" />
      <text
        v-for="tick in ruler.ticks"
        :key="tick.label"
        v-bind="beside(tick.at, ruler, isUpright(ruler) ? 9 : 16)"
        :text-anchor="isUpright(ruler) ? 'end' : 'middle'"
      >
        {{ tick.label }}
      </text>
      <text :transform="titlePlace(ruler)" text-anchor="middle">{{ ruler.title }}</text>
    </g>
    <ProbeMark
      v-for="(place, name) in probes"
      :key="name"
      :name
      :at="project(camera, size, place)"
      :room="size.width"
    />
  </svg>
</template>

<style scoped>
.overlay {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  pointer-events: none;
}
.ruler text {
  fill: var(--muted);
  font-size: 12px;
  dominant-baseline: central;
  paint-order: stroke;
  stroke: var(--panel);
  stroke-width: 3px;
  stroke-linejoin: round;
}
.gutters {
  fill: var(--panel);
}
.edge,
.ruler path {
  vector-effect: non-scaling-stroke;
  fill: none;
  stroke: var(--muted);
}
</style>
