<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { MAP_NAMES, MAP_TITLES, type Range } from '../../../src-main/shared/fields/colours.ts'
import { RANGE_MODES, type RangeMode } from '../../../src-main/shared/fields/ranges.ts'
import { shownMap } from '../../../src-main/shared/pictures/shown.ts'
import type { DrawStyle } from '../../../src-main/shared/pictures/skin.ts'
import { displayUnit, withUnit, type DisplayUnit } from '../../../src-main/shared/text/units.ts'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import NumberField from '../../forms/NumberField.vue'
import { useView } from '../view/useView.ts'

const STYLES: { value: DrawStyle; label: string }[] = [
  { value: 'contour', label: 'Contour' },
  { value: 'bands', label: 'Bands' },
  { value: 'points', label: 'Points' },
]

const { settings, legends } = useView()
const fixed = computed(() => (Array.isArray(settings.range) ? settings.range : undefined))
const unitFor = (range: Range = [0, 0]): DisplayUnit =>
  displayUnit(FIELDS[settings.quantity.field], Math.max(...range.map(Math.abs)))
/** It holds still while the user types. */
const unit = shallowRef(unitFor(fixed.value))

function chooseMode(mode: RangeMode): void {
  if (mode !== 'fixed') return void (settings.range = mode)
  const shown = legends.value[0]?.scale.range ?? [0, 1]
  const [low, high] = shown.map((value) => Number(value.toPrecision(3)))
  unit.value = unitFor(shown)
  settings.range = low < high ? [low, high] : [low - unit.value.size, high + unit.value.size]
}

const withEnd = (end: number, value: number): Range => fixed.value!.with(end, value * unit.value.size) as Range

function faultOf(end: number, value: number): string | undefined {
  const [low, high] = withEnd(end, value)
  return low < high ? undefined : ['must be below To', 'must be above From'][end]
}
</script>

<template>
  <ChoiceField v-model="settings.style" label="Style" :options="STYLES" />
  <ChoiceField
    label="Colours"
    :options="MAP_NAMES.map((value) => ({ value, label: MAP_TITLES[value] }))"
    :model-value="settings.map ?? shownMap(settings)"
    @update:model-value="settings.map = $event"
  />
  <ChoiceField
    label="Range"
    :options="[...RANGE_MODES]"
    :model-value="Array.isArray(settings.range) ? 'fixed' : settings.range"
    @update:model-value="chooseMode"
  />
  <div v-for="(value, end) in fixed" :key="end" class="field">
    <label aria-hidden="true">{{ withUnit(['From', 'To'][end], unit) }}</label>
    <NumberField
      :label="withUnit(['From', 'To'][end], unit)"
      :model-value="value / unit.size"
      :fault="(typed) => faultOf(end, typed)"
      @update:model-value="settings.range = withEnd(end, $event)"
    />
  </div>
</template>
