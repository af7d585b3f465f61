<script setup lang="ts">
import { AlertCircle, Bulb } from '@vicons/tabler'
import { NIcon } from 'naive-ui'
import { computed, useTemplateRef, watch } from 'vue'
import { useChecks } from '../checks/useChecks.ts'
import { sameJson, type Selection } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'

const props = defineProps<{ item: Selection; label: string; detail?: string; colour?: string | null }>()

const editor = useEditor()
const { findings } = useChecks()
const row = useTemplateRef('row')
const selected = computed(() => sameJson(editor.selection, props.item))
const severity = computed(() => findings.value.find(({ owner }) => sameJson(owner, props.item))?.severity)
watch([selected, row], () => selected.value && row.value?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <div
    ref="row"
    role="treeitem"
    :aria-label="label"
    :aria-selected="selected"
    :tabindex="selected ? 0 : -1"
    :title="detail ? `${label}: ${detail}` : label"
    @click="editor.select(item)"
    @focus="editor.select(item)"
  >
    <span
      v-if="colour !== undefined"
      class="swatch"
      :class="{ void: colour === null }"
      :style="{ background: colour ?? 'none' }"
    />
    <span class="label truncated">{{ label }}</span>
    <span class="detail muted truncated">{{ detail }}</span>
    <NIcon
      v-if="severity"
      :component="severity === 'fault' ? AlertCircle : Bulb"
      size="14"
      :color="severity === 'fault' ? 'var(--load)' : 'var(--reference)'"
      aria-hidden="true"
    />
  </div>
</template>

<style scoped>
div {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 23px;
  padding: 0 10px 0 var(--indent, 12px);
  cursor: pointer;
  outline-offset: -2px;
}
div:hover {
  background: var(--page);
}
div[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 16%, transparent);
}
.swatch {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 2px;
}
.void {
  border: 1px dashed var(--muted);
}
.detail {
  flex: 1;
  font-size: 11px;
  text-align: right;
}
</style>
