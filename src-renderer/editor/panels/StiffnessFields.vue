<script setup lang="ts">
import { computed } from 'vue'
import { densitiesOf } from '../../../src-solver/materials/weight.ts'
import type { Written } from '../../forms/quantity.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import { useChecks } from '../checks/useChecks.ts'
import { readMaterial } from '../document/drawable.ts'
import { useEditor } from '../document/store.ts'
import { completed, KEYS, kindOf, withTyped, type Key, type WrittenStiffness } from './elastic.ts'

/** K and μ, or E and ν, or V_s and ν, of a material. The file holds the pair that was typed last. */
const props = defineProps<{ name: string }>()

const LABELS: Record<Key, string> = {
  bulkModulus: 'Bulk modulus',
  shearModulus: 'Shear modulus',
  youngsModulus: 'or Young’s modulus E',
  poissonRatio: 'and Poisson’s ratio ν',
  shearWaveSpeed: 'or shear wave speed Vs',
}

const editor = useEditor()
const { faultAt } = useChecks()
const written = computed((): WrittenStiffness => editor.draft.materials[props.name] ?? {})
const density = computed(() => {
  const soil = readMaterial(editor.draft.materials[props.name])
  return soil && densitiesOf(soil, editor.drawable.fluid.density).density
})
const shown = computed(() => completed(written.value, density.value))

function type(key: Key, value: Written): void {
  const changes = withTyped(written.value, key, value, density.value)
  editor.edit((draft) => void Object.assign(draft.materials[props.name], changes), `${props.name} ${key}`)
}
</script>

<template>
  <div
    v-for="key in KEYS"
    :key
    :class="{ wide: key === 'shearWaveSpeed' }"
    :data-path="['materials', name, key].join('.')"
  >
    <QuantityInput
      :kind="kindOf(key)"
      :label="LABELS[key]"
      :error="faultAt(['materials', name, key])"
      :model-value="shown[key]"
      @update:model-value="type(key, $event)"
    />
  </div>
</template>
