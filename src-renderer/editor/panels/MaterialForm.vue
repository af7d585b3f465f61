<script setup lang="ts">
import { TestPipe } from '@vicons/tabler'
import { NButton, NIcon, NModal } from 'naive-ui'
import { computed, defineAsyncComponent, ref, useId } from 'vue'
import { SOIL_MODELS } from '../../../src-solver/materials/index.ts'
import { porousMedium } from '../../../src-solver/materials/material.ts'
import { weightKeys } from '../../../src-solver/materials/weight.ts'
import { valueAt } from '../../../src-solver/model/describe.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { colourOf } from '../../../src-main/shared/sketch/colours.ts'
import { useEditor } from '../document/store.ts'
import { withSoilModel } from '../library/soils.ts'
import ConductivityFields from './ConductivityFields.vue'
import DerivedProperties from './DerivedProperties.vue'
import { KEYS, type Key } from './elastic.ts'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
import NameField from './NameField.vue'
import StiffnessFields from './StiffnessFields.vue'
import WeightFields from './WeightFields.vue'

const props = defineProps<{ item: ['materials', string] }>()

const SoilTestBench = defineAsyncComponent(() => import('../soil-test/SoilTestBench.vue'))
const MODELS = SOIL_MODELS.map(({ schema }) => ({
  value: schema.shape.model.value,
  label: schema.meta()!.title!,
  keys: Object.keys(schema.shape),
}))
const MEDIUM_KEYS = Object.keys(porousMedium).filter(
  (key) => !['colour', 'conductivity'].includes(key) && !(key in weightKeys),
)
const EMPTY: Record<string, string> = { K0: 'from the model' }

const editor = useEditor()
const colourId = useId()
const testing = ref(false)
const soil = computed(() => editor.draft.materials[props.item[1]])
const keysOf = (model: string): string[] => MODELS.find(({ value }) => value === model)!.keys
/** Where the stiffness is constant, any two of K, μ, E and ν give it, or V_s and ν. */
const isHookean = computed(
  () =>
    KEYS.every((key) => keysOf(soil.value.model).includes(key)) &&
    valueAt(soil.value, ['elasticity']) !== 'pressure-dependent',
)
/** A key that does not apply is shown only while the file has it, so that it can be cleared. */
const isShown = (key: string): boolean =>
  isHookean.value
    ? !KEYS.includes(key as Key)
    : !['youngsModulus', 'withDepth'].includes(key) || valueAt(soil.value, [key]) !== undefined
const skeletonKeys = computed(() => keysOf(soil.value.model).filter((key) => key !== 'model' && !(key in porousMedium)))
</script>

<template>
  <FormSection>
    <NameField :item />
    <div class="field" :data-path="[...item, 'colour'].join('.')">
      <label :for="colourId">Colour</label>
      <input
        :id="colourId"
        type="color"
        class="control"
        :value="colourOf(editor.draft.materials, item[1])"
        @input="editor.set([...item, 'colour'], ($event.target as HTMLInputElement).value, true)"
      />
    </div>
    <ChoiceField
      label="Soil model"
      :options="MODELS"
      :model-value="soil.model"
      @update:model-value="editor.set(item, withSoilModel(soil, $event, keysOf($event)))"
    />
    <NButton size="small" class="bench" @click="testing = true">
      <template #icon><NIcon :component="TestPipe" aria-hidden="true" /></template>
      Soil test bench
    </NButton>
  </FormSection>
  <FormSection title="Skeleton">
    <template v-for="key in skeletonKeys" :key>
      <ModelField v-if="isShown(key)" :path="[...item, key]" :class="{ wide: key === 'elasticity' }" />
      <StiffnessFields v-else-if="key === 'bulkModulus'" :name="item[1]" />
    </template>
  </FormSection>
  <FormSection title="Flow"><ConductivityFields :path="[...item, 'conductivity']" /></FormSection>
  <FormSection title="Weight and damping">
    <WeightFields :name="item[1]" />
    <ModelField v-for="key in MEDIUM_KEYS" :key :path="[...item, key]" :empty="EMPTY[key]" />
  </FormSection>
  <DerivedProperties :soil />
  <NModal
    v-model:show="testing"
    preset="card"
    :title="`Soil test bench: ${item[1]}`"
    size="small"
    style="width: min(1180px, 94vw)"
    :content-style="{ maxHeight: '86vh', overflow: 'auto' }"
  >
    <SoilTestBench :material="soil" />
  </NModal>
</template>

<style scoped>
input {
  width: 100%;
  padding: 1px 3px;
  cursor: pointer;
}
.bench {
  align-self: end;
}
</style>
