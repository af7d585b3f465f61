<script setup lang="ts">
import FormSection from './FormSection.vue'
import NameField from './NameField.vue'
import VectorField from './VectorField.vue'

defineProps<{ item: ['probes', string] }>()
</script>

<template>
  <FormSection note="A probe lies in the soil or on its surface, and is recorded at every step.">
    <NameField :item class="wide" />
    <VectorField :path="item" label="Place" />
  </FormSection>
</template>
