<script setup lang="ts">
import NoRuns from './NoRuns.vue'
import RunRow from './RunRow.vue'
import { useRuns } from './store.ts'

const runs = useRuns()
</script>

<template>
  <NoRuns v-if="runs.list?.length === 0" />
  <div v-else-if="runs.list" class="runs">
    <h1>Runs</h1>
    <table class="panel">
      <thead class="muted">
        <tr>
          <th>Model</th>
          <th style="width: 115px">Analysis</th>
          <th style="width: 100px; text-align: right">Points</th>
          <th style="width: 165px">Started</th>
          <th style="width: 345px">Status</th>
          <th style="width: 180px" aria-label="Actions" />
        </tr>
      </thead>
      <tbody>
        <RunRow v-for="run in runs.list" :key="run.id" :run />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.runs {
  height: 100%;
  padding: 16px max(16px, 50% - 750px);
  overflow: auto;
}
table {
  width: 100%;
  min-width: 1060px;
  margin-top: 10px;
  border-spacing: 0;
}
th {
  padding: 8px 14px;
  font-size: 12px;
  font-weight: 500;
  text-align: left;
}
</style>
