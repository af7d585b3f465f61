<script setup lang="ts">
import { Folder } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { problemsOf } from '../api/client.ts'
import ModelCard from './ModelCard.vue'
import ModelDetail from './ModelDetail.vue'
import ProblemList from './ProblemList.vue'
import { useModel, type ModelSource } from './store.ts'
import { useOpenFile } from './useOpenFile.ts'

const store = useModel()
const { choose, refused } = useOpenFile()

function pick(source: ModelSource): void {
  refused.value = undefined
  store.pick(source)
}
</script>

<template>
  <div class="start">
    <aside>
      <h2>Examples</h2>
      <ProblemList v-if="store.error" title="The examples did not load" :problems="problemsOf(store.error)" />
      <ModelCard
        v-for="source in store.examples"
        :key="source.title"
        :source
        :picked="source === store.source"
        @click="pick(source)"
      />
      <h2>Your model</h2>
      <ModelCard
        v-if="store.file"
        :source="store.file"
        :picked="store.file === store.source"
        @click="pick(store.file)"
      />
      <NButton @click="choose">
        <template #icon><NIcon :component="Folder" aria-hidden="true" /></template>
        Open a model file
      </NButton>
    </aside>
    <div class="picked">
      <ProblemList v-if="refused" v-bind="refused" closable @close="refused = undefined" />
      <ModelDetail v-if="store.source" :source="store.source" class="detail" />
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(330px, 22vw, 420px) minmax(0, 1fr);
  height: 100%;
}
aside {
  display: grid;
  align-content: start;
  gap: 10px;
  padding: 16px;
  overflow: auto;
}
h2:not(:first-child) {
  margin-top: 8px;
}
.picked {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 16px 16px 16px 0;
}
.detail {
  flex: 1;
  min-height: 0;
}
</style>
