<script setup lang="ts">
import { computed } from 'vue'
import CheckField from '../../forms/CheckField.vue'
import { toSI, type Written } from '../../forms/quantity.ts'
import type { Path } from '../../../src-solver/model/describe.ts'
import { useEditor } from '../document/store.ts'
import { soilOfConductivity } from '../library/soils.ts'
import ModelField from './ModelField.vue'
import { useField } from './useField.ts'
import VectorField from './VectorField.vue'

const props = defineProps<{ path: Path }>()

const editor = useEditor()
const { value, set } = useField<Written | Written[]>(() => props.path)
const first = computed(() => [value.value].flat()[0])
const likeness = computed(() => {
  const conductivity = toSI(first.value, 'velocity')
  return conductivity ? `This value is usual for ${soilOfConductivity(conductivity)}.` : ''
})
</script>

<template>
  <VectorField v-if="Array.isArray(value)" :path label="Hydraulic conductivity" />
  <ModelField v-else :path />
  <CheckField
    class="by-axis"
    label="Differs by axis"
    :model-value="Array.isArray(value)"
    @update:model-value="set($event ? Array(editor.dimension).fill(first ?? '') : first)"
  />
  <p class="caption wide">Darcy’s k, a speed; not the permeability in m². {{ likeness }}</p>
</template>

<style scoped>
.by-axis {
  align-self: start;
}
:not(.wide) + .by-axis {
  height: 28px;
  margin-top: 17px;
}
</style>
