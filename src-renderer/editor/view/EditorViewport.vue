<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, nextTick, useTemplateRef } from 'vue'
import { formatPlace } from '../../../src-solver/values/problems.ts'
import { bytesPerSlot } from '../../../src-solver/model/size.ts'
import { formatCount, formatValue } from '../../../src-main/shared/text/numbers.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import BoreholeMarks from '../../sketch/BoreholeMarks.vue'
import { describeStretch } from '../../../src-main/shared/sketch/bounds.ts'
import ProbeMark from '../../viewport/ProbeMark.vue'
import { useChecks } from '../checks/useChecks.ts'
import { surfaceName } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import AxesLayer from './AxesLayer.vue'
import BoundaryLayer from './BoundaryLayer.vue'
import GridLayer from './GridLayer.vue'
import HorizonLayer from './HorizonLayer.vue'
import PlaceEntry from './PlaceEntry.vue'
import RegionLayer from './RegionLayer.vue'
import ToolBar from './ToolBar.vue'
import ToolLayer from './ToolLayer.vue'
import { useFamily } from './useFamily.ts'
import { useGestures } from './useGestures.ts'
import { useLatticeScene } from './useLatticeScene.ts'
import { useTools } from './useTools.ts'
import { useView } from './view.ts'

const editor = useEditor()
const { findings } = useChecks()
const [canvas, entry] = [useTemplateRef('canvas'), useTemplateRef('entry')]
const { width, height } = useElementSize(canvas)
const view = useView(computed(() => ({ width: width.value, height: height.value })))
const tools = useTools(view)
const { handles, cursor } = useGestures(canvas, view, tools)
const drawn = useLatticeScene(canvas, view)
const { lattice, preview, camera, toPixel } = view
const { tool, pointer, target, candidate } = tools

const family = useFamily(view, () =>
  tool.value === 'select' && pointer.value ? tools.picking.point(pointer.value)?.slot : undefined,
)
const faults = computed(() =>
  findings.value.flatMap(({ place }) => (place?.length === editor.dimension ? [place] : [])),
)
const pointed = computed(() => [
  candidate.value && surfaceName(editor.draft, candidate.value.face ?? Number(candidate.value.region)),
  target.value && `${formatPlace(target.value.place)} m`,
  family.value && `Horizon ${formatLength(family.value.horizon)}, ${family.value.members.length} neighbours`,
])
const memory = computed(() => {
  const megabytes = ((preview.value?.slots ?? 0) * bytesPerSlot(editor.drawable)) / 1e6
  return megabytes < 1000 ? `${Math.ceil(megabytes)} MB` : `${formatValue(megabytes / 1000, 2)} GB`
})

async function focusPicture(byKeyboard: boolean): Promise<void> {
  await nextTick()
  if (byKeyboard && tool.value !== 'select') entry.value?.focus()
  else canvas.value?.focus({ focusVisible: byKeyboard })
}

/** A number typed over the picture begins the coordinates. */
function onKey(event: KeyboardEvent): void {
  const plain = !event.ctrlKey && !event.altKey && !event.metaKey
  if (!plain || tool.value === 'select' || !/^[-\d.]$/.test(event.key)) return
  event.stopImmediatePropagation()
  entry.value?.focus()
}
</script>

<template>
  <section class="viewport" aria-label="Viewport">
    <ToolBar :view :tools @chosen="focusPicture" />
    <div class="picture">
      <svg v-if="width > 0" aria-hidden="true">
        <GridLayer v-if="editor.dimension === 2" :view />
        <BoundaryLayer v-else :view behind />
      </svg>
      <div
        ref="canvas"
        class="canvas"
        role="application"
        tabindex="0"
        aria-label="Drawing. Arrow keys move it, plus and minus zoom, F fits."
        :style="{ cursor }"
        @keydown.capture="onKey"
      />
      <svg v-if="width > 0">
        <RegionLayer :view :drawn />
        <BoreholeMarks
          :model="editor.drawable"
          :to-pixel
          :heads="editor.dimension === 3 && editor.selection[0] !== 'boreholes'"
        />
        <BoundaryLayer :view :candidate />
        <HorizonLayer v-if="family" :view :family />
        <ProbeMark
          v-for="(place, name) in editor.drawable.probes"
          :key="name"
          :name
          :at="toPixel(place)"
          :room="width"
        />
        <circle
          v-for="(place, i) in faults"
          :key="i"
          :transform="`translate(${toPixel(place)})`"
          r="11"
          class="fault-mark"
          role="img"
          :aria-label="`Problem at ${formatPlace(place)}`"
        />
        <ToolLayer :view :tools :handles />
        <AxesLayer :view />
      </svg>
      <p v-if="editor.draft.regions.length === 0 && tool === 'select'" class="invitation muted">
        Choose a shape above and draw the ground, or paste a log under Boreholes.
      </p>
      <div class="notes muted">
        <span v-if="describeStretch(camera.stretch)">Widened {{ describeStretch(camera.stretch) }}</span>
        <span v-for="(note, i) in pointed.filter(Boolean)" :key="i">{{ note }}</span>
      </div>
    </div>
    <footer>
      <PlaceEntry ref="entry" :tools />
      <p
        v-if="preview?.slots"
        role="note"
        aria-label="Size"
        title="The points of the stage on show, and about what the solver needs for its arrays"
      >
        <template v-if="lattice?.refused.length === 0">{{ formatCount(lattice.points) }} points · </template
        >{{ memory }} of memory
      </p>
    </footer>
  </section>
</template>

<style scoped>
.viewport {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.picture {
  position: relative;
  flex: 1;
  overflow: hidden;
  user-select: none;
}
.canvas,
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
.canvas {
  touch-action: none;
  outline-offset: -2px;
}
.canvas :deep(canvas) {
  display: block;
}
svg,
.notes,
.invitation {
  pointer-events: none;
}
.fault-mark {
  fill: none;
  stroke: var(--load);
  stroke-width: 2px;
}
.invitation {
  position: absolute;
  top: 45%;
  width: 100%;
  text-align: center;
}
.notes {
  position: absolute;
  top: 4px;
  right: 6px;
  display: flex;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
.notes > span {
  padding: 0 6px;
  background: var(--panel);
}
footer {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
  min-height: 32px;
  padding: 0 10px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}
footer > p {
  white-space: nowrap;
}
</style>
