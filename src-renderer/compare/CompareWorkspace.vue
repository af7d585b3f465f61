<script setup lang="ts">
import { LayoutColumns } from '@vicons/tabler'
import { NButton } from 'naive-ui'
import EmptyState from '../app/EmptyState.vue'
</script>

<template>
  <EmptyState title="This version cannot compare runs side by side" :icon="LayoutColumns">
    Every run is kept with its model and results. Open them one at a time from the list of runs.
    <template #action><NButton @click="$router.push('/runs')">Go to the runs</NButton></template>
  </EmptyState>
</template>
