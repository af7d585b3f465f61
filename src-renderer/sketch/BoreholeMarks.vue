<script setup lang="ts">
import { computed } from 'vue'
import { groundBox } from '../../src-solver/model/boreholes/extent.ts'
import { dimensionOf, type Model } from '../../src-solver/model/schema.ts'
import type { Pixel } from '../../src-main/shared/sketch/camera.ts'
import { colourOf } from '../../src-main/shared/sketch/colours.ts'

/** Each borehole as a column of its soils, with a triangle at its own water. `heads` leaves out what the ground hides. */
const props = defineProps<{ model: Model; toPixel: (place: number[]) => Pixel; heads?: boolean }>()

const marks = computed(() => {
  const { boreholes, materials } = props.model
  if (!boreholes) return []
  const { min, max } = groundBox(boreholes)
  const shown = boreholes.logs.filter(({ x }) => x >= min[0] && x <= max[0])
  return shown.map(({ name, x, z, level, waterDepth, layers }) => {
    const at = (depth: number): Pixel =>
      props.toPixel([x, Math.max(min[1], level - depth), z].slice(0, dimensionOf(props.model)))
    const parts = layers.map(({ soil, to }, k) => ({
      path: `M${at(layers[k - 1]?.to ?? 0)}L${at(to)}`,
      colour: colourOf(materials, soil),
    }))
    const water = waterDepth === undefined ? undefined : `M${at(waterDepth)}m11,0l-4,-7h8Zh-7h13`
    return { name, head: at(0), ...(!props.heads && { shaft: `M${at(0)}L${at(layers.at(-1)!.to)}`, parts, water }) }
  })
})
</script>

<template>
  <g v-for="({ name, head, shaft, parts, water }, i) in marks" :key="i" role="img" :aria-label="`Borehole ${name}`">
    <path :d="shaft" class="shaft" />
    <path v-for="({ path, colour }, k) in parts" :key="k" :d="path" :stroke="colour" stroke-width="5" />
    <path :d="water" class="water" />
    <path :d="`M${head}v-14`" class="post" />
    <text :x="head[0]" :y="head[1] - 18">{{ name }}</text>
  </g>
</template>

<style scoped>
.shaft {
  stroke: var(--text);
  stroke-width: 7px;
  opacity: 0.7;
}
.post {
  stroke: var(--text);
}
.water {
  fill: var(--water);
  stroke: var(--water);
}
text {
  fill: var(--text);
  stroke: var(--panel);
  stroke-width: 3px;
  paint-order: stroke;
  font-size: 11px;
  text-anchor: middle;
}
</style>
