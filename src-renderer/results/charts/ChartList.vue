<script setup lang="ts">
import { computed } from 'vue'
import type { Series } from '../../../src-main/shared/charts/chart.ts'
import { subjectOf } from '../../../src-main/shared/findings/findings.ts'
import { isBlank, type ReadyChart } from '../../../src-main/shared/histories/histories.ts'
import ChartCard from './ChartCard.vue'

/** Charts with nothing but zeros are named, and not drawn. `prefix` sets their ids apart from other tabs'. */
const props = defineProps<{
  prefix: string
  cards: ReadyChart[]
  marks?: number[][]
  more?: (card: ReadyChart) => Series[]
}>()
defineEmits<{ pick: [x: number] }>()

const parts = computed(() => Object.groupBy(props.cards, ({ chart }) => (isBlank(chart) ? 'blank' : 'drawn')))
</script>

<template>
  <ChartCard
    v-for="card in parts.drawn"
    :id="`${prefix} ${card.id}`"
    :key="card.id"
    :chart="card.chart"
    :marks
    :more="more && (() => more!(card))"
    @pick="$emit('pick', $event)"
  />
  <p v-if="parts.blank" class="muted">
    Zero throughout: {{ parts.blank.map(({ chart }) => subjectOf(chart).label).join(' · ') }}
  </p>
</template>

<style scoped>
p {
  padding: 2px 12px;
  font-size: 12px;
  line-height: 1.4;
  overflow-wrap: anywhere;
}
</style>
