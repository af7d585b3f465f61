<script setup lang="ts">
import { computed } from 'vue'
import { FIELDS } from '../../src-solver/model/fields.ts'
import ChoiceField from '../app/ChoiceField.vue'
import { componentsOf, MAGNITUDE, type Quantity } from './quantity.ts'

const props = defineProps<{ fields: string[]; dimension: number }>()
const quantity = defineModel<Quantity>({ required: true })

const components = computed(() => componentsOf(quantity.value.field, props.dimension))

function chooseField(field: string): void {
  const offered = componentsOf(field, props.dimension)
  quantity.value = { field, component: offered.find((name) => name === quantity.value.component) ?? offered[0] }
}
</script>

<template>
  <ChoiceField
    label="Field"
    :options="fields.map((value) => ({ value, label: FIELDS[value].label }))"
    :model-value="quantity.field"
    @update:model-value="chooseField"
  />
  <ChoiceField
    v-if="components.length > 1"
    label="Component"
    :options="components.map((value) => ({ value, label: value === MAGNITUDE ? 'Magnitude' : value }))"
    :model-value="quantity.component"
    @update:model-value="quantity = { ...quantity, component: $event }"
  />
</template>
