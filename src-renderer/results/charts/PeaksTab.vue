<script setup lang="ts">
import { computed } from 'vue'
import { columnTitle } from '../../../src-main/shared/histories/histories.ts'
import { describeTime, stageSpan } from '../../../src-main/shared/histories/stages.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { formatQuantity } from '../../../src-main/shared/text/units.ts'
import { useView } from '../view/useView.ts'
import TabLayout from './TabLayout.vue'
import TimeAxisPicker from './TimeAxisPicker.vue'
import { useTimeAxis } from './useTimeAxis.ts'
import { peakRows } from './peaks.ts'
import RunsTable from './RunsTable.vue'

const { settings } = useView()
const { staged } = useTimeAxis()
const rows = computed(() => peakRows(staged.value))
const signed = (percent: number): string =>
  `${percent >= 0.05 ? '+' : ''}${formatValue(Math.round(10 * percent) / 10)} %`

function whenOf(run: number, time: number): string {
  const { model } = staged.value[run].detail
  return describeTime(model, stageSpan(model, settings.stage)[0] + time, settings.stage).replace(/^t =/, 'at')
}
</script>

<template>
  <TabLayout>
    <template #controls><TimeAxisPicker stage-only /></template>
    <RunsTable label="Peak values">
      <tr v-for="{ column, peaks } in rows" :key="column.name">
        <th scope="row">{{ columnTitle(column) }}</th>
        <td v-for="(peak, i) in peaks" :key="i">
          <template v-if="peak?.value === 0">0</template>
          <template v-else-if="peak">
            <strong>{{ formatQuantity(peak.value, column) }}</strong>
            <div class="muted">{{ whenOf(i, peak.time) }}</div>
            <div v-if="peak.change !== undefined">{{ signed(peak.change) }}</div>
          </template>
          <template v-else>–</template>
        </td>
      </tr>
    </RunsTable>
    <template #footer>
      <p class="muted">
        A peak is the value of the greatest size over all time steps.
        <template v-if="staged.length > 1">Percentages compare its size with that of (a).</template>
      </p>
    </template>
  </TabLayout>
</template>

<style scoped>
strong {
  white-space: nowrap;
  font-weight: 550;
}
</style>
