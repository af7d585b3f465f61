<script setup lang="ts">
import { FIELDS } from '../../../src-solver/model/fields.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import type { DrawStyle } from '../../viewport/skin.ts'
import { commonFields } from '../view/fitting.ts'
import { useView } from '../view/useView.ts'

const STYLES: { value: DrawStyle; label: string }[] = [
  { value: 'contour', label: 'Contour' },
  { value: 'points', label: 'Points' },
]

const { runs, settings } = useView()
const vectors = commonFields(runs.value.map(({ detail }) => detail)).filter((name) => FIELDS[name].rank === 'vector')
const arrows = [{ value: '', label: 'None' }, ...vectors.map((value) => ({ value, label: FIELDS[value].label }))]
</script>

<template>
  <ChoiceField v-model="settings.style" label="Style" :options="STYLES" />
  <ChoiceField
    label="Arrows"
    :options="arrows"
    :model-value="settings.arrows ?? ''"
    @update:model-value="settings.arrows = $event || undefined"
  />
</template>
