<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { recordUnit } from '../../../src-main/shared/text/record-units.ts'
import { UNITS } from '../../../src-solver/values/units.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import type { TableColumn } from '../../forms/cells.ts'
import { prettyUnit } from '../../../src-main/shared/text/units.ts'
import { toSI } from '../../forms/quantity.ts'
import RecordForm from '../import/RecordForm.vue'
import { newCurve } from '../document/add.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import type { DraftCurve } from '../draft/draft.ts'
import { readCurve } from '../document/drawable.ts'
import { setRecord } from '../document/stages.ts'
import { CURVE_NAMES } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import { curvePoints, timeInUse } from './curve-points.ts'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'
import NameField from './NameField.vue'
import RowTable from './RowTable.vue'

const props = defineProps<{ item: ['curves', string] }>()

const CurvePlot = defineAsyncComponent(() => import('./CurvePlot.vue'))
const TYPES = Object.entries(CURVE_NAMES).map(([value, label]) => ({ value: value as DraftCurve['type'], label }))
const COLUMNS: TableColumn[] = [
  { title: 'Time', kind: 'time' },
  { title: 'Factor', kind: 'ratio' },
]

const editor = useEditor()
const curve = computed(() => editor.draft.curves![props.item[1]])
const rows = computed(() => (curve.value.type === 'table' ? curve.value.points : []))
const points = computed(() => {
  const read = readCurve(curve.value)
  const durations = editor.draft.stages.map(({ duration }) => toSI(duration, 'time') ?? 0)
  return read ? curvePoints(read, timeInUse(editor.drawable, durations, props.item[1])) : []
})

const measure = computed(() => {
  if (curve.value.type !== 'file') return 'Factor'
  const kind = recordUnit(curve.value.unit ?? '')?.kind
  return (kind && prettyUnit(Object.keys(UNITS[kind])[0])) || 'Value'
})

function retype(type: DraftCurve['type']): void {
  const next = newCurve(type)
  editor.set(props.item, 'frequency' in curve.value && 'frequency' in next ? { ...curve.value, type } : next)
}

function takeRecord(next: Extract<DraftCurve, { type: 'file' }>): void {
  const isNew = curve.value.type !== 'file' || next.record !== curve.value.record
  editor.edit((draft) => setRecord(draft, props.item[1], next, isNew), JSON.stringify(props.item))
}

/** Halfway to the next row, or as far on again after the last. */
function insert(after: number): void {
  const [before, now, next] = [-1, 0, 1].map((step) => toSI(rows.value[after + step]?.[0], 'time'))
  const time = next === undefined ? (now ?? 0) + ((now ?? 0) - (before ?? 0) || 1) : ((now ?? 0) + next) / 2
  editor.set([...props.item, 'points'], rows.value.toSpliced(after + 1, 0, [tidy(time), rows.value[after][1]]))
}
</script>

<template>
  <FormSection>
    <NameField :item />
    <ChoiceField label="Kind" :options="TYPES" :model-value="curve.type" @update:model-value="retype" />
    <CurvePlot v-if="points.length > 0" class="wide" :points :title="measure" />
    <p v-else-if="curve.type !== 'file'" class="unplotted caption wide">The plot returns once the curve is valid.</p>
  </FormSection>
  <FormSection
    :note="
      curve.type === 'file'
        ? 'A new record sets the duration and the time step of each dynamic stage that uses it.'
        : undefined
    "
  >
    <RowTable
      v-if="curve.type === 'table'"
      :path="[...item, 'points']"
      :columns="COLUMNS"
      noun="Row"
      :least="1"
      @insert="insert"
      @remove="editor.set([...item, 'points'], rows.toSpliced($event, 1))"
    />
    <RecordForm
      v-else-if="curve.type === 'file'"
      class="wide"
      :data-path="item.join('.')"
      :model-value="curve"
      @update:model-value="takeRecord"
    />
    <template v-else>
      <ModelField :path="[...item, 'frequency']" />
      <ModelField :path="[...item, 'until']" empty="the end" />
    </template>
  </FormSection>
</template>

<style scoped>
/* As tall as the plot, so that the table stays under the pointer. */
.unplotted {
  display: grid;
  place-items: center;
  height: clamp(190px, 24vh, 280px);
}
</style>
