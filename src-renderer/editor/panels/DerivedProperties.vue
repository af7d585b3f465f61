<script setup lang="ts">
import { computed } from 'vue'
import { REFERENCE_STRESS, soilProperties } from '../../../src-main/shared/advice/soil.ts'
import { createMaterial } from '../../../src-solver/materials/index.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import type { DraftMaterial } from '../draft/draft.ts'
import { readMaterial } from '../document/drawable.ts'
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'

const props = defineProps<{ soil: DraftMaterial }>()

const editor = useEditor()
const material = computed(() => readMaterial(props.soil))
const rows = computed(() => {
  if (!material.value) return {}
  const soil = soilProperties(material.value, editor.drawable.fluid)
  return {
    'Shear wave speed': `${formatValue(soil.shearWaveSpeed)} m/s`,
    'Pressure wave speed, undrained': `${formatValue(soil.pressureWaveSpeed, 4)} m/s`,
    'Consolidation coefficient': `${formatValue(soil.consolidationCoefficient)} m²/s`,
    'Intrinsic permeability': `${formatValue(soil.permeability)} m²`,
  }
})
const note = computed(() => {
  if (!material.value) return 'These appear once every parameter is valid.'
  if (material.value.withDepth) return 'At the top of the soil.'
  return createMaterial(material.value).stiffens ? `At p′ = ${REFERENCE_STRESS / 1000} kPa.` : undefined
})
</script>

<template>
  <FormSection title="Derived" :note>
    <dl class="wide" aria-label="Derived">
      <template v-for="(value, label) in rows" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </FormSection>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 0 8px;
  margin: 0;
  font-size: 12px;
}
dd {
  margin: 0;
  text-align: right;
}
</style>
