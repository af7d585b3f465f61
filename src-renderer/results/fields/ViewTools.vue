<script setup lang="ts">
import { Focus2, Line, Maximize, ZoomIn, ZoomOut } from '@vicons/tabler'
import { onKeyStroke } from '@vueuse/core'
import { NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import { useAttempt } from '../../api/useAttempt.ts'
import IconButton from '../../ui/IconButton.vue'
import { describeStretch, legibleStretch } from '../../../src-main/shared/sketch/bounds.ts'
import type { Tool } from '../../viewport/marks.ts'
import NumberField from '../../forms/NumberField.vue'
import MarkTools from './MarkTools.vue'
import { useView } from '../view/useView.ts'

defineEmits<{ zoom: [factor: number] }>()

const TOOLS = [
  { name: 'probe', label: 'Place a probe', icon: Focus2 },
  { name: 'line', label: 'Draw a line', icon: Line },
] as const

const { settings, framing, tool, scanning } = useView()
const widening = describeStretch(legibleStretch(framing.body))
const hints: Record<Tool, string> = {
  move: framing.body.min.length === 2 ? 'Drag to pan, scroll to zoom' : 'Drag to orbit, with Shift to pan',
  probe: 'Click the soil to place a probe',
  line: 'Drag a line; Shift keeps it along an axis',
}
const hint = computed(() => (scanning.value ? 'Reading every frame…' : hints[tool.value]))
const { attempt: deform } = useAttempt(async (wanted: boolean) => {
  settings.magnification = wanted ? await framing.suggestMagnification() : 0
})

onKeyStroke('Escape', () => (tool.value = 'move'))
</script>

<template>
  <div class="tools">
    <IconButton label="Fit to the window" :icon="Maximize" @click="settings.camera = undefined" />
    <IconButton label="Zoom in" :icon="ZoomIn" @click="$emit('zoom', 1.5)" />
    <IconButton label="Zoom out" :icon="ZoomOut" @click="$emit('zoom', 1 / 1.5)" />
    <IconButton
      v-for="{ name, label, icon } in TOOLS"
      :key="name"
      :label
      :icon
      :aria-pressed="tool === name"
      @click="tool = tool === name ? 'move' : name"
    />
    <NCheckbox size="small" :checked="settings.magnification > 0" @update:checked="deform">
      Deformed{{ settings.magnification > 0 ? ' ×' : '' }}
    </NCheckbox>
    <NumberField
      v-if="settings.magnification > 0"
      v-model="settings.magnification"
      label="Magnification"
      :fault="(factor) => (factor > 0 && factor <= 1e12 ? undefined : 'must be above 0 and at most 1e12')"
    />
    <NCheckbox v-if="widening" v-model:checked="settings.widened" size="small">Widen {{ widening }}</NCheckbox>
    <span class="hint" :class="tool === 'move' && !scanning ? 'idle truncated muted' : 'asking panel'">{{ hint }}</span>
    <MarkTools />
  </div>
</template>

<style scoped>
.tools {
  position: relative;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px;
  padding: 4px 12px 0 8px;
  white-space: nowrap;
}
.n-checkbox {
  margin-left: 10px;
}
[aria-pressed='true'] {
  color: var(--accent) !important;
  box-shadow: inset 0 0 0 1.5px var(--accent);
}
.hint {
  padding: 0 8px;
  font-size: 12px;
}
.idle {
  flex: 1 1 0;
  padding: 0;
  margin: 0 8px;
  text-align: right;
}
/* Over the picture, where it always has room. */
.asking {
  position: absolute;
  z-index: 1;
  top: calc(100% + 4px);
  right: 12px;
  color: var(--accent);
  pointer-events: none;
}
.marks {
  margin-left: auto;
}
</style>
