<script lang="ts">
import { shallowReactive } from 'vue'
import type { ChartEdits } from '../../src-main/shared/charts/edits.ts'

/** They last while the user looks at other results and other screens. */
const edits = shallowReactive(new Map<string, ChartEdits>())
</script>

<script setup lang="ts">
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import ChartFigure from '../export/ChartFigure.vue'

/** `id` is what the user's edits are kept under. `name` is the study's, which a lone curve has. */
defineProps<{ id: string; name: string; chart: Chart }>()
</script>

<template>
  <ChartFigure
    :chart
    :known="[name]"
    :edits="edits.get(id) ?? {}"
    class="figure"
    @update:edits="edits.set(id, $event)"
  />
</template>

<style scoped>
.figure {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 260px;
  max-height: 560px;
}
.figure > :deep(.drawn) {
  flex: 1;
  height: auto;
}
</style>
