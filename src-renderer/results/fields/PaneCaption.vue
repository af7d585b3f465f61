<script setup lang="ts">
import type { Caption } from '../view/captions.ts'
import RunDot from '../view/RunDot.vue'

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
  flex-wrap: wrap;
  align-items: center;
  gap: 0 6px;
  line-height: 1.2;
  pointer-events: none;
}
.title {
  max-width: calc(100% - 20px);
}
.moment {
  font-size: 12px;
  font-weight: 400;
}
.behind {
  color: var(--load);
}
</style>
