<script setup lang="ts">
import { ref, watch } from 'vue'
import { toSI, type Written } from '../forms/quantity.ts'
import QuantityInput from '../forms/QuantityInput.vue'

defineProps<{ label: string }>()
/** In metres. It keeps its value while what is typed cannot be read. */
const place = defineModel<number | undefined>()

const written = ref<Written>(place.value)
watch(place, (value) => value !== toSI(written.value, 'length') && (written.value = value))
watch(written, (value) => {
  if (value === undefined || toSI(value, 'length') !== undefined) place.value = toSI(value, 'length')
})
</script>

<template>
  <QuantityInput v-model="written" kind="length" :label fallback="Through the load" />
</template>
