<script setup lang="ts">
import { computed, reactive, watch } from 'vue'
import { axisUnit, type Chart } from '../../src-main/shared/charts/chart.ts'
import type { AxisEdits } from '../../src-main/shared/charts/edits.ts'
import { plural, unitChoices } from '../../src-main/shared/text/units.ts'
import { parseQuantity } from '../../src-solver/values/units.ts'
import CheckField from '../forms/CheckField.vue'
import TextField from '../forms/TextField.vue'
import ChoiceField from '../ui/ChoiceField.vue'

/** `own` is the chart without the user's edits, and `chart` with them. */
const props = defineProps<{ own: Chart; chart: Chart; which: 'x' | 'y' }>()
const edits = defineModel<AxisEdits>({ default: () => ({}) })

type End = 'min' | 'max'
const ENDS = { min: 'From', max: 'To' }
const AUTOMATIC = 'automatic'

const axis = computed(() => props.chart[props.which])
const unit = computed(() => axisUnit(props.chart, props.which))
const units = computed(() => [
  { value: AUTOMATIC, label: 'Automatic' },
  ...unitChoices(props.own[props.which]).map(({ symbol }) => ({ value: symbol, label: plural(symbol) || 'None' })),
])
const texts = reactive({ min: '', max: '' })
const faults = reactive<Partial<Record<End, string>>>({})
const change = (part: AxisEdits): void => void (edits.value = { ...edits.value, ...part })

// An end is typed in the axis's plain unit, which the boxes' labels name.
const typedIn = computed(() => unit.value.plain ?? unit.value)
for (const end of ['min', 'max'] as const) {
  watch(
    () =>
      edits.value[end] === undefined ? '' : String(Number((edits.value[end] / typedIn.value.size).toPrecision(8))),
    (text) => ([texts[end], faults[end]] = [text, undefined]),
    { immediate: true },
  )
}

function faultOf({ min = -Infinity, max = Infinity }: AxisEdits, value: number): string | undefined {
  if (axis.value.log && value <= 0) return 'A log axis needs a value above 0.'
  return min < max ? undefined : '“From” must be less than “To”.'
}

function commit(end: End): void {
  const read = texts[end].trim() ? parseQuantity(texts[end], 'ratio') : { value: undefined }
  if ('error' in read) return void (faults[end] = 'Type a number such as 2.5e-3.')
  const value = read.value === undefined ? undefined : read.value * typedIn.value.size
  faults[end] = value === undefined ? undefined : faultOf({ ...edits.value, [end]: value }, value)
  if (!faults[end]) change({ [end]: value })
}
</script>

<template>
  <fieldset>
    <legend>{{ which === 'x' ? 'Horizontal axis' : 'Vertical axis' }}</legend>
    <TextField
      label="Label"
      class="whole"
      :model-value="edits.label ?? ''"
      :placeholder="own[which].label"
      @update:model-value="change({ label: $event || undefined })"
    />
    <ChoiceField
      label="Unit"
      :options="units"
      :model-value="edits.unit ?? AUTOMATIC"
      @update:model-value="change({ unit: $event === AUTOMATIC ? undefined : $event })"
    />
    <TextField
      v-for="(title, end) in ENDS"
      :key="end"
      v-model="texts[end]"
      :label="typedIn.symbol ? `${title} (${plural(typedIn.symbol)})` : title"
      :error="faults[end]"
      placeholder="Auto"
      @settle="commit(end)"
    />
    <CheckField label="Log" :model-value="!!axis.log" @update:model-value="change({ log: $event })" />
    <CheckField label="Reversed" :model-value="!!axis.reversed" @update:model-value="change({ reversed: $event })" />
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: 1.15fr 1fr 1fr;
  gap: 4px 6px;
}
.whole {
  grid-column: 1 / -1;
}
</style>
