<script setup lang="ts">
import { Folder, Pencil, Plus, Table } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { useRouter } from 'vue-router'
import { usePasting } from '../editor/boreholes/usePasting.ts'
import { drawableOf } from '../editor/document/drawable.ts'
import { useEditor } from '../editor/document/store.ts'
import type { Draft } from '../editor/draft/draft.ts'
import { EDITOR_PATH, useFiles } from '../editor/files/store.ts'
import { emptyModel, TEMPLATES } from '../editor/library/templates.ts'
import ModelSketch from '../sketch/ModelSketch.vue'

const FROM_BOREHOLES = 'From boreholes'

const editor = useEditor()
const files = useFiles()
const router = useRouter()
const pasting = usePasting()
const templates = Object.entries(TEMPLATES)
  .toSpliced(1, 0, [FROM_BOREHOLES, emptyModel])
  .map(([title, make]) => ({ title, make, model: drawableOf(make()) }))
const when = (time: string): string => new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })

/** A model that is made of boreholes opens at those, since they are the first thing to replace. */
async function begin(title: string, model: Draft): Promise<void> {
  const before = editor.id
  await files.start(model)
  if (editor.id === before) return
  if (model.boreholes || title === FROM_BOREHOLES) editor.select(['boreholes'])
  if (title === FROM_BOREHOLES) pasting.text = ''
}
</script>

<template>
  <aside>
    <section v-for="work in files.recoverable" :key="work.id" class="unsaved panel" aria-label="Unsaved work">
      <h3 class="truncated" :title="work.name">{{ work.name }}</h3>
      <p class="muted">Left unsaved, {{ when(work.keptAt) }}</p>
      <NButton size="small" type="primary" @click="files.recover(work)">Recover</NButton>
      <NButton size="small" @click="files.forget(work.id)">Discard</NButton>
    </section>
    <NButton
      v-if="editor.unsaved || editor.draft.regions.length > 0"
      type="primary"
      secondary
      @click="router.push(EDITOR_PATH)"
    >
      <template #icon><NIcon :component="Pencil" aria-hidden="true" /></template>
      Back to the editor
    </NButton>
    <h2>New model</h2>
    <div class="templates">
      <button
        v-for="{ title, make, model } in templates"
        :key="title"
        type="button"
        class="panel"
        @click="begin(title, make())"
      >
        <ModelSketch v-if="model.regions.length > 0" :model thumbnail class="picture" />
        <span v-else class="picture blank muted" aria-hidden="true">
          <NIcon :component="title === FROM_BOREHOLES ? Table : Plus" />
        </span>
        {{ title }}
      </button>
    </div>
    <h2>Your models</h2>
    <NButton @click="files.open">
      <template #icon><NIcon :component="Folder" aria-hidden="true" /></template>
      Open a model file
    </NButton>
    <ul v-if="files.recent.length > 0" aria-label="Recent files">
      <li v-for="file in files.recent" :key="file.id">
        <button
          type="button"
          class="truncated"
          :title="file.path ?? 'The copy that PeriPoro kept'"
          @click="files.openRecent(file)"
        >
          {{ file.fileName }}
        </button>
      </li>
    </ul>
    <p v-else class="muted">Or drop one on the window. Recent files appear here.</p>
  </aside>
</template>

<style scoped>
.unsaved {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 8px;
  padding: 8px 10px 10px;
  border-color: var(--reference);
}
.unsaved > :is(h3, p) {
  grid-column: 1 / -1;
}
p {
  font-size: 12px;
}
h2:not(:first-child) {
  margin-top: 8px;
}
.templates {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
button:not(.n-button) {
  color: inherit;
  font: inherit;
  font-size: 13px;
  cursor: pointer;
}
.templates > button {
  padding: 6px 2px;
}
.templates > button:hover {
  border-color: var(--accent);
}
.picture {
  height: clamp(48px, 7vh, 100px);
}
.blank {
  display: grid;
  place-items: center;
  font-size: 26px;
}
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
li > button {
  width: 100%;
  padding: 3px 6px;
  border: 0;
  border-radius: 4px;
  background: none;
  text-align: left;
}
li > button:hover {
  background: var(--panel);
}
</style>
