<script setup lang="ts">
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
import VectorField from './VectorField.vue'

const PROCEDURES: [string, string][] = [
  ['k0', 'K₀, for level ground'],
  ['gravity-loading', 'Gravity loading, in a static first stage'],
]

const editor = useEditor()
</script>

<template>
  <FormSection>
    <ModelField :path="['gravity']" />
    <template v-if="editor.draft.gravity || editor.draft.waterTable !== undefined || editor.draft.initial?.procedure">
      <ModelField :path="['waterTable']" label="Water table at y" :empty="editor.drawable.waterTable ?? 'none: dry'" />
      <ModelField :path="['initial', 'procedure']" label="Stress from weight" :options="PROCEDURES" class="wide" />
    </template>
  </FormSection>
  <FormSection
    title="Uniform initial state"
    note="Compression is negative in the stress, and positive in the pore pressure."
  >
    <VectorField :path="['initial', 'effectiveStress']" label="Effective stress" :parts="['xx', 'yy', 'zz']" />
    <ModelField :path="['initial', 'porePressure']" />
  </FormSection>
  <FormSection title="Pore fluid">
    <ModelField :path="['fluid', 'density']" label="Density" />
    <ModelField :path="['fluid', 'bulkModulus']" label="Bulk modulus" />
    <ModelField :path="['fluid', 'inertia']" label="The fluid’s inertia drives flow" />
  </FormSection>
</template>
