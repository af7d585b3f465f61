<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Model } from '../../src-solver/model/schema.ts'
import { describeStretch } from '../viewport/bounds.ts'
import ProbeMark from '../viewport/ProbeMark.vue'
import { sketchOf } from './sketch.ts'

/** A `thumbnail` has smaller symbols and no text. */
const props = defineProps<{ model: Model; thumbnail?: boolean }>()

const { width, height } = useElementSize(useTemplateRef('frame'))
const sketch = computed(() =>
  sketchOf(props.model, { width: width.value, height: height.value }, props.thumbnail ? 6 : 14),
)
const notes = computed(() =>
  [
    props.model.analysis === '3d' && 'Seen along z',
    props.model.stages.length > 1 && 'Conditions of the last stage',
    describeStretch(sketch.value.stretch) && `Widened ${describeStretch(sketch.value.stretch)}`,
  ].filter(Boolean),
)
</script>

<template>
  <div ref="frame" class="sketch" :class="{ thumbnail }">
    <svg :aria-hidden="thumbnail" role="img" aria-label="Sketch of the model">
      <polygon
        v-for="({ points, colour }, i) in sketch.regions"
        :key="i"
        :points
        :style="{ fill: colour ?? 'var(--panel)' }"
      />
      <path v-for="({ kind, path }, i) in sketch.symbols" :key="i" :d="path" :class="kind" />
      <template v-for="{ name, at } in sketch.probes" :key="name">
        <circle v-if="thumbnail" :cx="at[0]" :cy="at[1]" r="2" />
        <ProbeMark v-else :name :at :room="width" />
      </template>
    </svg>
    <div v-if="!thumbnail" class="notes muted">
      <div v-for="note in notes" :key="String(note)">{{ note }}</div>
    </div>
  </div>
</template>

<style scoped>
.sketch {
  position: relative;
  --stroke: 1.4px;
}
.thumbnail {
  --stroke: 0.9px;
}
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
path {
  fill: none;
  stroke: var(--muted);
  stroke-width: var(--stroke);
  stroke-linecap: round;
}
.load {
  stroke: var(--load);
}
.water {
  stroke: var(--water);
  stroke-width: calc(2 * var(--stroke));
}
circle {
  fill: var(--text);
}
.notes {
  position: absolute;
  bottom: 0;
  font-size: 12px;
}
</style>
