<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { BoreholeChoices } from '../../../src-main/shared/api/boreholes.ts'
import { ANALYSES } from '../../../src-main/shared/summaries/model-words.ts'
import CheckField from '../../forms/CheckField.vue'
import SheetChoice from '../../forms/SheetChoice.vue'
import ModelSketch from '../../sketch/ModelSketch.vue'
import { hasSoil } from '../../../src-main/shared/sketch/outline.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import DialogFrame from '../../ui/DialogFrame.vue'
import FilePicker from '../../ui/FilePicker.vue'
import { drawableOf } from '../document/drawable.ts'
import { useEditor } from '../document/store.ts'
import { applyBoreholes, type Placing } from './apply.ts'
import LogsRead from './LogsRead.vue'
import { useBoreholeTable } from './useBoreholeTable.ts'

const text = defineModel<string>({ required: true })
const emit = defineEmits<{ close: [] }>()

const EXAMPLE = [
  'Borehole\tx\tGround level\tWater depth\tSoil\tTo',
  'BH1\t0\t16\t7\tStiff clay\t5',
  '\t\t\t\tDense sand\t16',
  'BH2\t25\t10\t1.5\tDense sand\t10',
].join('\n')
const QUESTIONS = {
  unit: ['Lengths are in', { m: 'Metres', ft: 'Feet' }],
  measure: ['The numbers are', { depth: 'Depths of bottoms', thickness: 'Thicknesses', level: 'Levels of bottoms' }],
  water: ['The water is given as', { depth: 'A depth', level: 'A level' }],
  decimal: ['Decimals follow', { '.': 'A point', ',': 'A comma' }],
} as const

const editor = useEditor()
const area = useTemplateRef('area')
const file = shallowRef<File>()
const choices = ref<BoreholeChoices>({})
const placing = ref<Placing>({ analysis: editor.draft.analysis, keep: false })
const { outcome, refusal, busy } = useBoreholeTable(() => file.value ?? text.value, choices, placing)
const model = computed(() => outcome.value && drawableOf(outcome.value.draft))
/** Tabs as wide as the longest cell keep each value under its heading. A letter is about 0.9 ch. */
const tabSize = computed(() => {
  const longest = text.value.split(/[\t\n]/).reduce((most, { length }) => Math.max(most, length), 12)
  return `${0.9 * Math.min(longest, 40) + 1}ch`
})
const optionsOf = (labels: Record<string, string>): { value: string; label: string }[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }))
/** A choice that was made stays on offer, since it may be the cause of a refusal. */
const questions = computed(() =>
  Object.entries(QUESTIONS).flatMap(([key, [label, labels]]) => {
    const value = { ...choices.value, ...outcome.value?.table.taken }[key as keyof typeof QUESTIONS]
    return value || refusal.value?.path === key ? { key, label, value: value ?? '', options: optionsOf(labels) } : []
  }),
)

watch(text, () => (file.value = undefined))
watch(file, () => (choices.value = {}), { flush: 'sync' })
onMounted(() => requestAnimationFrame(() => area.value?.focus()))

/** The caret ends up in the last cell, but the headings are what one checks first. */
function showStart(): void {
  requestAnimationFrame(() => area.value?.scrollTo(0, 0))
}

function accept(): void {
  const { table } = outcome.value!
  editor.edit((draft) => {
    applyBoreholes(draft, table, placing.value)
    return ['boreholes']
  })
  emit('close')
}
</script>

<template>
  <DialogFrame title="Boreholes from a table" wide :problem="outcome?.faults[0]?.message" @close="emit('close')">
    <textarea
      ref="area"
      v-model="text"
      aria-label="Table of boreholes"
      :placeholder="EXAMPLE"
      :style="{ tabSize }"
      wrap="off"
      spellcheck="false"
      @paste="showStart"
    />
    <div class="choices">
      <FilePicker class="file" label="Choose a file" kinds="CSV or Excel" :name="file?.name" @pick="file = $event" />
      <ChoiceField v-model="placing.analysis" label="Analysis" :options="optionsOf(ANALYSES)" />
      <SheetChoice
        :file
        :model-value="choices.sheet ?? ''"
        @update:model-value="choices = { sheet: $event || undefined }"
      />
      <ChoiceField
        v-for="{ key, label, value, options } in questions"
        :key
        :label
        :options
        :model-value="value"
        @update:model-value="choices = { ...choices, [key]: $event }"
      />
      <CheckField v-if="editor.draft.boreholes" v-model="placing.keep" label="Keep the model’s boreholes too" />
    </div>
    <div class="halves">
      <div v-if="outcome" class="read" tabindex="0" role="group" aria-label="What was read">
        <LogsRead :logs="model?.boreholes?.logs ?? outcome.table.logs" :solid="placing.analysis === '3d'" />
        <ul>
          <li v-for="(remark, i) in outcome.remarks" :key="i">{{ remark }}</li>
        </ul>
      </div>
      <div v-else class="help muted">
        <p v-if="refusal" class="fault" role="alert">{{ refusal.message }}</p>
        <p>
          Copy your logs in a spreadsheet, and paste them above. Each row is a layer, with its soil and its depths or
          thickness.
        </p>
        <p>Other columns may give the borehole, its x and y, its ground level and its water.</p>
        <p>
          Soils take any of unit weight, Vs, E, ν, su, c, φ, k and damping. Put a unit in its heading, as in “E (MPa)”.
        </p>
      </div>
      <ModelSketch v-if="model && hasSoil(model)" :model />
    </div>
    <template #actions>
      <NButton type="primary" :disabled="!outcome || busy" @click="accept">Make the layers</NButton>
    </template>
  </DialogFrame>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template: clamp(200px, 36vh, 400px) / minmax(0, 3fr) minmax(0, 2fr);
  gap: 14px;
}
textarea {
  height: clamp(130px, 23vh, 300px);
  padding: 6px 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  color: var(--text);
  font: inherit;
  font-size: 12px;
  resize: none;
}
textarea:focus-visible {
  outline-offset: -1px;
}
.help {
  display: grid;
  align-content: start;
  gap: 8px;
  font-size: 13px;
}
.help > .fault {
  font-size: 13px;
}
.choices {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: 6px 12px;
}
.choices > .file {
  order: 1;
  margin-left: auto;
  padding: 6px 10px;
}
.choices > label {
  height: 28px;
}
.read {
  overflow: auto;
}
ul {
  margin: 6px 0 0;
  padding-left: 16px;
  font-size: 12px;
}
</style>
