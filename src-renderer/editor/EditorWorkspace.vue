<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import { useRoute } from 'vue-router'
import type { Finding } from './checks/locate.ts'
import ProblemsPanel from './checks/ProblemsPanel.vue'
import { useEditor } from './document/store.ts'
import EditorHeader from './EditorHeader.vue'
import { useFiles } from './files/store.ts'
import PropertiesPanel from './panels/PropertiesPanel.vue'
import ModelTree from './tree/ModelTree.vue'
import EditorViewport from './view/EditorViewport.vue'

const editor = useEditor()
const files = useFiles()
const route = useRoute()
const properties = useTemplateRef('properties')

function go({ owner, path }: Finding): void {
  editor.select(owner)
  void properties.value?.focusField(path)
}

watch(
  () => route.path === '/model/edit' && route.query.run,
  (run) => typeof run === 'string' && files.openRun(run),
  { immediate: true },
)
</script>

<template>
  <div class="editor">
    <EditorHeader style="grid-area: head" />
    <ModelTree style="grid-area: tree" @edit="properties?.focusField('')" />
    <EditorViewport style="grid-area: view" />
    <ProblemsPanel style="grid-area: list" @go="go" />
    <PropertiesPanel ref="properties" style="grid-area: form" />
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template:
    'head head head' 40px
    'tree view form' minmax(0, 1fr)
    'tree list form' clamp(96px, 14vh, 150px)
    / clamp(190px, 16vw, 290px) minmax(0, 1fr) clamp(320px, 27vw, 440px);
  gap: 1px;
  height: 100%;
  background: var(--line);
}
.editor > * {
  background: var(--panel);
}
</style>
