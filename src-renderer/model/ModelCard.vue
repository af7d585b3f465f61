<script setup lang="ts">
import ModelSketch from './ModelSketch.vue'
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
  padding: 6px 10px 6px 6px;
  color: inherit;
  font: inherit;
  line-height: 1.35;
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
  width: 128px;
  height: 112px;
}
.words {
  display: grid;
  gap: 4px;
  overflow-wrap: anywhere;
}
strong {
  font-weight: 600;
}
.muted {
  font-size: 12px;
}
</style>
