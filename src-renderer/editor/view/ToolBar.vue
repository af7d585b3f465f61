<script setup lang="ts">
import {
  BorderBottom,
  BorderTop,
  Box,
  Circle,
  Click,
  CurrentLocation,
  Globe,
  Maximize,
  Polygon,
  Rectangle,
  Line,
} from '@vicons/tabler'
import { NIcon } from 'naive-ui'
import { computed, type Component } from 'vue'
import IconButton from '../../ui/IconButton.vue'
import CheckField from '../../forms/CheckField.vue'
import { describeStretch } from '../../../src-main/shared/sketch/bounds.ts'
import { useEditor } from '../document/store.ts'
import { addStandardSupports } from '../document/supports.ts'
import { TOOLS, type Tool } from './drawing.ts'
import type { Tools } from './useTools.ts'
import type { View } from './view.ts'

const props = defineProps<{ view: View; tools: Tools }>()
const emit = defineEmits<{ chosen: [byKeyboard: boolean] }>()

const ICONS: Record<Tool, Component> = {
  select: Click,
  box: Rectangle,
  polygon: Polygon,
  circle: Circle,
  sphere: Globe,
  boundary: BorderTop,
  part: Line,
  probe: CurrentLocation,
}

const editor = useEditor()
const { tool: current, cutting, snapping } = props.tools
const { widened, widening } = props.view
const groups = computed(() =>
  ([['select'], ['box', 'polygon', 'circle', 'sphere'], ['boundary', 'part', 'probe']] as Tool[][]).map((group) =>
    group.flatMap((tool) => {
      const name = TOOLS[tool].names[editor.dimension - 2]
      return name ? [{ tool, name, icon: tool === 'box' && editor.dimension === 3 ? Box : ICONS[tool] }] : []
    }),
  ),
)
const oblique = computed(() => props.view.camera.value.azimuth !== 0 || props.view.camera.value.elevation !== 0)

function choose(tool: Tool, event: MouseEvent): void {
  current.value = tool
  emit('chosen', event.detail === 0)
}
</script>

<template>
  <div class="bar" role="toolbar" aria-label="Drawing tools">
    <div v-for="(group, g) in groups" :key="g" class="group">
      <button
        v-for="{ tool, name, icon } in group"
        :key="tool"
        type="button"
        :aria-pressed="tool === current"
        :title="`${TOOLS[tool].purpose} (${TOOLS[tool].key})`"
        @click="choose(tool, $event)"
      >
        <NIcon :component="icon" size="18" aria-hidden="true" />
        <span>{{ name }}</span>
      </button>
      <button
        v-if="g === 2"
        type="button"
        class="action"
        aria-label="Standard supports"
        title="Standard supports: fixes the base and holds the sides, in every stage"
        :disabled="editor.draft.regions.length === 0"
        @click="editor.edit((draft) => addStandardSupports(draft))"
      >
        <NIcon :component="BorderBottom" size="18" aria-hidden="true" />
        <span>Supports</span>
      </button>
      <CheckField v-if="g === 1" v-model="cutting" label="Void" title="The next shape cuts a void" />
    </div>
    <div class="group rest">
      <CheckField v-model="snapping" label="Snap" title="To corners, edges and the grid" />
      <CheckField v-if="describeStretch(widening)" v-model="widened" label="Widen" :title="describeStretch(widening)" />
      <CheckField
        v-if="editor.dimension === 3"
        label="Front"
        title="Look along z"
        :model-value="!oblique"
        @update:model-value="view.faceFront"
      />
      <IconButton label="Fit to the window" :icon="Maximize" @click="view.refit" />
    </div>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  flex-wrap: wrap;
  padding: 3px 0;
  border-bottom: 1px solid var(--line);
}
.group {
  display: flex;
  align-items: center;
  padding: 0 4px;
  border-right: 1px solid var(--line);
}
.rest {
  margin-left: auto;
  border: 0;
}
.group > label {
  margin: 0 4px;
  font-size: 12px;
}
button[aria-pressed],
.action {
  display: grid;
  justify-items: center;
  min-width: 44px;
  padding: 3px 5px 1px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 11px;
  cursor: pointer;
}
.action:disabled {
  color: var(--muted);
  cursor: default;
}
.action:enabled:hover,
button[aria-pressed='false']:hover {
  background: var(--page);
}
button[aria-pressed='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  color: var(--accent);
}
</style>
