<script setup lang="ts">
import { computed } from 'vue'
import type { Choices } from '../../src-main/shared/report/layout.ts'
import { CONSOLIDATION_CHARTS, SITE_CHARTS, type FigureSection } from '../../src-main/shared/report/sections.ts'
import CheckField from '../forms/CheckField.vue'
import FieldFields from './FieldFields.vue'
import PickField from './PickField.vue'
import PlaceField from './PlaceField.vue'

/** What a figure shows. */
const props = defineProps<{ section: FigureSection; choices: Choices }>()
const emit = defineEmits<{ revise: [section: FigureSection] }>()

const MEASURES = {
  peak: 'Peak',
  peakTime: 'Time of the peak',
  final: 'Final value',
  difference: 'Difference from the baseline',
}
const UNSTAGED: FigureSection['type'][] = ['reference', 'study', 'chart', 'picture']

const named = (names: string[]): { value: string; label: string }[] => names.map((value) => ({ value, label: value }))
const titled = (titles: object): { value: string; label: string }[] =>
  Object.entries(titles).map(([value, label]) => ({ value, label }))
const set = (changes: object): void => emit('revise', { ...props.section, ...changes })

const stage = computed(() => {
  const choice = 'stage' in props.section ? props.section.stage : undefined
  return (
    choice && (choice.name ?? props.choices.stages.findLast(({ type }) => type === choice.type)?.name ?? choice.type)
  )
})
const history = computed(() => (props.section.type === 'history' ? props.section : undefined))
const owners = computed(() => {
  const known = props.choices.histories.find(({ quantity }) => quantity === history.value?.quantity)?.owners ?? []
  return [...new Set([...known, ...(history.value?.of ?? [])])]
})

function tick(owner: string, isTicked: boolean): void {
  const of = owners.value.filter((other) => (other === owner ? isTicked : history.value?.of?.includes(other)))
  set({ of: of.length > 0 ? of : undefined })
}
</script>

<template>
  <template v-if="history">
    <PickField
      label="History"
      class="wide"
      :options="choices.histories.map(({ quantity, label }) => ({ value: quantity, label }))"
      :model-value="history.quantity"
      @update:model-value="set({ quantity: $event, of: undefined })"
    />
    <div v-if="owners.length > 1 || history.of" class="owners wide" role="group" aria-label="Only at">
      <span class="muted">Only at</span>
      <CheckField
        v-for="owner in owners"
        :key="owner"
        :label="owner"
        :model-value="!!history.of?.includes(owner)"
        @update:model-value="tick(owner, $event)"
      />
    </div>
    <CheckField
      label="Logarithmic time"
      class="wide"
      :model-value="!!history.logTime"
      @update:model-value="set({ logTime: $event || undefined })"
    />
  </template>
  <FieldFields v-else-if="section.type === 'field'" :section :choices @revise="set" />
  <template v-else-if="section.type === 'drawing' && choices.dimension === 3">
    <PickField
      label="View"
      none="Section across z"
      :options="titled({ solid: 'From above a corner' })"
      :model-value="section.view === 'solid' ? 'solid' : undefined"
      @update:model-value="set({ view: $event })"
    />
    <PlaceField
      v-if="section.view !== 'solid'"
      label="At z"
      :model-value="section.z"
      @update:model-value="set({ z: $event })"
    />
  </template>
  <PickField
    v-else-if="section.type === 'load'"
    label="Curve"
    none="The first"
    :options="named(choices.curves)"
    :model-value="section.curve"
    @update:model-value="set({ curve: $event })"
  />
  <template v-else-if="section.type === 'site' || section.type === 'consolidation'">
    <PickField
      label="Chart"
      class="wide"
      :options="titled(section.type === 'site' ? SITE_CHARTS : CONSOLIDATION_CHARTS)"
      :model-value="section.chart"
      @update:model-value="set({ chart: $event })"
    />
    <PickField
      label="At the probe"
      none="The usual place"
      :options="named(choices.probes)"
      :model-value="section.probe"
      @update:model-value="set({ probe: $event })"
    />
  </template>
  <PickField
    v-else-if="section.type === 'reference' || section.type === 'study'"
    label="History"
    class="wide"
    :options="choices.columns.map(({ name, label }) => ({ value: name, label }))"
    :model-value="section.column"
    @update:model-value="set({ column: $event })"
  />
  <template v-if="section.type === 'study'">
    <PickField
      label="Result"
      :options="titled(MEASURES)"
      :model-value="section.measure ?? 'peak'"
      @update:model-value="set({ measure: $event })"
    />
    <PickField
      label="Against"
      none="The first parameter"
      :options="choices.parameters.map(({ path, title }) => ({ value: path, label: title }))"
      :model-value="section.against"
      @update:model-value="set({ against: $event })"
    />
  </template>
  <PickField
    v-if="
      !UNSTAGED.includes(section.type) && (choices.stages.length > 1 || (stage && stage !== choices.stages[0].name))
    "
    label="Stage"
    :none="section.type === 'field' || section.type === 'history' ? 'The whole run' : 'The usual one'"
    :options="named(choices.stages.map(({ name }) => name!))"
    :model-value="stage"
    @update:model-value="set({ stage: choices.stages.find(({ name }) => name === $event) })"
  />
</template>

<style scoped>
.owners {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 12px;
  max-height: 88px;
  overflow-y: auto;
}
</style>
