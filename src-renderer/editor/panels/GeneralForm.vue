<script setup lang="ts">
import ChoiceField from '../../ui/ChoiceField.vue'
import { hasSoil, modelBounds } from '../../../src-main/shared/sketch/outline.ts'
import { ANALYSES } from '../../../src-main/shared/summaries/model-words.ts'
import { setAnalysisWithSupports } from '../document/analysis.ts'
import type { Draft } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'
import LatticeFields from './LatticeFields.vue'
import ModelField from './ModelField.vue'

const editor = useEditor()
const analyses = Object.entries(ANALYSES).map(([value, label]) => ({ value: value as Draft['analysis'], label }))

function analyse(analysis: Draft['analysis']): void {
  const bounds = hasSoil(editor.drawable) ? modelBounds(editor.drawable) : undefined
  editor.edit((draft) => setAnalysisWithSupports(draft, analysis, bounds))
}
</script>

<template>
  <FormSection note="3D extrudes a plane model along z. The y axis points up.">
    <ModelField :path="['name']" label="Name" class="wide" />
    <ChoiceField
      label="Analysis"
      :options="analyses"
      :model-value="editor.draft.analysis"
      @update:model-value="analyse"
    />
    <ModelField
      :path="['kinematics']"
      :options="[
        ['small', 'Small strain'],
        ['finite', 'Finite strain'],
      ]"
    />
  </FormSection>
  <LatticeFields />
</template>
