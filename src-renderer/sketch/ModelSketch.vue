<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Model } from '../../src-solver/model/schema.ts'
import { describeStretch } from '../../src-main/shared/sketch/bounds.ts'
import ProbeMark from '../viewport/ProbeMark.vue'
import BoreholeMarks from './BoreholeMarks.vue'
import ConditionSymbols from './ConditionSymbols.vue'
import { sketchOf } from '../../src-main/shared/sketch/sketch.ts'

/** A `thumbnail` has smaller symbols and no text. */
const props = defineProps<{ model: Model; thumbnail?: boolean }>()

const { width, height } = useElementSize(useTemplateRef('frame'))
const sketch = computed(() =>
  sketchOf(props.model, { width: width.value, height: height.value }, props.thumbnail ? 4 : 14),
)
const notes = computed(() =>
  [
    props.model.analysis === '3d' && 'Seen along z',
    props.model.stages.length > 1 && 'The last stage',
    describeStretch(sketch.value.stretch) && `Widened ${describeStretch(sketch.value.stretch)}`,
  ].filter(Boolean),
)
</script>

<template>
  <div ref="frame" class="sketch" :class="{ thumbnail }">
    <svg :aria-hidden="thumbnail" role="img" aria-label="Sketch of the model">
      <path
        v-for="({ path, colour }, i) in sketch.regions"
        :key="i"
        :d="path"
        fill-rule="evenodd"
        :style="{ fill: colour ?? 'var(--panel)' }"
      />
      <BoreholeMarks v-if="!thumbnail" :model :to-pixel="sketch.toPixel" />
      <ConditionSymbols :symbols="sketch.symbols" />
      <template v-for="{ name, at } in sketch.probes" :key="name">
        <circle v-if="thumbnail" :cx="at[0]" :cy="at[1]" r="1.5" />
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
}
.thumbnail {
  --stroke: 0.7px;
}
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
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
