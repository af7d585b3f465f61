<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@vicons/tabler'
import { useElementSize } from '@vueuse/core'
import { NCheckbox } from 'naive-ui'
import { computed, ref, useTemplateRef } from 'vue'
import type { Mesh } from '../../src-solver/protocol.ts'
import EmptyState from '../app/EmptyState.vue'
import IconButton from '../app/IconButton.vue'
import { describeStretch, legibleStretch, meshBounds } from './bounds.ts'
import type { ColourScale } from './colours.ts'
import { useCamera } from './useCamera.ts'
import { useScene } from './useScene.ts'
import ViewportOverlay from './ViewportOverlay.vue'

const props = defineProps<{ mesh: Mesh; values: Float32Array; scale: ColourScale; probes: Record<string, number[]> }>()

const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
const size = computed(() => ({ width: width.value, height: height.value }))
const bounds = computed(() => meshBounds(props.mesh))
const widened = ref(true)
const widening = computed(() => describeStretch(legibleStretch(bounds.value)))
const stretch = computed(() => legibleStretch(bounds.value).map((factor) => (widened.value ? factor : 1)))
const { camera, zoomBy, reset } = useCamera(canvas, bounds, stretch, size)
const { unsupported } = useScene(canvas, props, camera, size)
const hint = computed(() =>
  props.mesh.dimension === 2 ? 'Drag to pan, scroll to zoom' : 'Drag to orbit, with Shift to pan',
)
</script>

<template>
  <div class="viewport">
    <div class="picture">
      <div
        ref="canvas"
        class="canvas"
        role="application"
        tabindex="0"
        aria-label="Field view. Arrow keys move it, plus and minus zoom, F fits."
      />
      <EmptyState v-if="unsupported" title="The field cannot be drawn">
        This needs WebGL 2. Turn on hardware acceleration, or update the graphics driver.
      </EmptyState>
      <ViewportOverlay v-else :mesh :camera :size :probes />
    </div>
    <div class="tools">
      <IconButton label="Fit to the window" :icon="Maximize" @click="reset" />
      <IconButton label="Zoom in" :icon="ZoomIn" @click="zoomBy(1.5)" />
      <IconButton label="Zoom out" :icon="ZoomOut" @click="zoomBy(1 / 1.5)" />
      <NCheckbox v-if="widening" v-model:checked="widened" size="small">Widen {{ widening }}</NCheckbox>
      <span class="hint muted truncated">{{ hint }}</span>
    </div>
  </div>
</template>

<style scoped>
.viewport {
  display: flex;
  flex-direction: column;
}
.picture {
  position: relative;
  flex: 1;
  overflow: hidden;
  user-select: none;
}
.canvas {
  position: absolute;
  inset: 0;
  cursor: grab;
  touch-action: none;
  outline-offset: -2px;
}
.canvas :deep(canvas) {
  display: block;
}
.tools {
  display: flex;
  align-items: center;
  gap: 4px;
  order: -1;
  padding: 6px 12px 0 8px;
  white-space: nowrap;
}
.n-checkbox {
  margin-left: 8px;
}
.hint {
  margin-left: auto;
  font-size: 12px;
}
</style>
