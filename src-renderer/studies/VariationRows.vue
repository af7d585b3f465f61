<script setup lang="ts">
import { Plus, X } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { computed } from 'vue'
import { formatParameter, listParameters, siUnitOf } from '../../src-main/shared/studies/parameters.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { describeField, valueAt } from '../../src-solver/model/describe.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { modelSchema } from '../../src-solver/model/schema.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import IconButton from '../ui/IconButton.vue'
import TextField from '../forms/TextField.vue'
import { useStudyDraft } from '../launch/study-draft.ts'

const draft = useStudyDraft()
const model = computed(() => parseModel(applyOverrides(draft.subject!.model, draft.subject!.overrides ?? {})))
const parameters = computed(() => listParameters(model.value))
const options = computed(() => [
  { value: '', label: 'Choose…' },
  ...parameters.value.map(({ path, title }) => ({ value: path, label: title })),
])

function hintFor(path: string): string {
  const parameter = parameters.value.find((other) => other.path === path)
  if (!parameter) return ''
  const now = `${path} is ${formatParameter(valueAt(model.value, path.split('.')), parameter.kind)} in the model.`
  const field = describeField(modelSchema, model.value, path.split('.'))
  if (field?.type === 'choice') return `${now} It can be ${field.values.join(', ')}.`
  if (parameter.kind === 'angle') return `${now} Write each as in 30 deg.`
  const unit = siUnitOf(parameter.kind)
  return unit ? `${now} A number without a unit is in ${unit}.` : now
}
</script>

<template>
  <div v-for="(row, i) in draft.vary" :key="i" class="row">
    <ChoiceField v-model="row.path" :label="`Parameter ${i + 1}`" :options />
    <TextField v-model="row.values" :label="`Values ${i + 1}`" placeholder="0, 0.1, 1" />
    <IconButton :label="`Remove parameter ${i + 1}`" :icon="X" @click="draft.vary.splice(i, 1)" />
    <p class="muted">{{ hintFor(row.path) }}</p>
  </div>
  <p class="muted">
    A list such as <code>5 MPa, 8 MPa</code>, a range in steps such as <code>0..1:0.25</code>, or one in factors such as
    <code>1e-9..1e-5:x10</code>.
  </p>
  <NButton size="small" class="add" @click="draft.vary.push({ path: '', values: '' })">
    <template #icon><NIcon :component="Plus" aria-hidden="true" /></template>
    Add a parameter
  </NButton>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
  align-items: end;
  gap: 2px 8px;
}
p {
  grid-column: 1 / -1;
  font-size: 12px;
  overflow-wrap: anywhere;
}
code {
  white-space: nowrap;
}
.add {
  align-self: start;
}
</style>
