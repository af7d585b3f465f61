<script setup lang="ts">
import { RouterLink } from 'vue-router'
import type { RunRestart } from '../../src-main/shared/api/types.ts'
import { whyFromStart } from '../../src-main/shared/summaries/restart-words.ts'
import { useRuns } from '../queue/store.ts'

defineProps<{ restart: RunRestart }>()

const runs = useRuns()
</script>

<template>
  {{ whyFromStart(restart.cause) }}
  <template v-if="restart.earlier && runs.find(restart.earlier)">
    The earlier results are kept as
    <RouterLink :to="`/results/${restart.earlier}`">run {{ restart.earlier }}</RouterLink
    >.
  </template>
</template>

<style scoped>
a {
  color: var(--accent);
  text-decoration: underline;
  white-space: nowrap;
}
</style>
