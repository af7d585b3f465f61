<script setup lang="ts">
import { Pencil } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import { useFiles } from '../editor/files/store.ts'
import StudyMenu from '../launch/StudyMenu.vue'
import { isUpright } from '../../src-main/shared/sketch/bounds.ts'
import ModelSketch from '../sketch/ModelSketch.vue'
import ModelSummary from './ModelSummary.vue'
import { modelBounds } from '../../src-main/shared/sketch/outline.ts'
import RunForm from './RunForm.vue'
import { useModel, type ModelSource } from './store.ts'
import { useCheck } from '../launch/useCheck.ts'

const props = defineProps<{ source: ModelSource }>()

const files = useFiles()
const { request } = storeToRefs(useModel())
const { verdict, pending } = useCheck(request)
const model = computed(() => verdict.value?.checked?.model ?? props.source.model)
</script>

<template>
  <article class="panel">
    <div class="about">
      <header>
        <h1>{{ source.title }}</h1>
        <StudyMenu :subject="() => request!" />
        <NButton size="small" @click="files.start(source.example.model)">
          <template #icon><NIcon :component="Pencil" aria-hidden="true" /></template>
          Open in the editor
        </NButton>
      </header>
      <p class="muted">{{ source.description }}</p>
      <div class="facts" :class="{ tall: isUpright(modelBounds(model)) }">
        <ModelSketch :model />
        <ModelSummary :model />
      </div>
    </div>
    <RunForm :verdict :pending class="form" />
  </article>
</template>

<style scoped>
article {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.about {
  display: flex;
  flex-direction: column;
  padding: 14px 20px;
  overflow: auto;
  overflow-wrap: anywhere;
}
header {
  display: flex;
  gap: 8px;
}
h1 {
  flex: 1;
}
p {
  max-width: 110ch;
}
.facts {
  display: grid;
  flex: 1;
  grid-template: minmax(220px, 1fr) auto / minmax(0, 1fr);
  gap: 12px 24px;
  margin-top: 10px;
}
.tall {
  grid-template: minmax(300px, 1fr) / minmax(0, 1fr) minmax(300px, 42%);
}
.tall > :last-child {
  align-self: center;
  columns: 1;
}
.form {
  padding: 10px 20px 14px;
  border-top: 1px solid var(--line);
}
</style>
