<script setup lang="ts">
import CheckField from '../../forms/CheckField.vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
import { useField } from './useField.ts'

const YIELDING = [
  { value: 'undefined', label: 'As each soil model says' },
  { value: 'true', label: 'In every soil' },
  { value: 'false', label: 'Never' },
]
const yields = useField<boolean>(() => ['stabilization', 'yields'])
const envelopes = useField<boolean>(() => ['output', 'envelopes'])
</script>

<template>
  <FormSection note="G damps zero-energy modes, and τ damps oscillations of the pore pressure.">
    <ModelField :path="['stabilization', 'G']" />
    <ModelField :path="['stabilization', 'pressure']" label="Stabilization τ" />
    <ChoiceField
      class="wide"
      label="Stabilization yields with the soil"
      :options="YIELDING"
      :model-value="String(yields.value.value)"
      @update:model-value="yields.set($event === 'undefined' ? undefined : $event === 'true')"
    />
  </FormSection>
  <FormSection title="Solver and output" note="Probes are recorded at every step, and whole fields at each frame.">
    <ModelField :path="['solver', 'tolerance']" />
    <ModelField :path="['output', 'frames']" label="Frames a stage" />
    <CheckField
      class="wide"
      label="Keep each field’s envelope over all steps"
      :model-value="envelopes.value.value !== false"
      @update:model-value="envelopes.set($event ? undefined : false)"
    />
  </FormSection>
</template>
