<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, watchEffect } from 'vue'
import EmptyState from '../ui/EmptyState.vue'
import NoRuns from '../runs/NoRuns.vue'
import { useRuns } from '../queue/store.ts'
import RunResults from './RunResults.vue'

/** Without an `id`, it shows the run that was open last, or else the newest. */
const props = defineProps<{ id?: string }>()

const runs = useRuns()
const run = computed(() => (props.id ? runs.find(props.id) : (runs.find(runs.lastOpened) ?? runs.list?.[0])))

watchEffect(() => {
  if (run.value) runs.lastOpened = run.value.id
})
</script>

<template>
  <!-- The key gives each run its own state, so that nothing of one can show under another's name. A run
  that is computed again has another mesh, and counts as another. -->
  <RunResults v-if="run" :key="`${run.id} ${run.restart?.earlier}`" :run />
  <NoRuns v-else-if="runs.list?.length === 0" />
  <EmptyState v-else-if="runs.list" title="This run is not in the workspace">
    It may have been deleted.
    <template #action><NButton @click="$router.push('/runs')">Go to the runs</NButton></template>
  </EmptyState>
</template>
