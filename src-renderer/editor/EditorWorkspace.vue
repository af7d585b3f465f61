<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue'
import { useRoute } from 'vue-router'
import BoreholeDialog from './boreholes/BoreholeDialog.vue'
import { usePasting } from './boreholes/usePasting.ts'
import type { Finding } from './checks/locate.ts'
import ProblemsPanel from './checks/ProblemsPanel.vue'
import { useEditor } from './document/store.ts'
import EditorHeader from './EditorHeader.vue'
import { useFiles } from './files/store.ts'
import PropertiesPanel from './panels/PropertiesPanel.vue'
import SequenceTable from './sequence/SequenceTable.vue'
import ModelTree from './tree/ModelTree.vue'
import EditorViewport from './view/EditorViewport.vue'

const editor = useEditor()
const files = useFiles()
const pasting = usePasting()
const tabled = ref(false)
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
  <div class="editor" :class="{ tabled }">
    <EditorHeader v-model:tabled="tabled" style="grid-area: head" />
    <ModelTree style="grid-area: tree" @edit="properties?.focusField('')" />
    <div class="view">
      <EditorViewport />
      <SequenceTable v-if="tabled" :key="editor.id" @close="tabled = false" />
    </div>
    <ProblemsPanel style="grid-area: list" @go="go" />
    <PropertiesPanel ref="properties" style="grid-area: form" />
    <BoreholeDialog v-if="pasting.text !== undefined" v-model="pasting.text" @close="pasting.text = undefined" />
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template:
    'head head head' 40px
    'tree view form' minmax(0, 1fr)
    'tree list form' var(--list, clamp(96px, 14vh, 150px))
    / clamp(190px, 16vw, 290px) minmax(0, 1fr) clamp(320px, 27vw, 440px);
  gap: 1px;
  height: 100%;
  background: var(--line);
}
.tabled {
  --list: clamp(60px, 8vh, 150px);
}
.editor > * {
  background: var(--panel);
}
.view {
  display: grid;
  grid-area: view;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  grid-auto-rows: fit-content(48%);
}
.view > * + * {
  border-top: 1px solid var(--line);
}
</style>
