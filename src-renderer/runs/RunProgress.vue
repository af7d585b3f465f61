<script setup lang="ts">
import { NProgress, NTag } from 'naive-ui'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { describeProgress, STATUSES } from '../queue/status.ts'

defineProps<{ run: RunSummary }>()
</script>

<template>
  <div class="progress">
    <NTag :type="STATUSES[run.status].tone" size="small" :bordered="false" role="status">
      {{ STATUSES[run.status].label }}
    </NTag>
    <div :class="{ running: run.status === 'running' }">
      <span class="muted">{{ describeProgress(run) }}</span>
      <NProgress
        v-if="run.status === 'running'"
        :percentage="Math.floor((100 * run.step) / run.size.steps)"
        :show-indicator="false"
        :height="4"
        aria-label="Progress"
      />
    </div>
  </div>
</template>

<style scoped>
.progress {
  display: flex;
  align-items: center;
  gap: 10px;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.running {
  min-width: 250px;
}
/* A bar that glides repaints without pause, and takes a core from the solver where graphics are in software. */
.progress :deep(.n-progress-graph-line-fill) {
  transition: none !important;
}
</style>
