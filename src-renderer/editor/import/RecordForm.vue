<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed } from 'vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import QuantityInput from '../../forms/QuantityInput.vue'
import FilePicker from '../../ui/FilePicker.vue'
import KeyFigures from '../../ui/KeyFigures.vue'
import { recordFigures, UNIT_OPTIONS, type WrittenRecord } from './record.ts'
import { useRecordFile, type Attempt } from './useRecordFile.ts'

const BASELINES: { value: NonNullable<WrittenRecord['baseline']>; label: string }[] = [
  { value: 'none', label: 'As recorded' },
  { value: 'linear', label: 'Linear correction' },
]
const UNCHOSEN = { value: '', label: 'Choose…' }

const curve = defineModel<WrittenRecord>({ required: true })
const { attempt, reading, refusal } = useRecordFile(curve)

const columns = computed(() =>
  (reading.value?.columns ?? []).map(({ number, name, unit }) => ({
    value: String(number),
    label: unit ? `${name} (${unit})` : name,
  })),
)
const isSettled = computed(() => !attempt.value || (!!reading.value?.record && !refusal.value))
const figures = computed(() => (isSettled.value ? recordFigures(curve.value) : []))

function answer(choices: Omit<Attempt, 'file'>): void {
  attempt.value = { ...attempt.value!, ...choices }
}

function setScale(scale: WrittenRecord['scale']): void {
  const { scale: earlier, ...rest } = curve.value
  curve.value = scale === undefined ? rest : { ...curve.value, scale }
}
</script>

<template>
  <div class="form">
    <FilePicker
      label="Choose a record"
      kinds="PEER AT2, CSV or text"
      :name="attempt?.file.name ?? (curve.record && curve.path)"
      @pick="attempt = { file: $event }"
    />
    <div v-if="attempt && reading?.asks.length" class="fields">
      <ChoiceField
        v-if="reading.asks.includes('column')"
        label="Column"
        :options="[UNCHOSEN, ...columns]"
        :model-value="String(attempt.column ?? '')"
        @update:model-value="answer({ column: Number($event) || undefined, unit: undefined })"
      />
      <ChoiceField
        v-if="reading.asks.includes('unit')"
        label="Unit of the values"
        :options="[UNCHOSEN, ...UNIT_OPTIONS]"
        :model-value="attempt.unit ?? ''"
        @update:model-value="answer({ unit: $event || undefined })"
      />
      <QuantityInput
        v-if="reading.asks.includes('timeStep')"
        kind="time"
        label="Time between values"
        :model-value="attempt.timeStep"
        @update:model-value="answer({ timeStep: $event })"
      />
    </div>
    <NAlert v-if="refusal" type="error" title="The record cannot be read">{{ refusal }}</NAlert>
    <p v-if="!isSettled && (reading || refusal)" class="muted">
      {{ refusal ? '' : 'Fill in what the file does not state.' }}
      {{ curve.record ? `The curve keeps its earlier record, from ${curve.path}.` : '' }}
    </p>
    <p v-if="reading?.remarks.length" class="muted">{{ reading.remarks.join(' ') }}</p>
    <div v-if="curve.record && isSettled" class="fields">
      <QuantityInput
        kind="ratio"
        label="Scale"
        :fallback="1"
        :model-value="curve.scale"
        @update:model-value="setScale"
      />
      <ChoiceField
        label="Baseline"
        :options="BASELINES"
        :model-value="curve.baseline ?? 'none'"
        @update:model-value="curve = { ...curve, baseline: $event }"
      />
    </div>
    <KeyFigures v-if="figures.length" :figures />
  </div>
</template>

<style scoped src="./form.css"></style>
