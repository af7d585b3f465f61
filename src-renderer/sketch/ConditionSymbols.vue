<script setup lang="ts">
import type { ConditionSymbol } from '../../src-main/shared/sketch/symbols.ts'

defineProps<{ symbols: ConditionSymbol[] }>()
</script>

<template>
  <g>
    <path v-for="({ kind, path }, i) in symbols" :key="i" :d="path" :class="kind" />
  </g>
</template>

<style scoped>
path {
  fill: none;
  stroke: color-mix(in srgb, var(--muted), var(--text));
  stroke-width: var(--stroke, 1.4px);
  stroke-linecap: round;
}
.load {
  stroke: var(--load);
}
.water {
  stroke: var(--water);
  stroke-width: calc(2 * var(--stroke, 1.4px));
}
</style>
