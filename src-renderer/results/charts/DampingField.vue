<script setup lang="ts">
import NumberField from '../../forms/NumberField.vue'
import { useView } from '../view/useView.ts'

const { settings } = useView()
</script>

<template>
  <div class="field">
    <label aria-hidden="true">Damping (%)</label>
    <NumberField
      label="Damping (%)"
      :model-value="100 * settings.damping"
      :fault="(percent) => (percent >= 0 && percent < 100 ? undefined : 'must be from 0 to under 100')"
      @update:model-value="settings.damping = $event / 100"
    />
  </div>
</template>

<style scoped>
.field {
  --number-width: 44px;
}
</style>
