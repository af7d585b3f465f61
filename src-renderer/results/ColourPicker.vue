<script setup lang="ts">
import { NInputNumber } from 'naive-ui'
import ChoiceField from '../app/ChoiceField.vue'
import type { ColourScale, Range } from '../viewport/colours.ts'
import { RANGE_MODES, type RangeMode } from './ranges.ts'

defineProps<{ unit: string; scanning: boolean }>()
const mode = defineModel<RangeMode>('mode', { required: true })
const map = defineModel<ColourScale['map']>('map', { required: true })
const fixed = defineModel<Range>('fixed', { required: true })

const MAPS: { value: ColourScale['map']; label: string }[] = [
  { value: 'sequential', label: 'Viridis' },
  { value: 'diverging', label: 'Blue–red' },
]

function setEnd(end: number, value: number | null): void {
  if (value !== null) fixed.value = fixed.value.with(end, value) as Range
}
</script>

<template>
  <ChoiceField v-model="map" label="Colours" :options="MAPS" />
  <ChoiceField v-model="mode" label="Range" :options="[...RANGE_MODES]" />
  <span v-if="scanning" class="note muted">Reading every frame…</span>
  <div v-if="mode === 'fixed'" class="ends">
    <div v-for="(label, end) in ['From', 'To']" :key="label" class="field">
      <label :for="`range-${end}`">{{ unit ? `${label} (${unit})` : label }}</label>
      <NInputNumber
        :value="fixed[end]"
        size="small"
        placeholder=""
        :show-button="false"
        :input-props="{ id: `range-${end}` }"
        @update:value="setEnd(end, $event)"
      />
    </div>
  </div>
</template>

<style scoped>
.note {
  align-self: end;
  font-size: 12px;
  line-height: 28px;
}
.ends {
  display: grid;
  grid-template-columns: 76px 76px;
  gap: 6px;
}
</style>
