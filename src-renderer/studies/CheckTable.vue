<script setup lang="ts">
import { computed } from 'vue'
import { columnTitle } from '../../src-main/shared/histories/histories.ts'
import { formatPercent, formatValue } from '../../src-main/shared/text/numbers.ts'
import type { StudyDetail, StudyResults } from '../../src-main/shared/api/studies.ts'

/** What a finished check has found, a row a history. */
const props = defineProps<{ study: StudyDetail; results: StudyResults }>()

const titles = computed(() => new Map(props.results.columns.map((column) => [column.name, columnTitle(column)])))
const measured = computed(() => props.results.columns.filter(({ owner }) => owner))
</script>

<template>
  <section v-if="measured.length === 0">
    <p class="muted">The model has no probe or reaction to check. Add a probe in the editor.</p>
  </section>
  <section v-else-if="results.convergence">
    <h2>Order and error</h2>
    <p class="muted">
      These estimate the error from the {{ study.check === 'time-step' ? 'time step' : 'spacing' }} alone, over the
      whole history. Case 1 is the model as it stands. Where the changes do not shrink steadily there is no estimate,
      and they are the least error to expect.
    </p>
    <table class="grid" aria-label="Order and error">
      <thead>
        <tr>
          <th>History</th>
          <th>Case 1 to 2</th>
          <th>2 to 3</th>
          <th>Order</th>
          <th>Error of case 1</th>
          <th>Of case 3</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ column, changes, order, errors } in results.convergence" :key="column">
          <td class="wrapped" :title="column">{{ titles.get(column) }}</td>
          <td v-for="(change, i) in changes" :key="i">{{ formatPercent(change) }}</td>
          <template v-if="order !== null && errors">
            <td>{{ formatValue(order, 2) }}</td>
            <td v-for="(error, i) in errors" :key="i">{{ formatPercent(error) }}</td>
          </template>
          <td v-else colspan="3" class="muted">{{ changes.some(Boolean) ? 'No steady order' : 'No change' }}</td>
        </tr>
      </tbody>
    </table>
  </section>
  <section v-else-if="study.check === 'G'">
    <h2>Change with G</h2>
    <p class="muted">How far each whole history is from that with the model's own G.</p>
    <table class="grid" aria-label="Change with G">
      <thead>
        <tr>
          <th>History</th>
          <th v-for="{ number, values } in study.cases" :key="number">G = {{ values[0] }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name } in measured" :key="name">
          <td class="wrapped" :title="name">{{ titles.get(name) }}</td>
          <td v-for="(found, i) in results.measures" :key="i">{{ formatPercent(found[name]?.difference ?? NaN) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  padding: 14px 0 0;
}
h2,
p {
  padding: 0 10px;
}
p {
  font-size: 12px;
}
</style>
