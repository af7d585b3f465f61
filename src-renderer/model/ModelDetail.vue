<script setup lang="ts">
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import ModelSketch from './ModelSketch.vue'
import ModelSummary from './ModelSummary.vue'
import RunForm from './RunForm.vue'
import { useModel, type ModelSource } from './store.ts'
import { useCheck } from './useCheck.ts'

const props = defineProps<{ source: ModelSource }>()

const { verdict, pending } = useCheck(storeToRefs(useModel()).request)
const model = computed(() => verdict.value?.checked?.model ?? props.source.model)
</script>

<template>
  <article class="panel">
    <div class="about">
      <h1>{{ source.title }}</h1>
      <p class="muted">{{ source.description }}</p>
      <ModelSketch :model class="drawing" />
      <ModelSummary :model />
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
p {
  max-width: 110ch;
}
.drawing {
  flex: 1 0 180px;
  margin: 4px 0 12px;
}
.form {
  padding: 10px 20px 14px;
  border-top: 1px solid var(--line);
}
</style>
