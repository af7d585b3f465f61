<script setup lang="ts">
import { computed } from 'vue'
import { stepCount } from '../../../src-solver/model/frame-times.ts'
import { integratorOf } from '../../../src-solver/model/schema.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { formatCount } from '../../../src-main/shared/text/numbers.ts'
import { toSI } from '../../forms/quantity.ts'
import { INTEGRATORS, STAGE_TYPES } from '../../../src-main/shared/summaries/model-words.ts'
import { setStageType } from '../document/stages.ts'
import type { DraftStage } from '../draft/draft.ts'
import { referenceTo } from '../draft/items.ts'
import { labelOf } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import CheckList from './CheckList.vue'
import ConditionList from './ConditionList.vue'
import FormSection from './FormSection.vue'
import FrameFields from './FrameFields.vue'
import ModelField from './ModelField.vue'
import NameField from './NameField.vue'
import VectorField from './VectorField.vue'

const props = defineProps<{ item: ['stages', number] }>()

const TYPES = Object.entries(STAGE_TYPES).map(([value, label]) => ({ value: value as DraftStage['type'], label }))

const editor = useEditor()
const stage = computed(() => editor.draft.stages[props.item[1]])
const integrators = computed(() => [
  { value: '', label: `Default: ${INTEGRATORS[integratorOf({ type: stage.value.type }).type]}` },
  ...Object.entries(INTEGRATORS).map(([value, label]) => ({ value, label })),
])
const steps = computed(() => {
  const [duration = 0, timeStep = 0] = [stage.value.duration, stage.value.timeStep].map((time) => toSI(time, 'time'))
  if (stage.value.adaptive) return 'The time step is that of the first step.'
  const count = duration > 0 && timeStep > 0 ? `${formatCount(stepCount({ duration, timeStep }))} steps.` : ''
  return stage.value.type === 'static' ? `${count} The time only measures how much of the load is on.` : count
})
const regions = computed(() =>
  editor.draft.regions.map(({ material }, i) => {
    return { value: referenceTo(editor.draft, i), alias: i, label: labelOf(editor.draft, ['regions', i]), material }
  }),
)
const placeable = computed(() => regions.value.filter(({ material }) => material !== null))
</script>

<template>
  <FormSection>
    <NameField :item />
    <ChoiceField
      label="Type"
      :options="TYPES"
      :model-value="stage.type"
      :data-path="[...item, 'type'].join('.')"
      @update:model-value="(type) => editor.edit((draft) => setStageType(draft, item[1], type))"
    />
    <ModelField :path="[...item, 'duration']" />
    <ModelField :path="[...item, 'timeStep']" />
    <p class="caption wide">{{ steps }}</p>
    <ModelField
      v-if="stage.type === 'consolidation' || stage.adaptive"
      :path="[...item, 'adaptive']"
      label="The stage chooses its own steps"
    />
    <ChoiceField
      v-if="stage.type !== 'static' || stage.integrator"
      class="wide"
      label="Integrator"
      :options="integrators"
      :model-value="stage.integrator?.type ?? ''"
      :data-path="[...item, 'integrator', 'type'].join('.')"
      @update:model-value="editor.set([...item, 'integrator'], $event ? { type: $event } : undefined)"
    />
    <ModelField :path="[...item, 'integrator', 'spectralRadius']" />
    <VectorField :path="[...item, 'integrator', 'betas']" label="Newmark parameters" :parts="['β₁', 'β₂', 'β₃']" />
    <ModelField :path="[...item, 'resetDisplacements']" label="Count displacements from this stage’s start" />
  </FormSection>
  <FormSection v-if="regions.length > 1 || stage.place?.length || stage.dig?.length" title="Construction">
    <CheckList :path="[...item, 'place']" label="Place, having been absent before" :options="placeable" />
    <CheckList :path="[...item, 'dig']" label="Dig out" :options="regions" />
  </FormSection>
  <ConditionList :stage="item[1]" />
  <FrameFields :item />
</template>
