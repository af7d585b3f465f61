<script setup lang="ts">
import ModelSketch from '../sketch/ModelSketch.vue'
import type { ModelSource } from './store.ts'
import { describeBody } from './summary.ts'

defineProps<{ source: ModelSource; picked: boolean }>()
</script>

<template>
  <button type="button" class="card panel" :aria-pressed="picked">
    <ModelSketch :model="source.model" thumbnail class="thumbnail" />
    <span class="words">
      <strong>{{ source.title }}</strong>
      <span class="muted">{{ describeBody(source.model) }}</span>
    </span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 2px 8px 2px 4px;
  color: inherit;
  font: inherit;
  font-size: 13px;
  line-height: 1.25;
  text-align: left;
  cursor: pointer;
}
.card:hover,
.card[aria-pressed='true'] {
  border-color: var(--accent);
}
.card[aria-pressed='true'] {
  box-shadow: 0 0 0 1px var(--accent);
}
.thumbnail {
  flex: none;
  width: clamp(60px, 5.5vw, 104px);
  height: clamp(50px, 7vh, 76px);
}
.words {
  display: grid;
  gap: 1px;
  overflow-wrap: anywhere;
}
strong {
  font-weight: 600;
}
.muted {
  font-size: 12px;
}
</style>
