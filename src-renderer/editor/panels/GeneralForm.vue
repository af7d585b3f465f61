<script setup lang="ts">
import { computed } from 'vue'
import { AXES } from '../../../src-solver/model/schema.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import { hasSoil, modelBounds } from '../../sketch/outline.ts'
import { ANALYSES } from '../../../src-main/shared/summaries/model-words.ts'
import { setAnalysis } from '../draft/dimension.ts'
import type { Draft } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import CheckList from './CheckList.vue'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'

const editor = useEditor()
const analyses = Object.entries(ANALYSES).map(([value, label]) => ({ value: value as Draft['analysis'], label }))
const axes = computed(() => AXES.slice(0, editor.dimension).map((axis) => ({ value: axis, label: axis })))
const horizon = computed(() => editor.drawable.lattice.spacing * editor.drawable.lattice.horizonRatio)

function analyse(analysis: Draft['analysis']): void {
  const bounds = hasSoil(editor.drawable) ? modelBounds(editor.drawable) : undefined
  editor.edit((draft) => setAnalysis(draft, analysis, bounds))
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
  <FormSection title="Lattice">
    <ModelField :path="['lattice', 'spacing']" />
    <ModelField :path="['lattice', 'horizonRatio']" />
    <p v-if="horizon > 0" class="caption wide">Each point interacts with those within {{ formatLength(horizon) }}.</p>
    <CheckList :path="['lattice', 'periodic']" label="The body repeats along" :options="axes" />
  </FormSection>
</template>
