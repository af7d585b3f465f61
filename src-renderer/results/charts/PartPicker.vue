<script setup lang="ts">
import { NRadioButton, NRadioGroup } from 'naive-ui'

defineProps<{ parts: string[] }>()
const part = defineModel<string>({ required: true })
</script>

<template>
  <NRadioGroup v-model:value="part" size="small" name="part" role="radiogroup" aria-label="Show">
    <NRadioButton v-for="value in parts" :key="value" :value :label="value" />
  </NRadioGroup>
</template>

<style scoped>
.n-radio-group {
  --n-font-size: 13px !important;
}
.n-radio-button {
  padding: 0 10px;
}
</style>
