<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { computed, shallowRef, toRef, useTemplateRef, watchEffect } from 'vue'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import EmptyState from '../../ui/EmptyState.vue'
import { FONT, useTheme } from '../../ui/theme.ts'
import FieldPane from '../../viewport/FieldPane.vue'
import { bestGrid, fitPane } from '../../viewport/grid.ts'
import type { Line } from '../../viewport/marks.ts'
import type { Setting } from '../../viewport/paint.ts'
import { useCamera } from '../../viewport/useCamera.ts'
import { captionOf } from '../view/captions.ts'
import { rulersFor } from '../view/facing.ts'
import { withProbe } from '../view/late-probes.ts'
import PaneCaption from './PaneCaption.vue'
import { useView } from '../view/useView.ts'

const { runs, settings, framing, painter, tool, scene, drawings } = useView()
const theme = useTheme()
const { pixelRatio } = useDevicePixelRatio()
const element = useTemplateRef('element')
const { width, height } = useElementSize(element)
const count = computed(() => drawings.value.length || 1)
const grid = computed(() =>
  bestGrid(
    count.value,
    { width: width.value, height: height.value },
    framing.body,
    framing.stretch.value,
    framing.turn.value,
  ),
)
const size = computed(() => grid.value.pane)
const fitted = computed(() => fitPane(framing.bounds.value, size.value, framing.stretch.value, framing.turn.value))
const { camera, zoomBy } = useCamera(element, fitted, size, toRef(settings, 'camera'))
const setting = computed((): Setting => ({
  bounds: framing.bounds.value,
  camera: camera.value,
  size: size.value,
  ratio: pixelRatio.value,
  ink: { ...theme.value.palette, paper: theme.value.palette.panel, text: theme.value.palette.muted, font: FONT },
  captioned: count.value > 1,
  ...rulersFor(settings, framing.stretch.value),
}))
const pointed = shallowRef<number[]>()

watchEffect(() => (framing.paneSize.value = size.value))

function addProbe(place: number[]): void {
  Object.assign(settings, { probes: withProbe(settings.probes, runs.value, place), tab: 'probe' })
  tool.value = 'move'
}

function setLine(line: Line): void {
  Object.assign(settings, { line, tab: 'profile' })
  tool.value = 'move'
}

defineExpose({ zoomBy })
</script>

<template>
  <div class="room">
    <div
      ref="element"
      class="grid"
      :style="{ gridTemplateColumns: `repeat(${grid.columns}, max-content)` }"
      role="application"
      tabindex="0"
      aria-label="Field view. Arrow keys move it, plus and minus zoom, F fits."
    >
      <template v-if="painter && scene">
        <FieldPane
          v-for="(pane, index) in scene.panes"
          :key="index"
          :index
          :painter
          :setting
          :tool
          :pointed
          :drawing="drawings[index]"
          :measure="FIELDS[scene.quantity.field]"
          :probes="{ ...runs[pane.run].detail.model.probes, ...settings.probes }"
          :line="settings.line"
          @hover="pointed = $event"
          @probe="addProbe"
          @line="setLine"
        >
          <PaneCaption v-if="count > 1" :caption="captionOf(runs, scene, pane)" :run="pane.run" />
        </FieldPane>
      </template>
    </div>
    <EmptyState v-if="!painter" title="The field cannot be drawn">
      This needs WebGL 2. Turn on hardware acceleration, or update the graphics driver.
    </EmptyState>
  </div>
</template>

<style scoped>
.room {
  position: relative;
}
.grid {
  position: absolute;
  inset: 0;
  display: grid;
  align-content: start;
  overflow: hidden;
  cursor: grab;
  touch-action: none;
  user-select: none;
  outline-offset: -2px;
}
</style>
