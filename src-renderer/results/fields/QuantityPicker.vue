<script setup lang="ts">
import { computed } from 'vue'
import { componentsOf } from '../../../src-main/shared/fields/quantity.ts'
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { commonFields } from '../view/fitting.ts'
import { useView } from '../view/useView.ts'

const { runs, settings } = useView()
const { dimension } = runs.value[0].mesh
const fields = commonFields(runs.value.map(({ detail }) => detail))
const components = computed(() => componentsOf(settings.quantity.field, dimension))

/** A map or a fixed range was chosen for one quantity, and seldom suits another. */
function choose(field: string, wanted: string): void {
  const offered = componentsOf(field, dimension)
  if (Array.isArray(settings.range)) settings.range = 'frame'
  settings.map = undefined
  settings.quantity = { field, component: offered.includes(wanted) ? wanted : offered[0] }
}
</script>

<template>
  <ChoiceField
    label="Field"
    :options="fields.map((value) => ({ value, label: FIELDS[value].label }))"
    :model-value="settings.quantity.field"
    @update:model-value="choose($event, settings.quantity.component)"
  />
  <ChoiceField
    v-if="components.length > 1"
    label="Component"
    :options="components.map((value) => ({ value, label: value === MAGNITUDE ? 'Magnitude' : value }))"
    :model-value="settings.quantity.component"
    @update:model-value="choose(settings.quantity.field, $event)"
  />
</template>
