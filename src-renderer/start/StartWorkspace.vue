<script setup lang="ts">
import { computed } from 'vue'
import { problemsOf } from '../api/client.ts'
import { useStudyDraft } from '../launch/study-draft.ts'
import ModelCard from './ModelCard.vue'
import ModelDetail from './ModelDetail.vue'
import ProblemList from '../ui/ProblemList.vue'
import StartPanel from './StartPanel.vue'
import { useModel } from './store.ts'

const store = useModel()
const draft = useStudyDraft()
const studies = computed(() =>
  store.examples.flatMap(({ example }) => example.studies.map((study) => ({ model: example.model, study }))),
)
</script>

<template>
  <div class="start">
    <StartPanel class="column" />
    <aside class="column">
      <h2>Examples</h2>
      <ProblemList v-if="store.error" title="The examples did not load" :problems="problemsOf(store.error)" />
      <ModelCard
        v-for="source in store.examples"
        :key="source.title"
        :source
        :picked="source === store.source"
        @click="store.pick(source)"
      />
      <h2 v-if="studies.length > 0" class="later">The paper's studies</h2>
      <button
        v-for="{ model, study } in studies"
        :key="study.name"
        type="button"
        class="study panel"
        :title="study.description"
        @click="draft.begin({ model }, study)"
      >
        {{ study.name }}
      </button>
    </aside>
    <ModelDetail v-if="store.source" :source="store.source" class="detail" />
  </div>
</template>

<style scoped>
.start {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(230px, 20vw, 340px) clamp(240px, 23vw, 400px) minmax(0, 1fr);
  height: 100%;
}
.column {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 6px;
  padding: 14px 6px 14px 14px;
  overflow: auto;
}
.later {
  margin-top: 8px;
}
.study {
  padding: 8px 10px;
  color: inherit;
  font: inherit;
  font-size: 13px;
  font-weight: 600;
  text-align: left;
  cursor: pointer;
}
.study:hover {
  border-color: var(--accent);
}
.detail {
  margin: 14px 14px 14px 8px;
}
</style>
