<script setup lang="ts">
import type { Caption } from './captions.ts'
import RunDot from './RunDot.vue'

defineProps<{ caption: Caption; run: number }>()
</script>

<template>
  <h3>
    <RunDot v-if="caption.letter" :run />
    <span class="title truncated">{{ caption.letter }} {{ caption.title }}</span>
    <span class="moment truncated" :class="caption.behind ? 'behind' : 'muted'">
      {{ caption.moment }} {{ caption.behind ? '(short of the clock)' : '' }}
    </span>
  </h3>
</template>

<style scoped>
h3 {
  position: absolute;
  top: 4px;
  right: 8px;
  left: 16px;
  display: flex;
  align-items: center;
  gap: 6px;
  pointer-events: none;
}
.title {
  min-width: 3em;
  flex-shrink: 3;
}
.moment {
  font-size: 12px;
  font-weight: 400;
}
.behind {
  color: var(--load);
}
</style>
