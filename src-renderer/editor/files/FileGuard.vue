<script setup lang="ts">
import { useEventListener, useTitle } from '@vueuse/core'
import { NButton, NModal } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { useRoute } from 'vue-router'
import ProblemList from '../../ui/ProblemList.vue'
import { useEditor } from '../document/store.ts'
import { EDITOR_PATH, useFiles } from './store.ts'

const editor = useEditor()
const files = useFiles()
const route = useRoute()
const name = computed(() => editor.origin.file?.fileName ?? (editor.draft.name || 'Untitled'))
const dropping = ref(false)

// Electron's shell reads the leading dot, to ask before it quits.
useTitle(() =>
  editor.unsaved ? `• ${name.value} – PeriPoro` : route.path === EDITOR_PATH ? `${name.value} – PeriPoro` : 'PeriPoro',
)
useEventListener('beforeunload', (event) => editor.unsaved && event.preventDefault())
watch(
  () => editor.draft,
  () => (files.refusal = undefined),
  { flush: 'sync' },
)

/** A field that takes files itself has claimed the event by now. */
function onDrag(event: DragEvent): void {
  dropping.value = false
  if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  dropping.value = event.type === 'dragover'
  if (event.type === 'drop' && event.dataTransfer.files[0]) void files.openUpload(event.dataTransfer.files[0])
}
useEventListener(['dragover', 'dragleave', 'drop'], onDrag)
</script>

<template>
  <div v-if="files.refusal" class="refusal panel">
    <ProblemList v-bind="files.refusal" closable @close="files.refusal = undefined" />
  </div>
  <div v-if="dropping" class="dropping">Drop a model file to open it</div>
  <NModal
    :show="!!files.answer"
    preset="dialog"
    type="warning"
    title="Save the changes?"
    @update:show="files.answer?.('cancel')"
  >
    “{{ name }}” has changes that are not saved.
    <template #action>
      <NButton size="small" @click="files.answer?.('cancel')">Cancel</NButton>
      <NButton size="small" @click="files.answer?.('discard')">Don’t save</NButton>
      <NButton size="small" type="primary" @click="files.answer?.('save')">Save</NButton>
    </template>
  </NModal>
</template>

<style scoped>
.refusal {
  position: fixed;
  top: 92px;
  left: 50%;
  z-index: 10;
  width: min(620px, 90vw);
  box-shadow: 0 6px 24px #0004;
  translate: -50%;
}
.dropping {
  position: fixed;
  inset: 8px;
  z-index: 10;
  display: grid;
  place-items: end center;
  padding: 24px;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent) 10%, transparent);
  color: var(--accent);
  font-size: 18px;
  pointer-events: none;
}
</style>
