<script setup lang="ts">
import { computed } from 'vue'
import ChoiceField from '../ui/ChoiceField.vue'

/** A choice that a layout may leave open, as `none` words it, or may have made for another run. */
const props = defineProps<{ label: string; options: { value: string; label: string }[]; none?: string }>()
const chosen = defineModel<string | undefined>()

const all = computed(() => {
  const isKnown = chosen.value === undefined || props.options.some(({ value }) => value === chosen.value)
  return [
    ...(props.none === undefined ? [] : [{ value: '', label: props.none }]),
    ...(isKnown ? [] : [{ value: chosen.value!, label: `${chosen.value} (not in this run)` }]),
    ...props.options,
  ]
})
</script>

<template>
  <ChoiceField :label :options="all" :model-value="chosen ?? ''" @update:model-value="chosen = $event || undefined" />
</template>
