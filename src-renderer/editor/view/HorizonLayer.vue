<script setup lang="ts">
import { computed } from 'vue'
import { pathOf } from '../../../src-main/shared/sketch/outline.ts'
import type { Family } from './family.ts'
import type { View } from './view.ts'

const props = defineProps<{ view: View; family: Family }>()

const middle = computed(() => props.view.toPixel(props.family.centre))
const radii = computed(() => {
  const { stretch, pixelsPerMetre } = props.view.camera.value
  return stretch.map((factor) => factor * pixelsPerMetre * props.family.horizon)
})
const bonds = computed(() =>
  props.family.members.map((member) => `M${middle.value}L${props.view.toPixel(member)}`).join(''),
)
const ends = computed(() => props.family.members.map((member) => `M${props.view.toPixel(member)}h0`).join(''))
</script>

<template>
  <g role="img" aria-label="Horizon of the point under the pointer">
    <ellipse :cx="middle[0]" :cy="middle[1]" :rx="radii[0]" :ry="radii[1]" />
    <template v-if="radii[1] > 10">
      <path :d="pathOf(family.cell, view.toPixel, false)" stroke-width="1.5" stroke-linecap="round" />
      <path :d="bonds" opacity="0.5" />
      <path :d="ends" stroke-width="4" stroke-linecap="round" />
    </template>
  </g>
</template>

<style scoped>
g {
  fill: color-mix(in srgb, var(--accent) 15%, transparent);
  stroke: var(--accent);
}
</style>
