<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { toSI, type Written } from '../../forms/quantity.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import { sameJson } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import { moduliOf, stiffnessOf } from './elastic.ts'

/** E and ν of a material. The file holds K and μ, so these write those. */
const props = defineProps<{ name: string }>()

const editor = useEditor()
const [young, poisson] = [ref<Written>(), ref<Written>()]
const typed = computed(() => ({
  young: toSI(young.value, 'stress') ?? NaN,
  poisson: toSI(poisson.value, 'ratio') ?? NaN,
}))
const fits = computed(() => ({
  young: typed.value.young > 0,
  poisson: typed.value.poisson > -1 && typed.value.poisson < 0.5,
}))
const moduli = computed(() => {
  const { bulkModulus, shearModulus } = editor.draft.materials[props.name] ?? {}
  return { bulkModulus, shearModulus }
})

watch(
  moduli,
  ({ bulkModulus, shearModulus }, before) => {
    if (sameJson(moduli.value, before) || sameJson(moduli.value, moduliOf(typed.value))) return
    const derived = stiffnessOf(toSI(bulkModulus, 'stress') ?? NaN, toSI(shearModulus, 'stress') ?? NaN)
    const rounded = (value: number): Written => (derived.young > 0 ? Number(value.toPrecision(5)) : undefined)
    young.value = rounded(derived.young)
    poisson.value = rounded(derived.poisson)
  },
  { immediate: true },
)

function write(): void {
  if (!fits.value.young || !fits.value.poisson) return
  editor.edit((draft) => void Object.assign(draft.materials[props.name], moduliOf(typed.value)), 'stiffness')
}
</script>

<template>
  <QuantityInput
    v-model="young"
    kind="stress"
    label="or Young’s modulus E"
    :error="young === undefined || fits.young ? undefined : 'must be greater than 0'"
    @update:model-value="write"
  />
  <QuantityInput
    v-model="poisson"
    kind="ratio"
    label="and Poisson’s ratio ν"
    :error="poisson === undefined || fits.poisson ? undefined : 'must be above −1 and below 0.5'"
    @update:model-value="write"
  />
</template>
