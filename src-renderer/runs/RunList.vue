<script setup lang="ts">
import { sum } from 'd3-array'
import { NButton } from 'naive-ui'
import { computed, reactive, ref } from 'vue'
import { formatBytes } from '../../src-main/shared/text/numbers.ts'
import { searchRuns } from '../../src-main/shared/summaries/search.ts'
import { compareRoute, FEWEST_RUNS, MOST_RUNS } from './compare-route.ts'
import ImportButton from './ImportButton.vue'
import NoRuns from './NoRuns.vue'
import RunRow from './RunRow.vue'
import { useRuns } from '../queue/store.ts'
import { useVariations } from './useVariations.ts'

defineProps<{ title: string }>()

const runs = useRuns()
const search = ref('')
/** In the order of ticking, which is that of the comparison. */
const ticked = reactive(new Set<string>())
const chosen = computed(() => [...ticked].filter(runs.find))
const comparable = computed(() => chosen.value.length >= FEWEST_RUNS && chosen.value.length <= MOST_RUNS)
const all = computed(() => runs.list ?? [])
const found = computed(() => searchRuns(all.value, search.value))
const variations = useVariations(() => found.value)
</script>

<template>
  <div v-if="runs.list" class="runs">
    <header>
      <h1>{{ title }}</h1>
      <template v-if="all.length > 0">
        <span class="muted">
          {{ all.length }} {{ all.length === 1 ? 'run' : 'runs' }} ·
          {{ formatBytes(sum(all, ({ bytes }) => bytes)) }} on disk
        </span>
        <input
          v-model="search"
          type="search"
          class="control"
          aria-label="Search"
          placeholder="Search names and notes"
        />
        <NButton size="small" type="primary" :disabled="!comparable" @click="$router.push(compareRoute(chosen))">
          {{ comparable ? `Compare ${chosen.length} runs` : `Tick ${FEWEST_RUNS} to ${MOST_RUNS} runs to compare` }}
        </NButton>
      </template>
      <ImportButton :class="{ alone: all.length === 0 }" />
    </header>
    <slot />
    <NoRuns v-if="all.length === 0" class="none" />
    <p v-else-if="found.length === 0" class="nothing muted">No run has all of these words.</p>
    <table v-else class="panel">
      <thead class="muted">
        <tr>
          <th style="width: 36px" aria-label="Compare" />
          <th>Run</th>
          <th style="width: 90px; text-align: right">On disk</th>
          <th style="width: 160px">Started</th>
          <th style="width: 330px">Status</th>
          <th style="width: 240px" aria-label="Actions" />
        </tr>
      </thead>
      <tbody>
        <RunRow
          v-for="run in found"
          :key="run.id"
          :run
          :variation="variations.get(run.id)"
          :ticked="ticked.has(run.id)"
          @update:ticked="$event ? ticked.add(run.id) : ticked.delete(run.id)"
        />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.runs {
  height: 100%;
  padding: 0 max(16px, 50% - 750px) 16px;
  overflow: auto;
}
header {
  position: sticky;
  z-index: 1;
  top: 0;
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 14px 0 10px;
  background: var(--page);
}
input {
  width: 260px;
  margin-left: auto;
}
header .n-button--primary-type {
  width: 210px;
}
.alone {
  margin-left: auto;
}
.none {
  height: 70%;
}
.nothing {
  padding: 48px;
  text-align: center;
}
table {
  width: 100%;
  min-width: 1060px;
  border-spacing: 0;
}
th {
  padding: 8px 12px;
  font-size: 12px;
  font-weight: 500;
  text-align: left;
}
</style>
