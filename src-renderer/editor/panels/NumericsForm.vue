<script setup lang="ts">
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
</script>

<template>
  <FormSection note="G damps zero-energy modes, and τ damps oscillations of the pore pressure.">
    <ModelField :path="['stabilization', 'G']" />
    <ModelField :path="['stabilization', 'pressure']" label="Stabilization τ" />
  </FormSection>
  <FormSection title="Solver and output" note="Probes are recorded at every step, and whole fields at each frame.">
    <ModelField :path="['solver', 'tolerance']" />
    <ModelField :path="['output', 'frames']" label="Frames a stage" />
  </FormSection>
</template>
