<script setup lang="ts">
import { computed } from 'vue'
import { AXES } from '../../../src-solver/model/schema.ts'
import { horizonOf } from '../../../src-solver/scheme/stencil.ts'
import { ORDERS } from '../../../src-main/shared/summaries/model-words.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { useEditor } from '../document/store.ts'
import CheckList from './CheckList.vue'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
import { useField } from './useField.ts'

const SCHEMES = ([4, 2] as const).map((value) => ({ value: value as number, label: ORDERS[value] }))

const editor = useEditor()
const order = useField<number>(() => ['lattice', 'order'])
const ratio = useField(() => ['lattice', 'horizonRatio'])
const chosen = computed(() => order.value.value ?? (order.spec.value!.fallback as number))
const horizon = computed(() => editor.drawable.lattice.spacing * horizonOf(editor.drawable.lattice))
const axes = computed(() => AXES.slice(0, editor.dimension).map((axis) => ({ value: axis, label: axis })))
</script>

<template>
  <FormSection title="Lattice">
    <div class="wide" data-path="lattice.order">
      <ChoiceField label="Scheme" :options="SCHEMES" :model-value="chosen" @update:model-value="order.set" />
      <p v-if="order.fault.value" class="fault">{{ order.fault.value }}</p>
    </div>
    <ModelField :path="['lattice', 'spacing']" />
    <!-- A fault in it stops a run at either order, so it must stay within reach. -->
    <ModelField v-if="chosen !== 4 || ratio.fault.value" :path="['lattice', 'horizonRatio']" />
    <p v-if="chosen === 4" class="caption wide">
      Fourth order needs fewer points for the same accuracy. Its horizon is always two spacings. For shear bands, whose
      width the horizon sets, take second order.
    </p>
    <p v-else-if="horizon > 0" class="caption wide">
      Each point interacts with those of its own soil within {{ formatLength(horizon) }}.
    </p>
    <CheckList :path="['lattice', 'periodic']" label="The body repeats along" :options="axes" />
  </FormSection>
</template>
