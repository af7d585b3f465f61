<script setup lang="ts">
import { computed } from 'vue'
import { densitiesOf, GRAVITY, OTHER_WEIGHT, type WeightKey } from '../../../src-solver/materials/weight.ts'
import type { Written } from '../../forms/quantity.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import { useChecks } from '../checks/useChecks.ts'
import { readMaterial } from '../document/drawable.ts'
import { useEditor } from '../document/store.ts'

/** A soil's weight, under water and above it. Of each pair the file holds the one that was typed last. */
const props = defineProps<{ name: string }>()

const FIELDS: Record<WeightKey, [label: string, kind: 'unitWeight' | 'density']> = {
  unitWeight: ['Saturated unit weight', 'unitWeight'],
  solidDensity: ['or density of the grains', 'density'],
  unitWeightAboveWater: ['Unit weight above water', 'unitWeight'],
  densityAboveWater: ['or bulk density there', 'density'],
}

const editor = useEditor()
const { faultAt } = useChecks()
const written = computed(() => editor.draft.materials[props.name])
const following = computed((): Partial<Record<WeightKey, number>> => {
  const soil = readMaterial(written.value)
  if (!soil) return {}
  const fluid = editor.drawable.fluid.density
  const { density, dryDensity } = densitiesOf(soil, fluid)
  const values = {
    unitWeight: GRAVITY * density,
    solidDensity: (density - soil.porosity * fluid) / (1 - soil.porosity),
    unitWeightAboveWater: GRAVITY * dryDensity,
    densityAboveWater: dryDensity,
  }
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, Number(value.toPrecision(4))]))
})

function type(key: WeightKey, value: Written): void {
  const changes = { [key]: value, ...(OTHER_WEIGHT[key] in written.value && { [OTHER_WEIGHT[key]]: undefined }) }
  editor.edit((draft) => void Object.assign(draft.materials[props.name], changes), `${props.name} ${key}`)
}
</script>

<template>
  <div v-for="([label, kind], key) in FIELDS" :key :data-path="['materials', name, key].join('.')">
    <QuantityInput
      :kind
      :label
      :fallback="following[key]"
      :error="faultAt(['materials', name, key])"
      :model-value="written[key]"
      @update:model-value="type(key, $event)"
    />
  </div>
</template>
