<script setup lang="ts">
import { computed } from 'vue'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'
import AccuracyNote from './AccuracyNote.vue'
import RunDot from '../view/RunDot.vue'
import { useView } from '../view/useView.ts'
import { referenceCards } from './cards.ts'
import ChartCard from './ChartCard.vue'
import ChartKey from '../../charts/ChartKey.vue'
import { withoutRoundOff } from '../../../src-main/shared/histories/histories.ts'
import { overTime } from '../../../src-main/shared/histories/stages.ts'
import TabLayout from './TabLayout.vue'
import { useTimeAxis } from './useTimeAxis.ts'

const { runs } = useView()
const { times, seekTime } = useTimeAxis()
const reference = computed(() => runs.value.find((run) => run.reference)!.reference!)
const cards = computed(() => {
  const duration = Math.max(...runs.value.map(({ detail }) => detail.size.duration))
  const cleaned = runs.value.map((run) => ({ ...run, history: withoutRoundOff(run.history, run.detail) }))
  return referenceCards(cleaned).map((card) => ({ ...card, chart: overTime(card.chart, duration, false, 'Time') }))
})
</script>

<template>
  <TabLayout>
    <ChartCard
      v-for="{ id, chart, accuracy, errors } in cards"
      :id="`reference ${id}`"
      :key="id"
      :chart
      :marks="times.map((time) => [time])"
      keyless
      @pick="seekTime"
    >
      <AccuracyNote v-if="accuracy" v-bind="accuracy" :complete="reference.complete" />
      <span v-if="errors" class="errors" title="Relative L2 error against the reference">
        <template v-for="(error, i) in errors" :key="i"
          ><span v-if="error !== null"><RunDot :run="i" /> {{ formatPercent(error) }}</span></template
        >
      </span>
    </ChartCard>
    <template #footer>
      <ChartKey v-if="cards.length > 0" :chart="cards[0].chart" />
      <p class="muted">
        {{ reference.source }}{{ runs.length > 1 ? '. The percentages are relative L2 errors.' : '' }}
      </p>
    </template>
  </TabLayout>
</template>

<style scoped>
.errors {
  display: flex;
  gap: 8px;
  font-size: 12px;
  white-space: nowrap;
}
</style>
